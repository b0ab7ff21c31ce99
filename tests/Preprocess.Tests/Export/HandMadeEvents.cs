using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Store;
using static Preprocess.Tests.Export.HandMadeDay;

namespace Preprocess.Tests.Export;

/// <summary>Route plans with halts and events, which are written out by hand.</summary>
internal static class HandMadeEvents
{
    public static Battery Battery { get; } =
        new(Duration.FromSeconds(3600), Duration.FromSeconds(36_000), Duration.FromSeconds(1800));

    /// <summary>Robot 1 serves upstairs at about 10:00, waits at a stop, and serves downstairs at 12:00.</summary>
    public static Trip TripWithHalt(this HandMadeDay day, string stop, HaltKind kind = HaltKind.Wait)
    {
        var trip = day.Trips()[0];
        var first = trip.Visits[0];
        var toHalt =
            kind == HaltKind.TurnBack ? new Drive(Duration.FromSeconds(60), 50) : day.DriveBetween(Upstairs, stop);
        var halt = new Halt(kind, stop, first.End + toHalt.Time, toHalt) { IsFixed = kind != HaltKind.Wait };
        var second = trip.Visits[1] with
        {
            HaltsBefore = [halt],
            Drive = day.DriveBetween(stop, Downstairs),
            Arrival = Time(12, 0),
            Start = Time(12, 0),
            End = Time(12, 1, 30),
        };
        var home = day.DriveBetween(Downstairs, Depot);
        return trip with { Visits = [first, second], Return = new DepotReturn(home, second.End + home.Time) };
    }

    /// <summary>
    /// A replan at 10:30. Robot 1 found nobody upstairs, made a pickup downstairs, and broke down at 10:20. Robot 2's
    /// visit comes later than it was promised.
    /// </summary>
    public static StoredPlan WithBreakdown(this HandMadeDay day)
    {
        var trips = day.Trips();
        var missed = trips[0].Visits[0];
        var broken = trips[0] with
        {
            Visits = [missed with { IsMissed = true, Parcels = [] }, trips[0].Visits[1]],
            Undelivered = [.. missed.CargoOf(ParcelKind.Deliver)],
            Return = null,
        };
        var stored = day.Unverified(
            [broken, trips[2]],
            Time(10, 30),
            new DayEvent(Time(10, 20), EventKind.Broken) { Robot = 1 }
        );
        var promise = new BrokenPromise("o4", Time(10, 40), trips[2].Visits[0].Start, "Robot 1 broke down.");
        return stored with { Plan = stored.Plan with { BrokenPromises = [promise] } };
    }
}
