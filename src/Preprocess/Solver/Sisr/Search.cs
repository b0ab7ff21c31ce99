namespace Preprocess.Solver.Sisr;

/// <summary>One thread's search: it shrinks the fleet while that may still work, and then lowers the cost by annealing.</summary>
internal sealed class Search
{
    private const int FleetRounds = Budget.Rounds / 2;

    // Temperatures, as shares of the cost of a mean leg.
    private const double FirstHeat = 3;
    private const double LastHeat = 0.03;

    private readonly Instance instance;
    private readonly Random random;
    private readonly StringRemoval removal;
    private readonly GreedyInsertion insertion;
    private readonly long[] absences;
    private Solution current;
    private bool shrinking;
    private int firstCoolingRound;
    private long iterations;

    public Search(Instance instance, IEnumerable<Route> fallback, int seed, Budget budget)
    {
        this.instance = instance;
        random = new(seed);
        (removal, insertion, Best) = (new(instance, random), new(instance, random), new(instance));
        absences = new long[instance.JobCount];
        Best.Consider(new(instance, fallback));
        current = new(instance, []);
        insertion.Construct(current, budget);
        current.Commit();
        Best.Consider(current);
        current = new(instance, Best.Routes);
    }

    public BestPlan Best { get; }

    public void Run(int round, Budget budget)
    {
        while (instance.RobotsFirst && round < FleetRounds && Best.Robots > Math.Max(1, instance.Problem.FleetBound))
        {
            if (!budget.Allows(round, iterations))
                return;
            (shrinking, firstCoolingRound) = (true, round);
            ShrinkFleet();
        }
        if (shrinking)
            Adopt(Best);
        double cooled = (round - firstCoolingRound) / (double)(Budget.Rounds - 1 - firstCoolingRound);
        double temperature = MeanLegCost() * FirstHeat * Math.Pow(LastHeat / FirstHeat, cooled);
        while (budget.Allows(round, iterations))
            Anneal(temperature);
    }

    /// <summary>Goes on from a plan, which may be another thread's.</summary>
    public void Adopt(BestPlan plan)
    {
        current = new(instance, plan.Routes);
        shrinking = false;
        Best.Consider(current);
    }

    /// <summary>With one robot fewer than the best plan, favours solutions that leave out the jobs least often left out.</summary>
    private void ShrinkFleet()
    {
        iterations++;
        while (current.Robots >= Best.Robots)
            RemoveShortestRoute();
        var (waiting, absent) = (current.WaitingJobs.Count, Absences());
        removal.Ruin(current);
        insertion.Recreate(current, Best.Robots - 1, new(int.MaxValue, 0, 0));
        if (current.WaitingJobs.Count < waiting || Absences() < absent)
            Accept();
        else
            current.Undo();
        foreach (int job in current.WaitingJobs)
            absences[job]++;
    }

    private void Anneal(double temperature)
    {
        iterations++;
        var toBeat = current.Score with { Cost = current.Cost - (temperature * Math.Log(1 - random.NextDouble())) };
        int mostRobots = instance.RobotsFirst && toBeat.Waiting == 0 ? current.Robots : int.MaxValue;
        removal.Ruin(current);
        if (insertion.Recreate(current, mostRobots, toBeat))
            Accept();
        else
            current.Undo();
    }

    private void Accept()
    {
        current.Commit();
        Best.Consider(current);
    }

    private void RemoveShortestRoute()
    {
        var routes = current.Routes;
        int shortest = -1;
        for (int slot = 0; slot < routes.Length; slot++)
        {
            if (routes[slot].Count > 0 && (shortest < 0 || routes[slot].Count < routes[shortest].Count))
                shortest = slot;
        }
        current.Remove(shortest, 1, routes[shortest].Count);
        current.Commit();
    }

    private long Absences()
    {
        long sum = 0;
        foreach (int job in current.WaitingJobs)
            sum += absences[job];
        return sum;
    }

    /// <summary>Leaves out what a robot costs, and penalties unless driving is free: both can be large and unavoidable.</summary>
    private double MeanLegCost()
    {
        double travel = 0,
            penalty = 0,
            legs = 1;
        foreach (var route in current.Routes)
        {
            travel += instance.TravelPrice * route.TravelMs;
            penalty += route.Penalty;
            legs += route.Count + Math.Sign(route.Count);
        }
        return (travel > 0 ? travel : penalty) / legs;
    }
}
