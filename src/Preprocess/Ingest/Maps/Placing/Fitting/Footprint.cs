using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Fitting;

/// <summary>Finds the outline of a floor from its objects, which must be in metres.</summary>
internal static class Footprint
{
    // Openings up to twice this wide are closed. The wider values are tried only if the walls enclose too little.
    private static readonly double[] ClosingsM = [1.5, 3, 6];
    private const double MinShareOfHull = 0.3;

    // Anything thinner than twice this is a stray line and no part of the floor.
    private const double SliverM = 0.3;

    // A detached part with a smaller share of the floor's rooms and doors than this is a legend or a detail.
    private const double MinShareOfContents = 0.15;

    private static readonly TagCondition Fabric = TagCondition.AnyOf(
        SpaceRules.Room,
        SpaceRules.Corridor,
        PlaceRules.Building,
        LevelChangeRules.Lift,
        TagCondition.AllOf(LevelChangeRules.Stairs, TagCondition.LacksKey("highway")),
        TagCondition.Tag("indoor", "wall", "level", "door"),
        TagCondition.Tag("barrier", "wall")
    );

    /// <summary>Returns null if the objects enclose nothing.</summary>
    public static Outline? Of(IReadOnlyList<MapObject> objects, BuildCache cache)
    {
        var area = cache.GetOrAddShape(CacheKey.For("footprint").Add(objects).Value, () => AreaOf(objects));
        return area.IsEmpty ? null : Outline.Of(area);
    }

    private static Geometry AreaOf(IReadOnlyList<MapObject> objects)
    {
        var shapes = FabricOf(objects);
        Geometry floor = PlaneGeometry.Factory.CreatePolygon();
        if (shapes.Count == 0)
            return floor;
        foreach (double closingM in ClosingsM)
        {
            var grown = Outline.Filled(PlaneGeometry.Union(shapes.Select(shape => shape.Offset(closingM))));
            var main = MainParts(grown, objects, shapes);
            floor = main.Offset(-closingM - SliverM).Offset(SliverM);
            if (floor.Area >= MinShareOfHull * main.ConvexHull().Offset(-closingM).Area)
                break;
        }
        return floor;
    }

    /// <summary>
    /// Lists the lines and areas that make up the building, as opposed to labels and paths around it.
    /// </summary>
    public static List<Geometry> FabricOf(IEnumerable<MapObject> objects) =>
        objects
            .Where(item => item.Shape.Dimension != Dimension.Point && item.Shape.Length > 0 && IsFabric(item))
            .Select(item => item.Shape.Dimension == Dimension.Surface ? ShapeRepair.MakeValid(item.Shape) : item.Shape)
            .ToList();

    private static bool IsFabric(MapObject item) =>
        Fabric.Matches(item.Tags) || (item.Shape is IPolygonal && LevelChangeRules.Stairs.Matches(item.Tags));

    /// <summary>Leaves out a title block or a legend that lies beside the floor.</summary>
    private static Geometry MainParts(Geometry grown, IReadOnlyList<MapObject> objects, List<Geometry> fabric)
    {
        var parts = grown.Polygons().ToList();
        if (parts.Count <= 1)
            return grown;
        var contents = objects.Where(IsRoomOrDoor).Select(item => Point2D.Of(item.Shape.Coordinate)).ToList();
        if (!contents.Exists(grown.CoversPoint))
            return parts.MaxBy(part => LengthInside(part, fabric))!;
        var counts = parts.ConvertAll(part => contents.Count(part.CoversPoint));
        double leastCount = MinShareOfContents * counts.Max();
        return PlaneGeometry.Factory.BuildGeometry(parts.Where((_, index) => counts[index] >= leastCount));
    }

    private static double LengthInside(Polygon part, List<Geometry> shapes) =>
        shapes
            .Where(shape => !shape.IsEmpty && part.CoversPoint(Point2D.Of(shape.Coordinate)))
            .Sum(shape => shape.Length);

    private static bool IsRoomOrDoor(MapObject item) =>
        !item.Shape.IsEmpty && (SpaceRules.Room.Matches(item.Tags) || DoorRules.Door.Matches(item.Tags));
}
