using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Solver.Cells;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Plans;

/// <summary>Turns a route into its robot's timed trips. This is where milliseconds become typed times again.</summary>
internal sealed class Timetable
{
    private readonly Instance instance;
    private readonly Route route;
    private readonly long[] startsMs;
    private readonly bool assignCells;

    private Timetable(Instance instance, Route route, long[] startsMs, bool assignCells)
    {
        this.instance = instance;
        this.route = route;
        this.startsMs = startsMs;
        this.assignCells = assignCells;
    }

    /// <summary>
    /// The result begins with the trips that the robot has already made. New trips have robot number 0.
    /// </summary>
    public static List<Trip> Build(Instance instance, Route route, bool assignCells)
    {
        var timetable = new Timetable(instance, route, route.BestStartsMs(), assignCells);
        List<Trip> trips = [.. route.Robot.State?.FixedTrips ?? []];
        foreach (var range in route.Trips)
            trips.Add(timetable.BuildTrip(range, number: trips.Count + 1));
        return trips;
    }

    private Trip BuildTrip(TripRange range, int number)
    {
        var trip = route.IsInProgress(range) ? route.Robot.CurrentTrip!.SoFar : BeginTrip(range, number);
        var parcelsWithCells = assignCells ? CellAssignment.Assign(instance, route, range) : null;
        List<Visit> visits = [.. trip.Visits];
        var halts = trip.LastHalts;
        List<Cargo> undelivered = [.. trip.Undelivered];
        for (int position = range.FirstVisit; position <= range.LastVisit; position++)
        {
            var job = instance.Problem.Jobs[route.Jobs[position]];
            var parcels = parcelsWithCells?[position - range.Start] ?? ParcelsWithoutCells(position);
            // A robot waits before it leaves, not at the next door, so that a replan can still send it elsewhere.
            var start = StartAt(position);
            var parking = ParkingBefore(position);
            int from = parking is null ? route.Stops[position - 1] : ParkingStopBefore(position);
            visits.Add(
                new Visit(job.Order.Id, job.Order.Stop, Arrival: start, start, [.. parcels])
                {
                    End = EndAt(position),
                    Drive = DriveBetween(from, route.Stops[position]),
                    HaltsBefore = parking is null ? halts : [.. halts, parking],
                }
            );
            halts = [];
            foreach (var cargo in job.OnBoard?.Cargo ?? [])
                undelivered.Remove(cargo);
        }
        trip = trip with { Visits = visits, LastHalts = halts, Undelivered = undelivered };
        if (instance.Problem.Times.DriveBetween(route.Stops[range.LastVisit], Instance.DepotStop) is not { } driveBack)
            return trip;

        return trip with
        {
            Return = new DepotReturn(driveBack, EndAt(range.LastVisit) + driveBack.Time),
        };
    }

    private int ParkingStopBefore(int position) => route.Schedule?.LegsTo[position].ParkingStop ?? Parking.None;

    /// <summary>Returns null if the robot drives straight to a visit.</summary>
    private Halt? ParkingBefore(int position)
    {
        int stop = ParkingStopBefore(position);
        if (stop == Parking.None || (stop == route.Stops[position] && route.Schedule!.WaitMsBefore(position) == 0))
            return null;

        var drive = DriveBetween(route.Stops[position - 1], stop);
        return new Halt(HaltKind.Wait, instance.Problem.Times.Stops[stop].Key, EndAt(position - 1) + drive.Time, drive);
    }

    private Trip BeginTrip(TripRange range, int number) =>
        new(Robot: 0, number, Visits: []) { Departure = StartAt(range.FirstVisit) - DriveOn(range.Start).Time };

    private TimeOfDay StartAt(int position) => new(startsMs[position - 1]);

    private TimeOfDay EndAt(int position) =>
        position == 0
            ? new TimeOfDay(route.Robot.FreeAtMs)
            : StartAt(position) + new Duration(instance.Jobs[route.Jobs[position]].ServiceMs);

    private Drive DriveOn(int leg) => DriveBetween(route.Stops[leg], route.Stops[leg + 1]);

    private Drive DriveBetween(int from, int to) => instance.Problem.Times.DriveBetween(from, to)!.Value;

    private List<Parcel> ParcelsWithoutCells(int position)
    {
        var sizes = instance.Problem.Rules.Cells.Sizes;
        var counts = route.ParcelsAt(position);
        List<Parcel> parcels = [];
        for (int i = 0; i < counts.Length; i++)
        {
            var kind = i < sizes.Count ? ParcelKind.Deliver : ParcelKind.Pickup;
            parcels.AddRange(Enumerable.Repeat(new Parcel(kind, sizes[i % sizes.Count].Name), counts[i]));
        }
        return parcels;
    }
}
