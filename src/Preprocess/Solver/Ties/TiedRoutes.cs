using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Ties;

/// <summary>
/// The routes while their ties are broken. A move is made on copies, and is kept only if <see cref="Route"/> finds them
/// feasible and no dearer, and <see cref="TieRanking"/> prefers them. So the moves need to know none of the rules.
/// </summary>
internal sealed class TiedRoutes
{
    /// <summary>Evaluating one visit takes about as long as looking at this many places for a move.</summary>
    private const int StepsPerVisit = 8;

    private const int StepsPerTrial = 60;

    /// <summary>Two sums of the same costs may differ by this share of their size.</summary>
    private const double RelativeCostError = 1e-12;

    private readonly Instance instance;
    private readonly List<TimedRoute> routes = [];
    private readonly List<int>?[] routesAtStop;
    private readonly Stack<Route> pool = [];
    private readonly List<(TimedRoute Original, Route Copy)> trial = [];
    private int newRobots;

    private TiedRoutes(Instance instance, TieRanking ranking)
    {
        this.instance = instance;
        Ranking = ranking;
        routesAtStop = new List<int>?[instance.StopCount];
    }

    /// <summary>They include an empty route if a fixed fleet has an idle robot.</summary>
    public IReadOnlyList<TimedRoute> All => routes;

    public TieRanking Ranking { get; }

    /// <summary>Limits the work without a clock. Each trial uses up steps, and so does looking for a move.</summary>
    public long StepsLeft { get; set; }

    public bool IsOutOfSteps => StepsLeft <= 0;

    /// <summary>The routes must be refreshed, and are taken over.</summary>
    public static TiedRoutes Of(Instance instance, ReadOnlySpan<Route> start)
    {
        var tied = new TiedRoutes(instance, TieRanking.Of(instance));
        foreach (var route in start)
            tied.Add(route);
        tied.OfferIdleRobot();
        return tied;
    }

    /// <summary>Gives the routes that visit a stop, and perhaps some that no longer do.</summary>
    public IEnumerable<TimedRoute> RoutesAt(int stop) => routesAtStop[stop]!.Select(index => routes[index]);

    /// <summary>Returns whether the move was kept. Its edits must not overlap.</summary>
    public bool TryMove(Edit[] move)
    {
        trial.Clear();
        // The later edit goes first, because it leaves the positions of the earlier one as they are.
        if (move is [var one, var other] && one.Place.First < other.Place.First)
            move = [other, one];
        foreach (var edit in move)
            Apply(edit, CopyOf(edit.Place.Owner));

        if (AreCopiesFeasible() && AreRobotsAllowed() && IsNoDearer() && TryKeepCopies())
            return true;
        foreach (var (_, copy) in trial)
            pool.Push(copy);
        return false;
    }

    private static void Apply(Edit edit, Route route)
    {
        route.Remove(edit.Place.First, edit.Place.Count);
        int before = edit.Place.First - 1;
        foreach (var visit in edit.Visits)
        {
            route.Insert(before, before + 1, visit.Job, visit.Parcels);
            before++;
        }
    }

    private static int NewRobotsOf(Route route) => route.UsesNewRobot ? 1 : 0;

    private Route CopyOf(TimedRoute original)
    {
        if (trial is [var first] && first.Original == original)
            return first.Copy;
        var copy = pool.TryPop(out var unused) ? unused : Route.CreateEmpty(instance);
        copy.CopyVisitsFrom(original.Route);
        trial.Add((original, copy));
        StepsLeft -= StepsPerTrial + (StepsPerVisit * copy.Count);
        return copy;
    }

    private bool AreCopiesFeasible()
    {
        foreach (var (_, copy) in trial)
        {
            copy.Normalize();
            if (!copy.IsFeasible)
                return false;
        }
        return true;
    }

    /// <summary>Only a fixed fleet has idle robots. Any other would have to grow.</summary>
    private bool AreRobotsAllowed()
    {
        int added = trial.Sum(pair => NewRobotsOf(pair.Copy) - NewRobotsOf(pair.Original.Route));
        return added <= 0 || (instance.HasFixedFleet && newRobots + added <= instance.MaxNewRobots);
    }

    private bool IsNoDearer()
    {
        double oldCost = trial.Sum(pair => pair.Original.Route.Cost);
        double newCost = trial.Sum(pair => pair.Copy.Cost);
        long extraMs = trial.Sum(pair => pair.Copy.TravelMs - pair.Original.Route.TravelMs);
        double tolerance = RelativeCostError * Math.Abs(oldCost);
        if (extraMs is > 0 and <= Legs.RoundingMs)
            tolerance += extraMs * trial.Max(pair => MaxCostPerMs(pair.Copy));
        return newCost <= oldCost + tolerance;
    }

    /// <summary>A millisecond of driving may also make each parcel miss its window by that much more.</summary>
    private double MaxCostPerMs(Route route)
    {
        var prices = instance.Prices;
        if (route.Penalty == 0)
            return prices.TravelPerMs;
        int parcels = ParcelCounts.Total(route.ParcelsOf(new TripRange(0, route.Count)));
        return prices.TravelPerMs + (parcels * Math.Max(prices.EarlyPerMs, prices.LatePerMs));
    }

    private bool TryKeepCopies()
    {
        var startsMs = trial.ConvertAll(pair => pair.Copy.BestStartsMs());
        StepsLeft -= Ranking.MeasureCount;
        Ranking.Reset();
        foreach (var (i, (original, copy)) in trial.Index())
        {
            Ranking.Remove(original.Route, original.StartsMs);
            Ranking.Add(copy, startsMs[i]);
        }
        if (!Ranking.IsGain)
            return false;

        foreach (var (i, (original, copy)) in trial.Index())
        {
            newRobots -= NewRobotsOf(original.Route);
            routes[original.Index] = Register(original.Index, copy, startsMs[i]);
            pool.Push(original.Route);
        }
        OfferIdleRobot();
        return true;
    }

    private void Add(Route route) => routes.Add(Register(routes.Count, route, route.BestStartsMs()));

    private TimedRoute Register(int index, Route route, long[] startsMs)
    {
        newRobots += NewRobotsOf(route);
        foreach (int stop in route.Stops)
        {
            var indexes = routesAtStop[stop] ??= [];
            int place = indexes.BinarySearch(index);
            if (place < 0)
                indexes.Insert(~place, index);
        }
        return TimedRoute.Of(index, route, startsMs, Ranking);
    }

    private void OfferIdleRobot()
    {
        bool isOffered = routes is [.., { Route: { Count: 0, Robot.Index: Robot.NoIndex } }];
        if (instance.HasFixedFleet && newRobots < instance.MaxNewRobots && !isOffered)
            Add(Route.CreateEmpty(instance));
    }
}
