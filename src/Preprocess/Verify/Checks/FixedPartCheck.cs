using Preprocess.Common;
using Preprocess.Model;
using static Preprocess.Verify.CheckWording;

namespace Preprocess.Verify.Checks;

/// <summary>
/// Checks that a replan keeps what had happened under the earlier plan, and marks nothing else as fixed. The robots
/// that new events have affected are left to <see cref="DisturbedHistoryCheck"/>.
/// </summary>
internal sealed class FixedPartCheck(CheckContext context, string depot)
{
    private readonly RoutePlan plan = context.Plan;

    public void Check(RoutePlan? earlierPlan)
    {
        foreach (var trip in plan.Trips.Where(trip => !context.HasBegun(trip)))
            CheckHasNoHistory(trip);
        if (plan.Now is null)
            return;
        if (earlierPlan is null)
            context.Report("The plan is a replan, but the plan that it came from is missing.");
        else
            CompareBegunTrips(earlierPlan);
    }

    /// <summary>Returns the items that occur more often in one list than in the other.</summary>
    public static IEnumerable<T> Differences<T>(IEnumerable<T> a, IEnumerable<T> b)
        where T : notnull
    {
        var surplus = a.CountBy(item => item).ToDictionary();
        foreach (var item in b)
            surplus[item] = surplus.GetValueOrDefault(item) - 1;
        return surplus.Where(pair => pair.Value != 0).Select(pair => pair.Key);
    }

    public static bool IsSameVisit(Visit a, Visit b) =>
        a.OrderId == b.OrderId
        && a.Stop == b.Stop
        && a.IsMissed == b.IsMissed
        && Tolerance.AreEqual(a.Arrival, b.Arrival)
        && Tolerance.AreEqual(a.Start, b.Start)
        && Tolerance.AreEqual(a.End, b.End)
        && Tolerance.AreEqual(a.Drive, b.Drive)
        && !Differences(a.Parcels, b.Parcels).Any();

    private static bool HasSameReturn(Trip a, Trip b) =>
        a.Return is { } returnA
        && b.Return is { } returnB
        && Tolerance.AreEqual(returnA.Arrival, returnB.Arrival)
        && Tolerance.AreEqual(returnA.Drive, returnB.Drive);

    private void CheckHasNoHistory(Trip trip)
    {
        string though = plan.Now is null ? "though the plan is not a replan" : "though it has not begun";
        foreach (var visit in trip.Visits.Where(visit => visit.IsFixed))
            context.Report($"{Name(trip)} has a fixed visit to order {visit.OrderId}, {though}.");
        foreach (var cargo in trip.Undelivered)
            context.Report($"{Name(trip)} carries order {cargo.OrderId} undelivered, {though}.");
    }

    private void CompareBegunTrips(RoutePlan earlierPlan)
    {
        var disturbed = new DisturbedHistoryCheck(context, earlierPlan).Check();
        var before = BegunTripsOf(earlierPlan, disturbed);
        var after = BegunTripsOf(plan, disturbed);
        foreach (var missing in before.Where(trips => !after.Contains(trips.Key)))
            context.Report($"{Name(missing.First())} had begun in the earlier plan, but has not begun in this one.");
        foreach (var trip in after.SelectMany(trips => trips))
        {
            var originals = before[(trip.Robot, trip.Number)];
            if (!originals.Any())
                context.Report($"{Name(trip)} leaves before the replan, but had not begun in the earlier plan.");
            foreach (var original in originals)
            {
                CheckDeparture(trip, original);
                CheckVisits(trip, original);
                CheckHalts(trip, original);
                CheckReturn(trip, original);
            }
        }
    }

    /// <summary>This is a lookup because a damaged plan may give two trips the same numbers.</summary>
    private ILookup<(int Robot, int Number), Trip> BegunTripsOf(RoutePlan routePlan, HashSet<int> exceptRobots) =>
        routePlan
            .Trips.Where(trip => context.HasBegun(trip) && !exceptRobots.Contains(trip.Robot))
            .ToLookup(trip => (trip.Robot, trip.Number));

    private void CheckDeparture(Trip trip, Trip original)
    {
        if (!Tolerance.AreEqual(trip.Departure, original.Departure))
            context.Report($"{Name(trip)} left at {original.Departure}, but the plan states a different time.");
        // A parcel that has a tracking number stays the same parcel if it is moved to another order.
        static Cargo Identity(Cargo cargo) => cargo.Tracking is null ? cargo : cargo with { OrderId = "" };

        foreach (var cargo in Differences(trip.Loaded.Select(Identity), original.Loaded.Select(Identity)))
        {
            string owner = cargo.Tracking is null ? $"of order {cargo.OrderId}" : $"numbered {cargo.Tracking}";
            string inCell = cargo.Cell is null ? "" : $" in cell {cargo.Cell}";
            context.Report($"{Name(trip)} left with a different number of {cargo.Size} parcels {owner}{inCell}.");
        }
    }

    private void CheckVisits(Trip trip, Trip original)
    {
        int leadingFixedVisits = trip.Visits.TakeWhile(visit => visit.IsFixed).Count();
        foreach (var (index, visit) in trip.Visits.Index())
        {
            if (!visit.IsFixed)
                continue;
            string subject = $"{Name(trip)} has a fixed visit to order {visit.OrderId}";
            if (index >= leadingFixedVisits)
                context.Report($"{subject} after one that is not fixed.");
            if (index >= original.Visits.Count || !IsSameVisit(visit, original.Visits[index]))
                context.Report($"{subject} that differs from the earlier plan.");
            if (!plan.IsPast(visit.DriveStart) && !IsReported(trip, visit))
                context.Report($"{subject} for which it had not set out.");
        }

        var startedButNotKept = original.Visits.Skip(leadingFixedVisits).Where(visit => plan.IsPast(visit.Start));
        foreach (var visit in startedButNotKept)
        {
            context.Report(
                $"{Name(trip)} had started its visit to order {visit.OrderId}, but that visit is not marked as fixed."
            );
        }
    }

    private bool IsReported(Trip trip, Visit visit) =>
        plan.Events.Any(happened => happened.Robot == trip.Robot && happened.Reports(visit));

    /// <summary>
    /// Each fixed halt is the drive that the earlier plan had in its place. The last may end a drive whose visit is
    /// planned again, or turn back from it.
    /// </summary>
    private void CheckHalts(Trip trip, Trip original)
    {
        PlannedDrive[] earlier = [.. PlannedDrive.Of(original, depot)];
        PlannedDrive[] kept =
        [
            .. PlannedDrive.Of(trip, depot).TakeWhile(drive => drive.Halt?.IsFixed ?? drive.Visit?.IsFixed ?? false),
        ];
        foreach (var (index, drive) in kept.Index())
        {
            var was = earlier.ElementAtOrDefault(index);
            bool isSame = was is not null && IsSameDrive(drive, was) && drive.Halt?.Kind == was.Halt?.Kind;
            bool isLast = index == kept.Length - 1;
            if (!isSame && !(isLast && was is not null && EndsOtherwise(trip, drive, was)))
                context.Report($"{Name(trip)} has a fixed drive to {drive.To} that differs from the earlier plan.");
            if (drive.Halt?.Kind == HaltKind.Wait && drive.Start >= ProgressOf(trip))
                context.Report($"{Name(trip)} has a fixed halt at {drive.To} for which it had not set out.");
        }

        foreach (
            var drive in earlier.Skip(kept.Length).Where(drive => drive.Halt is not null && plan.IsPast(drive.Start))
        )
            context.Report($"{Name(trip)} had set out for its halt at {drive.To}, but that halt is not kept.");
    }

    private static bool IsSameDrive(PlannedDrive a, PlannedDrive b) =>
        a.To == b.To && Tolerance.AreEqual(a.Arrival, b.Arrival) && Tolerance.AreEqual(a.Drive, b.Drive);

    private bool EndsOtherwise(Trip trip, PlannedDrive drive, PlannedDrive was)
    {
        if (drive.Halt?.Kind == HaltKind.Wait)
            return was.Visit is not null && IsSameDrive(drive, was);

        var progress = ProgressOf(trip);
        return drive.Halt?.Kind == HaltKind.TurnBack
            && was.Arrival >= progress
            && Tolerance.AreEqual(drive.Start, was.Start)
            && Tolerance.AreEqual(drive.Arrival - progress, progress - was.Start);
    }

    /// <summary>A robot that is held up is already where its trip has it at the end of the delay.</summary>
    private TimeOfDay ProgressOf(Trip trip)
    {
        var holdEnds = plan.Events.Where(happened => happened.Robot == trip.Robot).Select(own => own.Time + own.Delay);
        return holdEnds.Append(plan.Now).Max()!.Value;
    }

    private void CheckReturn(Trip trip, Trip original)
    {
        bool isReturnKept = HasSameReturn(trip, original);
        if (original.Return is { } originalReturn && plan.IsPast(originalReturn.Arrival) && !isReturnKept)
            context.Report($"{Name(trip)} was back at {originalReturn.Arrival}, but that return is not kept.");
        if (trip.Return is not { } home || !plan.IsPast(home.DriveStart))
            return;
        if (!isReturnKept)
            context.Report($"{Name(trip)} sets out for the depot before the replan, but not as in the earlier plan.");
        if (trip.Visits.Any(visit => !visit.IsFixed))
            context.Report($"{Name(trip)} had set out for the depot, but has a visit that is not fixed.");
    }
}
