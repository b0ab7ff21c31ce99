using System.Text.Json;
using System.Text.Json.Nodes;
using Preprocess.Ingest.Edits;
using Preprocess.Ingest.Maps.Formats;

namespace Preprocess.Pipeline.Editing;

/// <summary>A feature to put into the edits file. It goes last if it has no position.</summary>
internal sealed record Insertion(JsonElement Feature, int? Position = null);

/// <summary>A new depot, or none. An undo also gives the depot that it expects to replace.</summary>
internal sealed record DepotChange(string? Depot, string? Expected = null);

/// <summary>
/// One action of the user. It says what to add and what to delete, and not what the files should hold, so it cannot
/// overwrite what another tab or a text editor has saved meanwhile.
/// </summary>
/// <param name="Insertions">The edits to add.</param>
/// <param name="Deletions">The keys of the edits to delete.</param>
/// <param name="Depot">What to do to the depot of the pipeline file, if anything.</param>
internal sealed record EditStep(List<Insertion> Insertions, List<string> Deletions, DepotChange? Depot)
{
    private const string IdPrefix = "edit-";

    /// <summary>What the page calls it, so that every tab can say what Undo takes back.</summary>
    public string? Title { get; init; }

    /// <summary>
    /// Returns the changed file, and the step that changes it back. That step leaves the depot alone.
    /// </summary>
    public (EditsDocument Changed, EditStep Inverse) ApplyTo(EditsDocument document)
    {
        var features = document.Features.ToList();
        var keys = features.ConvertAll(EditsDocument.KeyOf);
        var restorations = new List<Insertion>();
        foreach (string key in Deletions)
        {
            int position = keys.IndexOf(key);
            if (position < 0)
                throw InputException.At(
                    document.File,
                    null,
                    "that edit has been changed or deleted meanwhile.",
                    "Look for it in the list of edits."
                );
            restorations.Insert(0, new Insertion(features[position], position));
            features.RemoveAt(position);
            keys.RemoveAt(position);
        }

        int lastNumber = document.Features.Select(HighestNumberIn).DefaultIfEmpty().Max();
        var addedKeys = new List<string>();
        foreach (var (given, position) in Insertions)
        {
            var feature = position is null ? WithId(given, $"{IdPrefix}{++lastNumber}") : given;
            features.Insert(Math.Min(position ?? int.MaxValue, features.Count), feature);
            addedKeys.Add(EditsDocument.KeyOf(feature));
        }
        return (document.With(features), new EditStep(restorations, addedKeys, Depot: null));
    }

    /// <summary>Targets count too, so that the edit of a deleted object never finds a new one under its id.</summary>
    private static int HighestNumberIn(JsonElement feature)
    {
        static int NumberIn(string? id) =>
            id?.Split(IdPrefix) is [_, .., var digits]
            && int.TryParse(digits, out int number)
            && number < int.MaxValue / 2
                ? number
                : 0;

        var properties = feature.Member("properties");
        JsonElement?[] ids = [feature.Member("id"), properties?.Member("id"), properties?.Member("target")];
        return ids.Max(id => NumberIn(id.Text()));
    }

    private static JsonElement WithId(JsonElement feature, string id)
    {
        JsonNode? Copy(string member) => JsonNode.Parse(feature.Member(member)?.GetRawText() ?? "null");

        var complete = new JsonObject
        {
            ["type"] = "Feature",
            ["id"] = feature.Member("id").Text() ?? id,
            ["properties"] = Copy("properties"),
            ["geometry"] = Copy("geometry"),
        };
        return JsonElement.Parse(complete.ToJsonString());
    }
}
