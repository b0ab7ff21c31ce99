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

    /// <summary>The id of the order. For work that was done by hand, it may be a parcel's tracking number.</summary>
    public string? OrderId { get; init; }

    /// <summary>The key of the stop at which the robot is.</summary>
    public string? Stop { get; init; }

    /// <summary>How long a delayed robot is held up.</summary>
    public Duration? Delay { get; init; }

    /// <summary>True if an event that a plan has applied is about work that no robot has done.</summary>
    public bool IsDoneByHand => Kind == EventKind.Done && Robot is null;

    /// <summary>Tells whether it says that a visit of its robot has ended as it did.</summary>
    public bool Reports(Visit visit) =>
        Kind == (visit.IsMissed ? EventKind.Missed : EventKind.Done) && OrderId == visit.OrderId && Time == visit.End;
}
