using Preprocess.Common;

namespace Preprocess.Model;

internal enum EventKind
{
    Broken,
    Delayed,
    At,
    Done,
    Missed,
}

/// <summary>
/// Something that has happened during the day, which the route plan did not foresee or could only assume.
/// </summary>
internal sealed record DayEvent(TimeOfDay Time, EventKind Kind)
{
    public int? Robot { get; init; }

    public string? OrderId { get; init; }

    /// <summary>The key of the stop at which the robot is.</summary>
    public string? Stop { get; init; }

    /// <summary>How long a delayed robot is held up.</summary>
    public Duration? Delay { get; init; }
}
