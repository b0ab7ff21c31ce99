using System.Text.Json.Serialization;
using Preprocess.Common;

namespace Preprocess.Model;

internal enum Objective
{
    RobotsFirst,
    Cost,
}

/// <summary>
/// The prices of a robot, of a second of driving, and of each second that one parcel is early or late.
/// </summary>
internal sealed record Costs(double Robot = 0, double Travel = 36, double Early = 1, double Late = 1);

/// <summary>
/// What a route plan must obey and how it is priced. The database stores this record as JSON, so its JSON names are
/// part of the database format.
/// </summary>
internal sealed record SolveRules
{
    public CellLayout Cells { get; init; } = CellLayout.Default;

    /// <summary>
    /// True for the paper's rule, under which loads are only counted and parcels are not given cells.
    /// </summary>
    public bool CountsOnly { get; init; }

    /// <summary>
    /// The size of a fixed fleet, whose robots may make several trips. If it is null, each robot makes one.
    /// </summary>
    public int? Robots { get; init; }

    /// <summary>The time that a robot spends at the depot between two trips.</summary>
    [JsonPropertyName("reload_s")]
    public Duration ReloadTime { get; init; }

    /// <summary>The greatest length of one trip.</summary>
    public double? RangeM { get; init; }

    /// <summary>How long after the end of a soft window a visit may still start.</summary>
    [JsonPropertyName("max_late_s")]
    public Duration? MaxLateness { get; init; }

    /// <summary>How long before the start of a soft window a visit may already start.</summary>
    [JsonPropertyName("max_early_s")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Duration? MaxEarliness { get; init; }

    /// <summary>The longest wait between two visits anywhere but at the depot and the parking stops.</summary>
    [JsonPropertyName("max_wait_s")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Duration? MaxWait { get; init; }

    /// <summary>
    /// The parking stops. The rules of a day have their keys, and a pipeline file's may have any names.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Parking { get; init; }

    /// <summary>
    /// The opening hours as they were written. Each order of a day has its own in <see cref="Order.Hours"/>.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<HoursEntry>? Hours { get; init; }

    /// <summary>The hours of whole buildings, under their keys. Only the rules of a day have them.</summary>
    [JsonPropertyName("building_hours")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<HoursEntry>? BuildingHours { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Battery? Battery { get; init; }

    /// <summary>How far a replan may move a visit without having to say why.</summary>
    [JsonPropertyName("promise_s")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Duration? PromiseTolerance { get; init; }

    /// <summary>How long after a missed visit the order may be tried again, if the default does not apply.</summary>
    [JsonPropertyName("retry_s")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Duration? StatedRetryDelay { get; init; }

    [JsonIgnore]
    public Duration RetryDelay => StatedRetryDelay ?? Duration.FromSeconds(600);

    [JsonPropertyName("shift_start_s")]
    public TimeOfDay ShiftStart { get; init; }

    [JsonPropertyName("shift_end_s")]
    public TimeOfDay ShiftEnd { get; init; } = TimeOfDay.FromSeconds(24 * 3600);

    [JsonIgnore]
    public Shift Shift => new(ShiftStart, ShiftEnd);

    /// <summary>The length of a visit, unless its order states another.</summary>
    [JsonPropertyName("service_s")]
    public Duration ServiceTime { get; init; } = Duration.FromSeconds(90);

    public bool HardWindows { get; init; }

    /// <summary>True if one order's parcels may be shared among several visits.</summary>
    public bool Split { get; init; } = true;

    public Objective Objective { get; init; } = Objective.RobotsFirst;

    public Costs Costs { get; init; } = new();

    /// <summary>
    /// The JSON reader passes null for stored rules that lack this property, which then takes its default.
    /// </summary>
    public AntRules Ants
    {
        get;
        init => field = value ?? new();
    } = new();

    /// <summary>
    /// Returns the earliest time at which a visit to the order may start, or null if nothing limits it.
    /// </summary>
    public TimeOfDay? EarliestStart(Order order) =>
        new[] { EarliestByWindow(order), HoursOf(order)?.Open, order.RetryAfter }.Max();

    /// <summary>
    /// Returns the latest time at which a visit to the order may start, or null if nothing limits it.
    /// </summary>
    public TimeOfDay? LatestStart(Order order) =>
        new[] { LatestByWindow(order), HoursOf(order)?.Close - ServiceTimeOf(order) }.Min();

    public TimeOfDay? EarliestByWindow(Order order) => HardWindows ? order.Earliest : order.Earliest - MaxEarliness;

    /// <summary>An order that has been missed is tried again only within its window.</summary>
    public TimeOfDay? LatestByWindow(Order order) =>
        HardWindows || order.RetryAfter is not null ? order.Latest : order.Latest + MaxLateness;

    /// <summary>
    /// A shift that passes midnight may meet two days' opening hours, and the order's window chooses. Hours in which
    /// the other rules allow a visit come first.
    /// </summary>
    public OpeningHours? HoursOf(Order order)
    {
        if (order.Hours is not { } daily)
            return null;

        var ready = order.Deliver.Any(count => count > 0) ? order.ReleaseTime : null;
        var notBefore = new[] { ShiftStart, EarliestByWindow(order), order.RetryAfter, ready }.Max()!.Value;
        bool AllowsVisit(OpeningHours hours)
        {
            var start = TimeOfDay.Max(hours.Open, notBefore);
            bool isTooLate = start > LatestByWindow(order);
            return !isTooLate && start + ServiceTimeOf(order) <= TimeOfDay.Min(hours.Close, ShiftEnd);
        }

        TimeOfDay InShift(TimeOfDay time) => TimeOfDay.Min(ShiftEnd, TimeOfDay.Max(ShiftStart, time));

        var from = InShift(order.Earliest ?? ShiftStart);
        var to = InShift(order.Latest ?? ShiftEnd);
        var inShift = daily.During(Shift).ToList();
        return OpeningHours.Nearest(inShift.Where(AllowsVisit), from, to)
            ?? OpeningHours.Nearest(inShift, from, to)
            ?? daily.Around(from, to);
    }

    public Duration ServiceTimeOf(Order order) => order.ServiceTime ?? ServiceTime;
}
