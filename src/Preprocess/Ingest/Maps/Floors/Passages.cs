using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>A way from one cell into another. A side is null if no floor was found there.</summary>
internal sealed record Passage(Point2D At, Cell? First, Cell? Second, double? WidthM)
{
    /// <summary>The door symbol, or null for a gap.</summary>
    public MapObject? Symbol { get; init; }

    public string? Doubt { get; init; }

    public bool IsPoint => WidthM is null;

    /// <summary>True if the two cells touch, so that two corridors need no opening between them.</summary>
    public bool IsSeamless { get; init; }

    public bool LeadsOutside => First?.Kind == CellKind.Outside || Second?.Kind == CellKind.Outside;
}

/// <summary>Finds the passages that doors and contacts make.</summary>
internal static class Passages
{
    private const double ReachM = 0.8;
    private const double PointReachM = 0.55;
    private const double AtDoorM = 0.7;
    private const double NarrowestM = 0.45;
    private const double SpacingM = 3;
    private const double WidestDoorM = 2.6;
    private const double TouchingM = 0.055;

    // Two outlines that are further apart than this along a whole side leave room for a wall.
    private const double ThinnestWallM = 0.09;

    public static List<Passage> ThroughDoors(List<PlanDoor> doors, List<Cell> cells)
    {
        var index = CellIndex.Of(cells);
        return doors.ConvertAll(door => Through(door, index) with { Symbol = door.Item, Doubt = door.Doubt });
    }

    public static IEnumerable<Passage> ThroughGaps(List<Contact> contacts, List<Passage> doors) =>
        contacts
            .Where(contact => contact.WidthM >= NarrowestM)
            .Where(contact => contact.Second.Kind != CellKind.Outside || contact.WidthM <= Necks.WidestM)
            .SelectMany(Across)
            .Where(gap => !doors.Exists(door => door.At.DistanceTo(gap.At) < AtDoorM && JoinSameCells(door, gap)));

    /// <summary>A symbol that shows no opening by itself still makes a door of the gap that it stands in.</summary>
    public static Passage WithSymbol(Passage gap, PlanFloor floor)
    {
        const double InGapM = 0.25;
        if (gap.WidthM > WidestDoorM)
            return gap;
        var symbol = floor[PlanRole.Door].FirstOrDefault(item => item.Shape.IsWithinDistance(gap.At.ToPoint(), InGapM));
        return symbol is null ? gap : gap with { Symbol = symbol, IsSeamless = false };
    }

    /// <summary>Counts the other cells that each cell leads to.</summary>
    public static Func<Cell, int> CountNeighbours(IEnumerable<Passage> passages)
    {
        var neighbours = passages
            .Where(passage =>
                passage.First is not null && passage.Second is not null && passage.First != passage.Second
            )
            .SelectMany(passage =>
                new[] { (From: passage.First, To: passage.Second), (From: passage.Second, To: passage.First) }
            )
            .Distinct()
            .ToLookup(pair => pair.From);
        return cell => neighbours[cell].Count();
    }

    private static bool JoinSameCells(Passage a, Passage b) =>
        (a.First == b.First && a.Second == b.Second) || (a.First == b.Second && a.Second == b.First);

    private static Passage Through(PlanDoor door, CellIndex index)
    {
        var middle = door.Span.Middle;
        if (door.IsPoint)
        {
            var near = index.Near(middle, PointReachM).ToList();
            return new Passage(middle, near.ElementAtOrDefault(0), near.ElementAtOrDefault(1), WidthM: null);
        }
        var normal = door.Span.Direction.Left;
        var front = index.First(middle, normal, ReachM);
        var back = index.First(middle, normal * -1, ReachM);

        // A symbol may be drawn just inside an outline, and its wall is then the nearest edge.
        if (front is { } inside && inside.Cell == back?.Cell && index.At(middle) == inside.Cell)
            return new Passage(
                middle,
                inside.Cell,
                index.Near(middle, PointReachM).FirstOrDefault(cell => cell != inside.Cell),
                door.Span.Length
            );
        var at = front is { } a && back is { } b ? a.At.Interpolate(b.At, 0.5) : middle;
        return new Passage(at, front?.Cell, back?.Cell, door.Span.Length);
    }

    /// <summary>A wide opening gets several passages, so that no route has to bend far to its middle.</summary>
    private static IEnumerable<Passage> Across(Contact contact)
    {
        double widthM = contact.WidthM + (2 * PlanShapes.HalfLineM);
        var passage = new Passage(contact.Middle, contact.First, contact.Second, widthM)
        {
            Doubt = DoubtAbout(contact),
            IsSeamless = contact.DepthM < TouchingM,
        };
        int count = (int)Math.Ceiling(contact.WidthM / SpacingM);
        if (count == 1)
            return [passage];
        return Enumerable
            .Range(0, count)
            .Select(i => passage with { At = contact.Points[(int)((i + 0.5) * contact.Points.Count / count)] });
    }

    private static string? DoubtAbout(Contact contact)
    {
        if (contact.Second.Kind == CellKind.Outside)
            return "a gap in an outer wall that has no door symbol";
        bool isBetweenOutlines = contact is { First.Drawn: not null, Second.Drawn: not null };
        return isBetweenOutlines && contact is { WidthM: > WidestDoorM, DepthM: > ThinnestWallM }
            ? "a strip between two rooms that may be a wall"
            : null;
    }
}
