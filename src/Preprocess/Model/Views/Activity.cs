using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>
/// One thing that a robot does, as far as the route plan says without a network. A drive is one activity.
/// </summary>
/// <param name="Kind">What it does, which is never a door or a lift.</param>
/// <param name="Start">When it starts.</param>
/// <param name="End">When it ends.</param>
/// <param name="Stop">The stop where the robot stands, or that it is heading for.</param>
/// <param name="Trip">The trip that it belongs to. The stay at the depot before a trip belongs to that trip.</param>
internal sealed record Activity(StepKind Kind, TimeOfDay Start, TimeOfDay End, string Stop, Trip Trip)
{
    /// <summary>This is set if the robot moves.</summary>
    public PlannedDrive? Drive { get; init; }

    /// <summary>The visit of a hand-over, or of a wait for a customer who was not there.</summary>
    public Visit? Visit { get; init; }

    /// <summary>True for a stay at a stop that the robot drove to in order to wait.</summary>
    public bool IsParked { get; init; }

    /// <summary>True for a wait at the depot, during a trip or between two.</summary>
    public bool IsAtDepot { get; init; }

    /// <summary>True for a wait that is listed at the depot, but that the robot spent somewhere on its way.</summary>
    public bool IsHeldOnTheWay { get; init; }

    /// <summary>How the charge changes, or null if the plan has no battery.</summary>
    public ChargeCurve? Charge { get; init; }
}
