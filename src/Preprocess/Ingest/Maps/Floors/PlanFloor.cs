using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>The objects of one floor of one building, from all files, in metres.</summary>
internal sealed partial record PlanFloor(string? Building, Level Level, ILookup<PlanRole, MapObject> Objects)
{
    public bool IsGround { get; init; }

    public IEnumerable<MapObject> this[PlanRole role] => Objects[role];

    public IEnumerable<MapObject> All => Objects.SelectMany(group => group);

    /// <summary>True for a drawing or a model, which was not made for routing even if it names its corridors.</summary>
    public bool IsDrawing =>
        Objects.Contains(PlanRole.Label) || All.Select(item => item.Source.File).Distinct().Any(DrawingFile().IsMatch);

    public bool HasCorridors => this[PlanRole.Outline].Any(item => SpaceRules.Corridor.Matches(item.Tags));

    /// <summary>True if it draws its corridors or routes, so that nothing has to be derived.</summary>
    public bool IsMadeForRouting
    {
        get
        {
            // GIS layers that were imported from CAD have corridors, but keep the drawing's door symbols.
            bool isFromDrawing = IsDrawing || this[PlanRole.Door].SelectMany(SwingArc.In).Any();
            return !isFromDrawing && (HasCorridors || this[PlanRole.Route].Any());
        }
    }

    public static List<PlanFloor> Sort(List<PlanPart> parts)
    {
        var extents = parts
            .Where(part => part.Building is not null)
            .GroupBy(part => part.Building)
            .Select(building => (Name: building.Key, Extent: ExtentOf(building.Select(part => part.Item))))
            .OrderBy(building => building.Extent.Area)
            .ToList();

        // Often only the rooms name their building, and the walls around them do not.
        string? BuildingOf(PlanPart part) =>
            part.Building
            ?? extents.Find(building => building.Extent.Distance(part.Item.Shape.EnvelopeInternal) < 1).Name;

        return [.. parts.GroupBy(BuildingOf).SelectMany(building => FloorsOf(building.Key, [.. building]))];
    }

    public UInt128 Fingerprint() =>
        CacheKey.For("floor").Add(Building).Add(Level.ToString()).Add(IsGround).Add(All).Value;

    public static List<Level> LevelsOf(MapObject item)
    {
        List<Level> Read(string key) => item.Tags[key] is { } text ? LevelText.Parse(text, out _) ?? [] : [];
        return item.Tags["repeat_on"] is null ? Read("level") : [.. Read("level").Union(Read("repeat_on"))];
    }

    public static Envelope ExtentOf(IEnumerable<MapObject> objects) =>
        PlaneGeometry.ExtentOf(objects.Select(item => item.Shape));

    private static IEnumerable<PlanFloor> FloorsOf(string? name, List<PlanPart> building)
    {
        var byLevel = building
            .SelectMany(part => part.Levels.Select(level => (Level: level, Part: part)))
            .ToLookup(entry => entry.Level, entry => entry.Part);
        if (byLevel.Count == 0)
            return [new PlanFloor(name, Level.None, ByRole(building)) { IsGround = true }];
        var drawingsWithoutLevel = building
            .GroupBy(part => part.Item.Source.File)
            .Where(file => file.All(part => part.Levels.Count == 0) && file.Any(part => part.Role == PlanRole.Label))
            .SelectMany(file => file)
            .ToList();
        ThrowIfOnOtherFloors(drawingsWithoutLevel, byLevel.SelectMany(floor => floor));

        var ground = byLevel.Contains(Level.Zero) ? Level.Zero : Level.FromNumber(1);

        // A wall that states no level may stand on any floor.
        var everywhere = building.Where(part => part is { Levels: [], Role: PlanRole.Wall or PlanRole.Solid }).ToList();
        return byLevel
            .OrderBy(floor => floor.Key)
            .Select(floor => new PlanFloor(name, floor.Key, ByRole(floor.Concat(everywhere)))
            {
                IsGround = floor.Key == ground,
            })
            .Concat(drawingsWithoutLevel.Count == 0 ? [] : FloorsOf(name, drawingsWithoutLevel));
    }

    /// <summary>The walls of such a drawing would stand on every floor, and its rooms on none.</summary>
    private static void ThrowIfOnOtherFloors(List<PlanPart> withoutLevel, IEnumerable<PlanPart> withLevel)
    {
        foreach (var file in withoutLevel.GroupBy(part => part.Item.Source.File, part => part.Item))
        {
            var labels = ExtentOf(file.Where(item => PlanRoles.Of(item) == PlanRole.Label));
            if (withLevel.FirstOrDefault(part => labels.Intersects(part.Item.Shape.EnvelopeInternal)) is not { } other)
                continue;
            throw InputException.At(
                file.Key,
                null,
                $"it states no level, but lies on the floors of {other.Item.Source.File}.",
                "Give it its own entry under maps in the pipeline file, with its level."
            );
        }
    }

    private static ILookup<PlanRole, MapObject> ByRole(IEnumerable<PlanPart> parts) =>
        parts.ToLookup(part => part.Role, part => part.Item);

    [GeneratedRegex(@"\.(dxf|ifc|ifczip)(\.gz)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DrawingFile();
}
