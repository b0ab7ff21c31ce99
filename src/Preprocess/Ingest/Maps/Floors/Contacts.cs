using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>A stretch along which two cells face each other with nothing between them.</summary>
/// <param name="First">The cell on one side.</param>
/// <param name="Second">The cell on the other side.</param>
/// <param name="Points">Evenly spaced points along the stretch, midway between the cells.</param>
/// <param name="WidthM">The length of the stretch.</param>
/// <param name="DepthM">How far the cells are apart.</param>
internal sealed record Contact(Cell First, Cell Second, List<Point2D> Points, double WidthM, double DepthM)
{
    public Point2D Middle => Points[(Points.Count - 1) / 2].Interpolate(Points[Points.Count / 2], 0.5);
}

/// <summary>Finds the contacts by looking outwards from the edge of each cell.</summary>
internal static class Contacts
{
    private const double SpacingM = 0.05;
    private const double ThickestWallM = 0.7;
    private const double NarrowestM = 0.3;

    // A stretch ends where the edge has turned by more than 45 degrees.
    private const double SameSideCosine = 0.7;

    public static List<Contact> Find(List<Cell> cells, ChordIndex barriers)
    {
        var index = CellIndex.Of(cells);
        var order = cells.Index().ToDictionary(entry => entry.Item, entry => entry.Index);

        // Each contact is seen from both sides, and the edge of the outside is too long to follow.
        bool IsFirstView(Contact contact) =>
            contact.Second.Kind == CellKind.Outside || order[contact.First] < order[contact.Second];

        return
        [
            .. cells
                .Where(cell => cell.Kind != CellKind.Outside)
                .SelectMany(cell => Around(cell, index, barriers))
                .Where(contact => contact.WidthM >= NarrowestM && IsFirstView(contact)),
        ];
    }

    private static IEnumerable<Contact> Around(Cell cell, CellIndex index, ChordIndex barriers)
    {
        var runs = new List<List<Sample>>();
        foreach (var side in cell.Shape.Normalized().Chords())
        {
            int count = (int)Math.Ceiling(side.Length / SpacingM);
            var outward = side.Direction.Left;
            for (int i = 0; i < count; i++)
            {
                var at = side.A.Interpolate(side.B, (i + 0.5) / count);
                if (Look(at, outward, index, barriers) is not { } seen || seen.Cell == cell)
                    continue;
                var sample = new Sample(seen.Cell, new Chord(at, seen.At), side.Length / count);
                if (runs.Count == 0 || !Continues(runs[^1], sample))
                    runs.Add([]);
                runs[^1].Add(sample);
            }
        }

        // A ring may start in the middle of a stretch.
        if (runs.Count > 1 && Continues(runs[^1], runs[0][0]))
        {
            runs[^1].AddRange(runs[0]);
            runs.RemoveAt(0);
        }
        return runs.Select(run => new Contact(
            cell,
            run[0].Other,
            run.ConvertAll(sample => sample.Across.Middle),
            run.Sum(sample => sample.WidthM),
            run[run.Count / 2].Across.Length
        ));
    }

    private static (Cell Cell, Point2D At)? Look(Point2D at, Point2D outward, CellIndex index, ChordIndex barriers)
    {
        // Most edges run along a wall, which this finds without a search for the cell behind it.
        if (barriers.Crosses(new Chord(at, at + (outward * (2 * PlanShapes.HalfLineM)))))
            return null;
        return index.First(at, outward, ThickestWallM) is { } seen && !barriers.Crosses(new Chord(at, seen.At))
            ? seen
            : null;
    }

    private static bool Continues(List<Sample> run, Sample next) =>
        run[^1].Other == next.Other
        && run[^1].Across.A.DistanceTo(next.Across.A) < 1.5 * SpacingM
        && run[0].Across.Direction.Dot(next.Across.Direction) > SameSideCosine;

    private readonly record struct Sample(Cell Other, Chord Across, double WidthM);
}
