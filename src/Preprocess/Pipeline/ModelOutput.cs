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
        string[] stops = [plan.Depot, .. plan.Orders.Select(order => order.Stop)];
        var times = CampusView.Of(database, plan.Revision).TimesAmong(plan.Depot, stops);
        if (times.Stops.Count != stops.Distinct().Count())
            throw database.Damaged($"plan {plan.Id} names a stop that its revision lacks");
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
