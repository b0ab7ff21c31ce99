using System.Globalization;
using System.Text;
using Preprocess.Ingest.Maps.Placing.Fitting;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing;

/// <summary>
/// Reads the files that ArcGIS keeps beside a drawing. The .wld file moves the drawing into a coordinate system, and
/// the
/// .prj file names that system.
/// </summary>
internal static class WorldFiles
{
    // Files of this name apply to every drawing in their folder that has none of its own.
    private const string FolderWideName = "esri_cad";

    private static readonly string[] DrawingEndings = [".dxf", ".dxf.gz", ".dxf.bz2", ".ifc", ".ifc.gz", ".ifczip"];

    /// <summary>Lists those that exist, which are inputs of the build just as the drawing is.</summary>
    public static IEnumerable<string> Beside(string path) =>
        new[] { Find(path, ".prj"), Find(path, ".wld") }.OfType<string>();

    /// <summary>Returns null if there is no usable .prj file. The reason is added to the findings.</summary>
    public static PointTransform? ToLonLat(PlacedMap map)
    {
        var source = map.Source;
        if (Find(source.Path, ".prj") is not { } projectionFile)
        {
            if (Find(source.Path, ".wld") is { } worldFile)
                ReportUnused(map, $"{Path.GetFileName(worldFile)} has no .prj file to name its coordinate system.");
            return null;
        }
        var crs = new Setting(ReadText(projectionFile), Path.GetFileName(projectionFile), "crs");
        var toSystem = ToSystem(source);
        try
        {
            return CoordinateSystems.FromSystem(source, map.Content, crs, toSystem);
        }
        catch (InputException error)
        {
            ReportUnused(map, error.Message);
            return null;
        }
    }

    /// <summary>Returns the move that the drawing's .wld file describes, or null if it has none.</summary>
    public static PointTransform? ToSystem(MapSource map)
    {
        if (Find(map.Path, ".wld") is not { } file)
            return null;
        string[] words = ReadText(file).Split([' ', '\t', '\r', '\n', ','], StringSplitOptions.RemoveEmptyEntries);
        switch (Array.ConvertAll(words, ParseNumber))
        {
            case var numbers when !Array.TrueForAll(numbers, double.IsFinite):
                break;
            case [var fromX, var fromY, var toX, var toY]:
                return (x, y) => (x - fromX + toX, y - fromY + toY);
            case [var a, var d, var b, var e, var c, var f] when a * e != b * d:
                return (x, y) => ((a * x) + (b * y) + c, (d * x) + (e * y) + f);
            case { Length: 8 } numbers when FromTwoPairs(numbers) is { } transform:
                return transform;
        }
        throw InputException.At(
            Path.GetFileName(file),
            null,
            "it is not a world file of a drawing.",
            "Write two lines of the form \"x,y easting,northing\" for two different points, or remove the file."
        );
    }

    private static PointTransform? FromTwoPairs(double[] numbers)
    {
        Point2D[] points = [.. numbers.Chunk(2).Select(pair => new Point2D(pair[0], pair[1]))];
        var drawn = points[2] - points[0];
        var real = points[3] - points[1];
        if (drawn.Length == 0 || real.Length == 0)
            return null;
        var pose = new Pose(Pose.AngleBetween(drawn, real), default, real.Length / drawn.Length).Pinned(
            points[0],
            points[1]
        );
        return (x, y) =>
        {
            var moved = pose.Apply(new Point2D(x, y));
            return (moved.X, moved.Y);
        };
    }

    private static double ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN;

    private static string ReadText(string file) =>
        Encoding
            .UTF8.GetString(InputFile.ReadBytes(file, Path.GetFileName(file), Limits.ListBytes))
            .Trim('\uFEFF')
            .Trim();

    private static string? Find(string drawing, string extension)
    {
        string? ending = Array.Find(DrawingEndings, end => drawing.EndsWith(end, StringComparison.OrdinalIgnoreCase));
        if (ending is null)
            return null;
        string[] stems =
        [
            drawing[..^ending.Length],
            Path.Combine(Path.GetDirectoryName(drawing) ?? "", FolderWideName),
        ];
        return stems
            .SelectMany(stem => new[] { stem + extension, stem + extension.ToUpperInvariant() })
            .FirstOrDefault(File.Exists);
    }

    private static void ReportUnused(PlacedMap map, string reason) =>
        map.Content.AddWarning(
            Source.OfFile(map.Source.Name),
            FindingCode.GeoreferenceUnused,
            $"The georeference beside {map.Source.Name} is not used. {reason}",
            "Correct the .prj and .wld files, or give the coordinate system with crs:."
        );
}
