using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Store.Rows;

/// <summary>
/// Any SQLite tool can edit the database, so rules and orders that are read back must keep to the same limits as when
/// they were first read from the user's files.
/// </summary>
internal static class StoredRanges
{
    public static bool IsValid(SolveRules rules) =>
        IsValid(rules.Cells)
        && IsValid(rules.Ants)
        && IsValid(rules.Costs)
        && rules.Robots is null or (>= 1 and <= Limits.Robots)
        && rules.RangeM is null or (>= 1 and <= Limits.RangeM)
        && IsValidWindow(rules.ShiftStart, rules.ShiftEnd)
        && rules.ShiftStart != rules.ShiftEnd
        && IsValidDuration(rules.ServiceTime)
        && IsValidDuration(rules.ReloadTime)
        && IsValidDuration(rules.MaxLateness)
        && IsValidDuration(rules.MaxEarliness)
        && IsValidDuration(rules.MaxWait)
        && IsValidDuration(rules.PromiseTolerance)
        && IsValidDuration(rules.StatedRetryDelay)
        && (rules.Battery is null || IsValid(rules.Battery))
        && (rules.Parking ?? []).All(name => name is not null)
        && (rules.Hours ?? []).All(entry =>
            entry is { Match: not null, Hours: { } hours } && IsValidWindow(hours.Open, hours.Close)
        )
        && Enum.IsDefined(rules.Objective);

    public static bool IsValid(Order order, CellLayout cells) =>
        AreValidCounts(order.Deliver, cells)
        && AreValidCounts(order.Pickup, cells)
        && IsValidWindow(order.Earliest, order.Latest)
        && IsValidWindow(order.Hours?.Open, order.Hours?.Close)
        && IsValidTime(order.ReleaseTime)
        && IsValidDuration(order.ServiceTime)
        && order.Priority is >= -Limits.Priority and <= Limits.Priority;

    private static bool IsValid(CellLayout cells) =>
        cells is { Sizes.Count: >= 1 and <= Limits.Sizes, Nesting: >= 1 and <= Limits.NestedParcels }
        && cells.Sizes.All(size => size is { Name.Length: > 0, Count: >= 0 and <= Limits.CellsPerSize })
        && cells.Sizes.All(size =>
            cells.HasDimensions ? size.Dimensions is { ShortestCm: > 0 } : size.Dimensions is null
        )
        && cells.Sizes.Any(size => size.Count > 0)
        && cells.Sizes.DistinctBy(size => size.Name).Count() == cells.Sizes.Count;

    private static bool IsValid(Battery battery)
    {
        Duration[] times = [battery.DriveTime, battery.IdleTime, battery.ChargeTime];
        return times.All(time => time.Seconds is >= 1 and <= Limits.BatteryS);
    }

    private static bool IsValid(AntRules ants) =>
        ants.TimeClusters is >= 1 and <= Limits.AntClusters
        && ants.SpaceClusters is >= 1 and <= Limits.AntClusters
        && ants.TabuTenure is >= 0 and <= Limits.AntDraws
        && ants.Lookahead is >= 0 and <= Limits.AntDraws;

    private static bool IsValid(Costs costs)
    {
        double[] prices = [costs.Robot, costs.Travel, costs.Early, costs.Late];
        return prices.All(price => price is >= 0 and <= Limits.Price);
    }

    private static bool AreValidCounts(IReadOnlyList<int> counts, CellLayout cells) =>
        counts.Count == cells.Sizes.Count && counts.All(count => count is >= 0 and <= Limits.ParcelsPerCount);

    private static bool IsValidWindow(TimeOfDay? start, TimeOfDay? end)
    {
        bool isReversed = end < start;
        return IsValidTime(start) && IsValidTime(end) && !isReversed;
    }

    private static bool IsValidTime(TimeOfDay? time) => time?.Seconds is null or (>= 0 and <= Limits.LatestTimeS);

    private static bool IsValidDuration(Duration? duration) =>
        duration?.Seconds is null or (>= 0 and <= Limits.StopDurationS);
}
