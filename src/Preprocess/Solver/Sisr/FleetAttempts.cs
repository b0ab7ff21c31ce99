using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Sisr;

/// <summary>Decides for how long a search tries to do with fewer robots than its best solution has.</summary>
internal sealed class FleetAttempts(Instance instance, BestSolution best)
{
    // Fleet minimisation ends by this round. An attempt that leaves several jobs out ends sooner.
    private const int LastRound = Budget.Rounds / 2;
    private const int RoundsWithTwoJobsLeftOut = 20;
    private const int RoundsWithMoreJobsLeftOut = 8;

    // Construction may take several rounds, so no time runs until the first attempt has begun.
    private int startRound = LastRound;

    /// <summary>The fewest jobs that the present attempt has left out.</summary>
    public int FewestUnassigned { get; private set; } = int.MaxValue;

    /// <summary>No solution can have fewer new robots than this.</summary>
    public int MinRobots { get; } =
        Math.Max(instance.EarlierRobots.Any(robot => robot.IsInService) ? 0 : 1, instance.Problem.FleetBound);

    public bool ShouldContinue(int round) => instance.RobotsFirst && best.NewRobots > MinRobots && round < EndRound();

    public void Begin(int round)
    {
        startRound = round;
        FewestUnassigned = int.MaxValue;
    }

    /// <summary>Counts the time of the present attempt from a later round.</summary>
    public void Prolong(int round) => startRound = round;

    public void Record(int unassignedCount) => FewestUnassigned = Math.Min(FewestUnassigned, unassignedCount);

    /// <summary>The closer an attempt has come to serving every job, the longer it may run.</summary>
    private int EndRound() =>
        FewestUnassigned switch
        {
            <= 1 => LastRound,
            2 => Math.Min(LastRound, startRound + RoundsWithTwoJobsLeftOut),
            _ => Math.Min(LastRound, startRound + RoundsWithMoreJobsLeftOut),
        };
}
