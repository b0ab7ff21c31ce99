using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Dxf.Plan;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Layers;

/// <summary>The unit that fits a drawing best.</summary>
/// <param name="Metres">Its length.</param>
/// <param name="Declared">The length of the unit in the file's header, if there is one.</param>
/// <param name="IsSure">False if another unit fits nearly as well, or if none fits.</param>
internal sealed record UnitChoice(double Metres, double? Declared, bool IsSure);

/// <summary>
/// Chooses the unit in which doors, walls and rooms have their usual sizes. The header is wrong so often that it only
/// decides between units that fit about equally well.
/// </summary>
internal static class UnitProposal
{
    private const double HeaderBonus = 2.5;
    private const double SureMargin = 2;
    private const double MaxMisfit = 6;
    private const int MaxSamples = 300;

    public static UnitChoice Choose(Drawing drawing, int unitCode, Func<string, LayerRole?> roleOf)
    {
        double? declared = unitCode switch
        {
            1 => 0.0254,
            2 or 21 => 0.3048,
            4 => 0.001,
            5 => 0.01,
            6 => 1,
            14 => 0.1,
            _ => null,
        };
        var sizes = Measure(drawing, roleOf).Where(size => size.Drawn > 0).ToList();
        double Cost(double unit) => sizes.Sum(size => size.Misfit(unit)) - (unit == declared ? HeaderBonus : 0);

        var units = DrawingUnits
            .Named.Select(unit => unit.Metres)
            .Append(declared ?? 1)
            .Distinct()
            .OrderBy(Cost)
            .ToList();
        bool fits = sizes.TrueForAll(size => size.Misfit(units[0]) < MaxMisfit);
        double margin = units[0] == declared ? HeaderBonus - 1 : SureMargin;
        return new UnitChoice(units[0], declared, fits && Cost(units[1]) - Cost(units[0]) > margin);
    }

    private static IEnumerable<Size> Measure(Drawing drawing, Func<string, LayerRole?> roleOf)
    {
        var byRole = drawing.Strokes.ToLookup(stroke => roleOf(stroke.Layer));
        var doors = byRole[LayerRole.Door].Concat(byRole[LayerRole.Opening]).ToList();
        var walls = (byRole.Contains(LayerRole.Wall) ? byRole[LayerRole.Wall] : byRole[null]).ToList();
        var rooms = byRole[LayerRole.Room].Where(stroke => stroke.IsClosed).ToList();

        // The small arcs of a door are its handles and hinges.
        double swing = Quantile(doors.SelectMany(Swing.FindAll).Select(arc => arc.Radius), 0.7);
        if (swing > 0)
            yield return new Size(swing, UsualM: 0.88, Spread: 1.28);
        else
            yield return new Size(Quantile(doors.Select(door => door.Extent.Diameter), 0.75), UsualM: 1.2, Spread: 1.9);
        yield return new Size(Quantile(rooms.Select(room => Math.Sqrt(room.Area)), 0.5), UsualM: 4.5, Spread: 1.7);
        yield return new Size(WallThickness(walls), UsualM: 0.17, Spread: 1.8);
        yield return new Size(Span([.. walls, .. rooms]), UsualM: 40, Spread: 2.4);

        var labels = drawing.Captions.Where(caption => roleOf(caption.Layer) == LayerRole.Label).ToList();
        yield return new Size(LabelSpacing(labels), UsualM: 3.6, Spread: 1.8);
    }

    /// <summary>Returns zero if most of the long lines have no parallel line beside them.</summary>
    private static double WallThickness(List<Stroke> walls)
    {
        var index = SegmentIndex.Of(walls);
        var longest = walls
            .SelectMany(wall => wall.Segments)
            .OrderByDescending(segment => segment.Length)
            .Take(MaxSamples)
            .ToList();
        var gaps = longest.Select(segment => index.GapBeside(segment, segment.Length / 6)).OfType<double>().ToList();
        return gaps.Count * 3 > longest.Count ? Quantile(gaps, 0.5) : 0;
    }

    /// <summary>Measures the shorter side of the plan, since several floors may be drawn in a row.</summary>
    private static double Span(List<Stroke> strokes)
    {
        var points = strokes.SelectMany(stroke => stroke.Points).ToList();
        double Range(Func<Coordinate, double> axis) =>
            Quantile(points.Select(axis), 0.98) - Quantile(points.Select(axis), 0.02);

        return Math.Min(Range(point => point.X), Range(point => point.Y));
    }

    private static double LabelSpacing(List<Caption> labels)
    {
        const int MinLabels = 5;
        var sample = labels.GroupBy(label => label.Layer).MaxBy(layer => layer.Count())?.Take(MaxSamples).ToList()
            ?? [];

        // The lines of one label are closer together than the labels of two rooms.
        double Nearest(Caption label) =>
            sample
                .Select(other => other.Centre.Distance(label.Centre))
                .Where(gap => gap > 4 * label.Height)
                .DefaultIfEmpty()
                .Min();

        return sample.Count < MinLabels ? 0 : Quantile(sample.Select(Nearest), 0.5);
    }

    private static double Quantile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Length == 0 ? 0 : sorted[(int)(sorted.Length * share)];
    }

    /// <summary>
    /// A length in the drawing, its usual value, and the factor by which real buildings differ from that.
    /// </summary>
    private sealed record Size(double Drawn, double UsualM, double Spread)
    {
        /// <summary>
        /// The misfit grows only linearly far out, so that one odd measure cannot outvote all the others.
        /// </summary>
        public double Misfit(double unit)
        {
            double deviations = Math.Abs(Math.Log(Drawn * unit / UsualM, Spread));
            return deviations < 2 ? deviations * deviations / 2 : (2 * deviations) - 2;
        }
    }
}
