using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>A drive of a route plan, with the keys of the stops at both its ends.</summary>
internal sealed record PlannedDrive(int Robot, string From, string To, Drive Drive, TimeOfDay Arrival)
{
    /// <summary>The visit that it leads to, if it does.</summary>
    public Visit? Visit { get; init; }

    /// <summary>The halt that it leads to, if it does. With neither a visit nor a halt, it ends the trip.</summary>
    public Halt? Halt { get; init; }

    public TimeOfDay Start => Arrival - Drive.Time;

    /// <summary>False if the way that the robot took is not known, so that the network has no path for it.</summary>
    public bool IsPlanned => Halt is null or { Kind: HaltKind.Wait };

    /// <summary>Lists the drive to each halt and visit, and then the drive to the depot if there is one.</summary>
    public static IEnumerable<PlannedDrive> Of(Trip trip, string depot)
    {
        string from = depot;

        PlannedDrive Next(string to, Drive drive, TimeOfDay arrival)
        {
            var next = new PlannedDrive(trip.Robot, from, to, drive, arrival);
            from = to;
            return next;
        }

        PlannedDrive To(Halt halt) => Next(halt.Stop, halt.Drive, halt.Arrival) with { Halt = halt };

        foreach (var visit in trip.Visits)
        {
            foreach (var halt in visit.HaltsBefore)
                yield return To(halt);

            yield return Next(visit.Stop, visit.Drive, visit.Arrival) with
            {
                Visit = visit,
            };
        }

        foreach (var halt in trip.LastHalts)
            yield return To(halt);

        if (trip.Return is { } home)
            yield return Next(depot, home.Drive, home.Arrival);
    }

    /// <summary>
    /// A drive that had begun comes from an earlier plan, so its time may be that of an earlier network.
    /// </summary>
    public bool WasBegun(RoutePlan plan) => WasBegunBy(plan.Now);

    public bool WasBegunBy(TimeOfDay? now) => Start < now || Halt is { IsFixed: true } || Visit is { IsFixed: true };

    public override string ToString() => $"robot {Robot}'s drive from {From} to {To}";
}
