using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>Names the rules that limit when an order can be visited, for the reasons of unserved orders.</summary>
internal sealed class VisitLimits(Order order, SolveRules rules)
{
    private readonly OpeningHours? hours = rules.HoursOf(order);
    private readonly TimeOfDay? earliest = rules.EarliestStart(order);
    private readonly TimeOfDay? latest = rules.LatestStart(order);

    /// <summary>The closing time of its stop, if that and not its window sets the latest start.</summary>
    public TimeOfDay? BindingClose => latest == rules.LatestByWindow(order) ? null : hours?.Close;

    /// <summary>
    /// A clause that says what forbids an earlier visit, or null if that is only a hard window or the shift.
    /// </summary>
    public string? Postponement
    {
        get
        {
            bool isHardWindow = rules.HardWindows && earliest == order.Earliest;
            return earliest > rules.ShiftStart && !isHardWindow ? Opening : null;
        }
    }

    /// <summary>A clause that says what forbids a later visit. The order must have a latest start.</summary>
    public string Deadline
    {
        get
        {
            if (BindingClose is { } close)
                return $"Its stop closes at {close}, so its visit of {ServiceTime} has to start by {latest}";
            if (rules.HardWindows)
                return $"Its window closes at {order.Latest}";
            if (order.RetryAfter is not null)
                return $"It was missed and is tried again only within its window, which closes at {order.Latest}";

            return $"Its window and max_late_s allow no visit after {latest}";
        }
    }

    /// <summary>
    /// A sentence with a space before it if the stop is open more than once in the shift, or else nothing.
    /// </summary>
    public string OtherOpenings =>
        order.Hours?.During(rules.Shift).Count(MeetsWindow) > 1
            ? " Its stop is open more than once in the shift, and only one of those times was tried. "
                + "Give the order a window to choose another."
            : "";

    private Duration ServiceTime => rules.ServiceTimeOf(order);

    private string Opening
    {
        get
        {
            if (earliest == order.RetryAfter)
                return $"It cannot be tried again before {earliest?.RoundedUp()}";
            if (earliest != rules.EarliestByWindow(order))
                return $"Its stop opens at {earliest}";

            return rules.HardWindows
                ? $"Its window opens at {earliest}"
                : $"Its window and max_early_s allow no visit before {earliest}";
        }
    }

    /// <summary>Says why the limits leave no time for a visit wherever the robots are, or returns null.</summary>
    public string? FindConflict()
    {
        if (order.Hours is { } daily)
        {
            if (daily.Close - daily.Open < ServiceTime)
                return $"Its stop is open from {daily}, which is too short for its visit of {ServiceTime}.";
            if (!daily.During(rules.Shift).Any())
                return $"Its stop is open from {daily}, which is outside the shift ({rules.Shift}).";
            if (latest < rules.ShiftStart && BindingClose is not null)
                return $"Its stop is open from {daily}, which leaves too little of the shift ({rules.Shift}) "
                    + $"for its visit of {ServiceTime}.";
        }

        if (!(earliest > latest))
            return null;

        string deadline = Deadline;
        return $"{Opening}, but {char.ToLowerInvariant(deadline[0])}{deadline.AsSpan(1)}.";
    }

    private bool MeetsWindow(OpeningHours opening) =>
        !(opening.Close < rules.EarliestByWindow(order) || opening.Open > rules.LatestByWindow(order));
}
