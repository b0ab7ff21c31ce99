using System.IO.Hashing;
using System.Runtime.InteropServices;
using Preprocess.Ingest;
using Preprocess.Model;
using Preprocess.Pipeline.Settings;

namespace Preprocess.Pipeline.Build;

/// <summary>
/// Hashes a build's inputs, to tell whether it has anything to do, and its result, to tell whether it needs a new
/// revision. File times are not used, because they change without the content and the other way round.
/// </summary>
internal static class Fingerprints
{
    private const int Missing = -1;

    /// <summary>This changes with any change to the library's code, not only with its version number.</summary>
    public static string Product { get; } = typeof(Fingerprints).Module.ModuleVersionId.ToString("N");

    public static string OfInputs(PipelineSettings settings, List<MapSource> maps)
    {
        var hash = new XxHash128();
        hash.AddTexts(Product, settings.Network.Profile.Name, settings.NetworkKeys.Text);
        // The depot decides which stops are reachable. No other alias is a reason to build again.
        if (settings.Network.Depot is { } depot)
            foreach (var alias in settings.Aliases.Within(depot.Text))
                hash.AddTexts(alias.Name, alias.Target.Text);
        if (settings.MatrixFile is { } matrixFile)
        {
            // This path depends on the working folder. The network keys already hold it as the user wrote it.
            hash.AddFiles(new MapSource(matrixFile, matrixFile), hashedName: null, Limits.MatrixBytes);
        }
        else
        {
            foreach (var map in maps)
                hash.AddFiles(map, map.Name, Limits.MapBytes);
        }
        return hash.ToHex();
    }

    /// <summary>
    /// The network's tables are written only if this hash changes, so it must cover every value that they store.
    /// </summary>
    public static string OfResult(BuiltCampus built, List<MapShape> shapes)
    {
        var (network, tables) = built;
        var hash = new XxHash128();
        // Positions are relative to the projection's origin, so a campus that moves with it would look the same.
        if (built.Campus?.Projection is { } projection)
            hash.AddNumbers(projection.Lon, projection.Lat);
        foreach (var node in network.Nodes)
            hash.AddNumbers(node.Position.X, node.Position.Y, node.HeightM, ToNumber(node.Level), (int)node.Kind);
        foreach (var edge in network.Edges)
        {
            hash.AddNumbers(
                edge.From.Index,
                edge.To.Index,
                (int)edge.Kind,
                edge.TimeMs,
                edge.LengthMm,
                ToNumber(edge.Guessed)
            );
            hash.AddTexts(edge.Source?.Id);
        }
        foreach (var stop in network.Stops)
        {
            int node = stop.Node?.Index ?? Missing;
            int finding = stop.FindingIndex ?? Missing;
            hash.AddNumbers(
                (int)stop.Kind,
                ToNumber(stop.Level),
                node,
                ToNumber(stop.Reachable),
                ToNumber(stop.Guessed),
                finding
            );
            // The null separates the two lists of names.
            hash.AddTexts([stop.Key, stop.Source, .. stop.Names, null, .. stop.BuildingNames]);
        }
        foreach (var finding in network.Findings)
            hash.AddFinding(finding);
        foreach (var shape in shapes)
            hash.AddShape(shape);
        foreach (var table in tables.Buildings)
            hash.Append(BitConverter.GetBytes(table.Fingerprint));
        return hash.ToHex();
    }

    private static int ToNumber(bool flag) => flag ? 1 : 0;

    private static double ToNumber(Level level) => level.NumberOrNull ?? double.NaN;

    private static void AddFinding(this XxHash128 hash, Finding finding)
    {
        hash.AddTexts(finding.Message, finding.Advice, finding.Source?.Id, finding.Source?.File);
        hash.AddNumbers((int)finding.Severity, (int)finding.Code, finding.StopsAffected);
        var location = finding.Location ?? new Point2D(double.NaN, double.NaN);
        hash.AddNumbers(location.X, location.Y, finding.HeightM, ToNumber(finding.Level));
    }

    private static void AddShape(this XxHash128 hash, MapShape shape)
    {
        var vertices = shape.Shape.Coordinates;
        hash.AddTexts(shape.Name, shape.Building, shape.Source, shape.Shape.GeometryType);
        hash.AddNumbers(
            (int)shape.Kind,
            shape.HeightM,
            ToNumber(shape.Level),
            shape.Shape.NumGeometries,
            vertices.Length
        );
        foreach (var vertex in vertices)
            hash.AddNumbers(vertex.X, vertex.Y);
    }

    private static void AddFiles(this XxHash128 hash, MapSource source, string? hashedName, int maxBytes)
    {
        foreach (string file in MapList.FilesOf(source))
        {
            byte[] bytes = InputFile.ReadBytes(file, source.Name, maxBytes);
            hash.AddTexts(hashedName, Path.GetFileName(file));
            hash.AddNumbers(bytes.Length);
            hash.Append(bytes);
        }
    }

    private static void AddNumbers(this XxHash128 hash, params ReadOnlySpan<double> numbers) =>
        hash.Append(MemoryMarshal.AsBytes(numbers));

    /// <summary>Each text follows its length, so that "ab", "c" differs from "a", "bc".</summary>
    private static void AddTexts(this XxHash128 hash, params ReadOnlySpan<string?> texts)
    {
        foreach (string? text in texts)
        {
            hash.AddNumbers(text?.Length ?? Missing);
            hash.Append(MemoryMarshal.AsBytes(text.AsSpan()));
        }
    }

    private static string ToHex(this XxHash128 hash) => Convert.ToHexStringLower(hash.GetCurrentHash());
}
