using Preprocess.Ingest.Text;
using Preprocess.Ingest.Text.CodePages;
using Preprocess.Model;

namespace Preprocess.Pipeline.Settings;

/// <summary>Reads a pipeline file. docs/reference/pipeline.md describes each key.</summary>
internal static class PipelineFile
{
    /// <summary>The top-level keys that shape the network, in the order of <see cref="NetworkKeys"/>.</summary>
    private static readonly string[] CampusKeyNames =
    [
        "maps",
        "edits",
        "matrix",
        "buildings",
        "stops",
        "closed",
        "doors",
        "lifts",
        "guesses",
        "weights",
        "formula",
        "floor_height_m",
        "depot",
    ];

    /// <summary>Reads the arguments of a build, which are either one pipeline file or any number of maps.</summary>
    public static PipelineSettings ForBuild(IReadOnlyList<string> paths, string? profile)
    {
        string? pipelineFile = paths.FirstOrDefault(IsPipelineFile);
        if (pipelineFile is null)
            return ForMaps(paths, profile);
        if (paths.Count > 1)
            throw InputException.At(
                pipelineFile,
                null,
                "a pipeline file cannot be given with other files.",
                "List the maps in the pipeline file, under \"maps:\"."
            );

        var settings = Read(pipelineFile, profile);
        if (!settings.HasCampus)
            throw InputException.At(
                pipelineFile,
                null,
                "it names no maps.",
                "Add \"maps: [campus.osm]\", or \"matrix: times.csv\"."
            );
        return settings;
    }

    /// <param name="path">The file.</param>
    /// <param name="profile">The name of a profile that replaces robot.profile.</param>
    /// <param name="storedRules">
    /// If the file names no maps and no matrix, it changes these rules, not the defaults.
    /// </param>
    public static PipelineSettings Read(string path, string? profile = null, SolveRules? storedRules = null)
    {
        var (text, guess) = TextFile.Read(path);
        string[] warnings = guess is null ? [] : [$"{guess.Describe(path)} {CodePageGuess.Advice}"];
        return Parse(text, path, profile, storedRules) with { Warnings = warnings };
    }

    public static PipelineSettings Parse(
        string text,
        string path,
        string? profile = null,
        SolveRules? storedRules = null
    )
    {
        var root = YamlFile
            .Parse(text, path)
            .AsSection([.. CampusKeyNames, "aliases", "hours", "orders", "robot", "solve"]);
        if (root.Has("matrix"))
            RefuseMapKeys(root);
        var robot = root["robot"]
            ?.AsSection([
                "profile",
                .. RobotKeys.ProfileOverrides,
                "cells",
                "nesting",
                "cell_size_cm",
                "range_m",
                "battery",
            ]);
        if (root.Has("matrix") && robot?["range_m"] is { } range)
            throw range.Error(
                "needs distances, but an imported matrix has only times.",
                "Remove it, or build from maps."
            );

        string folder = Path.GetDirectoryName(path) ?? "";
        string Resolve(string writtenPath) => Path.Combine(folder, writtenPath.Replace('\\', '/'));

        bool hasCampus = root.Has("maps") || root.Has("matrix");
        var baseRules = hasCampus ? null : storedRules;
        return new PipelineSettings
        {
            Text = text,
            Maps = root.ReadList("maps", entry => MapKeys.Read(entry, Resolve)),
            EditsFile = root["edits"]?.AsText() is { } edits ? new MapSource(Resolve(edits), edits) : null,
            MatrixFile = root["matrix"] is { } matrix ? Resolve(matrix.AsText()) : null,
            OrdersFile = root["orders"] is { } orders ? Resolve(orders.AsText()) : null,
            Network = CampusKeys.Read(root, RobotKeys.ReadProfile(robot, profile)),
            Rules = SolveKeys.Read(root, robot, baseRules ?? new SolveRules()),
            SiteNames = SolveKeys.ReadSiteNames(root),
            NetworkKeys = CollectNetworkKeys(root, robot),
            ProfileSettings = ListProfileSettings(robot, profile),
        };
    }

    public static bool IsPipelineFile(string path) => Path.GetExtension(path).ToLowerInvariant() is ".yml" or ".yaml";

    private static PipelineSettings ForMaps(IReadOnlyList<string> paths, string? profile) =>
        new()
        {
            Maps = [.. paths.Select(path => new MapSource(path, path))],
            Network = new NetworkRules { Profile = RobotKeys.FindProfile(profile ?? Profile.Wheeled.Name) },
        };

    private static void RefuseMapKeys(YamlSection root)
    {
        foreach (string key in CampusKeyNames.Except(["matrix", "depot"]))
            if (root[key] is { } unused)
                throw unused.Error(
                    "has no effect on an imported matrix.",
                    "Remove this key, or remove matrix and build from maps."
                );
    }

    private static List<string> ListProfileSettings(YamlSection? robot, string? profileOption)
    {
        var values = RobotKeys.ProfileOverrides.Prepend("profile").Select(key => robot?[key]).OfType<YamlValue>();
        var settings = values.Select(value => value.KeyAndPlace).ToList();
        if (profileOption is not null)
            settings.Add("--profile");
        return settings;
    }

    /// <summary>The profile's name is left out, because --profile can replace it. It is stored separately.</summary>
    private static NetworkKeys CollectNetworkKeys(YamlSection root, YamlSection? robot)
    {
        var campusValues = CampusKeyNames.Select(key => root[key]);
        var robotValues = RobotKeys.ProfileOverrides.Select(key => robot?[key]);
        return NetworkKeys.Of(campusValues.Concat(robotValues).OfType<YamlValue>());
    }
}
