using Preprocess.Model;

namespace Preprocess.Tests.Demand;

public class EventPropertyTests
{
    private const int DayCount = 150;
    private const int ReplansPerDay = 6;
    private const int Iterations = 20;

    [Fact]
    public void Days_with_random_events_give_verified_plans_that_account_for_every_parcel()
    {
        int days = int.TryParse(Environment.GetEnvironmentVariable("EVENTFUL_DAYS"), out int more) ? more : DayCount;
        var lastPlans = new List<RoutePlan>();
        var failures = new List<string>();
        for (int seed = 0; seed < days; seed++)
        {
            if (Record.Exception(() => lastPlans.Add(Play(new EventfulDay(seed)))) is { } error)
                failures.Add($"Day {seed}: {error}");
        }

        Assert.True(failures.Count == 0, $"{failures.Count} days fail. {failures.FirstOrDefault()}");

        // The days must reach the difficult cases, or passing would mean little.
        var events = lastPlans.SelectMany(plan => plan.Events).ToList();
        var trips = lastPlans.SelectMany(plan => plan.Trips).ToList();
        Assert.All(Enum.GetValues<EventKind>(), kind => Assert.True(events.Count(any => any.Kind == kind) > 50));
        Assert.All(Enum.GetValues<HaltKind>(), kind =>
            Assert.Contains(trips, trip => trip.Halts.Any(halt => halt.Kind == kind))
        );
        Assert.True(trips.Count(trip => trip.Return is null) > 20);
    }

    private static RoutePlan Play(EventfulDay day)
    {
        var orders = day.DrawOrders();
        var openTimes = day.DrawTimes();
        var planned = PlannedDay.Solve(orders, openTimes, day.DrawRules(), Iterations);
        bool isFileCumulative = day.OneIn(2);
        List<DayEvent> file = [];
        int nowS = 0;
        for (int replan = 0; replan < ReplansPerDay; replan++)
        {
            int fromS = day.OneIn(4) ? Math.Max(0, nowS - 100) : nowS;
            nowS += day.Seconds(200);
            if (day.OneIn(3))
                orders = [.. orders.Where(_ => !day.OneIn(10)), day.DrawOrder()];
            var times = day.OneIn(4) ? day.Change(openTimes) : openTimes;

            List<DayEvent> rows =
            [
                .. Enumerable
                    .Range(0, day.Next(5))
                    .Select(_ => day.DrawEvent(planned, nowS - day.Seconds(nowS - fromS + 1))),
            ];
            planned = ReplanWithoutBadRows(planned, orders, nowS, times, isFileCumulative ? file : [], rows);
            // In a file of its own, a row may be taken to repeat an event that the whole file would show to be another.
            file.AddRange(rows.Where(row => isFileCumulative || WasApplied(row, planned)));
            AssertEveryParcelIsAccountedFor(planned, orders);
        }

        // Reading the same events again changes nothing.
        var again = ReplanWithoutBadRows(planned, orders, nowS, planned.Problem.Times, file, rows: []);
        Assert.True(
            planned.Plan.Events.SequenceEqual(again.Plan.Events),
            $"{PlanText.Of(file)}\n{PlanText.Of(planned.Plan)}\n{PlanText.Of(again.Plan)}"
        );
        return planned.Plan;
    }

    private static bool WasApplied(DayEvent row, PlannedDay planned)
    {
        int CountAlike(RoutePlan plan) => plan.Events.Count(known => (known.Time, known.Kind) == (row.Time, row.Kind));
        return CountAlike(planned.Plan) > CountAlike(planned.EarlierPlan);
    }

    /// <summary>
    /// Random events may contradict each other. They are then left out, as a user would correct them.
    /// </summary>
    private static PlannedDay ReplanWithoutBadRows(
        PlannedDay planned,
        Order[] orders,
        int nowS,
        DayMatrix times,
        List<DayEvent> oldRows,
        List<DayEvent> rows
    )
    {
        while (true)
        {
            try
            {
                return planned.Replan(orders, nowS, times, iterations: Iterations, events: [.. oldRows, .. rows]);
            }
            catch (InputException error)
            {
                Assert.True(rows.Count > 0, $"{error.Message}\n{PlanText.Of(oldRows)}\n{PlanText.Of(planned.Plan)}");
                rows.RemoveAt(rows.Count - 1);
            }
        }
    }

    private static void AssertEveryParcelIsAccountedFor(PlannedDay day, Order[] orders)
    {
        var plan = day.Plan;
        var byHand = plan.Events.Where(happened => happened.IsDoneByHand).Select(done => done.OrderId).ToHashSet();
        var unserved = plan.Unserved.Select(order => order.OrderId).ToHashSet();
        var handedOver = plan
            .Visits.SelectMany(visit => visit.Parcels, (visit, parcel) => parcel.Tracking ?? visit.OrderId)
            .ToList();
        foreach (var order in orders)
        {
            var wanted =
                order.Tracked.Count > 0
                    ? order.Tracked.ToDictionary(parcel => parcel.Tracking, _ => 1)
                    : new() { [order.Id] = order.Deliver.Sum() + order.Pickup.Sum() };
            foreach (var (label, count) in wanted)
            {
                int made = handedOver.Count(other => other == label);
                bool isExcused = unserved.Contains(order.Id) || byHand.Contains(label);
                Assert.True(
                    made == count || (made < count && isExcused),
                    $"{label} is handed over {made} times. {PlanText.Of(plan)}"
                );
            }
        }

        AssertNoParcelIsOnTwoRobots(plan);
    }

    /// <summary>A trip may load a parcel only after every earlier trip that had it has brought it back.</summary>
    private static void AssertNoParcelIsOnTwoRobots(RoutePlan plan)
    {
        var carriers = plan
            .Trips.SelectMany(trip => trip.Loaded, (trip, cargo) => (cargo.Tracking, Trip: trip))
            .Where(entry => entry.Tracking is not null)
            .ToLookup(entry => entry.Tracking, entry => entry.Trip);
        foreach (var trips in carriers)
        {
            var toCome = trips.Where(trip => !plan.IsPast(trip.Departure));
            foreach (
                var (trip, other) in toCome.SelectMany(trip => trips.Except([trip]), (trip, other) => (trip, other))
            )
                Assert.True(
                    other.Return?.Arrival <= trip.Departure,
                    $"{trips.Key} is on two robots. {PlanText.Of(plan)}"
                );
        }
    }
}
