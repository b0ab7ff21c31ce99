using Preprocess.Demand;
using Preprocess.Demand.Events;
using Preprocess.Demand.Replanning;
using Preprocess.Ingest.Orders;
using Preprocess.Model;

namespace Preprocess.Pipeline.Planning;

/// <summary>The orders that the user asks for, and what to tell the user about how they were read.</summary>
internal sealed record DayOrders(IReadOnlyList<Order> Orders, OrderFileSummary Summary, IReadOnlyList<string> Warnings)
{
    /// <summary>How the day has gone since the plan that a replan starts from. It is null for a first plan.</summary>
    public ReplayedDay? Replayed { get; init; }

    /// <summary>Without an order file, there must be a plan to start from, and its orders are kept.</summary>
    public static DayOrders Read(SolveRequest request, SolveRules rules, StopFinder stops, DayEvents? events)
    {
        var start = events?.Start;
        if (request.OrdersFile is not { } path)
        {
            var summary = new OrderFileSummary { Date = start!.Stored.Date };
            return new DayOrders(start.Stored.Orders, summary, [.. request.OrderFileOptionNames.Select(WithoutEffect)])
            {
                Replayed = events!.Replay(orderFile: null),
            };
        }

        var options = new OrderFileOptions(rules, stops)
        {
            Encoding = request.EncodingSetting,
            Date = request.Date,
            EarlierDate = start?.Stored.Date,
            SkipsBadRows = request.SkipsBadRows,
            HasDayBegun = start?.Now is not null,
        };
        var file = OrderReader.Read(path, options);
        start?.CheckFile(path, file);

        var replayed = events?.Replay(file);
        var history = start is null
            ? ParcelHistory.None
            : ParcelHistory.Of(start.Stored.Orders, replayed!.Trips, start.Now);
        var known = file.HasParcelRows
            ? KnownParcels.OfParcelRows(file.Orders, rules, history)
            : KnownParcels.OfOrderRows(file.Orders, rules.Cells, history);

        List<string> warnings =
        [
            .. file.Warnings,
            .. known.Warnings,
            .. KnownParcels.WarnAboutEarlyDeliveries(file.DeliveredLabels, history),
        ];
        if (file.IgnoredColumns.Count > 0)
            warnings.Insert(0, $"{path}: these columns are ignored: {string.Join(", ", file.IgnoredColumns)}.");

        var date = file.Summary.Date ?? (options.HasDayBegun ? options.EarlierDate : null);
        return new DayOrders(known.Orders, file.Summary with { Date = date }, warnings) { Replayed = replayed };
    }

    private static string WithoutEffect(string option) => $"{option} has no effect without an order file.";
}
