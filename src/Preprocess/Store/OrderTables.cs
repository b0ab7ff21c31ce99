using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Store.Rows;

namespace Preprocess.Store;

/// <summary>The orders of each route plan, with their tracking numbers.</summary>
internal static class OrderTables
{
    public static void Add(Database database, int planId, IReadOnlyList<Order> orders)
    {
        const string ColumnNames =
            "plan_id, order_id, stop, deliver, pickup, earliest_s, latest_s, service_s, priority, ready_s, fault, "
            + "open_s, close_s";
        using var rows = database.PrepareInsert("orders", ColumnNames);
        using var trackedRows = database.PrepareInsert("tracked_parcels", "plan_id, order_id, tracking, kind, size");
        foreach (var order in orders)
        {
            rows.Integer(planId)
                .Text(order.Id)
                .Text(order.Stop)
                .Text(StoredValues.Json(order.Deliver))
                .Text(StoredValues.Json(order.Pickup))
                .Seconds(order.Earliest)
                .Seconds(order.Latest)
                .Seconds(order.ServiceTime)
                .Integer(order.Priority)
                .Seconds(order.ReleaseTime)
                .Text(order.Fault)
                .Seconds(order.Hours?.Open)
                .Seconds(order.Hours?.Close)
                .Insert();
            foreach (var parcel in order.Tracked)
                trackedRows
                    .Integer(planId)
                    .Text(order.Id)
                    .Text(parcel.Tracking)
                    .Text(parcel.Kind.ToKebabCase())
                    .Text(parcel.Size)
                    .Insert();
        }
    }

    public static List<Order> Read(Database database, int planId)
    {
        const string Sql = """
            SELECT order_id, stop, deliver, pickup, earliest_s, latest_s, service_s, priority, ready_s, fault,
                open_s, close_s
            FROM orders WHERE plan_id = $0 ORDER BY id
            """;
        var trackedByOrder = ReadTracked(database, planId);
        return database.Query(
            Sql,
            row => new Order(
                row.GetText("order_id"),
                row.GetText("stop"),
                row.GetCounts("deliver"),
                row.GetCounts("pickup"),
                row.GetTimeOrNull("earliest_s"),
                row.GetTimeOrNull("latest_s"),
                Duration.FromSeconds(row.GetRealOrNull("service_s"))
            )
            {
                Priority = row.GetInt("priority"),
                ReleaseTime = row.GetTimeOrNull("ready_s"),
                Fault = row.GetTextOrNull("fault"),
                Hours = row.GetTimeOrNull("open_s") is { } open ? new OpeningHours(open, row.GetTime("close_s")) : null,
                Tracked = [.. trackedByOrder[row.GetText("order_id")]],
            },
            planId
        );
    }

    private static ILookup<string, TrackedParcel> ReadTracked(Database database, int planId)
    {
        const string Sql = "SELECT order_id, tracking, kind, size FROM tracked_parcels WHERE plan_id = $0 ORDER BY id";
        static TrackedParcel ReadParcel(Row row) =>
            new(row.GetText("tracking"), row.GetEnum<ParcelKind>("kind"), row.GetTextOrNull("size"));

        var rows = database.Query(Sql, row => (OrderId: row.GetText("order_id"), Parcel: ReadParcel(row)), planId);
        return rows.ToLookup(row => row.OrderId, row => row.Parcel);
    }
}
