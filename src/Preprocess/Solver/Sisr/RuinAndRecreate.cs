using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;
using Preprocess.Solver.Sisr.Insertions;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// The iterations of SISR on one instance, which is a whole day or a part of one. They change a current solution, and
/// keep a copy of the best.
/// </summary>
internal sealed class RuinAndRecreate(Instance instance, Solution start, FastRandom random)
{
    private readonly StringRemoval removal = new(instance, random);
    private readonly GreedyInsertion insertion = new(instance, random);

    public Instance Instance => instance;

    public Solution Current { get; private set; } = start;

    public BestSolution Best { get; } = new(instance);

    /// <summary>The paper's absence counters: how often each job has been left out during fleet minimisation.</summary>
    public long[] Absences { get; init; } = new long[instance.JobCount];

    /// <summary>True if no solution with more robots than the best one is of any use.</summary>
    public bool IsFleetCapped => instance.RobotsFirst && Best.ServesAll;

    public static RuinAndRecreate StartFrom(Instance instance, IEnumerable<Route> routes, FastRandom random)
    {
        var started = new RuinAndRecreate(instance, Solution.FromRoutes(instance, routes), random);
        started.Best.KeepIfBetter(started.Current);
        return started;
    }

    public void ContinueFrom(IEnumerable<Route> routes) => ContinueFrom(Solution.FromRoutes(instance, routes));

    /// <summary>Takes the solution over.</summary>
    public void ContinueFrom(Solution solution)
    {
        Current = solution;
        Best.KeepIfBetter(Current);
    }

    /// <summary>
    /// Builds a solution by insertion, and continues from it if it is better than the start. A replan instead inserts
    /// what its start lacks.
    /// </summary>
    public void Construct(Budget budget)
    {
        if (instance.Problem.Replan is null)
            Current = Solution.FromRoutes(instance, []);
        insertion.Construct(Current, budget, savesRobots: true);
        Accept();
        ContinueFrom(Best.Routes);
    }

    /// <summary>Continues from a new solution that adds a robot wherever that is cheapest.</summary>
    public void ConstructFreely(Budget budget)
    {
        Current = Solution.FromRoutes(instance, []);
        insertion.Construct(Current, budget, savesRobots: false);
        Accept();
    }

    /// <summary>
    /// Ruins and recreates with a limited fleet. The result is accepted if it leaves out fewer jobs, or jobs that have
    /// been left out less often.
    /// </summary>
    public void RunFleetIteration(int maxRobots)
    {
        int unassignedBefore = Current.Unassigned.Count;
        long absencesBefore = SumAbsences();
        int seedJob = removal.Ruin(Current);
        insertion.Recreate(Current, seedJob, maxRobots, AcceptanceThreshold.None);
        if (Current.Unassigned.Count < unassignedBefore || SumAbsences() < absencesBefore)
            Accept();
        else
            Current.Undo();
        CountAbsences();
    }

    /// <summary>
    /// Ruins and recreates, and accepts a higher cost with a chance that the temperature gives. With an
    /// <paramref name="unassignedPrice"/>, it may leave jobs out, at that price for each.
    /// </summary>
    public void RunAnnealingIteration(double temperature, double? unassignedPrice = null)
    {
        double allowedIncrease = DrawAllowedIncrease(temperature);
        var threshold = unassignedPrice is { } price
            ? AcceptanceThreshold.ByPricedCost(Current, allowedIncrease, price)
            : AcceptanceThreshold.ByScore(Current, allowedIncrease);
        int maxRobots = IsFleetCapped ? Best.NewRobots : InsertionLimits.NoRobotLimit;
        int seedJob = removal.Ruin(Current);
        if (insertion.Recreate(Current, seedJob, maxRobots, threshold))
            Accept();
        else
            Current.Undo();
    }

    /// <summary>
    /// An iteration of annealing with a limited fleet, in which any job may be left out at its price.
    /// </summary>
    public void RunRelaxedIteration(double temperature, int maxRobots, AbsencePrices prices)
    {
        double costToBeat = prices.CostOf(Current) + DrawAllowedIncrease(temperature);
        int seedJob = removal.Ruin(Current);
        if (insertion.RecreateAtPrices(Current, seedJob, maxRobots, prices, costToBeat))
            Accept();
        else
            Current.Undo();
        CountAbsences();
    }

    /// <summary>Inserts some of the unassigned jobs, if that costs less than leaving them out.</summary>
    public void InsertAtPrices(int maxRobots, AbsencePrices prices)
    {
        int seedJob = random.Next(instance.JobCount);
        insertion.RecreateAtPrices(Current, seedJob, maxRobots, prices, costToBeat: double.PositiveInfinity);
        Accept();
    }

    /// <summary>
    /// Inserts the unassigned jobs into a copy of the current solution, which may be the best so far.
    /// </summary>
    public void KeepCompletedCopy()
    {
        var copy = Solution.FromRoutes(instance, Current.Routes.ToArray());
        foreach (int job in copy.Unassigned.Jobs.ToArray())
        {
            if (!insertion.TryInsertWhole(copy, job) || (IsFleetCapped && copy.NewRobots > Best.NewRobots))
                return;
        }
        Best.KeepIfBetter(copy);
    }

    /// <summary>
    /// Drawing this first lets the recreate step give up as soon as its result is bound to be rejected.
    /// </summary>
    private double DrawAllowedIncrease(double temperature) => -temperature * Math.Log(1 - random.NextDouble());

    private void CountAbsences()
    {
        foreach (int job in Current.Unassigned.Jobs)
            Absences[job]++;
    }

    private long SumAbsences()
    {
        long sum = 0;
        foreach (int job in Current.Unassigned.Jobs)
            sum += Absences[job];
        return sum;
    }

    private void Accept()
    {
        Current.Commit();
        Best.KeepIfBetter(Current);
    }
}
