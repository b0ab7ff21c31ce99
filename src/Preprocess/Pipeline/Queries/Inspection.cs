using Preprocess.Audit;
using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Store;

namespace Preprocess.Pipeline.Queries;

/// <summary>The rooms on one level of one building.</summary>
internal sealed record FloorCoverage(string? Building, Level Level, StopCounts Rooms);

/// <summary>
/// The coverage and the findings of the newest revision, grouped for a person who wants to fix the maps.
/// </summary>
/// <param name="Coverage">The totals.</param>
/// <param name="Floors">The coverage of each floor that has rooms.</param>
/// <param name="Findings">All findings, worst first.</param>
/// <param name="Causes">The reasons why stops are unreachable. The one that affects the most stops comes first.</param>
/// <param name="OtherFindings">All findings except the errors that affect stops.</param>
internal sealed record Inspection(
    Coverage Coverage,
    IReadOnlyList<FloorCoverage> Floors,
    IReadOnlyList<StoredFinding> Findings,
    IReadOnlyList<UnreachableCause> Causes,
    IReadOnlyList<FindingGroup> OtherFindings
)
{
    /// <summary>The account of each map file, or null if an earlier version built the database.</summary>
    public IReadOnlyList<FileAccount>? Files { get; init; }

    /// <summary>This is null if there is no network, as with an imported matrix.</summary>
    public AuditResult? Audit { get; init; }

    public bool HasErrorsOrWarnings => Coverage.Errors + Coverage.Warnings > 0 || Audit?.Unreported.Any() == true;

    /// <param name="database">The campus.</param>
    /// <param name="mergeSimilarCauses">As for <see cref="FindingGroups.Causes"/>.</param>
    public static Inspection Of(Database database, bool mergeSimilarCauses)
    {
        var stops = NetworkTables.ReadStops(database);
        var findings = NetworkTables.ReadFindings(database);
        var inventory = SettingTables.ReadInventory(database);
        return new Inspection(
            Coverage.Of(stops, findings.ConvertAll(stored => stored.Finding)),
            CountRoomsByFloor(stops),
            findings,
            FindingGroups.Causes(stops, findings, mergeSimilarCauses),
            FindingGroups.Others(findings)
        )
        {
            Files = inventory is null ? null : FileAccount.AllOf(inventory, findings),
            Audit = RunAudit(database, findings),
        };
    }

    private static AuditResult? RunAudit(Database database, List<StoredFinding> findings)
    {
        var graph = NetworkTables.ReadGraph(database);
        if (graph.Nodes.Length == 0)
            return null;
        var campus = CampusView.Newest(database);

        Duration? TimeBetween(int from, int to) =>
            PackedTravel.TimeMs(campus.Matrix.Between(from, to)) is { } milliseconds ? new(milliseconds) : null;

        var shapes = ShapeTables.HasTraits(database) ? ShapeTables.Read(database) : null;
        return NetworkAudit.Run(graph, shapes, campus.Stops, findings, TimeBetween);
    }

    private static List<FloorCoverage> CountRoomsByFloor(List<Stop> stops) =>
        stops
            .Where(stop => stop.Kind == StopKind.Room)
            .GroupBy(room => (room.Building, room.Level))
            .Select(rooms => new FloorCoverage(rooms.Key.Building, rooms.Key.Level, StopCounts.Of(rooms)))
            .ToList();
}
