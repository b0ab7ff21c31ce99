using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Imdf.Layout;

/// <summary>An IMDF object in metres, whose tags and shape may still be changed.</summary>
internal sealed class Part(Source source, Tags tags, Geometry shape)
{
    public Source Source => source;

    public Tags Tags => tags;

    public Geometry Shape { get; set; } = shape;

    /// <summary>The level as the map states it, even after an outdoor part has lost its level tag.</summary>
    public required double Ordinal { get; init; }

    /// <summary>True if it is on the ground outside every building.</summary>
    public bool IsOutdoors { get; set; }

    public DoorDirection Direction { get; set; }

    public string? Type => ImdfTags.TypeOf(tags);

    public string Category => ImdfTags.CategoryOf(tags);

    /// <summary>True for a unit that the tag rules give no walls of its own.</summary>
    public bool IsOpenFloor => Type == "unit" && SpaceRules.Corridor.Matches(tags);

    /// <summary>The middle of an opening, which is on its line even if that is bent.</summary>
    public Point2D Middle =>
        Point2D.Of(
            Shape is ILineal ? new LengthIndexedLine(Shape).ExtractPoint(Shape.Length / 2) : Shape.Centroid.Coordinate
        );
}

/// <summary>The IMDF objects of all maps, with the objects and findings that are derived from them.</summary>
internal sealed class VenuePlan(List<Part> parts, List<Part> units, BoxTree unitIndex)
{
    /// <summary>Units that are at most this far apart are neighbours, with a wall between them.</summary>
    public const double ThickestWallM = 0.5;

    public IReadOnlyList<Part> Parts => parts;

    /// <summary>The units that a robot may be in.</summary>
    public IReadOnlyList<Part> Units => units;

    public IEnumerable<Part> Openings => parts.Where(part => part.Type == "opening");

    public List<MapObject> Added { get; } = [];

    public List<Finding> Findings { get; } = [];

    public static VenuePlan Of(IEnumerable<MapObject> objects)
    {
        static Part ToPart(MapObject item) =>
            new(item.Source, item.Tags, item.Shape) { Ordinal = Measures.ParseNumber(item.Tags["level"]) ?? 0 };

        var parts = objects.Select(ToPart).ToList();
        var units = parts.FindAll(IsUsableUnit);
        return new VenuePlan(parts, units, BoxTree.Of(units, unit => unit.Shape.EnvelopeInternal));
    }

    public static bool IsUsableUnit(Part part) => part is { Type: "unit", Shape: IPolygonal } && !IsObstacle(part);

    public static bool IsObstacle(Part part) => ObstacleRules.IndoorObstacle.Matches(part.Tags);

    public IEnumerable<Part> UnitsNear(Geometry shape, double ordinal, double distanceM) =>
        unitIndex
            .Near(shape.EnvelopeInternal, distanceM)
            .Select(i => units[i])
            .Where(unit => unit.Ordinal == ordinal && unit.Shape.IsWithinDistance(shape, distanceM));

    /// <summary>Lists the units that an opening joins, which are the two that are nearest to its middle.</summary>
    public List<Part> SidesOf(Part opening)
    {
        var middle = opening.Middle.ToPoint();
        var near = UnitsNear(middle, opening.Ordinal, ThickestWallM);
        return [.. near.OrderBy(unit => unit.Shape.Distance(middle)).Take(2)];
    }

    /// <summary>Adds an object on the level of a part, and returns its tags.</summary>
    public Tags AddBeside(Part part, Source source, Geometry shape)
    {
        var tags = new Tags { ["level"] = part.IsOutdoors ? null : part.Tags["level"] };
        Added.Add(new MapObject(source, tags, shape));
        return tags;
    }

    public void Warn(Source source, Part? near, string message, string advice) =>
        Findings.Add(
            new Finding(Severity.Warning, FindingCode.DoubtfulReading, message, advice)
            {
                Source = source,
                Location = near?.Shape.PointOnSurface(),
                Level = Level.FromNumber(near?.Ordinal),
            }
        );
}
