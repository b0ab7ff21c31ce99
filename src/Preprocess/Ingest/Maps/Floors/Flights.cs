using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>Makes cells of the stairs and lifts that are drawn as symbols or as footprints within a room.</summary>
internal static class Flights
{
    private const double HalfTreadM = 0.25;
    private const double SmallestM2 = 1;
    private const double ShortestTreadM = 0.6;
    private const int FewestTreads = 3;
    private const double LeastOverlapM2 = 0.5;
    private const double TouchingM = 0.02;

    // A room without another use is a stairwell or a shaft if the symbol fills this share of it.
    private const double StairsFillingShare = 0.22;
    private const double LiftFillingShare = 0.45;

    public static void Add(PlanFloor floor, List<Cell> cells, Barriers barriers, Func<Cell, int> neighbours)
    {
        foreach (var flight in Footprints(floor).OrderByDescending(flight => flight.Shape.Area))
        {
            var free = flight.Shape.Without(barriers.Shapes).WithoutSlivers();
            if (free.IsEmpty)
                continue;
            flight.Shape = free;
            var touched = cells.FindAll(cell => cell.Shape.IsWithinDistance(free, TouchingM));
            var overlaps = touched.ToDictionary(cell => cell, cell => cell.Shape.RobustIntersection(free).Area);
            if (
                touched.Exists(cell => cell.Kind == CellKind.Outside && overlaps[cell] > free.Area / 2)
                && PlanFloor.LevelsOf(flight.Drawn!).Count < 2
            )
                continue;
            var host = touched
                .Where(cell => IsWell(cell, flight, overlaps[cell], neighbours(cell)))
                .MaxBy(cell => overlaps[cell]);
            if (host is null)
                Carve(flight, touched, cells);
            else
                Fill(host, flight, touched);
        }
        cells.RemoveAll(cell => cell.Shape.IsEmpty);
    }

    private static bool IsWell(Cell cell, Cell flight, double overlapM2, int neighbours)
    {
        const int MostNeighbours = 4;
        if (cell.Kind == flight.Kind || CellKinds.Stated(cell) == flight.Kind)
            return true;
        bool hasOtherUse =
            cell.Kind != CellKind.Unknown || cell.Name is not null || CellKinds.Stated(cell) != CellKind.Unknown;
        double fillingShare = flight.Kind == CellKind.Lift ? LiftFillingShare : StairsFillingShare;
        return !hasOtherUse
            && neighbours <= MostNeighbours
            && overlapM2 > Math.Max(LeastOverlapM2, fillingShare * cell.Shape.Area);
    }

    /// <summary>The well gains the part of the flight that stands in a hole of the floor.</summary>
    private static void Fill(Cell well, Cell flight, List<Cell> touched)
    {
        var own = flight.Shape.Without(touched.Where(cell => cell != well).Select(cell => cell.Shape));
        well.Shape = PlaneGeometry.Union([well.Shape, own]).Bridged(TouchingM).LargestPart() ?? well.Shape;
        well.Kind = flight.Kind;
        well.Drawn ??= flight.Drawn;
    }

    private static void Carve(Cell flight, List<Cell> touched, List<Cell> cells)
    {
        foreach (var cell in touched.Where(cell => cell.Shape.Intersects(flight.Shape)))
            cell.Shape = cell.Shape.RobustDifference(flight.Shape).WithoutSlivers();
        cells.Add(flight);
    }

    private static IEnumerable<Cell> Footprints(PlanFloor floor)
    {
        foreach (
            var kind in floor[PlanRole.Flight]
                .GroupBy(item => LevelChangeRules.Lift.Matches(item.Tags) ? CellKind.Lift : CellKind.Stairs)
        )
        {
            var byForm = kind.ToLookup(item => item.IsClosed() && item.Area()?.Area >= SmallestM2);
            foreach (var item in byForm[true])
                yield return new Cell(item.Area()!) { Kind = kind.Key, Drawn = item };
            var strokes = byForm[false].ToList();
            foreach (
                var cluster in PlaneGeometry.Union(strokes.Select(item => item.Shape.Offset(HalfTreadM))).Polygons()
            )
            {
                var members = strokes.FindAll(item => item.Shape.Intersects(cluster));
                var area = (kind.Key == CellKind.Lift ? cluster.ConvexHull() : cluster.WithoutHoles())
                    .Offset(-HalfTreadM)
                    .WithoutSlivers();
                if (area.Area >= SmallestM2 / 2 && (kind.Key == CellKind.Lift || HasTreads(members)))
                    yield return new Cell(area) { Kind = kind.Key, Drawn = members[0] };
            }
        }
    }

    /// <summary>
    /// Arrows, handrails and crosses share a layer with the stairs, but they have no parallel treads.
    /// </summary>
    private static bool HasTreads(List<MapObject> strokes)
    {
        var lines = strokes
            .SelectMany(item => item.Shape.Chords())
            .Where(line => line.Length >= ShortestTreadM)
            .ToList();
        return lines.Count > 4 * FewestTreads
            || lines.Exists(line =>
                lines.Count(other => Math.Abs(other.Direction.Cross(line.Direction)) < 0.05) >= FewestTreads
            );
    }
}
