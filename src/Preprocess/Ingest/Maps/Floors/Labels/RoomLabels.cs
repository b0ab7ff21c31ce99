namespace Preprocess.Ingest.Maps.Floors.Labels;

/// <summary>Gives each label to its cell.</summary>
internal static class RoomLabels
{
    private const double LeaderM = 2;
    private const double OnSeamM = 0.02;
    private const double SameBlockM = 1.5;
    private const double LargestClosetM2 = 12;
    private const int MaxLinesInName = 3;

    /// <summary>Returns the labels that lie in no cell of the building.</summary>
    public static List<RoomLabel> PutInside(PlanFloor floor, List<Cell> cells)
    {
        var index = CellIndex.Of(cells);
        var stray = new List<RoomLabel>();
        foreach (var label in floor[PlanRole.Label].SelectMany(RoomLabel.In))
        {
            var cell = index.At(label.At) ?? index.Near(label.At, OnSeamM).FirstOrDefault();
            if (cell is { IsOffcut: true } && label.Kind != CellKind.Void)
                cell = cells.Find(main => ReferenceEquals(main.Drawn, cell.Drawn));
            if (cell is null or { Kind: CellKind.Outside })
                stray.Add(label);
            else
                cell.Labels.Add(label);
        }
        return stray;
    }

    /// <summary>
    /// A room that is too small for its label has it outside, on a leader. Returns the numbers that found no room.
    /// </summary>
    public static List<RoomLabel> FollowLeaders(List<Cell> cells, List<RoomLabel> stray, Func<Cell, int> neighbours)
    {
        var index = CellIndex.Of(cells);

        bool IsFree(Cell cell) => cell is { Number: null, IsOffcut: false, Kind: not CellKind.Outside };

        bool IsCloset(Cell cell) =>
            IsFree(cell) && !cell.IsNamed && cell.Shape.Area < LargestClosetM2 && neighbours(cell) <= 1;

        foreach (var cell in cells)
        {
            PutMainNumberFirst(cell);
            foreach (var number in cell.Labels.Where(label => label.IsNumber).Skip(1).ToList())
            {
                if (index.Near(number.At, LeaderM).FirstOrDefault(IsCloset) is { } closet)
                    Move(number, cell.Labels, closet);
            }
        }
        foreach (var number in stray.FindAll(label => label.IsNumber))
        {
            if (index.Near(number.At, LeaderM).FirstOrDefault(IsFree) is { } room)
                Move(number, stray, room);
        }
        return stray.FindAll(label => label.IsNumber);
    }

    /// <summary>The name is the text next to the number, which may run over several lines.</summary>
    public static string? NameAmong(List<RoomLabel> labels)
    {
        var words = labels.FindAll(label => !label.IsNumber);
        if (words.Count == 0)
            return null;
        var anchor = (labels.Find(label => label.IsNumber) ?? words[0]).At;
        var nearest = words.MinBy(label => label.At.DistanceTo(anchor))!;
        var lines = words.Where(label => label.At.DistanceTo(nearest.At) < SameBlockM / 2);
        return string.Join(' ', lines.Select(label => label.Text).Distinct().Take(MaxLinesInName));
    }

    /// <summary>A room's own number stands clear of its walls, whereas one on a leader stands close to one.</summary>
    private static void PutMainNumberFirst(Cell cell)
    {
        var numbers = cell.Labels.FindAll(label => label.IsNumber);
        if (numbers.Count < 2)
            return;
        var main = numbers.MaxBy(label => cell.Shape.Boundary.Distance(label.At.ToPoint()))!;
        cell.Labels.Remove(main);
        cell.Labels.Insert(0, main);
    }

    private static void Move(RoomLabel number, List<RoomLabel> from, Cell target)
    {
        var numbers = from.FindAll(label => label.IsNumber);

        bool Belongs(RoomLabel label) =>
            label.At.DistanceTo(number.At) < SameBlockM
            && (label.IsNumber ? label : numbers.MinBy(other => other.At.DistanceTo(label.At))) == number;

        target.Labels.AddRange(from.Where(Belongs));
        from.RemoveAll(Belongs);
    }
}
