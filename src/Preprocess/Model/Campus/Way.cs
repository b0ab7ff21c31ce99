namespace Preprocess.Model;

internal enum WayKind
{
    Path,
    Ramp,
    Stairs,
    Lift,
}

/// <summary>A line that can be travelled along, indoors or outdoors.</summary>
internal sealed record Way(Source Source, Point2D[] Points, WayKind Kind) : Feature(Source)
{
    public bool Indoor { get; init; }

    /// <summary>
    /// 1 if it may be used only in the direction of drawing, -1 if only against it, and 0 if both ways.
    /// </summary>
    public int OneWay { get; init; }

    /// <summary>1 if it climbs in the direction of drawing, -1 if it falls, and 0 if the map does not say.</summary>
    public int Rise { get; init; }

    /// <summary>True if it passes over or under the things that it crosses.</summary>
    public bool IsBridgeOrTunnel { get; init; }

    /// <summary>
    /// True if the map says that it passes through or under a building in the open, as in an archway.
    /// </summary>
    public bool IsCovered { get; init; }

    public override Point2D Location => Points[(Points.Length - 1) / 2].Interpolate(Points[Points.Length / 2], 0.5);
}
