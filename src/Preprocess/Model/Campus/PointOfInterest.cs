namespace Preprocess.Model;

/// <summary>
/// A stop that is given as a point: a room, a parcel office, or an entry under stops in the pipeline file.
/// </summary>
internal sealed record PointOfInterest(Source Source, Point2D Position, StopKind Kind) : Feature(Source)
{
    /// <summary>True if the pipeline file names it, in which case that name is its key.</summary>
    public bool FromSettings { get; init; }

    public override Point2D Location => Position;
}
