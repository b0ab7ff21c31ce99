using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>Tells the rows that an earlier plan has applied from those that are reported late.</summary>
internal sealed class LateEvents(RoutePlan earlierPlan, OrderLabels labels, ReplayContext context)
{
    /// <summary>
    /// What was assumed can be corrected afterwards, but not what another event has built on. Returns the reason if the
    /// event comes too late, and otherwise null.
    /// </summary>
    public static string? Refuse(DayEvent happened, RobotLog robot) =>
        happened.Time < robot.LastApplied
            ? $"It comes before robot {robot.Number}'s event at {robot.LastApplied}, "
                + "which the plan has already applied. "
                + "Correct the time, or give all events since an earlier plan and start from that one."
            : null;

    public List<EventRow> WithoutApplied(EventFile file)
    {
        var applied = earlierPlan.Events.ToLookup(happened => (happened.Time, happened.Kind));
        var matches = file
            .Rows.DistinctBy(row => row.Event)
            .Select(row =>
                (
                    Row: row,
                    Applied: applied[(row.Event.Time, row.Event.Kind)].Where(known => IsSame(row.Event, known)).ToList()
                )
            )
            .ToList();
        var repeated = matches.SelectMany(match => match.Applied).ToHashSet();
        var rows = matches.Where(match => match.Applied.Count == 0).Select(match => match.Row).ToList();
        rows.RemoveAll(row =>
            applied[(row.Event.Time, row.Event.Kind)].Except(repeated).Any(known => HasMoved(row, known, file))
        );
        return rows;
    }

    private bool IsSame(DayEvent written, DayEvent applied)
    {
        if (written.OrderId is not { } text)
            return written == applied;

        if (applied.IsDoneByHand)
            return TrackedParcel.KeyOf(text) == TrackedParcel.KeyOf(applied.OrderId!);

        bool namesOtherRobot = written.Robot is not null && written.Robot != applied.Robot;
        return !namesOtherRobot
            && labels.Find(text).Exists(label => label.Order.Id == applied.OrderId && !IsOnOtherRobot(label, applied));
    }

    /// <summary>Two robots may end their visits to one order in the same minute.</summary>
    private bool IsOnOtherRobot(OrderLabel label, DayEvent applied)
    {
        if (label.IsId || label.Tracking is null)
            return false;

        bool Carries(Trip trip) =>
            trip.Departure < applied.Time
            && !(trip.Return?.Arrival < applied.Time)
            && trip.Loaded.Any(cargo => cargo.Tracking == label.Tracking);

        var carriers = earlierPlan.Trips.Where(Carries).Select(trip => trip.Robot).ToList();
        return carriers.Count > 0 && !carriers.Contains(applied.Robot!.Value);
    }

    /// <summary>
    /// A parcel that was missed may since have been cancelled or moved to another order, so that its tracking number no
    /// longer leads to the visit.
    /// </summary>
    private bool HasMoved(EventRow row, DayEvent applied, EventFile file)
    {
        var written = row.Event;
        if (written.Kind != EventKind.Missed || (written.Robot is not null && written.Robot != applied.Robot))
            return false;

        // If the parcel's present order was due a visit by then, the row is about that visit instead.
        var found = labels.Find(written.OrderId!);
        bool wasDue = earlierPlan.Visits.Any(visit =>
            visit.Start <= written.Time && found.Exists(label => label.Fits(visit))
        );
        if (wasDue || found.Exists(label => label.Tracking is null))
            return false;

        context.Warnings.Add(
            $"{file.Path}: row {row.Number} is taken to repeat that order {applied.OrderId} was missed at "
                + $"{applied.Time}. If it is about another visit, give it another time."
        );
        return true;
    }
}
