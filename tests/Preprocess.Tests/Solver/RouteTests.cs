using Preprocess.Demand;
using Preprocess.Model;
using Preprocess.Solver;
using static Preprocess.Tests.Days;

namespace Preprocess.Tests.Solver;

public class RouteTests
{
    [Fact]
    public void Penalties_and_insertion_prices_equal_a_search_over_every_second()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 150; trial++)
        {
            var rules = Plain with { ShiftEndS = random.Next(95, 160), ServiceS = 3, Costs = new(0, 1, random.Next(4), random.Next(4)) };
            var times = Road([.. Enumerable.Range(0, 7).Select(_ => random.Next(10))]);
            Order[] orders =
            [
                .. Enumerable
                    .Range(1, 7)
                    .Select(stop => (stop, opens: random.Next(150)))
                    .Select(o => At(o.stop, [0, random.Next(1, 5)], earliest: o.opens, latest: o.opens + random.Next(20))),
            ];
            var instance = new Instance(ProblemBuilder.Build(orders, times, rules));
            var route = new Route(instance);
            for (int job = 0; job < orders.Length; job++)
            {
                int leg = random.Next(route.Count + 1),
                    count = orders[job].Deliver[1];
                int legIn = instance.Travel(route.Stops[leg], job + 1),
                    legOut = instance.Travel(job + 1, route.Stops[leg + 1]);
                double priced = route.PenaltyWith(leg, leg + 1, instance.Jobs[job], legIn, legOut, count);
                route.Serve(leg, leg + 1, job, [0, count, 0, 0]);
                route.Refresh();
                double least = LeastPenalty(route.Jobs[1..^1].ToArray(), orders, times, rules);
                Assert.Equal(least, priced, 1e-6);
                Assert.Equal(least, route.Penalty, 1e-6);
            }
        }
    }

    private static double LeastPenalty(int[] jobs, Order[] orders, StopTimes times, SolveRules rules)
    {
        double[] doneBy = new double[(int)rules.ShiftEndS + 1];
        int at = 0;
        foreach (int job in jobs)
        {
            var order = orders[job];
            int drive = times.Between(at, job + 1).Value / 1000,
                stay = (int)rules.ServiceS;
            double[] next = [.. doneBy.Select(_ => double.PositiveInfinity)];
            for (int start = drive; start + stay < next.Length; start++)
            {
                double early = Math.Max(0, order.EarliestS.Value - start),
                    late = Math.Max(0, start - order.LatestS.Value);
                double penalty = order.Deliver[1] * ((rules.Costs.Early * early) + (rules.Costs.Late * late));
                next[start + stay] = Math.Min(next[start + stay - 1], doneBy[start - drive] + penalty);
            }
            (doneBy, at) = (next, job + 1);
        }
        return doneBy[^(1 + (times.Between(at, 0).Value / 1000))];
    }
}
