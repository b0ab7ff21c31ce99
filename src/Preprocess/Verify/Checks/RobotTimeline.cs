using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Verify.Checks;

internal enum Activity
{
    Driving,
    Waiting,

    /// <summary>The robot stands somewhere on its way, although the plan lists the time at the depot.</summary>
    HeldOnTheWay,
    Serving,
    Loading,
}

/// <summary>A time in which a robot does one thing.</summary>
/// <param name="Activity">What it does.</param>
/// <param name="Trip">The trip that it is on, or that it is about to leave for.</param>
/// <param name="Stop">The key of the stop where it stands, or that it drives to.</param>
/// <param name="Start">When the period starts.</param>
/// <param name="End">When it ends.</param>
/// <param name="IsHistory">True if a replan could change no part of it.</param>
internal sealed record Period(Activity Activity, Trip Trip, string Stop, TimeOfDay Start, TimeOfDay End, bool IsHistory)
{
    /// <summary>The drive that had brought the robot to the stop, if the period is a wait that follows one.</summary>
    public PlannedDrive? CameBy { get; init; }

    /// <summary>A period that ends before it starts counts as empty, since the timetable's check reports it.</summary>
    public Duration Length => Duration.Max(Duration.Zero, End - Start);
}

/// <summary>Lists what each robot does from its first departure on, at the times that the plan states.</summary>
internal static class RobotTimeline
{
    public static List<List<Period>> OfEachRobot(CheckContext context, string depot) =>
        [.. context.Plan.Trips.GroupBy(trip => trip.Robot).Select(trips => OfRobot(context, trips, depot))];

    private static List<Period> OfRobot(CheckContext context, IEnumerable<Trip> trips, string depot)
    {
        var periods = new List<Period>();
        TimeOfDay? backAt = null;
        foreach (var trip in trips.OrderBy(trip => trip.Number))
        {
            if (backAt is { } arrival)
            {
                var loadingStart = TimeOfDay.Max(arrival, trip.Departure - context.Rules.ReloadTime);
                bool hasLeft = context.HasBegun(trip);
                periods.Add(new Period(Activity.Waiting, trip, depot, arrival, loadingStart, hasLeft));
                periods.Add(new Period(Activity.Loading, trip, depot, loadingStart, trip.Departure, hasLeft));
            }

            periods.AddRange(OfTrip(context, trip, depot));
            backAt = trip.Return?.Arrival;
        }

        return periods;
    }

    private static IEnumerable<Period> OfTrip(CheckContext context, Trip trip, string depot)
    {
        var freeAt = trip.Departure;
        PlannedDrive? previous = null;
        foreach (var drive in PlannedDrive.Of(trip, depot))
        {
            bool isHistory = context.IsHistory(trip, drive);
            var leftAt =
                drive.From == depot
                    ? DepotStay.FindEnd(context, trip, drive, freeAt, isFirst: previous is null)
                    : drive.Start;
            yield return new(Activity.Waiting, trip, drive.From, freeAt, leftAt, isHistory) { CameBy = previous };
            if (leftAt < drive.Start)
                yield return new(Activity.HeldOnTheWay, trip, drive.From, leftAt, drive.Start, isHistory);
            yield return new(Activity.Driving, trip, drive.To, drive.Start, drive.Arrival, isHistory);
            freeAt = drive.Arrival;
            previous = drive;
            if (drive.Visit is not { } visit)
                continue;

            yield return new(Activity.Waiting, trip, drive.To, visit.Arrival, visit.Start, isHistory);
            yield return new(Activity.Serving, trip, drive.To, visit.Start, visit.End, isHistory);
            freeAt = visit.End;
        }
    }
}
