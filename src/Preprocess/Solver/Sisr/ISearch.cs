using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr;

/// <summary>A search of the whole day, which <see cref="SisrSolver"/> runs one round at a time.</summary>
internal interface ISearch
{
    BestSolution Best { get; }

    /// <summary>The iterations of each thread that count against the budget so far.</summary>
    long Iterations { get; set; }

    /// <summary>True while it leaves jobs out on purpose, so that its gains do not show in the best solution.</summary>
    bool IsRelaxed { get; }

    /// <inheritdoc cref="RuinAndRecreate.Construct"/>
    void Construct(Budget budget);

    /// <summary>Continues from other routes, and starts the annealing again at its full temperature.</summary>
    void Restart(IEnumerable<Route> routes, int round);

    /// <summary>Continues from the best solution of this search or of another.</summary>
    void ContinueFrom(BestSolution solution);

    void RunRound(int round, Budget budget);
}
