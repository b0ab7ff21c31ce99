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
    /// Returns the latest time at which a visit to the order may start, or null if nothing limits it.
    /// </summary>
    public TimeOfDay? LatestStart(Order order) => HardWindows ? order.Latest : order.Latest + MaxLateness;

    public Duration ServiceTimeOf(Order order) => order.ServiceTime ?? ServiceTime;
}
