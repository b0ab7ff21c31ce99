using Preprocess.Store;

namespace Preprocess.Pipeline.Settings;

/// <summary>Answers questions about the settings that a database was last built with.</summary>
internal static class LastBuildSettings
{
    /// <summary>Tells whether indoor times come from the paper's formula, so that indoor edges cross walls.</summary>
    public static bool HasFormulaWeights(Database database)
    {
        var stored = SettingTables.Read(database);
        // Most files lack the key, and loading the YAML parser would be a large part of a short command's time.
        if (!new NetworkKeys(stored.NetworkKeys).Contains("weights"))
            return false;
        try
        {
            return PipelineFile.Parse(stored.Pipeline, database.Path).Network.Formula is not null;
        }
        catch (InputException error)
        {
            throw database.Damaged("its copy of the pipeline file cannot be read", error);
        }
    }

    /// <summary>Tells whether a pipeline file has network settings that the database was not built with.</summary>
    public static bool DifferFrom(PipelineSettings settings, StoredSettings stored)
    {
        // A solve can use another depot, and the same maps have other paths in a file that is in another folder.
        string[] ignoredKeys = ["depot", "maps", "edits", "matrix"];
        var given = settings.NetworkKeys.LinesExcept(ignoredKeys);
        var built = new NetworkKeys(stored.NetworkKeys).LinesExcept(ignoredKeys);

        // A file that names no maps only adds to the stored settings, so it may leave keys out.
        if (settings.Maps.Count == 0)
            return !given.IsSubsetOf(built);
        return !given.SetEquals(built) || CampusOrigin.Of(settings) != CampusOrigin.Of(stored);
    }
}
