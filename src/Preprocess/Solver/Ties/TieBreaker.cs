using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;
using Preprocess.Solver.Sisr;

namespace Preprocess.Solver.Ties;

/// <summary>
/// The last step of the default solver. The search sees only the cost, and so leaves ties to chance. This is a local
/// search among the route plans that cost no more, for the one that <see cref="TieRanking"/> prefers. It uses neither
/// random numbers nor the clock.
/// <para>
/// Each kind of move has its own allowance of work. A small day ends when no move gains anything. On a large day the
/// kinds with many moves run out, and cannot starve those that settle the most obvious ties.
/// </para>
/// </summary>
internal sealed class TieBreaker(Instance instance, TiedRoutes routes)
{
    private const long StepsPerJob = 10_000;
    private const long MinSteps = 2_000_000;
    private const long MaxSteps = 15_000_000;

    /// <summary>
    /// The kinds of move whose work grows only in step with the day get this many times the allowance.
    /// </summary>
    private const int QuickMovesFactor = 10;

    /// <summary>The kinds that try every place cannot get through a large day anyway, so they stop sooner.</summary>
    private const long MaxExhaustiveSteps = 4_000_000;

    private delegate IEnumerable<Edit[]> Moves(TimedRoute route, int position);

    /// <summary>Returns copies of the routes that have visits.</summary>
    public static IReadOnlyList<Route> Improve(Instance instance, IEnumerable<Route> start)
    {
        var routes = TiedRoutes.Of(instance, Solution.FromRoutes(instance, start).Routes);
        new TieBreaker(instance, routes).Run();
        return [.. routes.All.Select(timed => timed.Route).Where(route => route.Count > 0)];
    }

    private void Run()
    {
        long steps = Math.Clamp(StepsPerJob * instance.JobCount, MinSteps, MaxSteps);
        long exhaustiveSteps = Math.Min(steps, MaxExhaustiveSteps);
        var reordering = new TripReordering(instance, routes);
        var tripExchange = new TripExchange(instance, routes);
        MoveKind[] kinds =
        [
            new(new CallMerging(instance, routes).MovesAt, QuickMovesFactor * steps, staysInRoute: true),
            new(new Sorting(routes).MovesAt, QuickMovesFactor * steps, staysInRoute: true),
            new(tripExchange.LikelyMovesAt, steps, staysInRoute: false),
            new(new SameStopExchange(instance, routes).MovesAt, steps, staysInRoute: false),
            new(reordering.LikelyMovesAt, steps, staysInRoute: true),
            new(reordering.AllMovesAt, exhaustiveSteps, staysInRoute: true),
            new(tripExchange.AllMovesAt, exhaustiveSteps, staysInRoute: false),
            new(new StretchExchange(instance, routes).MovesAt, exhaustiveSteps, staysInRoute: false),
        ];
        bool hasGained = true;
        while (hasGained)
        {
            hasGained = false;
            foreach (var kind in kinds)
                hasGained |= Sweep(kind);
        }
    }

    /// <summary>Tries one kind of move in every route, and returns whether any was kept.</summary>
    private bool Sweep(MoveKind kind)
    {
        routes.StepsLeft = kind.StepsLeft;
        bool hasGained = false;
        for (int index = 0; index < routes.All.Count && !routes.IsOutOfSteps; index++)
        {
            if (kind.SettledRoutes?.Add(routes.All[index]) ?? true)
                hasGained |= SweepRoute(kind.Moves, index);
        }
        kind.StepsLeft = routes.StepsLeft;
        return hasGained;
    }

    private bool SweepRoute(Moves moves, int index)
    {
        bool hasGained = false;
        int position = 1;
        while (position <= routes.All[index].Route.Count && !routes.IsOutOfSteps)
        {
            var route = routes.All[index];
            routes.StepsLeft--;
            bool isVisit = !instance.IsLoading(route.Route.Jobs[position]);
            // A move that is kept makes the others stale, so they are listed afresh for the same position.
            if (isVisit && moves(route, position).TakeWhile(_ => !routes.IsOutOfSteps).Any(routes.TryMove))
                hasGained = true;
            else
                position++;
        }
        return hasGained;
    }

    private sealed class MoveKind(Moves moves, long steps, bool staysInRoute)
    {
        public Moves Moves => moves;

        public long StepsLeft { get; set; } = steps;

        /// <summary>
        /// The versions of routes that need no second look. It is null if the moves depend on other routes.
        /// </summary>
        public HashSet<TimedRoute>? SettledRoutes { get; } = staysInRoute ? [] : null;
    }
}
