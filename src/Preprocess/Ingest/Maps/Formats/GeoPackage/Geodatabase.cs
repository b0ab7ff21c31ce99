using System.ComponentModel;
using System.Diagnostics;
using Preprocess.Ingest.Text;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.GeoPackage;

/// <summary>Reads Esri's File Geodatabase, a folder of tables, by having GDAL convert a copy to a GeoPackage.</summary>
internal static class Geodatabase
{
    private const string Converter = "ogr2ogr";

    // This table lists all the others.
    private const string Catalogue = "a00000001.gdbtable";

    public static bool IsFolder(string path) => File.Exists(Path.Combine(path, Catalogue));

    /// <summary>The other files of the folder are indexes and locks, which change without any edit.</summary>
    public static bool IsTable(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".gdbtable" or ".gdbtablx"
        && !Path.GetFileName(path).StartsWith('.');

    public static MapContent Read(IEnumerable<BundledFile> tables, string name, string converter = Converter)
    {
        DirectoryInfo? scratch = null;
        try
        {
            scratch = Directory.CreateTempSubdirectory("preprocess-");
            string copy = scratch.CreateSubdirectory("map.gdb").FullName;
            foreach (var table in tables)
                File.WriteAllBytes(Path.Combine(copy, Path.GetFileName(table.Name)), table.Bytes);
            string converted = Path.Combine(scratch.FullName, "map.gpkg");
            Convert(converter, copy, converted, name);
            return GeoPackageReader.Read(new MapInput(name, InputFile.ReadBytes(converted, name, Limits.MapBytes)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Refusal(name, $"it cannot be copied to a temporary folder: {error.Message}", error);
        }
        finally
        {
            scratch?.Delete(recursive: true);
        }
    }

    private static void Convert(string converter, string source, string target, string name)
    {
        string[] arguments = ["-f", "GPKG", "-lco", "SPATIAL_INDEX=NO", "-preserve_fid", target, source];
        using var process = Start(new ProcessStartInfo(converter, arguments) { RedirectStandardError = true }, name);
        var messages = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromSeconds(Limits.ConversionS)))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            throw Refusal(name, $"{Converter} did not convert this File Geodatabase within {Limits.ConversionS} s.");
        }

        // GDAL skips a table or a row that it cannot read, and may still report success.
        string[] lines = messages.GetAwaiter().GetResult().Replace(source, name, StringComparison.Ordinal).Split('\n');
        string? failure = Array.Find(lines, IsLoss);
        if (process.ExitCode == 0 && failure is null)
            return;
        string cause = TextFile.Clean(failure ?? lines[0]);
        throw Refusal(
            name,
            $"{Converter} cannot read this File Geodatabase, which may be damaged or cut off ({cause})."
        );
    }

    private static bool IsLoss(string message) =>
        message.StartsWith("ERROR", StringComparison.Ordinal) || message.Contains(".gdbtabl", StringComparison.Ordinal);

    private static Process Start(ProcessStartInfo command, string name)
    {
        try
        {
            return Process.Start(command)!;
        }
        catch (Win32Exception error)
        {
            throw Refusal(
                name,
                $"this is a File Geodatabase, which needs GDAL's {Converter}, and that is not installed.",
                error
            );
        }
    }

    private static InputException Refusal(string name, string problem, Exception? error = null) =>
        InputException.At(
            name,
            null,
            problem,
            $"Run `{Converter} -f GPKG map.gpkg \"{name}\"` where GDAL is installed, "
                + "or export a GeoPackage from ArcGIS or QGIS, and use the result.",
            error
        );
}
