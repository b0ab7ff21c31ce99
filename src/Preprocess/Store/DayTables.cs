using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Store;

/// <summary>The events that a replan took account of, and the promises that it could not keep.</summary>
internal static class DayTables
{
    private const string EventColumns = "plan_id, time_s, event, robot, order_id, stop, delay_s";
    private const string PromiseColumns = "plan_id, order_id, promised_s, start_s, reason";

    public static void Add(Database database, int planId, RoutePlan plan)
    {
        using var eventRows = database.PrepareInsert("plan_events", EventColumns);
        foreach (var happened in plan.Events)
        {
            eventRows
                .Integer(planId)
                .Seconds(happened.Time)
                .Text(happened.Kind.ToKebabCase())
                .Integer(happened.Robot)
                .Text(happened.OrderId)
                .Text(happened.Stop)
                .Seconds(happened.Delay)
                .Insert();
        }

        using var promiseRows = database.PrepareInsert("broken_promises", PromiseColumns);
        foreach (var promise in plan.BrokenPromises)
            promiseRows
                .Integer(planId)
                .Text(promise.OrderId)
                .Seconds(promise.Promised)
                .Seconds(promise.Start)
                .Text(promise.Reason)
                .Insert();
    }

    public static List<DayEvent> ReadEvents(Database database, int planId) =>
        database.Query(
            $"SELECT {EventColumns} FROM plan_events WHERE plan_id = $0 ORDER BY id",
            row => new DayEvent(row.GetTime("time_s"), row.GetEnum<EventKind>("event"))
            {
                Robot = row.GetIntOrNull("robot"),
                OrderId = row.GetTextOrNull("order_id"),
                Stop = row.GetTextOrNull("stop"),
                Delay = Duration.FromSeconds(row.GetRealOrNull("delay_s")),
            },
            planId
        );

    public static List<BrokenPromise> ReadBrokenPromises(Database database, int planId) =>
        database.Query(
            $"SELECT {PromiseColumns} FROM broken_promises WHERE plan_id = $0 ORDER BY id",
            row => new BrokenPromise(
                row.GetText("order_id"),
                row.GetTime("promised_s"),
                row.GetTime("start_s"),
                row.GetText("reason")
            ),
            planId
        );
}
