using System.Globalization;
using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Planning;

namespace Preprocess.Cli.Printing.AsJson;

internal static class SolveJson
{
    public static JsonObject Of(SolveOutcome outcome)
    {
        var day = outcome.Day;
        var plan = day.Plan;
        return new JsonObject
        {
            ["plan"] = outcome.PlanId,
            ["revision"] = outcome.Revision,
            ["algorithm"] = plan.Algorithm,
            ["seed"] = plan.Seed,
            ["orders"] = day.Orders.Count,
            ["date"] = day.Summary.Date?.ToString("O", CultureInfo.InvariantCulture),
            ["addresses"] = day.Summary.Addresses.ToJsonArray(OfAddress),
            ["left_out"] = OfLeftOutRows(day.Summary),
            ["bad_rows"] = day.Summary.BadRows,
            ["unserved"] = plan.Unserved.ToJsonArray(OfUnserved),
            ["robots"] = plan.Robots,
            ["trips"] = plan.Trips.Count,
            ["fleet_bound"] = day.Problem.FleetBound,
            ["paper_fleet_estimate"] = day.Problem.PaperFleetEstimate,
            ["travel_s"] = plan.TravelTime.Seconds,
            ["distance_m"] = plan.Metres is { } metres ? Math.Round(metres, digits: 3) : null,
            ["parcels"] = day.Figures.Parcels,
            ["parcels_on_time"] = day.Figures.ParcelsOnTime,
            ["worst_late_s"] = day.Figures.WorstLateness.Seconds,
            ["parcels_sharing_a_cell"] = day.Problem.Rules.CountsOnly ? null : day.Figures.ParcelsSharingACell,
            ["penalty"] = plan.Penalty,
            ["cost"] = plan.Cost,
            ["replan"] = day.Changes is { } changes ? OfReplan(day, changes) : null,
            ["baseline"] = day.Baseline is { } baseline ? OfBaseline(baseline, day.GainPercent) : null,
            ["warnings"] = day.Warnings.ToJsonArray(),
        }.WithFigures(day.Figures, plan);
    }

    private static JsonObject OfAddress(InterpretedAddress address) =>
        new() { ["written"] = address.Written, ["stop"] = address.Stop };

    private static JsonObject OfLeftOutRows(OrderFileSummary summary) =>
        new()
        {
            ["cancelled"] = summary.CancelledRows,
            ["delivered"] = summary.DeliveredRows,
            ["other_dates"] = summary.RowsOfOtherDates,
        };

    private static JsonObject OfUnserved(UnservedOrder order) =>
        new() { ["order_id"] = order.OrderId, ["reason"] = order.Reason };

    private static JsonObject OfBaseline(RoutePlan baseline, double? gainPercent) =>
        new()
        {
            ["robots"] = baseline.Robots,
            ["cost"] = baseline.Cost,
            ["gain_percent"] = gainPercent,
        };

    private static JsonObject OfReplan(SolvedDay day, PlanChanges changes) =>
        new()
        {
            ["from"] = day.FromPlan,
            ["now_s"] = day.Plan.Now?.Seconds,
            ["fixed_visits"] = day.FixedVisits,
            ["unchanged"] = changes.Unchanged,
            ["moved"] = changes.Changed.ToJsonArray(OfChangedOrder),
            ["events"] = day.Plan.Events.ToJsonArray(OfEvent),
            ["broken"] = day.Breakdowns.ToJsonArray(OfBreakdown),
        };

    private static JsonObject OfEvent(DayEvent happened) =>
        new()
        {
            ["time_s"] = happened.Time.Seconds,
            ["event"] = happened.Kind.ToKebabCase(),
            ["robot"] = happened.Robot,
            ["order_id"] = happened.OrderId,
            ["stop"] = happened.Stop,
            ["delay_s"] = happened.Delay?.Seconds,
        };

    private static JsonObject OfBreakdown(Breakdown breakdown) =>
        new()
        {
            ["robot"] = breakdown.Robot,
            ["time_s"] = breakdown.Time.Seconds,
            ["stop"] = breakdown.Stop,
            ["next_stop"] = breakdown.NextStop,
            ["parcels"] = breakdown.Parcels.ToJsonArray(OfStrandedParcel),
        };

    private static JsonObject OfStrandedParcel(StrandedParcel parcel) =>
        new()
        {
            ["order_id"] = parcel.Cargo.OrderId,
            ["kind"] = parcel.Kind.ToKebabCase(),
            ["size"] = parcel.Cargo.Size,
            ["cell"] = parcel.Cargo.Cell,
            ["tracking"] = parcel.Cargo.Tracking,
        };

    private static JsonObject OfChangedOrder(ChangedOrder order) =>
        new()
        {
            ["order_id"] = order.OrderId,
            ["change"] = order.Change.ToKebabCase(),
            ["before"] = order.Before is { } before ? OfAssignment(before) : null,
            ["after"] = order.After is { } after ? OfAssignment(after) : null,
        };

    private static JsonObject OfAssignment(OrderAssignment assignment) =>
        new() { ["robots"] = assignment.Robots.ToJsonArray(robot => robot), ["start_s"] = assignment.Start.Seconds };
}
