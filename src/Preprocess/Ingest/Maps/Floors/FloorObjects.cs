using System.Globalization;
using Preprocess.Ingest.Maps.Floors.Labels;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>Writes cells and passages as the tagged objects that a mapper would have drawn.</summary>
internal sealed class FloorObjects(PlanFloor floor, bool hasWalls, bool showsOpenings)
{
    /// <summary>The key whose value says why a derived object is doubtful.</summary>
    public const string DoubtKey = "preprocess:doubt";

    /// <summary>The key that marks a room whose walls are known to have no other openings.</summary>
    public const string OpeningsDrawnKey = "preprocess:openings_drawn";

    private readonly MapObject sample = floor[PlanRole.Wall].Concat(floor.All).First();
    private readonly HashSet<Source> usedSources = [];
    private int madeUpIds;

    public IEnumerable<MapObject> Of(Cell cell)
    {
        if (cell.Kind is CellKind.Unknown or CellKind.Outside)
            yield break;
        var tags = TagsFrom(cell.Drawn, cell.Doubt);
        tags["ref"] = cell.Number;
        tags["name"] = cell.Name;
        SetKind(tags, cell);
        if (showsOpenings && cell.Kind == CellKind.Room)
            tags[OpeningsDrawnKey] = "yes";
        yield return new MapObject(
            SourceFor(cell.Drawn?.Source ?? cell.Labels.FirstOrDefault()?.Source),
            tags,
            cell.Shape
        );
        if (cell.Kind == CellKind.Void)
            yield break;

        // Each number is an address, even if it is that of a corridor or shares an open floor with others.
        var numbers = cell.Labels.Where(label => label.IsNumber).DistinctBy(label => label.Text);
        bool isStop = tags.Keyword("indoor") == "room";
        foreach (var label in numbers.Where(label => !isStop || label.Text != cell.Number))
            yield return RoomPoint(label);
    }

    public MapObject? Of(Passage passage)
    {
        static bool IsFloor(Cell? cell) =>
            cell?.Kind is CellKind.Room or CellKind.Corridor or CellKind.Stairs or CellKind.Lift;

        bool isEntrance = passage.LeadsOutside && floor.IsGround && (IsFloor(passage.First) || IsFloor(passage.Second));
        bool isInner = IsFloor(passage.First) && IsFloor(passage.Second) && passage.First != passage.Second;
        bool isOpenFloor = passage.IsSeamless && IsOpen(passage.First) && IsOpen(passage.Second);

        // Without walls, a door may lead to a corridor that is not drawn.
        bool isKept =
            passage.Symbol is not null && (passage.IsPoint || !hasWalls || passage.Symbol.Tags.IsSet("entrance"));
        if (isOpenFloor || !(isEntrance || isInner || isKept))
            return null;
        var tags = TagsFrom(passage.Symbol, passage.Doubt);
        if (passage.Symbol is null)
            tags["door"] = "no";
        tags["width"] ??= passage.WidthM?.ToString("F2", CultureInfo.InvariantCulture);
        if (isEntrance)
            tags["entrance"] ??= "yes";
        return new MapObject(SourceFor(passage.Symbol?.Source), tags, passage.At.ToPoint());
    }

    /// <summary>Stairs and lifts stand in the voids that were cut for them.</summary>
    public MapObject? VoidAround(MapObject hole, IEnumerable<Cell> cells)
    {
        var shafts = cells.Where(cell => cell.Kind is CellKind.Stairs or CellKind.Lift).Select(cell => cell.Shape);
        var rest = hole.IsClosed() ? hole.Area()?.Without(shafts).WithoutSlivers() : hole.Shape;
        return rest is null or { IsEmpty: true } ? null : new MapObject(hole.Source, TagsFrom(hole, doubt: null), rest);
    }

    private MapObject RoomPoint(RoomLabel label)
    {
        var tags = TagsFrom(null, doubt: null);
        tags["indoor"] = "room";
        tags["ref"] = label.Text;
        return new MapObject(SourceFor(label.Source), tags, label.At.ToPoint());
    }

    /// <summary>
    /// Open areas that touch are joined, which only a plan with walls can justify. A numbered outline stays a room
    /// that may be crossed, because it is an address.
    /// </summary>
    private bool IsOpen(Cell? cell)
    {
        if (cell?.Kind != CellKind.Corridor)
            return false;
        if (cell.Drawn is not { } drawn || SpaceRules.Corridor.Matches(drawn.Tags))
            return true;
        return hasWalls && (cell.IsOffcut || drawn.Tags["ref"] is null);
    }

    private void SetKind(Tags tags, Cell cell)
    {
        tags["indoor"] = "room";
        switch (cell.Kind)
        {
            case CellKind.Corridor when IsOpen(cell):
                tags["indoor"] = "corridor";
                tags["room"] = null;
                break;
            case CellKind.Corridor:
                tags["room"] = "corridor";
                break;
            case CellKind.Lift when !LevelChangeRules.Lift.Matches(tags):
                tags["room"] = "elevator";
                break;
            case CellKind.Stairs when !LevelChangeRules.Stairs.Matches(tags):
                tags["room"] = "stairs";
                break;
            case CellKind.Void:
                tags["indoor"] = "void";
                break;
        }

        // Without walls, stairs that were drawn within a room are open to it.
        bool isFootprint =
            cell.Drawn is { } drawn && PlanRoles.Of(drawn) == PlanRole.Flight && drawn.Tags["indoor"] != "room";
        if (!hasWalls && isFootprint)
            tags["indoor"] = "area";
    }

    private Tags TagsFrom(MapObject? drawn, string? doubt)
    {
        var tags = drawn?.Tags.Copy() ?? new Tags();
        tags["level"] = floor.Level.IsNone ? tags["level"] : floor.Level.ToString();
        tags["repeat_on"] = null;
        tags[NameRules.BuildingNameKey] ??= floor.Building;
        tags[DoubtKey] = doubt;
        return tags;
    }

    private Source SourceFor(Source? drawn)
    {
        if (drawn is not null && usedSources.Add(drawn))
            return drawn;
        string file = (drawn ?? sample.Source).File;
        return new Source(file, $"{Path.GetFileName(file)}#derived-{floor.Level}-{++madeUpIds}");
    }
}
