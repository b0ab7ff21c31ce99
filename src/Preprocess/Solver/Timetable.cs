using Preprocess.Model;
using Preprocess.Solver.Cells;

namespace Preprocess.Solver;

/// <summary>A route as its robot's timed trips, after those that it has made already.</summary>
internal static class Timetable
{
    public static List<Trip> Of(Instance instance, Route route, bool nameCells)
    {
        List<Trip> trips = [.. route.Robot.State?.Settled ?? []];
        long[] starts = route.BestStarts();
        foreach (var stretch in route.Trips)
        {
            var soFar = route.IsUnderWay(stretch) ? route.Robot.UnderWay!.SoFar : null;
            var parcels = nameCells ? Stowage.Of(instance, route, stretch) : null;
            // A robot waits at the depot, not at its first customer's door.
            long setOut = soFar is null ? starts[stretch.First] - route.Legs[stretch.First] : route.Robot.Free;
            var trip = soFar ?? new Trip(0, trips.Count + 1, []) { LeaveS = setOut / 1000.0 };
            List<Visit> visits = [.. trip.Visits];
            List<Cargo> undelivered = [.. trip.Undelivered];
            Drive DriveOn(int leg) => instance.Problem.Times.DriveBetween(route.Stops[leg], route.Stops[leg + 1])!.Value;
            for (int position = stretch.First + 1; position <= stretch.Last; position++)
            {
                var job = instance.Problem.Jobs[route.Jobs[position]];
                long arrive = setOut + route.Legs[position - 1];
                setOut = starts[position - 1] + instance.Jobs[route.Jobs[position]].Service;
                var handed = parcels?[position - stretch.First] ?? Counted(instance, route.Parcels(position).ToArray());
                visits.Add(
                    new(job.Order.Id, job.Order.Stop, arrive / 1000.0, starts[position - 1] / 1000.0, [.. handed])
                    {
                        EndS = setOut / 1000.0,
                        Drive = DriveOn(position - 1),
                    }
                );
                foreach (var cargo in job.Aboard?.Cargo ?? [])
                    undelivered.Remove(cargo);
            }
            var home = new Homecoming(DriveOn(stretch.Last), (setOut + route.Legs[stretch.Last]) / 1000.0);
            trips.Add(trip with { Visits = visits, Undelivered = undelivered, Return = home });
        }
        return trips;
    }

    private static IEnumerable<Parcel> Counted(Instance instance, int[] counts) =>
        (from kind in Enum.GetValues<ParcelKind>() from size in instance.Problem.Rules.Cells.Sizes select new Parcel(kind, size.Name))
            .Zip(counts, Enumerable.Repeat)
            .SelectMany(alike => alike);
}
