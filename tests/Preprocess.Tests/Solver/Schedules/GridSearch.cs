using System.Numerics;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Tests.Solver.Schedules;

/// <summary>
/// Solves a <see cref="GridDay"/> by trying every order of the visits, every minute for each, and every way to pass the
/// time before it. It shares no code with the solver.
/// </summary>
internal sealed class GridSearch(GridDay day)
{
    private readonly SolveRules rules = day.Rules;
    private readonly int fullCharge = MinutesOf(day.Rules.Battery?.IdleTime) ?? 100_000;
    private readonly int maxWait = MinutesOf(day.Rules.MaxWait) ?? GridDay.ShiftMinutes;
    private readonly int reload = MinutesOf(day.Rules.ReloadTime).Value;
    private readonly int[] parking = day.Rules.MaxWait is null
        ? []
        : [0, .. day.Rules.Parking.Select(key => key[1] - '0')];
    private readonly Dictionary<State, List<(int Charge, double Cost)>>[] statesByCount =
    [
        .. Enumerable.Range(0, day.Orders.Length + 1).Select(_ => new Dictionary<State, List<(int, double)>>()),
    ];

    public (int Served, double Cost) FindOptimum()
    {
        var costs = CostsOfOneRobot();
        var days =
            rules.Robots == 1
                ? costs.Select(one => (Served: one.Key, Cost: one.Value))
                : from one in costs
                from other in costs
                where (one.Key & other.Key) == 0
                select (Served: one.Key | other.Key, Cost: one.Value + other.Value);
        return days.Select(best => (Served: BitOperations.PopCount((uint)best.Served), best.Cost))
            .MinBy(best => (-best.Served, best.Cost));
    }

    private static int? MinutesOf(Duration? duration) => (int?)(duration?.Milliseconds / 60_000);

    private Dictionary<int, double> CostsOfOneRobot()
    {
        var costs = new Dictionary<int, double> { [0] = 0 };
        statesByCount[0][default] = [(fullCharge, rules.Costs.Robot)];
        foreach (var (state, labels) in statesByCount.SelectMany(states => states))
        {
            foreach (var (charge, cost) in labels)
            {
                int home = day.Minutes[state.Stop, 0];
                if (state.Time + home <= GridDay.ShiftMinutes && charge >= GridDay.DriveUnits * home)
                    costs[state.Served] = Math.Min(
                        costs.GetValueOrDefault(state.Served, double.MaxValue),
                        cost + (60 * home)
                    );

                for (int order = 0; order < day.Orders.Length; order++)
                {
                    if ((state.Served & (1 << order)) == 0)
                        TryEachStart(state, charge, cost, order);
                }
            }
        }

        return costs;
    }

    private void TryEachStart(State state, int charge, double cost, int index)
    {
        var order = day.Orders[index];
        int stop = index + 1;
        int service = MinutesOf(order.ServiceTime).Value;
        for (int start = state.Time; start + service <= GridDay.ShiftMinutes; start++)
        {
            if (PenaltyAt(order, start, service) is not { } penalty)
                continue;

            foreach (var way in WaysTo(stop, state, charge, start - state.Time))
            {
                int load = (way.Reloads ? 0 : state.Load) + order.Deliver[0];
                if (load > rules.Cells.Sizes[0].Count || way.Charge < service)
                    continue;

                var next = new State(state.Served | (1 << index), stop, start + service, load);
                Keep(
                    next,
                    rules.Battery is null ? fullCharge : way.Charge - service,
                    cost + penalty + (60 * way.Minutes)
                );
            }
        }
    }

    private IEnumerable<(int Minutes, int Charge, bool Reloads)> WaysTo(int stop, State state, int charge, int gap)
    {
        int direct = day.Minutes[state.Stop, stop];
        if (state.Served != 0 && gap >= direct && gap - direct <= maxWait)
            yield return (direct, charge - (GridDay.DriveUnits * direct) - (gap - direct), false);

        int loading = state.Served == 0 ? 0 : reload;
        foreach (var (via, reloads) in parking.Select(via => (via, false)).Append((0, true)))
        {
            int there = day.Minutes[state.Stop, via];
            int onward = day.Minutes[via, stop];
            int wait = gap - there - onward - (reloads ? loading : 0);
            int left = charge - (GridDay.DriveUnits * there);
            if (wait < 0 || left < 0 || (state.Served == 0 && !reloads))
                continue;

            left = via == 0 ? Math.Min(fullCharge, left + (GridDay.ChargeUnits * wait)) : left - wait;
            yield return (there + onward, left - (reloads ? loading : 0) - (GridDay.DriveUnits * onward), reloads);
        }
    }

    private double? PenaltyAt(Order order, int start, int service)
    {
        double startS = 60.0 * start;
        double earlyS = Math.Max(0, (order.Earliest?.Seconds - startS) ?? 0);
        double lateS = Math.Max(0, (startS - order.Latest?.Seconds) ?? 0);
        bool isClosed = startS < order.Hours?.Open.Seconds || startS + (60 * service) > order.Hours?.Close.Seconds;
        bool isTooFarOff = rules.HardWindows
            ? earlyS + lateS > 0
            : earlyS > rules.MaxEarliness?.Seconds || lateS > rules.MaxLateness?.Seconds;
        return isClosed || isTooFarOff
            ? null
            : order.Deliver[0] * ((rules.Costs.Early * earlyS) + (rules.Costs.Late * lateS));
    }

    private void Keep(State state, int charge, double cost)
    {
        var states = statesByCount[BitOperations.PopCount((uint)state.Served)];
        if (!states.TryGetValue(state, out var labels))
            states[state] = labels = [];

        if (labels.Exists(label => label.Charge >= charge && label.Cost <= cost))
            return;

        labels.RemoveAll(label => label.Charge <= charge && label.Cost >= cost);
        labels.Add((charge, cost));
    }

    /// <summary>
    /// A robot that has just ended a visit. The orders that it has served are the bits of one number.
    /// </summary>
    private readonly record struct State(int Served, int Stop, int Time, int Load);
}
