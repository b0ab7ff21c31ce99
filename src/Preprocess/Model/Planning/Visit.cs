using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>The journey from one stop to the next. Its length is null if the matrix was imported.</summary>
internal readonly record struct Drive(Duration Time, double? Metres)
{
    /// <summary>Returns as much of it as a robot drives in a time.</summary>
    public Drive Part(Duration time) => time >= Time ? this : new(time, Metres * time.Seconds / Time.Seconds);
}

/// <summary>One robot serving some or all parcels of one order. It waits from its arrival until the start.</summary>
internal sealed record Visit(
    string OrderId,
    string Stop,
    TimeOfDay Arrival,
    TimeOfDay Start,
    IReadOnlyList<Parcel> Parcels
)
{
    public TimeOfDay End { get; init; }

    /// <summary>The drive from the previous stop, which ends at <see cref="Arrival"/>.</summary>
    public Drive Drive { get; init; }

    /// <summary>True if a replan kept it from the earlier plan, because the robot had already left for it.</summary>
    public bool IsFixed { get; init; }

    /// <summary>
    /// The halts between the previous visit and this one. Its own drive starts from the last of them.
    /// </summary>
    public IReadOnlyList<Halt> HaltsBefore { get; init; } = [];

    /// <summary>True if nobody was there. It then has no parcels.</summary>
    public bool IsMissed { get; init; }

    /// <summary>The time at which the robot leaves the previous stop.</summary>
    public TimeOfDay DriveStart => Arrival - Drive.Time;

    /// <summary>A visit that an event has reported may take no time, and end at the very time of the replan.</summary>
    public bool HasStartedBy(TimeOfDay? time) => Start < time || (IsFixed && End <= time);

    public IEnumerable<Cargo> CargoOf(ParcelKind kind) =>
        Parcels
            .Where(parcel => parcel.Kind == kind)
            .Select(parcel => new Cargo(OrderId, parcel.Size, parcel.Cell, parcel.Tracking));
}
