using CsCheck;
using Preprocess.Common;
using Preprocess.Demand;
using Preprocess.Model;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;
using Preprocess.Solver.Sisr.Insertions;

namespace Preprocess.Tests.Solver.Routes;

public class RouteTests
{
    private const int LongDayOrders = 60;

    private static readonly int[] OneSmallDelivery = [0, 1, 0, 0];

    /// <summary>Generates a number that the test reduces to one of however many choices there are.</summary>
    private static readonly Gen<int> Choices = Gen.Int[0, 9999];

    [Fact]
    public void Penalties_and_insertion_prices_equal_a_search_over_every_second() =>
        Gen.Select(ShortDays(orderCount: 7), Choices.Array[7])
            .Holds(150, sample =>
            {
                var (day, legChoices) = sample;
                var instance = InstanceOf(day);
                var route = Route.CreateEmpty(instance);
                for (int job = 0; job < day.Orders.Length; job++)
                {
                    int leg = legChoices[job] % (route.Count + 1);
                    int parcelCount = day.Orders[job].Deliver[1];
                    int legInMs = instance.TravelMs(route.Stops[leg], job + 1);
                    int legOutMs = instance.TravelMs(job + 1, route.Stops[leg + 1]);
                    double predicted = route.PenaltyWith(
                        leg,
                        leg + 1,
                        instance.Jobs[job],
                        legInMs,
                        legOutMs,
                        parcelCount
                    );

                    route.Insert(leg, leg + 1, job, instance.DemandOf(job));
                    route.Refresh();

                    double least = LeastPenaltyOverEverySecond(route.Jobs[1..^1].ToArray(), day);
                    Assert.Equal(least, predicted, 1e-6);
                    Assert.Equal(least, route.Penalty, 1e-6);
                }
            });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_route_that_is_edited_copied_and_spliced_equals_one_built_from_scratch(bool hardWindows)
    {
        var edits = Gen.Select(
            GeneratedDay.TrueOnceIn(7),
            Choices,
            GeneratedDay.TrueOnceIn(3),
            Choices,
            Choices,
            (splices, spliceAt, removes, position, amount) => new Edit(splices, spliceAt, removes, position, amount)
        );
        int feasible = 0;

        Gen.Select(LongDays(hardWindows), edits.Array[1, 300])
            .Holds(25, sample => feasible += ApplyAndCompare(InstanceOf(sample.Item1), sample.Item2));

        Assert.True(feasible >= 500, $"Only {feasible} of the routes were feasible.");
    }

    [Fact]
    public void The_vector_scan_finds_the_shortest_detour_that_trying_each_leg_finds()
    {
        List<int> routeLengths = [];
        LongDays(hardWindows: true).Holds(3, day => routeLengths.Add(InsertByScanAndCompare(InstanceOf(day))));
        // The routes must span several vectors, and some jobs must have found no place.
        Assert.All(routeLengths, length => Assert.InRange(length, 20, LongDayOrders - 1));
    }

    /// <summary>Returns how many of the edits left a feasible route.</summary>
    private static int ApplyAndCompare(Instance instance, Edit[] edits)
    {
        var route = Route.CreateEmpty(instance);
        var copy = Route.CreateEmpty(instance);
        var other = BuildRoute(instance, [0, 1, 2]);
        int feasible = 0;
        foreach (var edit in edits)
        {
            if (edit.SplicesFirst)
                copy.Splice(route, edit.SpliceAt % (route.Count + 1), other, edit.Amount % (other.Count + 1));
            else
                copy.CopyVisitsFrom(route);
            (route, copy) = (copy, route);

            int position = edit.Position % (route.Count + 1);
            if (position > 0 && (edit.Removes || !route.IsFeasible))
                route.Remove(position, 1 + (edit.Amount % (route.Count - position + 1)));
            else
                route.Insert(position, position + 1, edit.Amount % instance.JobCount, OneSmallDelivery);
            route.Refresh();

            var expected = BuildRoute(instance, route.Jobs[1..^1].ToArray());
            Assert.Equal((expected.IsFeasible, expected.Cost), (route.IsFeasible, route.Cost));
            if (!route.IsFeasible)
                continue;
            feasible++;
            Assert.Equal(expected.BestStartsMs(), route.BestStartsMs());
            var positions = 1..(route.Count + 2);
            Assert.Equal(expected.Durations.LatestArrivalMs[positions], route.Durations.LatestArrivalMs[positions]);
        }
        return feasible;
    }

    /// <summary>Returns the number of jobs that found a place.</summary>
    private static int InsertByScanAndCompare(Instance instance)
    {
        var scan = new DetourScan(instance);
        List<int> jobs = [];
        for (int job = 0; job < instance.JobCount; job++)
        {
            var route = BuildRoute(instance, jobs);
            var candidates = Enumerable
                .Range(0, jobs.Count + 1)
                .Select(leg => BuildRoute(instance, [.. jobs[..leg], job, .. jobs[leg..]]))
                .ToList();
            var best = candidates.Where(candidate => candidate.IsFeasible).MinBy(candidate => candidate.TravelMs);

            scan.Begin(job);
            int foundLeg = scan.Measure(route, firstLeg: 0, lastLeg: route.Count, limitMs: int.MaxValue);

            int[] feasibleLegs = [.. Enumerable.Range(0, candidates.Count).Where(leg => candidates[leg].IsFeasible)];
            Assert.Equal(feasibleLegs, LegsBelow(scan, int.MaxValue));
            Assert.Equal(best is null, foundLeg == DetourScan.NoLeg);
            if (best is null)
                continue;
            Assert.Equal(best.TravelMs, candidates[foundLeg].TravelMs);
            Assert.Equal(best.TravelMs - route.TravelMs, scan.DetourMs(foundLeg));
            Assert.Empty(LegsBelow(scan, scan.DetourMs(foundLeg)));
            jobs.Insert(foundLeg, job);
        }
        return jobs.Count;
    }

    private static IEnumerable<int> LegsBelow(DetourScan scan, int limitMs)
    {
        for (int leg = scan.NextBelow(0, limitMs); leg != DetourScan.NoLeg; leg = scan.NextBelow(leg + 1, limitMs))
            yield return leg;
    }

    /// <summary>Generates days on a short road whose soft windows often clash with each other and the shift.</summary>
    private static Gen<GeneratedDay> ShortDays(int orderCount) =>
        from places in Gen.Int[0, 9].Array[orderCount]
        from orders in OrdersAtEachStop(orderCount, Gen.Int[1, 4], startS: Gen.Int[0, 149], widthS: Gen.Int[0, 19])
        from shiftEndS in Gen.Int[95, 159]
        from earlyPrice in Gen.Int[0, 3]
        from latePrice in Gen.Int[0, 3]
        let rules = Days.Plain with
        {
            ShiftEnd = TimeOfDay.FromSeconds(shiftEndS),
            ServiceTime = Duration.FromSeconds(3),
            Costs = new Costs(Robot: 0, Travel: 1, earlyPrice, latePrice),
        }
        select new GeneratedDay(orders, Days.Road(places), rules);

    /// <summary>Generates days of one-parcel orders on a matrix that is not symmetric.</summary>
    private static Gen<GeneratedDay> LongDays(bool hardWindows)
    {
        var rules = Days.Plain with
        {
            HardWindows = hardWindows,
            Split = false,
            ServiceTime = Duration.FromSeconds(8),
            ShiftEnd = TimeOfDay.FromSeconds(900),
        };
        return Gen.Select(
            OrdersAtEachStop(LongDayOrders, Gen.Const(1), startS: Gen.Int[0, 599], widthS: Gen.Int[30, 199]),
            GeneratedDay.Matrices(LongDayOrders + 1, Gen.Int[5, 19]),
            (orders, times) => new GeneratedDay(orders, times, rules)
        );
    }

    private static Gen<Order[]> OrdersAtEachStop(int count, Gen<int> smallParcels, Gen<int> startS, Gen<int> widthS) =>
        from requests in Gen.Select(smallParcels, startS, widthS, (parcels, start, width) =>
            (parcels, start, width)
        ).Array[count]
        select requests
            .Select(
                (each, i) => Days.At(i + 1, [0, each.parcels], earliest: each.start, latest: each.start + each.width)
            )
            .ToArray();

    private static Instance InstanceOf(GeneratedDay day) =>
        InstanceBuilder.Build(ProblemBuilder.Build(day.Orders, day.Times, day.Rules));

    private static Route BuildRoute(Instance instance, IEnumerable<int> jobs)
    {
        var route = Route.CreateEmpty(instance);
        foreach (int job in jobs)
            route.Insert(route.Count, route.Count + 1, job, OneSmallDelivery);
        route.Refresh();
        return route;
    }

    private static double LeastPenaltyOverEverySecond(int[] jobs, GeneratedDay day)
    {
        var costs = day.Rules.Costs;
        int serviceS = (int)day.Rules.ServiceTime.Seconds;
        // For each second, this is the least penalty with which the visits so far can have ended by then.
        double[] penaltyBy = new double[(int)day.Rules.ShiftEnd.Seconds + 1];
        int stop = Instance.DepotStop;
        foreach (int job in jobs)
        {
            var order = day.Orders[job];
            int driveS = day.Times.MillisecondsBetween(stop, job + 1).Value / 1000;
            double[] next = [.. penaltyBy.Select(_ => double.PositiveInfinity)];
            for (int startS = driveS; startS + serviceS < next.Length; startS++)
            {
                double earlyS = Math.Max(0, order.Earliest.Value.Seconds - startS);
                double lateS = Math.Max(0, startS - order.Latest.Value.Seconds);
                double penalty = order.Deliver[1] * ((costs.Early * earlyS) + (costs.Late * lateS));
                int endS = startS + serviceS;
                next[endS] = Math.Min(next[endS - 1], penaltyBy[startS - driveS] + penalty);
            }
            penaltyBy = next;
            stop = job + 1;
        }
        int driveBackS = day.Times.MillisecondsBetween(stop, Instance.DepotStop).Value / 1000;
        return penaltyBy[^(1 + driveBackS)];
    }

    /// <summary>
    /// A copy or a splice, and then a removal or an insertion. The numbers are <see cref="Choices"/>.
    /// </summary>
    private sealed record Edit(bool SplicesFirst, int SpliceAt, bool Removes, int Position, int Amount);
}
