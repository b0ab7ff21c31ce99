using Preprocess.Common;

namespace Preprocess.Model;

internal enum ParcelKind
{
    Deliver,
    Pickup,
}

/// <summary>One parcel that a visit hands over. It is one dummy node of the paper's model.</summary>
/// <param name="Kind">Whether it is delivered or collected.</param>
/// <param name="Size">A name from <see cref="CellLayout.Sizes"/>.</param>
/// <param name="Cell">A cell's name, such as large-3. It is null if the route plan only counts parcels.</param>
/// <param name="Tracking">Its tracking number, if it has one.</param>
internal sealed record Parcel(ParcelKind Kind, string Size, string? Cell = null, string? Tracking = null);

/// <summary>A parcel on board a robot.</summary>
internal sealed record Cargo(string OrderId, string Size, string? Cell, string? Tracking = null);

/// <summary>A parcel of an order that has a tracking number. Its size is null if the order has a fault.</summary>
internal sealed record TrackedParcel(string Tracking, ParcelKind Kind, string? Size)
{
    /// <summary>
    /// Is equal for the spellings of one number. A spreadsheet drops leading zeros, and labels have spaces.
    /// </summary>
    public static string KeyOf(string tracking) =>
        NameMatching.Normalize(tracking).Replace(" ", "", StringComparison.Ordinal).TrimStart('0');
}
