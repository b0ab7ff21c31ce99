using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Hours;
using Preprocess.Pipeline.Planning;
using Preprocess.Pipeline.Queries;
using Preprocess.Report;
using Preprocess.Store;

namespace Preprocess.Pipeline.Outputs;

/// <summary>The file that a report was written to, and the warnings about the route plan that it shows.</summary>
internal sealed record ReportOutcome(string File, IReadOnlyList<string> Warnings);

/// <summary>Gathers the newest revision, the one before it and a route plan, and writes them as a web page.</summary>
internal static class ReportOutput
{
    public static void CheckName(string file)
    {
        if (Path.GetExtension(file).ToLowerInvariant() is not (".html" or ".htm"))
            throw InputException.At(file, null, "the report is a web page.", "End the name in .html.");
    }

    /// <summary>If no plan is named, the report shows the newest one, provided that there is any.</summary>
    public static ReportOutcome Write(Database database, string file, int? planId, CancellationToken cancel)
    {
        bool showsPlan = planId is not null || PlanTables.Ids(database).Count > 0;
        var stored = showsPlan ? StoredPlanCheck.ReadValid(database, planId) : null;
        var content = ReadContent(database, stored, cancel);
        OutputFile.Write(file, output => ReportPage.Write(output, content));
        return new ReportOutcome(file, content.Plan?.Warnings ?? []);
    }

    public static ReportContent ReadContent(Database database, StoredPlan? stored, CancellationToken cancel)
    {
        var campus = CampusView.Newest(database);
        var graph = NetworkTables.ReadGraph(database);
        var revisions = RevisionTables.ReadAll(database);
        string? depot = SettingTables.Read(database).Depot ?? stored?.Depot;
        var findings = NetworkTables.ReadFindings(database);
        var inventory = SettingTables.ReadInventory(database);
        return new ReportContent(
            Title: Path.GetFileNameWithoutExtension(database.Path),
            revisions[^1].Id,
            revisions[^1].Summary,
            graph,
            ShapeTables.Read(database),
            campus.Stops,
            findings,
            depot,
            ReadMsFromDepot(campus, depot)
        )
        {
            Files = inventory is null ? null : FileAccount.AllOf(inventory, findings),
            Previous = revisions.Count > 1 ? ReadPrevious(database, revisions[^2], campus, depot) : null,
            Plan = stored is null ? null : ReadPlan(database, stored, campus, cancel),
        };
    }

    private static PreviousRevision ReadPrevious(Database database, Revision previous, CampusView newest, string? depot)
    {
        var before = CampusView.OfRevision(database, previous.Id);
        var changes = StopChanges.Between(before.Stops, newest.Stops);
        return new PreviousRevision(previous.Id, previous.Summary, changes, ReadMsFromDepot(before, depot));
    }

    private static ReportedPlan ReadPlan(
        Database database,
        StoredPlan stored,
        CampusView campus,
        CancellationToken cancel
    )
    {
        var days = RobotDay.OfFleet(stored.Plan, stored.Depot, stored.Rules);
        var plan = new ReportedPlan(
            stored.Id,
            stored.Plan,
            stored.Orders,
            stored.Rules.Cells,
            days,
            Breakdown.In(stored.Plan, stored.Depot),
            Missions: [],
            Warnings: [.. MissionWarnings.AboutRobots(stored, days)]
        );
        if (OutdatedPlan.Find(database, stored) is { } outdated)
            return plan with
            {
                Warnings = [$"Paths are not drawn, since {outdated.Problem} {outdated.Advice}", .. plan.Warnings],
            };
        if (!campus.Matrix.HasLengths)
            return plan with { Warnings = [.. plan.Warnings, .. ClosedBuildings.Warnings(database, stored)] };
        var fleet = MissionBuilder.WholeDay(database, stored, cancel);
        return plan with
        {
            Missions = fleet.Missions,
            Warnings = fleet.Warnings,
            WarningsAboutPast = fleet.WarningsAboutPast,
        };
    }

    /// <summary>Gives the time from the depot to each stop that has a route, by the stop's key.</summary>
    private static Dictionary<string, int> ReadMsFromDepot(CampusView campus, string? depot)
    {
        var times = new Dictionary<string, int>();
        int depotRow = campus.Stops.ToList().FindIndex(stop => stop.Key == depot);
        if (depotRow < 0)
            return times;
        foreach (var (row, stop) in campus.Stops.Index())
            if (PackedTravel.TimeMs(campus.Matrix.Between(depotRow, row)) is { } milliseconds)
                times.Add(stop.Key, milliseconds);
        return times;
    }
}
