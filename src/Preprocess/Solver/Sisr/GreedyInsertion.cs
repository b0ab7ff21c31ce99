namespace Preprocess.Solver.Sisr;

/// <summary>A score to beat. With a price for waiting, jobs may be left out at that price, and the score's cost includes them.</summary>
internal readonly record struct Goal(Score ToBeat, double? WaitingPrice = null)
{
    public bool IsMetBy(Score score) =>
        WaitingPrice is { } price ? score.Cost + (price * score.Waiting) < ToBeat.Cost : score.Beats(ToBeat);
}

/// <summary>The recreate step: serves the waiting jobs one by one, each in the cheapest place or places.</summary>
internal sealed class GreedyInsertion(Instance instance, Random random)
{
    private static readonly Priority[] Draws =
    [
        Priority.Random,
        Priority.Random,
        Priority.Random,
        Priority.Random,
        Priority.Bulky,
        Priority.Bulky,
        Priority.Bulky,
        Priority.Bulky,
        Priority.Far,
        Priority.Far,
        Priority.Near,
        Priority.NarrowWindow,
        Priority.OpensFirst,
        Priority.ClosesLast,
    ];

    private readonly OfferScan offers = new(instance, random);
    private readonly int[] queue = new int[instance.JobCount];
    private readonly double[] keys = new double[instance.JobCount];

    // Robots up to the bound are needed anyway; one more is a last resort when the fewest are wanted.
    private readonly int freeRobots = instance.RobotsFirst ? instance.Problem.FleetBound : int.MaxValue;

    private enum Priority
    {
        Random,
        Bulky,
        Far,
        Near,
        NarrowWindow,
        OpensFirst,
        ClosesLast,
    }

    /// <summary>
    /// A first plan, from the far end of the campus inwards. Robots join at the pace of the load: were all free at once,
    /// the first building would take them all, and a full fleet is slow to untangle. Stops short if interrupted.
    /// </summary>
    public void Construct(Solution solution, Budget budget)
    {
        double served = 0,
            total = solution.WaitingJobs.Sum(job => (double)instance.Units(solution.Waiting(job)));
        foreach (int job in Queue(solution, Priority.Far))
        {
            if (budget.IsInterrupted)
                return;
            served += instance.Units(solution.Waiting(job));
            Insert(solution, job, (int)Math.Min(freeRobots, 1 + (freeRobots * served / total)), int.MaxValue, blinks: false);
        }
    }

    /// <summary>Gives up as soon as the result could no longer meet the goal, and says whether it does.</summary>
    public bool Recreate(Solution solution, int mostRobots, Goal goal)
    {
        int failed = 0;
        foreach (int job in Queue(solution, Draws[random.Next(Draws.Length)]))
        {
            failed += Insert(solution, job, freeRobots, mostRobots, blinks: true) ? 0 : 1;
            if (!goal.IsMetBy(solution.Score with { Waiting = failed }))
                return false;
        }
        return goal.IsMetBy(solution.Score);
    }

    private bool Insert(Solution solution, int job, int robotsOnOffer, int mostRobots, bool blinks)
    {
        var waiting = solution.Waiting(job);
        while (Instance.Count(waiting) > 0)
        {
            offers.Begin(job, waiting, blinks);
            var routes = solution.Routes;
            // The routes just ruined usually hold the best place, and finding it first rules out most of the others cheaply.
            foreach (int slot in solution.ChangedSlots)
                if (routes[slot].Count > 0)
                    offers.Scan(routes[slot], slot);
            for (int slot = 0; slot < routes.Length; slot++)
                if (routes[slot].Count > 0 && !solution.IsChanged(slot))
                    offers.Scan(routes[slot], slot);
            if (solution.Robots < mostRobots && (solution.Robots < robotsOnOffer || !offers.Choose().Exists))
            {
                int slot = solution.EmptySlot();
                offers.Scan(solution.Routes[slot], slot);
            }
            var offer = offers.Choose();
            if (!offer.Exists)
                return false;
            solution.Serve(offer.Slot, offer.Before, offer.After, job, offers.Parcels(solution.Routes[offer.Slot], offer));
        }
        return true;
    }

    private Span<int> Queue(Solution solution, Priority priority)
    {
        var jobs = queue.AsSpan(0, solution.WaitingJobs.Count);
        solution.WaitingJobs.CopyTo(jobs);
        random.Shuffle(jobs);
        if (priority == Priority.Random)
            return jobs;
        for (int i = 0; i < jobs.Length; i++)
        {
            var job = instance.Jobs[jobs[i]];
            keys[i] = priority switch
            {
                Priority.Bulky => -instance.Units(solution.Waiting(jobs[i])),
                Priority.Far => -instance.Travel(0, job.Stop),
                Priority.Near => instance.Travel(0, job.Stop),
                Priority.NarrowWindow => job.Closes - job.Opens,
                Priority.OpensFirst => job.Opens,
                _ => -job.Closes,
            };
        }
        keys.AsSpan(0, jobs.Length).Sort(jobs);
        return jobs;
    }
}
