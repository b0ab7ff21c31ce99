using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Export.Missions;

/// <summary>Writes a fleet's missions to one file, or to a folder with separate files for each robot.</summary>
internal static partial class MissionFiles
{
    /// <summary>An exported mission has its format name within this many characters of its start.</summary>
    private const int HeaderLength = 200;

    /// <summary>The path's extension chooses the format. Returns warnings about other files in the folder.</summary>
    public static List<string> Write(string path, FleetMissions fleet)
    {
        switch (Path.GetExtension(path).ToLowerInvariant())
        {
            case ".json":
                Save(path, MissionJson.Of(fleet));
                return [];
            case ".geojson" when fleet.HasPaths:
                Save(path, MissionGeoJson.Of(fleet));
                return [];
            case ".geojson":
                throw InputException.At(
                    path,
                    null,
                    "the campus was built from a matrix, so there are no paths to draw.",
                    "Write a .json file, or build the campus from maps."
                );
            default:
                return WriteFolder(path, fleet);
        }
    }

    /// <summary>Lists the files that writing to this path may replace or delete, whatever their case.</summary>
    public static List<string> FilesAt(string path)
    {
        if (Path.GetExtension(path).ToLowerInvariant() is ".json" or ".geojson")
            return [path];
        string[] files = Directory.Exists(path) ? Directory.GetFiles(path, "*", new EnumerationOptions()) : [];
        return [.. files.Where(file => HasMissionName(file.ToLowerInvariant()))];
    }

    private static List<string> WriteFolder(string folder, FleetMissions fleet)
    {
        if (File.Exists(folder))
        {
            throw InputException.At(
                folder,
                null,
                "this is a file.",
                "Name a folder, or a file that ends in .json or .geojson."
            );
        }

        // Deleting comes first, so that a failure half way cannot leave the missions of two plans side by side.
        var foreignFiles = DeleteEarlierMissions(folder);
        foreach (var mission in fleet.Missions)
        {
            var oneRobot = fleet with { Missions = [mission] };
            string stem = Path.Combine(folder, $"robot-{mission.Robot}");
            Save($"{stem}.json", MissionJson.Of(oneRobot));
            if (fleet.HasPaths)
                Save($"{stem}.geojson", MissionGeoJson.Of(oneRobot));
        }

        // A foreign file that had the name of one of this plan's missions has just been replaced.
        var remaining = foreignFiles.Where(file => !IsMission(file));
        return [.. remaining.Select(file => ForeignFileWarning(file, fleet.Plan))];
    }

    /// <summary>Returns the files that it kept because they are named like a mission but do not hold one.</summary>
    private static List<string> DeleteEarlierMissions(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            var candidates = Directory.GetFiles(folder).Where(HasMissionName).ToList();
            var missions = candidates.FindAll(IsMission);
            foreach (string file in missions)
                File.Delete(file);
            return [.. candidates.Except(missions).Order(NaturalOrder.Comparer)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw InputException.At(
                folder,
                null,
                $"the folder cannot be created, or its earlier missions cannot be deleted: {error.Message}",
                "Check that you can write to it, and that no program has its files open.",
                error
            );
        }
    }

    private static string ForeignFileWarning(string file, int plan) =>
        $"{file} is not a mission of plan {plan}. It was not deleted, because Preprocess did not write it.";

    private static bool HasMissionName(string file) => MissionFileName().IsMatch(Path.GetFileName(file));

    private static bool IsMission(string file)
    {
        using var text = new StreamReader(file);
        Span<char> header = stackalloc char[HeaderLength];
        int length = text.ReadBlock(header);
        return header[..length].Contains($"\"{MissionJson.FormatName}\"", StringComparison.Ordinal);
    }

    private static void Save(string path, JsonObject json) =>
        OutputFile.Write(path, file => JsonFile.Write(file, writer => json.WriteTo(writer)));

    [GeneratedRegex(@"^robot-[1-9][0-9]*\.(geo)?json\z")]
    private static partial Regex MissionFileName();
}
