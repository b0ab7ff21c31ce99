using Preprocess.Common;

namespace Preprocess.Model;

internal enum StepKind
{
    Load,
    Drive,
    Door,
    Lift,
    Wait,
    HandOver,
    Unload,
    Charge,
}

/// <summary>Where a robot is at a given time.</summary>
internal readonly record struct TimedPoint(Waypoint Waypoint, TimeOfDay Time);

/// <summary>One thing that a robot does. Each step starts when the robot's previous step ends.</summary>
/// <param name="Kind">What it does.</param>
/// <param name="Start">When it starts.</param>
/// <param name="End">When it ends.</param>
/// <param name="Stop">The stop where the robot stands, or that it is heading for.</param>
internal sealed record MissionStep(StepKind Kind, TimeOfDay Start, TimeOfDay End, string Stop)
{
    /// <summary>
    /// The path has one point if the robot stands still, and none if the stored network cannot give it.
    /// </summary>
    public IReadOnlyList<TimedPoint> Path { get; init; } = [];

    /// <summary>The kind of edge that a drive runs on, if it has a path.</summary>
    public EdgeKind? Way { get; init; }

    public Level FromLevel { get; init; }

    public Level ToLevel { get; init; }

    public double? Metres { get; init; }

    public bool Guessed { get; init; }

    /// <summary>The id of the map object, for a door, a lift, a ramp or stairs.</summary>
    public string? Source { get; init; }

    /// <summary>The id that a lift has on all its floors.</summary>
    public string? Lift { get; init; }

    /// <summary>The share of the battery that is left at the end, or null if the plan has no battery.</summary>
    public double? Charge { get; init; }

    public string? OrderId { get; init; }

    /// <summary>The parcels that are loaded or picked up.</summary>
    public IReadOnlyList<CellContent> PutIn { get; init; } = [];

    /// <summary>The parcels that are delivered or unloaded.</summary>
    public IReadOnlyList<CellContent> TakenOut { get; init; } = [];

    public bool Moves => Kind is StepKind.Drive or StepKind.Door or StepKind.Lift;

    /// <summary>The cells that have to be opened.</summary>
    public IEnumerable<string> Cells =>
        TakenOut.Concat(PutIn).Select(content => content.Cell).OfType<string>().Distinct().Order(NaturalOrder.Comparer);
}

internal sealed record TimedTrip(Trip Trip, IReadOnlyList<MissionStep> Steps);

/// <summary>One robot's steps. It has no trips if a replan leaves the robot nothing to do.</summary>
internal sealed record Mission(int Robot, IReadOnlyList<TimedTrip> Trips)
{
    public IEnumerable<MissionStep> Steps => Trips.SelectMany(trip => trip.Steps);
}

/// <summary>A route plan as timed steps.</summary>
/// <param name="Plan">The plan's id.</param>
/// <param name="Revision">The revision that the paths come from.</param>
/// <param name="Now">The plan's <see cref="RoutePlan.Now"/>.</param>
/// <param name="HasPaths">False if the matrix was imported.</param>
/// <param name="Missions">One mission for each robot.</param>
/// <param name="Warnings">What the steps lack, or where they cannot be trusted.</param>
internal sealed record FleetMissions(
    int Plan,
    int Revision,
    TimeOfDay? Now,
    bool HasPaths,
    IReadOnlyList<Mission> Missions,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Those of the warnings that concern only drives which are over.</summary>
    public IReadOnlyList<string> WarningsAboutPast { get; init; } = [];
}
