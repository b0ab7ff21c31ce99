namespace Preprocess.Ingest.Maps.Placing;

/// <summary>The coordinates of a floor plan that is drawn around its own origin, as CAD and BIM files are.</summary>
/// <param name="MetresPerUnit">The length of one unit of its coordinates.</param>
internal sealed record LocalFrame(double MetresPerUnit)
{
    /// <summary>
    /// Converts its coordinates to longitude and latitude as the file itself claims, which may be a template's default.
    /// It is null if the file makes no such claim.
    /// </summary>
    public PointTransform? Georeference { get; init; }
}
