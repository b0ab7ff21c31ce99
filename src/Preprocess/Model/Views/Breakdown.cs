using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>A parcel in a broken robot, which it was going to deliver or had collected.</summary>
internal sealed record StrandedParcel(ParcelKind Kind, Cargo Cargo);

/// <summary>A robot that has broken down and is not back in service.</summary>
/// <param name="Robot">Its number.</param>
/// <param name="Time">When it broke down.</param>
/// <param name="Stop">The key of the stop that it is at, or that it had last left.</param>
/// <param name="NextStop">The key of the stop that it was driving to, or null if it is at a stop.</param>
/// <param name="Parcels">The parcels that someone has to take out of it.</param>
internal sealed record Breakdown(
    int Robot,
    TimeOfDay Time,
    string Stop,
    string? NextStop,
    IReadOnlyList<StrandedParcel> Parcels
)
{
    /// <summary>Gives a clause such as "robot 2 broke down at 10:15 and is at Library".</summary>
    public string Clause =>
        $"robot {Robot} broke down at {Time} and is "
        + $"{(NextStop is null ? $"at {Stop}" : $"between {Stop} and {NextStop}")}";

    public static List<Breakdown> In(RoutePlan plan, string depot) => In(plan.Trips, plan.Events, depot);

    public static List<Breakdown> In(IReadOnlyList<Trip> trips, IReadOnlyList<DayEvent> events, string depot)
    {
        var robots = events.Select(happened => happened.Robot).OfType<int>().Distinct().Order();
        return [.. robots.Select(robot => Of(robot, trips, events, depot)).OfType<Breakdown>()];
    }

    /// <summary>Says where the robot is, and then lists its parcels by cell.</summary>
    public IEnumerable<string> Describe()
    {
        string load = Parcels.Count == 0 ? "no parcels" : Wording.Count(Parcels.Count, "parcel");
        yield return Wording.Sentence($"{Clause}, with {load} on board");

        var byCell = Parcels.CountBy(parcel => parcel).OrderBy(alike => alike.Key.Cargo.Cell, NaturalOrder.Comparer);
        foreach (var ((kind, cargo), count) in byCell)
        {
            string parcels = count == 1 ? $"a {cargo.Size} parcel" : $"{count} {cargo.Size} parcels";
            string cell = cargo.Cell is null ? "It" : $"Cell {cargo.Cell}";
            string number = cargo.Tracking is null ? "" : $", tracking number {cargo.Tracking}";
            string purpose = kind == ParcelKind.Deliver ? "for" : "collected from";
            yield return $"{cell} holds {parcels} {purpose} order {cargo.OrderId}{number}.";
        }
    }

    private static Breakdown? Of(int robot, IReadOnlyList<Trip> trips, IReadOnlyList<DayEvent> events, string depot)
    {
        var own = events.Where(happened => happened.Robot == robot).ToList();
        int lastSighting = own.FindLastIndex(happened => happened.Kind == EventKind.At);
        var reports = own.Skip(lastSighting + 1).Where(happened => happened.Kind == EventKind.Broken).ToList();
        if (reports is not [var first, ..])
            return null;

        string? statedStop = reports.FindLast(report => report.Stop is not null)?.Stop;
        if (trips.LastOrDefault(trip => trip.Robot == robot) is not { Return: null } trip)
            return new Breakdown(robot, first.Time, statedStop ?? depot, NextStop: null, Parcels: []);

        var parcels = ParcelsIn(trip, events);

        // A drive that the breakdown cut short is kept as a reported halt at the stop that it was leading to.
        bool isCutShort =
            statedStop is null
            && trip.LastHalts is [.., { Kind: HaltKind.Reported } halt]
            && halt.Arrival == first.Time
            && (lastSighting < 0 || own[lastSighting].Time < first.Time);
        if (!isCutShort)
            return new Breakdown(robot, first.Time, statedStop ?? trip.LastStop ?? depot, NextStop: null, parcels);

        var drive = PlannedDrive.Of(trip, depot).Last();
        return new Breakdown(robot, first.Time, drive.From, drive.To, parcels);
    }

    /// <summary>A delivery that has since been reported as done was taken out of the robot by hand.</summary>
    private static List<StrandedParcel> ParcelsIn(Trip trip, IReadOnlyList<DayEvent> events)
    {
        var doneByHand = events.Where(happened => happened.IsDoneByHand).Select(done => done.OrderId).ToHashSet();
        var deliveries = trip.Undelivered.Where(cargo => !doneByHand.Contains(cargo.Tracking ?? cargo.OrderId));
        return
        [
            .. deliveries.Select(cargo => new StrandedParcel(ParcelKind.Deliver, cargo)),
            .. trip.Collected.Select(cargo => new StrandedParcel(ParcelKind.Pickup, cargo)),
        ];
    }
}
