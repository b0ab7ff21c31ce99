using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders.Rows;

/// <summary>Reads a row that is one parcel, or several alike, with a size word or dimensions.</summary>
internal static class SizedParcels
{
    private static readonly string[] DeliveryWords = ["", "deliver", "delivery", "dropoff"];
    private static readonly string[] PickupWords = ["pickup", "collect", "collection"];
    private static readonly string[] PackagingWords = ["", "parcel", "package", "box", "item", "size"];

    private static readonly Dictionary<string, string> Abbreviations = new()
    {
        ["sm"] = "small",
        ["sml"] = "small",
        ["md"] = "medium",
        ["med"] = "medium",
        ["lg"] = "large",
        ["lge"] = "large",
        ["lrg"] = "large",
        ["s"] = "small",
        ["m"] = "medium",
        ["l"] = "large",
    };

    public static RowParcels Read(OrderRow row, string tracking, CellLayout cells)
    {
        var kind = ReadDirection(row);
        int quantity = OrderNumbers.ReadCount(row, FieldKind.Quantity, Limits.ParcelsPerCount) ?? 1;
        var (size, fault) = ReadSize(row, cells);
        if (quantity == 0)
            fault = "It has no parcels.";

        int[] none = new int[cells.Sizes.Count];
        if (fault is not null)
            return new RowParcels(none, none, [new TrackedParcel(tracking, kind, Size: null)], fault);

        int[] counts = new int[cells.Sizes.Count];
        counts[size] = quantity;
        TrackedParcel[] tracked =
        [
            .. Enumerable.Repeat(new TrackedParcel(tracking, kind, cells.Sizes[size].Name), quantity),
        ];
        return kind == ParcelKind.Deliver
            ? new RowParcels(counts, none, tracked)
            : new RowParcels(none, counts, tracked);
    }

    private static ParcelKind ReadDirection(OrderRow row)
    {
        string word = Headings.Compact(row[FieldKind.Direction]);
        if (PickupWords.Contains(word))
            return ParcelKind.Pickup;

        if (!DeliveryWords.Contains(word))
            row.AddValueError(FieldKind.Direction, "is not a direction. Write deliver or pickup.");

        return ParcelKind.Deliver;
    }

    /// <summary>If a row has both a word and dimensions, the larger size is taken, since that is sure to fit.</summary>
    private static (int Size, string? Fault) ReadSize(OrderRow row, CellLayout cells)
    {
        var dimensions = cells.HasDimensions ? DimensionCells.Read(row) : null;
        int? named = FindSize(row[FieldKind.Size], cells);
        if (dimensions is null)
        {
            if (named is null && !IsSizeImplied(row, cells))
                ReportMissingSize(row, cells);

            return (named ?? 0, null);
        }

        int measured = cells.Sizes.ToList().FindLastIndex(size => dimensions.FitsIn(size.Dimensions!));
        if (measured >= 0)
            return (Math.Min(measured, named ?? measured), null);

        var largest = cells.Sizes[0];
        return (0, $"No cell fits its parcel of {dimensions}. A {largest.Name} cell is {largest.Dimensions}.");
    }

    private static bool IsSizeImplied(OrderRow row, CellLayout cells) =>
        cells.Sizes.Count == 1 && row.IsBlank(FieldKind.Size) && !DimensionCells.AreGiven(row);

    private static int? FindSize(string cell, CellLayout cells)
    {
        string word = Headings.Compact(cell);
        string[] names = [.. cells.Sizes.Select(size => Headings.Compact(size.Name))];
        int size = Array.IndexOf(names, word);
        if (size < 0)
        {
            word = Abbreviations.GetValueOrDefault(word, word);
            size = Array.FindIndex(names, name => PackagingWords.Any(packaging => word == name + packaging));
        }

        return size < 0 ? null : size;
    }

    private static void ReportMissingSize(OrderRow row, CellLayout cells)
    {
        if (DimensionCells.AreGiven(row))
        {
            // If the cells' sizes are known, the error in the dimensions has been reported already.
            if (!cells.HasDimensions)
                row.AddError($"The row's dimensions cannot be compared with the cells. {DimensionCells.HowToSetCells}");

            return;
        }

        string advice = $"Write {string.Join(" or ", cells.Sizes.Select(size => size.Name))}, or give its dimensions.";
        string problem = row.IsBlank(FieldKind.Size)
            ? "The parcel has no size."
            : $"{DisplayText.Quote(row[FieldKind.Size])} is not one of the sizes in robot.cells.";
        row.AddError(FieldKind.Size, $"{problem} {advice}");
    }
}
