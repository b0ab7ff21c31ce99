namespace Preprocess.Solver.Sisr;

/// <summary>The visits of the best solution seen, in buffers that are used again.</summary>
internal sealed class BestPlan(Instance instance)
{
    private readonly List<Route> buffers = [];

    public Score Score { get; private set; } = new(int.MaxValue, 0, 0);

    public int Robots { get; private set; }

    /// <summary>Their summaries are not refreshed.</summary>
    public IEnumerable<Route> Routes => buffers.Take(Robots);

    public void Consider(Solution solution)
    {
        if (!solution.Score.Beats(Score))
            return;
        (Score, Robots) = (solution.Score, 0);
        foreach (var route in solution.Routes)
        {
            if (route.Count == 0)
                continue;
            if (Robots == buffers.Count)
                buffers.Add(new(instance));
            buffers[Robots++].CopyVisitsFrom(route);
        }
    }
}
