using Preprocess.Graph.Floors;
using Preprocess.Model;

namespace Preprocess.Graph;

/// <summary>Reports drawn lines that disagree with the polygons round them. The lines stay in use: somebody drew them on purpose.</summary>
internal static class LineChecks
{
    // A line that ends on a wall, or overshoots it by less than this, does not pass through.
    private const double OvershootM = 0.05;

    public static IEnumerable<Finding> Of(List<Run> runs, FloorSet floors)
    {
        foreach (var run in runs.Where(run => run.IsFlat))
        {
            var (way, level) = (run.Way, run.Levels[0]);
            var pieces = run.Points.Zip(run.Points.Skip(1), (a, b) => new Segment(a, b));
            if (!level.IsNone && pieces.SelectMany(piece => WallCrossings(run, piece, floors)).Cast<Spot?>().FirstOrDefault() is { } at)
            {
                yield return new(
                    Severity.Warning,
                    FindingCode.LineCrossesWall,
                    $"A wall is crossed away from any door by {Passability.Called(way)}, which is used as drawn.",
                    "Add the door, or move the line."
                )
                {
                    Source = way.Source,
                    At = at,
                    Level = level,
                };
            }
            if (
                way.Passage.Has(Hindrances.ClosedBySettings)
                && floors
                    .At(way.At, level, 0)
                    ?.Spaces.Find(space =>
                        space.Kind == SpaceKind.Open && !space.Passage.Has(Hindrances.ClosedBySettings) && space.Shape.Holds(way.At)
                    )
                    is { } open
            )
            {
                yield return Finding.About(
                    way,
                    Severity.Error,
                    FindingCode.ClosureBypassed,
                    $"Robots still pass {Passability.Called(way)}, which is closed, because {Passability.Called(open)} round it is open.",
                    $"Add {open.Source.Id} to closed: too."
                );
            }
        }
    }

    private static IEnumerable<Spot> WallCrossings(Run run, Segment piece, FloorSet floors) =>
        from floor in floors.Near(piece, run.Levels[0])
        from crossing in floor.SolidWalls.Crossings(piece.A, piece.B)
        where Math.Min(crossing.At.DistanceTo(run.Points[0]), crossing.At.DistanceTo(run.Points[^1])) > OvershootM
        where
            !floor.Doors.Exists(doorway =>
                doorway.Door.At.DistanceTo(crossing.At) <= DoorFitting.ReachM + (doorway.Door.Passage.WidthM / 2 ?? 0)
            )
        select crossing.At;
}
