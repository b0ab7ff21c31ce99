namespace Preprocess.Solver.Sisr;

/// <summary>The visits of the best solution seen, in buffers that are used again.</summary>
internal sealed class BestPlan(Instance instance)
{
    private readonly List<Route> buffers = [];
    private int count;

    public Score Score { get; private set; } = new(long.MaxValue, 0, 0);

    /// <summary>Besides those in service.</summary>
    public int Robots { get; private set; }

    /// <summary>Their summaries are not refreshed.</summary>
    public IEnumerable<Route> Routes => buffers.Take(count);

    public void Consider(Solution solution)
    {
        if (!solution.Score.Beats(Score) || solution.UnfinishedJob() >= 0)
            return;
        (Score, Robots, count) = (solution.Score, solution.Robots, 0);
        foreach (var route in solution.Routes)
        {
            if (route.Count == 0)
                continue;
            if (count == buffers.Count)
                buffers.Add(new(instance));
            buffers[count++].CopyVisitsFrom(route);
        }
    }
}
