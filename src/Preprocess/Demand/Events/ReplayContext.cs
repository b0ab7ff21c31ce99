using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>What all parts of a replay share.</summary>
/// <param name="Drives">The drives of the present network, from which unplanned drives are estimated.</param>
/// <param name="Rules">The rules of the day.</param>
/// <param name="Now">The time of the replan.</param>
internal sealed record ReplayContext(DriveTable Drives, SolveRules Rules, TimeOfDay Now)
{
    public List<string> Warnings { get; } = [];

    public string Depot => Drives.Depot;

    /// <summary>A drive that goes nowhere. It has a length only if the matrix has lengths.</summary>
    public Drive NoDrive => new(Duration.Zero, Drives.Between(Depot, Depot)?.Metres is null ? null : 0);

    /// <summary>Estimates a drive that an event implies, which took no longer than the time available.</summary>
    public Drive Estimate(string from, string to, Duration available) =>
        Shorten(Drives.Between(from, to) ?? NoDrive, available);

    public static Drive Shorten(Drive drive, Duration available) =>
        drive.Time > available ? drive with { Time = available } : drive;

    public static string NameOrders(IEnumerable<Visit> visits)
    {
        string[] ids = [.. visits.Select(visit => visit.OrderId).Distinct()];
        return $"{(ids.Length == 1 ? "order" : "orders")} {string.Join(", ", ids)}";
    }
}
