using Preprocess.Ingest.Orders.Rows;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders;

/// <summary>The kinds of column in an order file.</summary>
internal enum FieldKind
{
    Id,
    Stop,
    Deliver,
    Pickup,

    /// <summary>The sum of a row's parcels, which serves only as a check.</summary>
    Total,
    Earliest,
    Latest,
    Service,
    Priority,
    Ready,
    Building,
    Window,
    Status,
    Date,
    Tracking,
    Size,
    Length,
    Width,
    Height,
    Dimensions,
    Quantity,
    Direction,
}

/// <summary>
/// What one column holds. For a count of parcels, the size is a position in <see cref="CellLayout.Sizes"/>.
/// </summary>
internal readonly record struct OrderField(FieldKind Kind, int Size = 0)
{
    public static implicit operator OrderField(FieldKind kind) => new(kind);
}

/// <summary>
/// The headings of a field that an unknown heading is compared with, to see whether it is a typing mistake.
/// </summary>
internal enum TypoCheck
{
    AllHeadings,
    UsualHeading,
    None,
}

/// <summary>A field and the headings that mean it. The first heading is the usual one, which messages show.</summary>
internal sealed record FieldDefinition(OrderField Field, string[] Headings, TypoCheck TypoCheck = TypoCheck.AllHeadings)
{
    /// <summary>
    /// Vaguer headings, which mean the field only if the file has no better one. Each gives way to those before it.
    /// </summary>
    public IReadOnlyList<string> Fallbacks { get; init; } = [];

    /// <summary>
    /// True if other kinds of table use the headings too, so that they alone do not mark an order file.
    /// </summary>
    public bool IsCommonplace { get; init; }

    public string UsualHeading => Headings[0];
}

/// <summary>
/// Lists the columns that an order file may have. To add one, give it a <see cref="FieldKind"/> and a line in
/// <see cref="For"/>, and read its cell in <see cref="OrderRowReader"/>. Then store it in Store/OrderTables, or a
/// replan loses it, and show it in Export/Sheets. With the default <see cref="TypoCheck"/>, a file is refused if it has
/// an unknown heading within a letter or two of one of the new headings, even if that file was accepted before.
/// </summary>
internal static class OrderFields
{
    /// <summary>
    /// These headings are accepted for the ready time, but they could also mean the start of the time window. Solomon's
    /// instances call that "ready time", and it may be the customer who is available.
    /// </summary>
    public static readonly string[] AmbiguousReadyHeadings =
    [
        "ready time",
        "ready from",
        "available",
        "available at",
        "available from",
        "available time",
    ];

    private static readonly string[] AddressHeadings =
    [
        "room no",
        "room nr",
        "rm",
        "room name",
        "suite",
        "room suite",
        "apt",
        "apartment",
        "office",
        "delivery address",
        "address",
        "address 1",
        "address line 1",
        "destination",
        "delivery location",
        "location",
        "mail stop",
        "deliver to",
    ];

    private static readonly string[] QuantityHeadings =
    [
        .. from noun in (string[])["pieces", "pcs", "parcels", "packages", "pkgs", "boxes", "items"]
        from prefix in (string[])["", "number of", "no of"]
        select prefix + noun,
    ];

    private static readonly string[] ReadyHeadings =
    [
        "ready",
        "ready at",
        "ready at depot",
        "release",
        "release at",
        "release time",
    ];

    /// <summary>
    /// Letter case, spaces and punctuation do not count in a heading. If two fields share one, the earlier field gets
    /// it. For priority and ready, only the first heading is checked for typing mistakes. Otherwise an unrelated column
    /// called "prior" or "unavailable" would be refused as a misspelling of "prio" or "available".
    /// </summary>
    public static List<FieldDefinition> For(CellLayout cells) =>
        [
            new(FieldKind.Id, ["id", "order id", "order no", "order number", "order"], TypoCheck.None),
            new(FieldKind.Stop, ["stop", "house number", "room", "room number"], TypoCheck.None)
            {
                Fallbacks = AddressHeadings,
            },
            .. ParcelCounts(cells),
            new(FieldKind.Earliest, ["earliest", "earliest time", "earliest delivery time"])
            {
                Fallbacks = ["window start", "window from", "deliver after", "deliver from", "not before"],
            },
            new(FieldKind.Latest, ["latest", "latest time", "latest delivery time"])
            {
                Fallbacks = ["window end", "window to", "deliver before", "not after"],
            },
            new(FieldKind.Service, ["service_s", "service seconds", "service time s"]),
            new(FieldKind.Priority, ["priority", "prio", "order priority", "priority level"], TypoCheck.UsualHeading),
            new(FieldKind.Ready, [.. ReadyHeadings, .. AmbiguousReadyHeadings], TypoCheck.UsualHeading),
            new(FieldKind.Total, ["number of orders"]),
            .. MailroomFields().Select(definition => definition with { IsCommonplace = true }),
        ];

    /// <summary>Such a field is read only in a file that has no columns of parcel counts.</summary>
    public static bool DescribesParcel(FieldKind kind) =>
        kind is FieldKind.Size or FieldKind.Quantity or FieldKind.Direction || IsDimension(kind);

    public static bool IsDimension(FieldKind kind) =>
        kind is FieldKind.Length or FieldKind.Width or FieldKind.Height or FieldKind.Dimensions;

    private static IEnumerable<FieldDefinition> MailroomFields() =>
        [
            new(
                FieldKind.Building,
                ["building", "bldg", "bld", "delivery building", "destination building"],
                TypoCheck.UsualHeading
            )
            {
                Fallbacks =
                [
                    "building name",
                    "bldg name",
                    "hall",
                    "residence hall",
                    "dorm",
                    "building code",
                    "bldg code",
                    "building number",
                    "building no",
                    "building id",
                ],
            },
            new(
                FieldKind.Window,
                ["window", "time window", "delivery window", "time slot", "delivery slot"],
                TypoCheck.UsualHeading
            )
            {
                Fallbacks = ["slot", "delivery time"],
            },
            new(FieldKind.Status, ["status"], TypoCheck.UsualHeading)
            {
                Fallbacks = ["delivery status", "parcel status", "package status", "item status", "order status"],
            },
            new(FieldKind.Date, ["delivery date", "deliver on", "date of delivery", "delivery day"], TypoCheck.None)
            {
                Fallbacks = ["scheduled date", "requested date", "due date", "date", "day"],
            },
            new(FieldKind.Tracking, ["tracking", "tracking number", "tracking no", "tracking id"], TypoCheck.None)
            {
                Fallbacks =
                [
                    "tracking num",
                    "tracking nr",
                    "tracking code",
                    "barcode",
                    "parcel id",
                    "package id",
                    "parcel number",
                    "package number",
                    "waybill",
                ],
            },
            new(FieldKind.Size, ["size", "parcel size", "package size", "pkg size", "item size"], TypoCheck.None),
            new(FieldKind.Length, WithUnits("length", "len", "l"), TypoCheck.None),
            new(FieldKind.Width, WithUnits("width", "w"), TypoCheck.None),
            new(FieldKind.Height, WithUnits("height", "h"), TypoCheck.None) { Fallbacks = WithUnits("depth") },
            new(FieldKind.Dimensions, WithUnits("dimensions", "dims", "lxwxh", "size"), TypoCheck.None),
            new(FieldKind.Quantity, ["quantity", "qty", "count", .. QuantityHeadings], TypoCheck.None),
            new(FieldKind.Direction, ["direction"], TypoCheck.None),
        ];

    /// <summary>A word without a unit is included, since the cells may have one.</summary>
    private static string[] WithUnits(params string[] words) =>
        [.. words.SelectMany(word => DimensionCells.Units.Select(unit => $"{word}_{unit.Name}").Append(word))];

    private static IEnumerable<FieldDefinition> ParcelCounts(CellLayout cells)
    {
        bool isOnlySize = cells.Sizes.Count == 1;
        for (int index = 0; index < cells.Sizes.Count; index++)
        {
            string size = cells.Sizes[index].Name;
            string[] deliver = WithSize(["deliver", "delivery", "deliveries"], size, isOnlySize);
            string[] pickup = WithSize(["pickup", "pickups"], size, isOnlySize);
            // A size without a direction means deliveries.
            string[] sizeAlone = [size, $"number of {size} pieces", $"{size} pieces", $"{size} parcels"];
            yield return new FieldDefinition(new OrderField(FieldKind.Deliver, index), [.. deliver, .. sizeAlone]);
            yield return new FieldDefinition(new OrderField(FieldKind.Pickup, index), pickup);
        }
    }

    /// <summary>The size may come before or after the word, and it may be left out if the robot has only one.</summary>
    private static string[] WithSize(string[] words, string size, bool isOnlySize)
    {
        var combined = words.SelectMany(word => new[] { $"{word}_{size}", $"{size} {word}" });
        return isOnlySize ? [.. combined, .. words] : [.. combined];
    }
}
