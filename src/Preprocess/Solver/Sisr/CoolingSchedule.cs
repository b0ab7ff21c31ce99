using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// The annealing temperature, which falls geometrically from the first round to the last. Temperatures are given as
/// multiples of the mean cost of a leg, so that they suit any prices and any campus.
/// </summary>
internal readonly record struct CoolingSchedule(double InitialTemperature, int FirstRound, int LastRound)
{
    private const double InitialByDefault = 3;
    private const double InitialForFixedFleet = 6;
    private const double InitialForHardWindows = 8;
    private const double InitialForReplan = 0.5;
    private const double FinalTemperature = 0.03;
    private const double MinLegCost = 1e-9;

    /// <summary>A replan starts at a lower temperature, so that it keeps much of the earlier routes.</summary>
    public static CoolingSchedule ForStart(Instance instance, int lastRound)
    {
        double initial = instance.Problem.Replan is null ? FullTemperature(instance) : InitialForReplan;
        return new CoolingSchedule(initial, FirstRound: 0, lastRound);
    }

    public static CoolingSchedule ForRestart(Instance instance, int firstRound, int lastRound) =>
        new(FullTemperature(instance), firstRound, lastRound);

    /// <summary>Gives the temperature as a cost.</summary>
    public double TemperatureIn(int round, double meanLegCost)
    {
        double progress = (round - FirstRound) / (double)(LastRound - FirstRound);
        double cooling = Math.Pow(FinalTemperature / InitialTemperature, progress);
        return Math.Max(MinLegCost, meanLegCost) * InitialTemperature * cooling;
    }

    private static double FullTemperature(Instance instance)
    {
        if (instance.HasHardWindows && instance.Problem.Jobs.Any(job => job.Order.Latest is not null))
            return InitialForHardWindows;
        return instance.HasFixedFleet ? InitialForFixedFleet : InitialByDefault;
    }
}
