using System.Text.RegularExpressions;
using Preprocess.Common;
using Preprocess.Ingest.Tables;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders.Rows;

/// <summary>Reads a parcel's dimensions from three cells, or from one such as "30 x 20 x 10 cm".</summary>
internal static partial class DimensionCells
{
    public const string HowToSetCells =
        "Set robot.cell_size_cm in the pipeline file, as in {large: [60, 40, 40], small: [35, 25, 15]}.";

    private static readonly FieldKind[] SideFields = [FieldKind.Length, FieldKind.Width, FieldKind.Height];

    /// <summary>The centimetres in each unit. A unit comes before any other that its name ends with.</summary>
    public static IReadOnlyList<(string Name, double Cm)> Units { get; } =
    [("cm", 1), ("mm", 0.1), ("inches", 2.54), ("inch", 2.54), ("in", 2.54), ("m", 100)];

    public static bool AreGiven(OrderRow row) =>
        SingleCell(row) is not null || !SideFields.All(side => row.IsBlank(side));

    /// <summary>Returns null if the row has no dimensions, or if they are invalid, which it reports.</summary>
    public static Dimensions? Read(OrderRow row)
    {
        if (!AreGiven(row))
            return null;

        bool hasSides = !SideFields.All(side => row.IsBlank(side));
        double?[] sides = hasSides
            ? [.. SideFields.Select(side => ReadSide(row, side, row[side], unitOfCell: ""))]
            : ReadSingleCell(row, SingleCell(row)!.Value);
        return sides.Contains(null) ? null : Dimensions.Of(sides.OfType<double>());
    }

    /// <summary>A column called Size may hold dimensions instead of words.</summary>
    private static FieldKind? SingleCell(OrderRow row)
    {
        if (!row.IsBlank(FieldKind.Dimensions))
            return FieldKind.Dimensions;

        return Times().IsMatch(row[FieldKind.Size]) ? FieldKind.Size : null;
    }

    private static double?[] ReadSingleCell(OrderRow row, FieldKind field)
    {
        string[] parts = Times().Split(row[field]);
        if (parts.Length != SideFields.Length)
        {
            row.AddValueError(field, "is not a length, a width and a height. Write them as 30 x 20 x 10 cm.");
            return [null];
        }

        string lastUnit = Split(parts[^1]).Unit;
        return [.. parts.Select(part => ReadSide(row, field, part, lastUnit))];
    }

    private static double? ReadSide(OrderRow row, FieldKind field, string text, string unitOfCell)
    {
        var (number, unit) = Split(text);
        if (!NumberCell.TryParse(number, out double length) || length <= 0)
        {
            row.AddValueError(field, "is not a length above 0. Give the length, the width and the height.");
            return null;
        }

        if (unit.Length == 0)
            unit = unitOfCell.Length > 0 ? unitOfCell : UnitOfHeading(row.HeadingOf(field));

        if (Units.FirstOrDefault(known => known.Name == unit) is not { Name: not null } found)
        {
            row.AddValueError(field, "has no known unit. Add cm, mm or in to the heading, as in length_cm.");
            return null;
        }

        if (unit != "m" && !row.IsStoredNumber(field) && NumberCell.MayHaveThousandsSeparator(number))
        {
            row.AddValueError(field, OrderNumbers.AmbiguousMark);
            return null;
        }

        return length * found.Cm;
    }

    private static (string Number, string Unit) Split(string text)
    {
        string side = NameMatching.Normalize(text).Replace("\"", "in", StringComparison.Ordinal).TrimEnd('.');
        int unitStart = side.AsSpan().LastIndexOfAnyExceptInRange('a', 'z') + 1;
        return (side[..unitStart].Trim(), side[unitStart..]);
    }

    private static string UnitOfHeading(string heading)
    {
        string compact = Headings.Compact(heading);
        return Units.Select(unit => unit.Name).FirstOrDefault(unit => compact.EndsWith(unit, StringComparison.Ordinal))
            ?? "";
    }

    // The sign counts only before a digit and after one, so the x in "box" or "XL" is not taken for it.
    [GeneratedRegex(@"(?<=[0-9]\ ?(?:[cm]?m|in|"")?\ *)[x×*](?=\ *[0-9])", RegexOptions.IgnoreCase)]
    private static partial Regex Times();
}
