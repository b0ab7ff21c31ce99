using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>One customer's parcels.</summary>
/// <param name="Id">An id that is unique within the day.</param>
/// <param name="Stop">The key of the stop to visit.</param>
/// <param name="Deliver">The number of parcels to deliver, for each size in <see cref="CellLayout.Sizes"/>.</param>
/// <param name="Pickup">The number of parcels to collect, for each size.</param>
/// <param name="Earliest">The start of its time window, if it has one.</param>
/// <param name="Latest">The end of its time window, if it has one.</param>
/// <param name="ServiceTime">The length of each visit, or null for <see cref="SolveRules.ServiceTime"/>.</param>
internal sealed record Order(
    string Id,
    string Stop,
    IReadOnlyList<int> Deliver,
    IReadOnlyList<int> Pickup,
    TimeOfDay? Earliest,
    TimeOfDay? Latest,
    Duration? ServiceTime
)
{
    /// <summary>If the fleet cannot serve every order, a higher priority outranks any number of lower ones.</summary>
    public int Priority { get; init; }

    /// <summary>
    /// The time before which its deliveries cannot leave the depot. Order files call it the ready time.
    /// </summary>
    public TimeOfDay? ReleaseTime { get; init; }

    /// <summary>When its stop is open, if that is limited. A visit starts and ends within these hours.</summary>
    public OpeningHours? Hours { get; init; }

    /// <summary>
    /// If a visit was missed, the time before which it is not tried again. It follows from the events, and is not
    /// stored.
    /// </summary>
    public TimeOfDay? RetryAfter { get; init; }

    /// <summary>Those of its parcels that have a tracking number. They are included in the counts.</summary>
    public IReadOnlyList<TrackedParcel> Tracked { get; init; } = [];

    /// <summary>
    /// Why it cannot be planned, in whole sentences: its row has errors, or its parcel fits no cell. Its counts are
    /// then 0, and its stop may be empty.
    /// </summary>
    public string? Fault { get; init; }

    public IReadOnlyList<int> Counts(ParcelKind kind) => kind == ParcelKind.Deliver ? Deliver : Pickup;

    /// <summary>Tells whether another order asks for the same parcels at the same place and time.</summary>
    public bool HasSameRequestAs(Order? other) =>
        other is not null
        && HasSameAppointmentAs(other)
        && ServiceTime == other.ServiceTime
        && Deliver.SequenceEqual(other.Deliver)
        && Pickup.SequenceEqual(other.Pickup)
        && Tracked.ToHashSet().SetEquals(other.Tracked);

    public bool HasSameAppointmentAs(Order other) =>
        Stop == other.Stop && Earliest == other.Earliest && Latest == other.Latest;

    /// <summary>A parcel that was loaded for this order may have been cancelled since.</summary>
    public bool AsksFor(Cargo cargo) =>
        cargo.OrderId == Id && (cargo.Tracking is null || Tracked.Any(parcel => parcel.Tracking == cargo.Tracking));

    /// <summary>Returns a copy that has these parcels and no others.</summary>
    public Order WithParcels(IReadOnlyList<TrackedParcel> parcels, CellLayout cells)
    {
        int[] Count(ParcelKind kind) =>
            [.. cells.Sizes.Select(size => parcels.Count(parcel => parcel.Kind == kind && parcel.Size == size.Name))];

        return this with
        {
            Deliver = Count(ParcelKind.Deliver),
            Pickup = Count(ParcelKind.Pickup),
            Tracked = parcels,
        };
    }
}
