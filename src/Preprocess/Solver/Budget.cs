using System.Diagnostics;
using Preprocess.Model;

namespace Preprocess.Solver;

/// <summary>
/// The limits of a search, divided into equal rounds. A search steers by the round and never by the clock, so that it
/// repeats exactly unless the time limit cuts a round short.
/// </summary>
internal sealed class Budget(long? iterations, TimeSpan? timeLimit, long startTimestamp, CancellationToken cancellation)
{
    public const int Rounds = 100;

    private const long DefaultIterationsPerJob = 2_000;
    private const long SchedulerSlowdown = 2;
    private const long MinReplanIterations = 2_000;
    private const long ReplanIterationsPerJob = 100;
    private const long MaxReplanIterations = 6_000;
    private const long MaxIterationsTimesJobs = 100_000_000;
    private const long LargeDayIterations = 250_000;

    /// <summary>
    /// True if the user has set no limit, so that a search may stop when it no longer gains anything.
    /// </summary>
    public bool IsDefault { get; private init; }

    /// <summary>True if the search was cancelled or the whole time limit has passed.</summary>
    public bool IsInterrupted => IsInterruptedIn(Rounds - 1);

    private Budget? Whole { get; init; }

    /// <summary>Starts the clock.</summary>
    public static Budget Start(SolveOptions options, RoutingProblem problem, CancellationToken cancellation)
    {
        bool hasLimit = options.Iterations is not null || options.TimeLimit is not null;
        long? iterations = hasLimit ? options.Iterations : DefaultIterations(problem);
        return new Budget(iterations, options.TimeLimit, Stopwatch.GetTimestamp(), cancellation)
        {
            IsDefault = !hasLimit,
        };
    }

    /// <summary>
    /// Gives a multiple of this budget, for a search that starts now. It also ends when this one does.
    /// </summary>
    public Budget Times(double factor) =>
        new(
            iterations is { } limit ? (long)Math.Ceiling(limit * factor) : null,
            timeLimit * factor,
            Stopwatch.GetTimestamp(),
            cancellation
        )
        {
            IsDefault = IsDefault,
            Whole = this,
        };

    /// <summary>Gives the share of the budget that is spent at the end of a round. Rounds count from 0.</summary>
    public static double FractionAfter(int round) => (round + 1.0) / Rounds;

    /// <summary>Tells whether a round may run another iteration, given the iterations of all rounds so far.</summary>
    public bool Allows(int round, long iterationsDone)
    {
        bool areIterationsSpent = iterations is { } limit && iterationsDone >= limit * FractionAfter(round);
        return !areIterationsSpent && !IsInterruptedIn(round);
    }

    /// <summary>Tells whether a search that has no rounds may run another iteration.</summary>
    public bool Allows(long iterationsDone) => Allows(Rounds - 1, iterationsDone);

    /// <summary>Gives the share of the budget that is not yet spent.</summary>
    public double ShareLeft(long iterationsDone)
    {
        double ofIterations = iterationsDone / (double?)iterations ?? 0;
        double ofTime = Stopwatch.GetElapsedTime(startTimestamp) / timeLimit ?? 0;
        return Math.Max(0, 1 - Math.Max(ofIterations, ofTime));
    }

    /// <summary>
    /// The work of one iteration grows with the jobs, until the day is large enough to be searched in parts.
    /// </summary>
    private static long DefaultIterations(RoutingProblem problem)
    {
        int jobCount = problem.Jobs.Count;
        if (problem.Replan is not null)
            return Math.Clamp(ReplanIterationsPerJob * jobCount, MinReplanIterations, MaxReplanIterations);

        long mostIterations = Math.Max(LargeDayIterations, MaxIterationsTimesJobs / Math.Max(jobCount, 1));
        long iterations = Math.Min(DefaultIterationsPerJob * jobCount, mostIterations);
        bool needsScheduler = problem.Rules.MaxWait is not null || problem.Rules.Battery is not null;
        return needsScheduler ? iterations / SchedulerSlowdown : iterations;
    }

    private bool IsInterruptedIn(int round)
    {
        if (cancellation.IsCancellationRequested || Whole is { IsInterrupted: true })
            return true;
        return timeLimit is { } limit
            && Stopwatch.GetElapsedTime(startTimestamp).Ticks >= limit.Ticks * FractionAfter(round);
    }
}
