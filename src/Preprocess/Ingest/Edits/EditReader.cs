using System.Text.Json;
using NetTopologySuite.Geometries;
using Preprocess.Common;
using Preprocess.Ingest.Maps.Formats;
using Preprocess.Ingest.Maps.Formats.GeoJson;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>Tells what one feature of the edits file asks for. docs/reference/edits.md describes the format.</summary>
internal sealed class EditReader(JsonElement feature, string file, int number, Tags properties)
{
    /// <summary>These say what the edit does or describe the edit itself, so they are not set as tags.</summary>
    public static readonly HashSet<string> OwnKeys = new(
        ["target", "target_level", "remove", "closed", "id", "fid", "note"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Such a key would be taken for a tag that means nothing, and the way would stay open.</summary>
    private static readonly (string Meant, string[] Synonyms)[] Lookalikes =
    [
        ("closed", ["open", "shut", "blocked", "closure"]),
        ("remove", ["delete", "deleted"]),
        ("turn", ["rotate", "rotation", "angle", "degrees"]),
    ];

    private Source Source =>
        new(file, feature.Member("id").Text() ?? properties["id"] ?? $"{Path.GetFileName(file)}#{number}");

    public static EditList ReadAll(EditsDocument document)
    {
        var emptyCells = EmptyCells.Of(document);
        var readers = document
            .Features.Select(
                (feature, i) => new EditReader(feature, document.File, i + 1, feature.Member("properties").ToTags())
            )
            .ToList();
        Finding?[] doubts = [document.Doubt, emptyCells.Doubt, .. readers.Select(reader => reader.FindMisspeltKey())];
        return new EditList([.. readers.Select(reader => reader.Read(emptyCells))], [.. doubts.OfType<Finding>()]);
    }

    private Edit Read(EmptyCells emptyCells)
    {
        if (feature.Member("properties")?.ValueKind != JsonValueKind.Object)
            throw Error("it is not a GeoJSON feature with properties.", "Give it tags or a target, or delete it.");
        var shape = new GeoJsonGeometryReader().Read(feature.Member("geometry"))?.Shape
            ?? throw Error(
                "its geometry cannot be read.",
                "Give it a type and enough [longitude, latitude] positions."
            );
        // A GIS may save every shape as a collection with one part.
        if (shape is GeometryCollection { Count: 1 } and not IPolygonal)
            shape = shape.GetGeometryN(0);
        string[] actions = Array.FindAll(["target", "move", "decision"], key => properties[key] is not null);
        return actions switch
        {
            [] => ReadAddition(shape),
            ["target"] => ReadChange(shape, emptyCells),
            ["move"] => ReadMove(shape),
            ["decision"] => ReadDecision(shape),
            _ => throw Error($"it has both {actions[0]} and {actions[1]}.", "Write a feature for each."),
        };
    }

    private Finding? FindMisspeltKey()
    {
        string[] ownKeys = properties["move"] is null ? ["closed", "remove"] : ["turn"];
        var doubts =
            from tag in properties.All
            let key = tag.Key.ToLowerInvariant()
            from lookalike in Lookalikes
            where ownKeys.Contains(lookalike.Meant) && properties[lookalike.Meant] is null
            where lookalike.Synonyms.Contains(key) || NameMatching.EditDistance(key, lookalike.Meant) == 1
            select new Finding(
                Severity.Warning,
                FindingCode.DoubtfulReading,
                $"Edit {number} of {file} has the property {tag.Key}, which may be meant as {lookalike.Meant}.",
                $"If so, write {lookalike.Meant}."
            )
            {
                Source = Source,
            };
        return doubts.FirstOrDefault();
    }

    private Addition ReadAddition(Geometry shape)
    {
        if (shape.IsEmpty || ReadFlag("remove") == true || ReadFlag("closed") is not null)
            throw Error(
                "it has no target, and it is not an object that can be added.",
                "To change an object, give its id or name as \"target\". To add one, give it OSM tags and a geometry."
            );
        var collector = new FeatureCollector(file);
        collector.Add(new JsonFeature(Source.Id, feature.Member("properties"), new JsonGeometry(shape)));
        return new Addition(Source, number, shape, collector.ToContent());
    }

    private Change ReadChange(Geometry shape, EmptyCells emptyCells)
    {
        var removals = feature
            .Member("properties")!
            .Value.EnumerateObject()
            .Where(member => properties[member.Name] is null && !emptyCells.Holds(member))
            .Where(member => member.Value.ValueKind is JsonValueKind.Null or JsonValueKind.String)
            .Select(member => KeyValuePair.Create(member.Name, (string?)null));
        var settings = properties.All.Select(tag => KeyValuePair.Create(tag.Key, (string?)tag.Value));
        return new Change(Source, number, shape, properties["target"]!)
        {
            Tags = [.. removals.Concat(settings).Where(tag => !OwnKeys.Contains(tag.Key))],
            MarkedLevel = ReadLevel("target_level"),
            Removes = ReadFlag("remove"),
            Closes = ReadFlag("closed"),
        };
    }

    private Move ReadMove(Geometry shape)
    {
        if (shape is not LineString { NumPoints: 2 })
            throw Error("a move needs a line of two points.", "Draw it from the plan's middle to where that belongs.");
        double degrees = Measures.ParseNumber(properties["turn"] ?? "0")
            ?? throw Error($"turn is \"{properties["turn"]}\".", "Write the degrees anticlockwise as a number.");
        string[] files = properties["move"]!.Replace('\\', '/').Split(';', StringSplitOptions.TrimEntries);
        return new Move(Source, number, shape, files, degrees);
    }

    private Decision ReadDecision(Geometry shape)
    {
        bool confirms = properties.Keyword("decision") switch
        {
            "confirmed" => true,
            "rejected" => false,
            var other => throw Error($"decision is \"{other}\".", "Write confirmed or rejected."),
        };
        var code = ReadKindOfGuess();
        bool isOneGuess = shape is Point { IsEmpty: false } && code is not null;
        // An area would also confirm the guesses of later builds, which nobody has seen.
        if (!isOneGuess && (confirms || shape is not IPolygonal))
            throw Error(
                "it does not say which guess it decides.",
                "Give it the point of the finding, and the finding's code as \"guess\". "
                    + "Only a rejection may be an area."
            );
        return new Decision(Source, number, shape, code, ReadLevel("level"), confirms);
    }

    private FindingCode? ReadKindOfGuess()
    {
        if (properties.Keyword("guess") is not { } text)
            return null;
        var byName = Enum.GetValues<FindingCode>()
            .Where(code => code.IsGuess())
            .ToDictionary(code => code.ToKebabCase());
        return byName.TryGetValue(text, out var code)
            ? code
            : throw Error($"guess is \"{text}\".", $"Write one of: {string.Join(", ", byName.Keys)}.");
    }

    private Level ReadLevel(string key)
    {
        if (properties[key] is not { } text)
            return Level.None;
        return LevelText.Parse(text, out _) is [var level]
            ? level
            : throw Error($"{key} is \"{text}\".", "Write one level, or leave it out for outdoors.");
    }

    private bool? ReadFlag(string key) =>
        properties.Keyword(key) switch
        {
            null => null,
            "yes" or "1" => true,
            "no" or "0" => false,
            _ => throw Error($"{key} is \"{properties[key]}\".", "Write true or false."),
        };

    private InputException Error(string problem, string advice) =>
        InputException.At(file, $"feature {number}", problem, advice);
}
