namespace Preprocess.Solver;

/// <summary>How to search. With neither limit, the number of iterations follows the problem's size.</summary>
internal sealed record SolveOptions
{
    /// <summary>One of <see cref="Planner.Algorithms"/>.</summary>
    public string Algorithm { get; init; } = Planner.Sisr;

    public TimeSpan? TimeLimit { get; init; }

    /// <summary>For each thread.</summary>
    public long? Iterations { get; init; }

    public int Seed { get; init; } = 1;

    public int Threads { get; init; } = 1;
}

/// <summary>The share of the budget that is spent, from 0 to 1, and the best plan so far.</summary>
internal readonly record struct SolveProgress(double Fraction, int Robots, double Cost);
