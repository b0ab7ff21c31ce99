using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Tests.Demand;

/// <summary>Draws a day with all kinds of rules from a seed, and then what happens in it.</summary>
internal sealed class EventfulDay(int seed)
{
    private readonly Random random = new(seed);
    private readonly RandomDay source = new(seed, fleet: true);
    private readonly bool isTracked = seed % 3 > 0;

    // Times on a coarse grid often coincide, which is where the mistakes are.
    private readonly int gridS = seed % 2 == 0 ? 1 : 10;

    public int Next(int below) => random.Next(below);

    public bool OneIn(int cases) => random.Next(cases) == 0;

    public int Seconds(int below) => Next(below) / gridS * gridS;

    public Order[] DrawOrders() => [.. source.Orders.Select(Complete)];

    public Order DrawOrder() => Complete(source.NewOrder());

    public SolveRules DrawRules() =>
        source.Rules with
        {
            ShiftEnd = TimeOfDay.FromSeconds(600 + Next(1200)),
            ServiceTime = Duration.FromSeconds(Seconds(20)),
            RangeM = OneIn(3) ? 300 + Next(400) : null,
            MaxWait = Sometimes(60),
            Parking = OneIn(2) ? [DrawStop(), DrawStop()] : null,
            MaxEarliness = Sometimes(60),
            PromiseTolerance = Sometimes(100),
            StatedRetryDelay = Duration.FromSeconds(Seconds(120)),
            Battery = OneIn(2) ? new Battery(Between(150, 600), Between(400, 2000), Between(50, 400)) : null,
        };

    /// <summary>Half of the days have stops along a road. The others have gaps and short cuts.</summary>
    public DayMatrix DrawTimes() =>
        OneIn(2)
            ? source.Times
            : GeneratedDay.WithLengths(Days.Road([.. Enumerable.Range(0, 8).Select(_ => Seconds(120) - 60)]));

    /// <summary>Changes some drives, or closes every way between some stops and the rest.</summary>
    public DayMatrix Change(DayMatrix times)
    {
        if (OneIn(2))
            return source.Layout(times);

        int count = times.Stops.Count;
        bool[] isBehind = [.. Enumerable.Range(0, count).Select(stop => stop > 0 && OneIn(2))];
        var milliseconds = times.Milliseconds.Select(
            (ms, cell) => isBehind[cell / count] == isBehind[cell % count] ? ms : DayMatrix.NoRoute
        );
        return times with { Milliseconds = [.. milliseconds] };
    }

    /// <summary>Most reports are about a visit that was due at about that time.</summary>
    public DayEvent DrawEvent(PlannedDay day, int timeS)
    {
        var trips = day.Plan.Trips;
        int robot = trips.Count == 0 || OneIn(10) ? 1 + Next(3) : trips[Next(trips.Count)].Robot;
        var visits = trips.Where(trip => trip.Robot == robot).SelectMany(trip => trip.Visits);
        var near = visits.OrderBy(visit => Math.Abs(visit.End.Seconds - timeS)).ElementAtOrDefault(Next(3));
        string order = near is null || OneIn(6) ? day.Orders[Next(day.Orders.Count)].Id : near.OrderId;
        if (near is { Parcels: [{ Tracking: { } tracking }, ..] } && OneIn(2))
            order = tracking;

        return Next(9) switch
        {
            0 => Happened.Broken(timeS, robot, OneIn(2) ? null : DrawStop()),
            1 or 2 => Happened.Delayed(timeS, Seconds(150), robot),
            3 or 4 => Happened.Seen(timeS, DrawStop(), robot),
            5 or 6 => Happened.Done(timeS, order, OneIn(2) ? robot : null),
            _ => Happened.Missed(timeS, order, OneIn(2) ? robot : null),
        };
    }

    private string DrawStop() => OneIn(4) ? "depot" : $"s{1 + Next(8)}";

    private Duration Between(int lowS, int highS) => Duration.FromSeconds(random.Next(lowS, highS));

    private Duration? Sometimes(int belowS) => OneIn(2) ? Duration.FromSeconds(Seconds(belowS)) : null;

    private Order Complete(Order order)
    {
        var tracked =
            from kind in Enum.GetValues<ParcelKind>()
            from size in source.Rules.Cells.Sizes.Index()
            from number in Enumerable.Range(1, isTracked ? order.Counts(kind)[size.Index] : 0)
            select new TrackedParcel($"{order.Id}{kind.ToString()[0]}{size.Index}{number}", kind, size.Item.Name);
        var opening = TimeOfDay.FromSeconds(Seconds(300));
        return order with
        {
            Tracked = [.. tracked],
            Latest = order.Latest + Between(0, 400),
            Hours = OneIn(5) ? new OpeningHours(opening, opening + Between(100, 900)) : null,
        };
    }
}
