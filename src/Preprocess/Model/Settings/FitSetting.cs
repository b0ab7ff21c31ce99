namespace Preprocess.Model;

/// <summary>How a floor plan is fitted to its building. The default leaves the choice to the evidence.</summary>
/// <param name="Degrees">The anticlockwise turn of the drawing near which the fit is sought.</param>
/// <param name="IsOff">True if the plan is neither fitted nor moved onto another floor.</param>
internal readonly record struct FitSetting(double? Degrees, bool IsOff)
{
    public static FitSetting Off => new(Degrees: null, IsOff: true);
}
