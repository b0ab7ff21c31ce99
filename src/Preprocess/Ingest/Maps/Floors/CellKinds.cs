using Preprocess.Ingest.Maps.Floors.Labels;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>Decides what each cell is, from its tags, its labels, its shape and its neighbours.</summary>
internal static class CellKinds
{
    private const double SmallestRoomM2 = 2;
    private const double LargestShaftM2 = 20;
    private const double LargestLandingM2 = 40;
    private const int CorridorNeighbours = 4;
    private const int HallNeighbours = 6;
    private const double NarrowestCorridorM = 1.4;
    private const double WidestCorridorM = 4;

    // This is the square of the perimeter divided by the area, for a rectangle of about one by five.
    private const double CorridorElongation = 28;

    // An unnamed area that holds a circle of this radius may be a courtyard or an atrium.
    private const double CourtRadiusM = 4;

    /// <summary>Returns the kind that the tags or the name state.</summary>
    public static CellKind Stated(Cell cell)
    {
        if (cell.Drawn is { Tags: var tags })
        {
            if (LevelChangeRules.Lift.Matches(tags))
                return CellKind.Lift;
            if (LevelChangeRules.Stairs.Matches(tags))
                return CellKind.Stairs;
            if (SpaceRules.Corridor.Matches(tags))
                return CellKind.Corridor;
            if (RoomLabel.KindOf(tags["room"]) is not CellKind.Unknown and var use)
                return use;
        }
        var named = RoomLabel.KindOf(cell.Name);
        return named == CellKind.Unknown && cell.Name is null ? RoomLabel.KindOf(cell.Number) : named;
    }

    /// <summary>A cell that is no part of the walkable floor keeps the kind Unknown.</summary>
    public static void Assign(List<Cell> cells, Func<Cell, int> neighbours, bool hasSlab)
    {
        bool roomsAreMarked = cells.Exists(cell =>
            cell.IsNamed || (cell.Drawn is not null && cell.Kind == CellKind.Unknown)
        );
        foreach (var cell in cells.Where(cell => cell.Kind == CellKind.Unknown))
        {
            cell.Kind = KindOf(cell, neighbours(cell), roomsAreMarked);
            if (cell.Kind != CellKind.Void && cell.Labels.Exists(label => RoomLabel.IsOpenToBelow(label.Text)))
                cell.Doubt = "a floor with a void whose edge is not drawn";
            else if (
                !hasSlab
                && roomsAreMarked
                && cell is { Drawn: null, IsNamed: false }
                && !cell.Shape.Offset(-CourtRadiusM).IsEmpty
            )
                cell.Doubt = "a large unnamed area that may be a courtyard or a void";
        }
    }

    /// <summary>
    /// A stretch of corridor may carry a number of its own. As a room it would cut the corridor in two, so a small one
    /// that lies wide open between two corridors is a corridor as well.
    /// </summary>
    public static void JoinCorridors(List<Passage> passages)
    {
        var stretches = passages
            .Where(passage => passage is { Symbol: null, Doubt: null, WidthM: >= NarrowestCorridorM })
            .SelectMany(passage =>
                new[] { (Own: passage.First, Other: passage.Second), (Own: passage.Second, Other: passage.First) }
            )
            .Where(pair => pair is { Own: { Kind: CellKind.Room, Drawn: null }, Other.Kind: CellKind.Corridor })
            .Distinct()
            .CountBy(pair => pair.Own!)
            .Where(corridors => corridors.Value >= 2 && corridors.Key.Shape.Area <= LargestLandingM2)
            .ToList();
        foreach (var (stretch, _) in stretches)
            stretch.Kind = CellKind.Corridor;
    }

    private static CellKind KindOf(Cell cell, int neighbours, bool roomsAreMarked)
    {
        var stated = Stated(cell);

        // The label of a small shaft often stands in the space beside it.
        bool isMisplaced =
            stated is CellKind.Void or CellKind.Lift
            && cell.Drawn is null
            && cell.Shape.Area > LargestShaftM2
            && !RoomLabel.IsOpenToBelow(cell.Name ?? "");
        if (stated != CellKind.Unknown && !isMisplaced)
            return stated;

        // The name of a closet or a bench may stand in the corridor beside it.
        bool mayBeCorridor = cell.Name is null || (cell.Drawn is null && neighbours >= HallNeighbours);
        bool isCorridor = mayBeCorridor && neighbours >= CorridorNeighbours && HasCorridorShape(cell);
        if (cell.IsNamed || cell is { Drawn: not null, IsOffcut: false })
            return isCorridor ? CellKind.Corridor : CellKind.Room;

        // A large space with few doors must not become a shortcut merely because it has no label.
        bool isLargeRoom =
            !cell.IsOffcut && cell.Shape.Area > LargestLandingM2 && neighbours is > 0 and < HallNeighbours;
        if (roomsAreMarked && isLargeRoom && !HasCorridorShape(cell))
            return CellKind.Room;
        if (roomsAreMarked)
            return neighbours >= 2 ? CellKind.Corridor : CellKind.Unknown;
        if (isCorridor || neighbours >= HallNeighbours || (neighbours >= 2 && cell.Shape.Area < SmallestRoomM2))
            return CellKind.Corridor;
        return neighbours > 0 && cell.Shape.Area >= SmallestRoomM2 ? CellKind.Room : CellKind.Unknown;
    }

    private static bool HasCorridorShape(Cell cell)
    {
        double perimeterM = cell.Shape.Length;
        double areaM2 = cell.Shape.Area;
        return perimeterM * perimeterM >= CorridorElongation * areaM2 && 2 * areaM2 / perimeterM <= WidestCorridorM;
    }
}
