namespace Preprocess.Model;

/// <summary>A lift or a stairwell that is drawn as a point.</summary>
internal sealed record ShaftPoint(Source Source, Point2D Position, bool IsLift) : Feature(Source)
{
    public override Point2D Location => Position;
}
