using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Export.Sheets;

/// <summary>Lists which parcels go into which cell before each trip.</summary>
internal static class LoadingList
{
    private static readonly string[] Columns =
    [
        "robot",
        "trip",
        "leave",
        "status",
        "cell",
        "order",
        "size",
        "count",
        "stop",
        "visit",
        "note",
        "tracking",
    ];

    public static Sheet Of(RoutePlan plan)
    {
        var rows = from trip in plan.Trips from entry in EntriesOf(trip, plan) select ToRow(plan, trip, entry);
        return new("Loading", Columns, [.. rows]);
    }

    /// <summary>A trip with nothing to load still gets one entry, so that every trip is on the list.</summary>
    private static IEnumerable<Entry> EntriesOf(Trip trip, RoutePlan plan)
    {
        if (!trip.Loaded.Any())
        {
            string note = trip.Visits.Count > 0 ? "nothing to load: pickups only" : "nothing to load";
            return [new Entry(Content: null, Note: note)];
        }
        var delivered =
            from visit in trip.Visits.Index()
            from content in CellContent.Of(visit.Item, ParcelKind.Deliver)
            select new Entry(content, visit.Item.Stop, VisitNumber: visit.Index + 1);
        string undeliveredNote = trip.EndsInBreakdown(plan)
            ? "not delivered by this robot, which has broken down"
            : "stays on board undelivered";
        var undelivered =
            from content in CellContent.Of(trip.LeftOnBoard(plan))
            select new Entry(content, Note: undeliveredNote);
        var takenOut = trip.Undelivered.Where(cargo => trip.DeliveredByHandAt(cargo, plan) is not null);
        var byHand = CellContent
            .Of(takenOut)
            .Select(content => new Entry(content, Note: "taken out and delivered by hand"));
        return delivered
            .Concat(undelivered)
            .Concat(byHand)
            .OrderBy(entry => entry.Content?.Cell, NaturalOrder.Comparer);
    }

    private static object?[] ToRow(RoutePlan plan, Trip trip, Entry entry) =>
        [
            trip.Robot,
            trip.Number,
            Sheet.FormatTime(trip.Departure),
            plan.IsPast(trip.Departure) ? "already left" : "to leave",
            entry.Content?.Cell,
            entry.Content?.OrderId,
            entry.Content?.Size,
            entry.Content?.Count ?? 0,
            entry.Stop,
            entry.VisitNumber,
            entry.Note,
            entry.Content is { } content ? CellContent.TrackingOf([content]) : null,
        ];

    private sealed record Entry(
        CellContent? Content,
        string? Stop = null,
        int? VisitNumber = null,
        string? Note = null
    );
}
