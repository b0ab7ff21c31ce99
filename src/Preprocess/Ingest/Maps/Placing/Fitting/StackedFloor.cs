using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Fitting;

/// <summary>The middle of a lift or of a staircase.</summary>
internal readonly record struct ShaftMark(Point2D Position, bool IsLift);

/// <summary>What <see cref="FloorStacking"/> compares between two floors, in metres.</summary>
internal sealed record StackedFloor(Outline? Outline, List<ShaftMark> Shafts, Side[] Walls, BoxTree WallIndex)
{
    private const int WallSampleCount = 200;
    private const double SameWallM = 0.25;
    private const double SameLiftM = 1.5;

    // The flights of one staircase are often drawn differently on each floor.
    private const double SameStairsM = 2.5;

    public Point2D[] WallSamples { get; } = [.. Outline.SamplesAlong(Walls, WallSampleCount)];

    public static StackedFloor Of(IReadOnlyList<MapObject> objects, BuildCache cache)
    {
        var lines = Footprint.FabricOf(objects).SelectMany(shape => shape.Lines());
        var sides = lines.SelectMany(line => line.Zip(line.Skip(1), (start, end) => new Side(start, end)));
        Side[] walls = [.. sides.Where(side => side.Start != side.End)];
        var index = BoxTree.Of(walls, wall => new Envelope(wall.Start.Coordinate, wall.End.Coordinate));
        return new StackedFloor(Footprint.Of(objects, cache), ShaftsOf(objects), walls, index);
    }

    public bool HasWallAt(Point2D point) =>
        WallIndex.Near(point, SameWallM).Any(i => Walls[i].NearestTo(point).DistanceTo(point) <= SameWallM);

    public bool HasShaftAt(Point2D point, bool isLift) => HasShaftAt(Shafts, point, isLift);

    private static bool HasShaftAt(List<ShaftMark> shafts, Point2D point, bool isLift) =>
        shafts.Exists(shaft =>
            shaft.IsLift == isLift && shaft.Position.DistanceTo(point) <= (isLift ? SameLiftM : SameStairsM)
        );

    private static List<ShaftMark> ShaftsOf(IReadOnlyList<MapObject> objects)
    {
        var shafts = new List<ShaftMark>();
        foreach (var item in objects.Where(item => !item.Shape.IsEmpty).OrderByDescending(item => item.Shape.Area))
        {
            bool isLift = LevelChangeRules.Lift.Matches(item.Tags);
            if (!isLift && !LevelChangeRules.Stairs.Matches(item.Tags))
                continue;
            var position = Point2D.Of(item.Shape.Centroid.Coordinate);
            if (!HasShaftAt(shafts, position, isLift))
                shafts.Add(new ShaftMark(position, isLift));
        }
        return shafts;
    }
}
