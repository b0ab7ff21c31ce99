using Preprocess.Solver.Instances;
using Preprocess.Solver.Sisr.Decomposition;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// The annealing temperature, which falls geometrically from the first round to the last. Temperatures are given as
/// multiples of one of the <see cref="LegCosts"/>, so that they suit any prices and any campus.
/// </summary>
internal readonly record struct CoolingSchedule(double Initial, double Final, int FirstRound, int LastRound)
{
    private const double InitialByDefault = 3;
    private const double InitialForFixedFleet = 6;
    private const double InitialForHardWindows = 8;
    private const double InitialForFixedFleetAndHardWindows = 1;
    private const double InitialForLargeDay = 1;
    private const double InitialForLargeDayAndHardWindows = 5;
    private const double InitialForReplan = 0.5;
    private const double FinalByDefault = 0.03;
    private const double FinalForLargeDay = 0.05;

    /// <summary>A search needs this many iterations for each job to rebuild what a temperature of 1 melts.</summary>
    private const double IterationsPerJobAtOne = 800;

    /// <summary>A replan starts at a lower temperature, so that it keeps much of the earlier routes.</summary>
    public static CoolingSchedule ForStart(Instance instance, int lastRound)
    {
        var full = ForRestart(instance, firstRound: 0, lastRound);
        return instance.Problem.Replan is null ? full : full with { Initial = InitialForReplan };
    }

    public static CoolingSchedule ForRestart(Instance instance, int firstRound, int lastRound) =>
        new(
            FullTemperature(instance),
            Partition.SuitsDay(instance) ? FinalForLargeDay : FinalByDefault,
            firstRound,
            lastRound
        );

    /// <summary>Starts cooler if the budget is small for the day, and so keeps more of the first solution.</summary>
    public CoolingSchedule ForBudget(double iterationsPerJob)
    {
        double affordable = Math.Sqrt(iterationsPerJob / IterationsPerJobAtOne);
        return this with { Initial = Math.Clamp(affordable, Final, Initial) };
    }

    /// <summary>Gives the share of the cooling that is done at the start of a round.</summary>
    public double ProgressIn(int round) => (round - FirstRound) / Math.Max(1.0, LastRound - FirstRound);

    /// <summary>Gives the temperature as a cost.</summary>
    public double TemperatureIn(int round, double legCost) =>
        legCost * Initial * Math.Pow(Final / Initial, ProgressIn(round));

    private static double FullTemperature(Instance instance)
    {
        bool hasWindows = instance.HasHardWindows && instance.Problem.Jobs.Any(job => job.Order.Latest is not null);
        if (Partition.SuitsDay(instance))
            return hasWindows ? InitialForLargeDayAndHardWindows : InitialForLargeDay;
        if (instance.HasFixedFleet)
            return hasWindows ? InitialForFixedFleetAndHardWindows : InitialForFixedFleet;
        return hasWindows ? InitialForHardWindows : InitialByDefault;
    }
}
