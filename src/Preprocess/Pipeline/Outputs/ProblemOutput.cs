using Preprocess.Common;
using Preprocess.Demand;
using Preprocess.Export;
using Preprocess.Export.Lp;
using Preprocess.Export.Vroom;
using Preprocess.Model;
using Preprocess.Pipeline.Planning;
using Preprocess.Pipeline.Queries;
using Preprocess.Solver;
using Preprocess.Store;

namespace Preprocess.Pipeline.Outputs;

/// <summary>
/// Exports a day as a problem for another solver. The day is either an order file under the stored settings, or a
/// stored plan's orders with that plan's own rules and times.
/// </summary>
internal static class ProblemOutput
{
    public static ExportResult WriteLp(Database database, ExportRequest request)
    {
        var stored = ReadPlanIfChosen(database, request);
        if (stored?.Plan.Now is not null)
            throw new InputException(
                $"Plan {stored.Id} starts during the day, but the LP model can describe only a whole day. "
                    + "Choose an earlier plan with --plan."
            );
        var (problem, warnings) = PrepareProblem(database, request, stored);
        if (FindUnsupportedByLp(problem) is { } unsupported)
            throw new InputException(
                $"The LP model follows the paper, which does not support {unsupported}. "
                    + "Solve the day without that setting, and export that plan."
            );
        if (problem.NeedsCellPlacementCheck)
            warnings.Add(
                "The model only counts loads and does not assign cells, as with \"cells: counts\", "
                    + "so its optimum may be lower."
            );
        warnings.AddRange(WarnAboutUnserved(problem));

        var model = RoutingMip.Of(problem);
        int constraints = 0;
        OutputFile.WriteText(request.Path, text => constraints = model.Write(text));
        string parcels = Wording.Count(model.ParcelCount, "parcel");
        return new ExportResult($"a model of {parcels} and {Wording.Count(constraints, "constraint")}", warnings);
    }

    public static ExportResult WriteVroom(Database database, ExportRequest request)
    {
        var stored = ReadPlanIfChosen(database, request);
        var (problem, warnings) = PrepareProblem(database, request, stored);
        if (problem.Jobs.Count == 0)
            throw new InputException(
                "No order of this day can be served, and VROOM refuses a problem with no job. "
                    + "Run preprocess solve to see the reason for each order."
            );
        if (stored?.Plan.Now is { } now)
            warnings.Insert(
                0,
                $"Plan {stored.Id} takes over at {now}, but VROOM cannot start during the day. "
                    + "The file holds the whole day from the start of the shift, visits already made included, "
                    + "so do not send its routes to robots that are under way."
            );
        warnings.AddRange(WarnAboutUnserved(problem));

        int plannedRobots = stored?.Plan.Robots ?? 0;
        int robots = problem.Rules.Robots ?? Math.Max(plannedRobots, EstimateEnoughRobots(problem));
        var vroom = VroomProblem.Of(problem, robots);
        OutputFile.Write(request.Path, stream => JsonFile.Write(stream, vroom.Write));
        warnings.AddRange(vroom.Warnings());
        string jobs = Wording.Count(vroom.JobCount, "job");
        return new ExportResult($"{jobs} for {Wording.Count(vroom.VehicleCount, "vehicle")}", warnings);
    }

    /// <summary>Names the first rule of the day that the paper's model lacks, or returns null.</summary>
    private static string? FindUnsupportedByLp(RoutingProblem problem)
    {
        var rules = problem.Rules;
        if (rules.Robots is not null)
            return "solve.robots";
        if (rules.RangeM is not null)
            return "robot.range_m";
        if (rules.Battery is not null)
            return "robot.battery";
        if (rules.MaxWait is not null)
            return "solve.max_wait_s";
        if (problem.Jobs.Any(job => job.Order.ReleaseTime > rules.ShiftStart))
            return "ready times";
        return null;
    }

    /// <summary>
    /// VROOM needs a list of vehicles, and is slower with a longer one. The estimate is doubled because VROOM does not
    /// split orders, so each vehicle may be only half full.
    /// </summary>
    private static int EstimateEnoughRobots(RoutingProblem problem)
    {
        var orders = problem.Jobs.Select(job => job.Order).ToList();
        var hardWindowRules = problem.Rules with { HardWindows = true };
        var baseline = Planner.SolveBaseline(ProblemBuilder.Build(orders, problem.Times, hardWindowRules));
        return 2 * Math.Max(problem.FleetBound, baseline.Robots);
    }

    private static IEnumerable<string> WarnAboutUnserved(RoutingProblem problem) =>
        problem.Unserved.Select(order => $"Order {order.OrderId} is left out of the model. {order.Reason}");

    /// <summary>Returns null if the request names an order file instead.</summary>
    private static StoredPlan? ReadPlanIfChosen(Database database, ExportRequest request)
    {
        if (request.OrdersFile is null)
            return PlanTables.Read(database, request.PlanId);
        if (request.PlanId is not null)
            throw new InputException("--orders and --plan both choose the day to export. Give one of them.");
        return null;
    }

    private static ProblemWithWarnings PrepareProblem(Database database, ExportRequest request, StoredPlan? stored) =>
        stored is null ? PrepareFromOrders(database, request.OrdersFile!) : PrepareFromPlan(database, stored);

    private static ProblemWithWarnings PrepareFromOrders(Database database, string ordersFile)
    {
        var settings = SettingTables.Read(database);
        if (settings.Depot is null)
            throw InputException.At(
                database.Path,
                null,
                "it has no depot.",
                "Add \"depot:\" to the pipeline file, and build again."
            );
        var depot = new Setting(settings.Depot, database.Path, Place: null);
        var request = new SolveRequest(new SearchSettings()) { OrdersFile = ordersFile };
        var day = DayPreparation.Prepare(request, depot, settings.Rules, CampusView.Newest(database));
        return new ProblemWithWarnings(day.Problem, [.. day.Warnings, .. DayWarnings.AboutReading(day.Summary)]);
    }

    private static ProblemWithWarnings PrepareFromPlan(Database database, StoredPlan stored)
    {
        var stopKeys = stored.Orders.Select(order => order.Stop);
        var times = CampusView.OfRevision(database, stored.Revision).TimesAmong(stored.Depot, stopKeys);
        if (times.Stops.Count == 0 || times.Stops[0].Key != stored.Depot)
            throw database.Damaged($"the depot of plan {stored.Id} is not in its revision");

        var warnings = new List<string>();
        int newest = RevisionTables.ReadNewest(database).Id;
        if (newest != stored.Revision)
            warnings.Add(
                $"The model has the times of revision {stored.Revision}, which plan {stored.Id} was solved with. "
                    + $"The campus is now at revision {newest}."
            );
        if (stored is { FromPlan: not null, Rules.PromiseTolerance: not null })
            warnings.Add(
                "The model does not carry solve.promise_s, "
                    + $"so its visits may be far from the times of plan {stored.FromPlan}."
            );

        return new ProblemWithWarnings(ProblemBuilder.Build(stored.Orders, times, stored.Rules), warnings);
    }

    private sealed record ProblemWithWarnings(RoutingProblem Problem, List<string> Warnings);
}
