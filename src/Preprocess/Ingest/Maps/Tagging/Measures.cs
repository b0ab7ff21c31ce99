using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Preprocess.Ingest.Maps.Tagging;

/// <summary>Parses numbers, lengths, slopes and speeds as mappers write them. Unreadable text gives null.</summary>
internal static partial class Measures
{
    private const double FootM = 0.3048;
    private const double InchM = 0.0254;

    private static readonly SearchValues<char> PlainNumber = SearchValues.Create("0123456789.");
    private const double MileKm = 1.609344;

    /// <summary>A comma is a decimal mark, never a thousands separator.</summary>
    public static double? ParseNumber(string? text)
    {
        string? standard = text?.Replace(',', '.').Replace('−', '-');
        bool isNumber = double.TryParse(standard, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>Reads a length such as 0.9, 90 cm or 2'6".</summary>
    public static double? ParseMetres(string text)
    {
        // Nearly every value is a plain number, which needs no pattern.
        if (!text.AsSpan().ContainsAnyExcept(PlainNumber))
            return ParseNumber(text);
        var imperial = FeetAndInches().Match(text);
        if (imperial.Success)
        {
            double? feet = ParseNumber(imperial.Groups["feet"].Value);
            double inches = ParseNumber(imperial.Groups["inches"].Value) ?? 0;
            return (feet * FootM) + (inches * InchM);
        }
        var (number, unit) = SplitUnit(text);
        return number * MetresPer(unit);
    }

    /// <summary>
    /// Reads a slope such as 8%, 5° or 1:12. It is positive if it climbs in the direction of drawing.
    /// </summary>
    public static double? ParseSlopePercent(string text)
    {
        if (text.Split(':') is [var riseText, var runText])
        {
            double? run = ParseNumber(runText);
            return run == 0 ? null : 100 * ParseNumber(riseText) / run;
        }
        var (number, unit) = SplitUnit(text);
        if (number is null)
            return null;
        return unit switch
        {
            "" or "%" => number,
            "°" => 100 * Math.Tan(double.DegreesToRadians(number.Value)),
            _ => null,
        };
    }

    /// <summary>Reads a speed such as 50 or 30 mph.</summary>
    public static double? ParseKmh(string text)
    {
        var (number, unit) = SplitUnit(text);
        return unit.Equals("mph", StringComparison.OrdinalIgnoreCase) ? number * MileKm : number;
    }

    private static (double? Number, string Unit) SplitUnit(string text)
    {
        var parts = NumberWithUnit().Match(text).Groups;
        return (ParseNumber(parts["number"].Value), parts["unit"].Value);
    }

    private static double? MetresPer(string unit) =>
        unit.ToLowerInvariant() switch
        {
            "" or "m" or "metre" or "metres" or "meter" or "meters" => 1,
            "cm" => 0.01,
            "mm" => 0.001,
            "ft" or "feet" => FootM,
            "in" or "\"" => InchM,
            _ => null,
        };

    [GeneratedRegex("""^(?<feet>[\d.]+)\s*['′’]\s*(?:(?<inches>[\d.]+)\s*(?:["″”]|'')?)?$""")]
    private static partial Regex FeetAndInches();

    [GeneratedRegex(@"^[~<>]?\s*(?<number>[-+−]?[\d.,]+)\s*(?<unit>\S*)$")]
    private static partial Regex NumberWithUnit();
}
