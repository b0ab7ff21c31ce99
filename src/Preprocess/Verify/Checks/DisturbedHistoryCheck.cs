using Preprocess.Common;
using Preprocess.Model;
using static Preprocess.Verify.CheckWording;

namespace Preprocess.Verify.Checks;

/// <summary>
/// Compares a replan with the earlier plan for the robots that new events have affected. Their times may have changed
/// from the first event on, but not their loads, and no visit is assumed that was not planned.
/// </summary>
internal sealed class DisturbedHistoryCheck(CheckContext context, RoutePlan earlierPlan)
{
    private readonly RoutePlan plan = context.Plan;

    /// <summary>Returns the numbers of the robots that it has checked.</summary>
    public HashSet<int> Check()
    {
        List<DayEvent> added = [.. plan.Events];
        foreach (var applied in earlierPlan.Events)
        {
            if (!added.Remove(applied))
                context.Report(
                    $"The plan has lost the earlier plan's {applied.Kind.ToKebabCase()} event at {applied.Time}."
                );
        }

        var robots = added.Select(happened => happened.Robot).OfType<int>().ToHashSet();
        var doubtful = FindDoubtfulOrders(added, robots);
        var affected = earlierPlan.Trips.Where(trip => OrdersOf(trip).Any(doubtful.Contains));
        robots.UnionWith(affected.Select(trip => trip.Robot));
        foreach (int robot in robots)
            CheckRobot(robot, added.FindAll(happened => happened.Robot == robot), doubtful);

        return robots;
    }

    private static IEnumerable<string> OrdersOf(Trip trip) =>
        trip.Visits.Select(visit => visit.OrderId).Concat(trip.Undelivered.Select(cargo => cargo.OrderId));

    /// <summary>A parcel that has a tracking number stays the same parcel if it is moved to another order.</summary>
    private static Cargo Identity(Cargo cargo) => cargo.Tracking is null ? cargo : cargo with { OrderId = "" };

    private static bool IsEmpty(Trip trip) => trip.Visits.All(visit => !visit.IsFixed) && !trip.Loaded.Any();

    /// <summary>
    /// Finds the orders whose parcels may not have been at the depot when a trip was to load them, because they were
    /// done by hand or were on their way back.
    /// </summary>
    private HashSet<string> FindDoubtfulOrders(List<DayEvent> added, HashSet<int> robots)
    {
        var byHand = added.Where(happened => happened.IsDoneByHand).Select(done => done.OrderId).ToHashSet();
        var doneByHand = earlierPlan
            .Trips.SelectMany(trip => trip.Loaded.Concat(trip.Collected))
            .Where(cargo => byHand.Contains(cargo.OrderId) || byHand.Contains(cargo.Tracking));

        // A robot that leaves early may be gone before any other has brought parcels back.
        bool mayHaveLeftEarly = added.Exists(happened => happened is { OrderId: not null, Robot: not null });
        var ridingBack = earlierPlan
            .Trips.Where(trip => mayHaveLeftEarly || robots.Contains(trip.Robot))
            .SelectMany(trip => trip.Undelivered);
        return [.. doneByHand.Concat(ridingBack).Select(cargo => cargo.OrderId)];
    }

    private void CheckRobot(int robot, List<DayEvent> events, HashSet<string> doubtful)
    {
        var originals = earlierPlan.Trips.Where(trip => trip.Robot == robot).ToList();
        var trips = plan.Trips.Where(trip => trip.Robot == robot && context.HasBegun(trip)).ToList();
        CheckUndisturbedPart(originals, trips, events, doubtful);

        // A robot that is seen away from the depot before it was due to leave gets an extra trip with no load.
        int extraTrips = 0;
        foreach (var trip in trips)
        {
            var candidates = originals.Where(original =>
                trip.Number - original.Number is var gap && gap >= 0 && gap <= extraTrips
            );
            var faults = candidates.Select(original => Compare(trip, original, doubtful)).ToList();
            if (IsEmpty(trip) && events.Exists(happened => happened.Kind == EventKind.At))
                extraTrips++;
            else if (!faults.Contains(null))
                context.Report(
                    $"{Name(trip)} {faults.LastOrDefault() ?? "has begun, but is not in the earlier plan"}."
                );
        }
    }

    /// <summary>
    /// A visit that is reported late delays the ones after it, so the change may begin before the event.
    /// </summary>
    private void CheckUndisturbedPart(
        List<Trip> originals,
        List<Trip> trips,
        List<DayEvent> events,
        HashSet<string> doubtful
    )
    {
        var reportedOrders = events.Select(happened => happened.OrderId).ToHashSet();
        var reportedVisits = originals
            .SelectMany(trip => trip.Visits)
            .Where(visit => reportedOrders.Contains(visit.OrderId));
        var until = events
            .Select(happened => happened.Time)
            .Concat(reportedVisits.Select(visit => visit.Start))
            .Append(plan.Now!.Value)
            .Min();
        foreach (var original in originals.Where(trip => trip.Departure < until))
        {
            var trip = trips.Find(trip => trip.Number == original.Number);
            if (trip is null || !Tolerance.AreEqual(trip.Departure, original.Departure))
            {
                context.Report(
                    $"{Name(original)} left at {original.Departure}, before any new event, but that is not kept."
                );
                continue;
            }

            var over = original.Visits.Where(visit => visit.Start < until && visit.End <= until);
            foreach (var visit in over.Where(visit => !doubtful.Contains(visit.OrderId)))
            {
                if (!trip.Visits.Any(kept => kept.IsFixed && FixedPartCheck.IsSameVisit(kept, visit)))
                    context.Report(
                        $"{Name(trip)} had visited order {visit.OrderId} before any new event, but that is not kept."
                    );
            }
        }
    }

    /// <summary>Returns the end of a sentence about how the trip departs from the original, or null.</summary>
    private string? Compare(Trip trip, Trip original, HashSet<string> doubtful)
    {
        List<Cargo> unplanned = [.. trip.Loaded.Select(Identity)];
        var lacking = original.Loaded.Where(cargo => !unplanned.Remove(Identity(cargo))).ToList();
        if (unplanned.Count > 0 || lacking.Exists(cargo => !doubtful.Contains(cargo.OrderId)))
            return "left with another load than in the earlier plan";

        foreach (var visit in trip.Visits.Where(visit => visit.IsFixed))
        {
            if (plan.Events.Any(happened => happened.Robot == trip.Robot && happened.Reports(visit)))
                continue;

            bool wasPlanned = original.Visits.Any(planned =>
                planned.OrderId == visit.OrderId
                && planned.Stop == visit.Stop
                && !Tolerance.IsBefore(visit.Start, planned.Start)
                && !visit.Parcels.Except(planned.Parcels).Any()
            );
            if (!wasPlanned || !plan.IsPast(visit.DriveStart) && !plan.IsPast(visit.Start))
                return $"has a fixed visit to order {visit.OrderId} that was neither due nor reported";
        }

        return null;
    }
}
