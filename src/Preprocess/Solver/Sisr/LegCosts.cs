using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// The scales of the annealing temperature. They leave out the price of robots, and also penalties unless driving is
/// free, since both can be large and unavoidable.
/// </summary>
internal static class LegCosts
{
    private const double MinCost = 1e-9;

    /// <summary>
    /// The legs between visits count as at least this share of the mean, even if all are at one stop.
    /// </summary>
    private const double MinShareOfMean = 0.1;

    public static double Mean(Instance instance, ReadOnlySpan<Route> routes)
    {
        double travelCost = 0;
        double penalty = 0;
        // Starting at 1 avoids a division by zero.
        double legs = 1;
        foreach (var route in routes)
        {
            travelCost += instance.Prices.TravelPerMs * route.TravelMs;
            penalty += route.Penalty;
            legs += route.Count == 0 ? 0 : route.Count + 1;
        }
        return Math.Max(MinCost, (travelCost > 0 ? travelCost : penalty) / legs);
    }

    /// <summary>On a large day, the drives to and from the depot are long, and no change saves much of them.</summary>
    public static double MeanBetweenVisits(Instance instance, ReadOnlySpan<Route> routes)
    {
        double travelMs = 0;
        double legs = 1;
        foreach (var route in routes)
        {
            foreach (var trip in route.Trips)
            {
                for (int leg = trip.FirstVisit; leg < trip.LastVisit; leg++)
                {
                    travelMs += route.LegsMs[leg];
                    legs++;
                }
            }
        }
        return Math.Max(instance.Prices.TravelPerMs * travelMs / legs, MinShareOfMean * Mean(instance, routes));
    }
}
