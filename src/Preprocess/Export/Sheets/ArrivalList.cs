using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Export.Sheets;

/// <summary>Lists when each customer is visited, or why they are not.</summary>
internal static class ArrivalList
{
    private const double TenthOfAMinuteMs = 6000;

    private static readonly string[] Columns =
    [
        "order",
        "stop",
        "status",
        "robot",
        "trip",
        "start",
        "earliest",
        "latest",
        "late_min",
        "early_min",
        "deliver",
        "pickup",
        "note",
        "tracking",
    ];

    public static Sheet Of(RoutePlan plan, IReadOnlyList<Order> orders)
    {
        var ordersById = orders.ToDictionary(order => order.Id);
        Entry[] entries = [.. Visited(plan), .. Unserved(plan, ordersById), .. Undelivered(plan)];
        var rows = entries
            .OrderBy(entry => entry.OrderId, NaturalOrder.Comparer)
            .Select(entry => ToRow(entry, ordersById.GetValueOrDefault(entry.OrderId)));
        return new("Arrivals", Columns, [.. rows]);
    }

    private static IEnumerable<Entry> Visited(RoutePlan plan) =>
        from trip in plan.Trips
        from visit in trip.Visits
        orderby visit.Start
        select new Entry(
            visit.OrderId,
            StatusOf(visit, plan),
            trip,
            visit,
            NoteOn(visit, trip, plan),
            Tracking: Join(visit.Parcels.Select(parcel => parcel.Tracking))
        );

    private static IEnumerable<Entry> Unserved(RoutePlan plan, Dictionary<string, Order> ordersById)
    {
        var visitsByOrder = plan.Visits.ToLookup(visit => visit.OrderId);
        foreach (var (id, reason) in plan.Unserved)
        {
            var served = visitsByOrder[id].SelectMany(visit => visit.Parcels).Select(parcel => parcel.Tracking);
            var numbers = ordersById[id].Tracked.Select(parcel => parcel.Tracking).Except(served);
            yield return new Entry(id, "unserved", Note: reason, Tracking: Join(numbers));
        }
    }

    private static string Join(IEnumerable<string?> numbers) => string.Join(", ", numbers.OfType<string>().Distinct());

    private static IEnumerable<Entry> Undelivered(RoutePlan plan)
    {
        foreach (var trip in plan.Trips)
        {
            string breakdown = trip.EndsInBreakdown(plan) ? $" Robot {trip.Robot} has broken down." : "";
            var byHand = trip.Undelivered.ToLookup(cargo => trip.DeliveredByHandAt(cargo, plan) is not null);
            foreach (var contents in CellContent.Of(byHand[true]).GroupBy(content => content.OrderId))
            {
                string note = $"Taken out of the broken robot and delivered by hand: {string.Join(", ", contents)}.";
                yield return new Entry(
                    contents.Key,
                    "made",
                    trip,
                    Note: note,
                    Tracking: CellContent.TrackingOf(contents)
                );
            }

            var contentsByOrder = CellContent.Of(byHand[false]).GroupBy(content => content.OrderId);
            foreach (var contents in contentsByOrder)
            {
                string parcels = string.Join(", ", contents);
                yield return new Entry(
                    contents.Key,
                    "undelivered",
                    trip,
                    Note: $"Stays on board: {parcels}.{breakdown}",
                    Tracking: CellContent.TrackingOf(contents)
                );
            }
        }
    }

    private static string? NoteOn(Visit visit, Trip trip, RoutePlan plan)
    {
        if (visit.IsMissed)
            return "Nobody was there.";
        if (visit.CargoOf(ParcelKind.Pickup).Any() && trip.EndsInBreakdown(plan))
            return $"What was picked up is still in robot {trip.Robot}, which has broken down.";

        var promise = plan.BrokenPromises.FirstOrDefault(broken =>
            broken.OrderId == visit.OrderId && broken.Start == visit.Start
        );
        return promise is null ? null : $"It was promised for {Sheet.FormatTime(promise.Promised)}. {promise.Reason}";
    }

    private static string StatusOf(Visit visit, RoutePlan plan)
    {
        if (visit.IsMissed)
            return "missed";
        if (!visit.IsFixed)
            return "planned";
        return visit.End <= plan.Now ? "made" : "under way";
    }

    /// <summary>The order is null if it was cancelled after its parcels had been loaded.</summary>
    private static object?[] ToRow(Entry entry, Order? order)
    {
        var visit = entry.Visit;
        return
        [
            entry.OrderId,
            visit?.Stop ?? order?.Stop,
            entry.Status,
            entry.Trip?.Robot,
            entry.Trip?.Number,
            Sheet.FormatTime(visit?.Start),
            Sheet.FormatTime(order?.Earliest),
            Sheet.FormatTime(order?.Latest),
            visit is null or { IsMissed: true } ? null : MinutesOutsideWindow(visit.Start - order?.Latest),
            visit is null or { IsMissed: true } ? null : MinutesOutsideWindow(order?.Earliest - visit.Start),
            DescribeParcels(visit, ParcelKind.Deliver),
            DescribeParcels(visit, ParcelKind.Pickup),
            entry.Note,
            entry.Tracking,
        ];
    }

    /// <summary>Rounds up to a tenth of a minute, so that only a visit within its window shows 0.</summary>
    private static double MinutesOutsideWindow(Duration? excess)
    {
        long milliseconds = Math.Max(0, excess?.Milliseconds ?? 0);
        return Math.Ceiling(milliseconds / TenthOfAMinuteMs) / 10;
    }

    private static string? DescribeParcels(Visit? visit, ParcelKind kind)
    {
        var contents = visit is null ? [] : CellContent.Of(visit, kind);
        return contents.Count > 0 ? string.Join(", ", contents) : null;
    }

    private sealed record Entry(
        string OrderId,
        string Status,
        Trip? Trip = null,
        Visit? Visit = null,
        string? Note = null,
        string? Tracking = null
    );
}
