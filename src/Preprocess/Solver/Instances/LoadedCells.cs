using Preprocess.Model;

namespace Preprocess.Solver.Instances;

/// <summary>The units that some parcels take up in one of a robot's cells.</summary>
/// <param name="Cell">An index of the robot's entry in <see cref="LoadedCells.CellsOfRobot"/>.</param>
/// <param name="Units">Their volume.</param>
internal readonly record struct CellShare(int Cell, long Units);

/// <summary>A cell that is not empty at the time of a replan, and the units in it.</summary>
internal readonly record struct LoadedCell(int Size, int Number, long Units);

/// <summary>What the robots that are under way have in their cells.</summary>
/// <param name="CellsOfRobot">For each robot of the earlier plan, its cells that are not empty.</param>
/// <param name="SharesOfJob">For each job, what its delivery takes out of those cells.</param>
internal sealed record LoadedCells(LoadedCell[][] CellsOfRobot, CellShare[][] SharesOfJob)
{
    public static LoadedCells Of(RoutingProblem problem, Robot[] robots, int[] carrierOfJob, long[] unitsOfSize)
    {
        var layout = problem.Rules.Cells;

        IEnumerable<LoadedCell> CellsOf(IEnumerable<Cargo> parcels) =>
            from parcel in parcels
            where parcel.Cell is not null
            group unitsOfSize[layout.SizeNamed(parcel.Size)] by layout.CellNamed(parcel.Cell!) into cell
            select new LoadedCell(cell.Key.Size, cell.Key.Number, cell.Sum());

        var cellsOfRobot = Array.ConvertAll(robots, robot =>
            robot.CurrentTrip?.SoFar is { } trip ? CellsOf(trip.Undelivered.Concat(trip.Collected)).ToArray() : []
        );

        CellShare ShareOf(LoadedCell part, int job) =>
            new(
                Array.FindIndex(cellsOfRobot[carrierOfJob[job]], cell =>
                    (cell.Size, cell.Number) == (part.Size, part.Number)
                ),
                part.Units
            );

        var shares = problem.Jobs.Select(
            (job, index) => CellsOf(job.OnBoard?.Cargo ?? []).Select(part => ShareOf(part, index)).ToArray()
        );
        return new LoadedCells(cellsOfRobot, [.. shares]);
    }
}
