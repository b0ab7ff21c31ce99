using Preprocess.Demand;
using Preprocess.Export;
using Preprocess.Model;
using Preprocess.Store;

namespace Preprocess.Pipeline;

/// <summary>What an export wrote, as words that follow "Wrote".</summary>
internal sealed record Exported(string What, IReadOnlyList<string> Warnings);

/// <summary>Writes a day's exact model.</summary>
internal static class ModelOutput
{
    /// <summary>With no <paramref name="orders"/>, the day is a plan's, by default the newest: its orders, rules and times.</summary>
    public static Exported ToLp(Database database, string file, string? orders, int? plan)
    {
        if (orders is not null && plan is not null)
            throw new InputException("--orders and --plan each name the day to model. Give one of them.");
        var (problem, warnings) = orders is null ? OfPlan(database, plan) : OfOrders(database, orders);
        var rules = problem.Rules;
        string? beyond =
            rules.Robots is not null ? "solve.robots"
            : rules.RangeM is not null ? "robot.range_m"
            : rules is { MaxLateS: not null, HardWindows: false } ? "solve.max_late_s"
            : problem.Jobs.Any(job => job.Order.ReadyS > rules.ShiftStartS) ? "ready times"
            : null;
        if (beyond is not null)
            throw new InputException(
                $"The LP model is the paper's, which cannot hold {beyond}. Solve the day without, and export that plan."
            );
        if (!rules.CountsOnly && rules.Cells.Sizes.Count > 1 && problem.DummyNodes.DistinctBy(node => node.Kind).Count() > 1)
            warnings = [.. warnings, "The model counts loads and names no cells, as \"cells: counts\" does, so its optimum may be lower."];
        var model = new RoutingMip(problem);
        int rows = 0;
        OutputFile.WriteText(file, text => rows = model.Write(text));
        return new(
            $"a model of {Prose.Count(model.Parcels, "parcel")} and {Prose.Count(rows, "constraint")}",
            [.. warnings, .. problem.Unserved.Select(order => $"Order {order.OrderId} is left out of the model. {order.Reason}")]
        );
    }

    private static (Problem, IReadOnlyList<string>) OfOrders(Database database, string orders)
    {
        var stored = SettingTables.Read(database);
        var depot = stored.Depot is { } key
            ? new Setting(key, database.Path, null)
            : throw InputException.At(database.Path, null, "it has no depot.", "Add \"depot:\" to the pipeline file, and build again.");
        var day = new DaySolve(orders, depot, stored.Rules, CampusView.Newest(database));
        return (day.Problem, day.Warnings);
    }

    private static (Problem, IReadOnlyList<string>) OfPlan(Database database, int? id)
    {
        var plan = PlanTables.Read(database, id);
        if (plan.Plan.NowS is not null)
            throw new InputException($"Plan {plan.Id} starts in mid-day, which the LP model cannot. Choose an earlier one with --plan.");
        string[] stops = [plan.Depot, .. plan.Orders.Select(order => order.Stop)];
        var times = CampusView.Of(database, plan.Revision).TimesAmong(plan.Depot, stops);
        if (times.Stops is not [var first, ..] || first.Key != plan.Depot)
            throw database.Damaged($"the depot of plan {plan.Id} is not in its revision");
        int newest = RevisionTables.Newest(database).Id;
        return (
            ProblemBuilder.Build(plan.Orders, times, plan.Rules),
            newest == plan.Revision
                ? []
                :
                [
                    $"The model has the times of revision {plan.Revision}, which plan {plan.Id} was solved with. The campus is now at revision {newest}.",
                ]
        );
    }
}
