using Preprocess.Common;

namespace Preprocess.Model;

internal enum HaltKind
{
    /// <summary>The robot drives to the stop as planned, and waits there.</summary>
    Wait,

    /// <summary>A replan turned the robot back to its last stop. The drive is the way out and back.</summary>
    TurnBack,

    /// <summary>An event reported the robot at the stop. The drive is an estimate.</summary>
    Reported,
}

/// <summary>
/// A stop that a trip makes without serving an order. The robot stays there until its next drive begins.
/// </summary>
/// <param name="Kind">
/// Why it is there. Only the drive to a planned wait counts towards the travel time and the cost.
/// </param>
/// <param name="Stop">The key of the stop.</param>
/// <param name="Arrival">When the robot gets there.</param>
/// <param name="Drive">The drive from the previous stop, which always counts towards the range and the battery.</param>
internal sealed record Halt(HaltKind Kind, string Stop, TimeOfDay Arrival, Drive Drive)
{
    /// <summary>True if a replan could not change it.</summary>
    public bool IsFixed { get; init; }

    public TimeOfDay DriveStart => Arrival - Drive.Time;
}
