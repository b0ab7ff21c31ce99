using Preprocess.Demand.Events;
using Preprocess.Ingest.Events;
using Preprocess.Ingest.Orders;
using Preprocess.Model;
using Preprocess.Pipeline.Queries;

namespace Preprocess.Pipeline.Planning;

/// <summary>The events of a replan, and what is needed to replay the earlier plan with them.</summary>
internal sealed record DayEvents(EventFile File, StartingPlan Start, SolveRules Rules, CampusView Campus)
{
    public static DayEvents Read(
        SolveRequest request,
        StartingPlan start,
        SolveRules rules,
        CampusView campus,
        StopFinder stops
    )
    {
        if (request.Replan?.EventsFile is not { } path)
            return new DayEvents(EventFile.None, start, rules, campus);

        var options = new EventFileOptions(stops, start.Stored.Rules.Shift, start.Now!.Value)
        {
            Date = start.Stored.Date,
            Encoding = request.EncodingSetting,
            OrderLabels = start.Stored.Orders.Select(order => order.Id),
        };
        return new DayEvents(EventReader.Read(path, options), start, rules, campus);
    }

    /// <summary>An order file may add orders that events name, and may mark parcels as delivered.</summary>
    public ReplayedDay Replay(OrderFile? orderFile)
    {
        var stored = Start.Stored;
        var deliveredLabels = orderFile?.DeliveredLabels ?? [];
        if (Start.Now is not { } now || File.Rows.Count + deliveredLabels.Count == 0)
            return ReplayedDay.AsPlanned(stored.Plan, Start.Now);

        var planned = stored.Orders.SelectMany(LabelsOf).ToHashSet();
        var added = orderFile?.Orders.Where(order => !LabelsOf(order).Any(planned.Contains)) ?? [];
        var reportedStops = File.Rows.Select(row => row.Event.Stop).OfType<string>();
        var times = Campus.TimesAmong(stored.Depot, stored.StopKeys.Union(reportedStops));
        var context = new ReplayContext(new DriveTable(times), Rules, now);
        return EventReplay.Run(stored.Plan, [.. stored.Orders, .. added], File, deliveredLabels, context);
    }

    private static IEnumerable<string> LabelsOf(Order order) =>
        order.Tracked.Select(parcel => parcel.Tracking).Append(order.Id).Select(TrackedParcel.KeyOf);
}
