using Preprocess.Common;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Model;
using Preprocess.Pipeline.Settings;
using Preprocess.Store;
using Preprocess.Store.History;

namespace Preprocess.Pipeline.Inputs;

/// <summary>Finds inputs that have no record, from the pipeline files and the findings that name them.</summary>
internal static class NamedInputs
{
    /// <summary>
    /// Tells what a campus of format 1 read the file as. Its names are relative to a folder that was not stored. If a
    /// name leads to nothing from the database's folder, any path that ends in that name is taken to be the input.
    /// </summary>
    public static InputKind? FindInLastBuild(Database database, InputPlaces places, ExistingFile file)
    {
        string text = SettingTables.Read(database).Pipeline;
        if (file.Hash == ContentHash.OfText(text))
            return InputKind.Pipeline;

        foreach (var (kind, name) in NamesInLastBuild(database, text).Distinct())
        {
            string beside = Path.Combine(places.Folder, name);
            if (File.Exists(beside) ? RealPath.IsSameFile(beside, file.Path) : EndsIn(file.Path, name))
                return kind;
        }
        return null;
    }

    /// <summary>Tells what a pipeline file names the file as now, which the next run would read it as.</summary>
    public static InputKind? FindInPipeline(string pipelineFile, string file)
    {
        if (!RealPath.HasContent(pipelineFile) || OrNull(() => PipelineFile.Read(pipelineFile)) is not { } settings)
            return null;
        bool IsFile(string? named) => File.Exists(named) && RealPath.IsSameFile(named, file);

        if (IsFile(settings.OrdersFile))
            return InputKind.Orders;
        if (IsFile(settings.MatrixFile))
            return InputKind.Matrix;
        return settings.Maps.SelectMany(FilesOf).Append(settings.EditsFile?.Path).Any(IsFile) ? InputKind.Map : null;
    }

    private static IEnumerable<(InputKind Kind, string Name)> NamesInLastBuild(Database database, string text)
    {
        var settings = text.Length == 0 ? null : OrNull(() => PipelineFile.Parse(text, "pipeline.yml"));
        if (settings?.MatrixFile is { } matrix)
            yield return (InputKind.Matrix, matrix);

        // The inventory and the findings name each file that a folder or a pattern stood for.
        var listed = settings?.Maps.Select(map => map.Name) ?? [];
        var counted = SettingTables.ReadInventory(database)?.Select(count => count.File) ?? [];
        var faulted = NetworkTables.ReadFindings(database).Select(stored => stored.Finding.Source?.File);
        foreach (string? name in listed.Concat(counted).Concat(faulted))
            if (!string.IsNullOrEmpty(name))
                yield return (InputKind.Map, name.Replace('\\', '/'));
    }

    private static bool EndsIn(string file, string name)
    {
        string[] ending = [.. name.Split('/').Where(part => part is not ("" or "." or ".."))];
        bool Matches(string path) =>
            RealPath.AreAlike(
                string.Join('/', path.Split(Path.DirectorySeparatorChar).TakeLast(ending.Length)),
                string.Join('/', ending)
            );
        return ending.Length > 0 && (Matches(Path.GetFullPath(file)) || Matches(RealPath.Of(file)));
    }

    private static List<string> FilesOf(MapSource entry) =>
        OrNull(() => MapList.Expand([entry]).SelectMany(MapVersion.FilesOf).ToList()) ?? [];

    /// <summary>A mistake in a pipeline file is for the next build to report, and must not stop an export.</summary>
    private static T? OrNull<T>(Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InputException)
        {
            return null;
        }
    }
}
