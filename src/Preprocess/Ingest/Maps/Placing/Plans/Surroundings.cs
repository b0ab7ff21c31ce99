using NetTopologySuite.Geometries;
using Preprocess.Common;
using Preprocess.Ingest.Maps.Placing.Fitting;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Plans;

/// <summary>A building of the outdoor map.</summary>
internal sealed record MappedBuilding(IReadOnlyList<string> Names, Source Source, Outline Outline)
{
    public string Name => Names.Count > 0 ? Names[0] : Source.Id;

    public bool IsCalled(string name) =>
        Names.Append(Source.Id).Any(own => NameMatching.Normalize(own) == NameMatching.Normalize(name));
}

/// <summary>What the maps that are already on the globe offer for placing a floor plan. It is in metres.</summary>
/// <param name="Projection">The projection of everything here.</param>
/// <param name="Buildings">The outlines.</param>
/// <param name="Entrances">The doors that are mapped as entrances.</param>
/// <param name="Positions">One point of each object.</param>
internal sealed record Surroundings(
    LocalProjection Projection,
    List<MappedBuilding> Buildings,
    List<Point2D> Entrances,
    List<Point2D> Positions
)
{
    // A projection is meaningless far from its origin, so positions are first compared in degrees.
    private const double NearDegrees = 0.5;

    /// <summary>Returns null if the maps are empty.</summary>
    public static Surroundings? Of(IEnumerable<PlacedMap> maps)
    {
        var inDegrees = maps.SelectMany(map => map.Content.Objects).ToList();
        if (inDegrees.Count == 0)
            return null;
        var projection = CampusProjection.Choose(inDegrees);
        var objects = inDegrees.Select(item => CampusProjection.Project(item, projection)).OfType<MapObject>().ToList();
        var entrances = objects.Where(item =>
            item.Shape is Point && DoorRules.EntranceOf(item.Tags) != EntranceKind.None
        );
        return new Surroundings(
            projection,
            [.. objects.Select(AsBuilding).OfType<MappedBuilding>()],
            [.. entrances.Select(item => Point2D.Of(item.Shape.Coordinate))],
            objects.ConvertAll(item => Point2D.Of(item.Shape.Coordinate))
        );
    }

    public static bool IsNear(LocalProjection projection, (double Lon, double Lat) position) =>
        Math.Abs(position.Lon - projection.Lon) < NearDegrees && Math.Abs(position.Lat - projection.Lat) < NearDegrees;

    /// <summary>
    /// A name may have several outlines: those of its wings, or of other buildings with the same name.
    /// </summary>
    public List<MappedBuilding> Called(string name)
    {
        var found = Buildings.FindAll(building => building.IsCalled(name));
        if (found.Count > 1 && Outline.Of(PlaneGeometry.Union(found.Select(part => part.Outline.Area))) is { } whole)
        {
            if (whole.Area.NumGeometries < found.Count)
                found.Add(found[0] with { Outline = whole });
        }
        return found;
    }

    private static MappedBuilding? AsBuilding(MapObject item)
    {
        if (!PlaceRules.BuildingOutline.Matches(item.Tags) || SpaceRules.Indoor.Matches(item.Tags))
            return null;
        if (ShapeRepair.EnclosedArea(item.Shape, out _) is not { } area || Outline.Of(area) is not { } outline)
            return null;
        var names = NameRules.NamesOf(item.Tags, prefersName: true);
        if (NameRules.BuildingNameOf(item.Tags) is { } stated)
            names.Add(stated);
        return new MappedBuilding(names, item.Source, outline);
    }
}
