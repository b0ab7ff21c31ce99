using System.Text.Json;
using Preprocess.Pipeline.Editing;

namespace Preprocess.Cli.Serving;

/// <summary>Reads the body of POST /api/edits, which docs/reference/editor.md describes.</summary>
internal static class EditRequest
{
    private const string Advice = "Send an object with \"features\", \"delete\" or \"depot\", or with \"undo\" alone.";

    public static (EditStep Step, int? Undo) Parse(byte[] body)
    {
        try
        {
            var root = JsonElement.Parse(body, new JsonDocumentOptions { AllowDuplicateProperties = false });
            var step = new EditStep([], [], Depot: null);
            int? undo = null;
            foreach (var member in root.EnumerateObject())
            {
                var value = member.Value;
                switch (member.Name)
                {
                    case "type":
                        break;
                    case "features":
                        step.Insertions.AddRange(value.EnumerateArray().Select(ToInsertion));
                        break;
                    case "delete":
                        step.Deletions.AddRange(value.EnumerateArray().Select(key => key.GetString() ?? ""));
                        break;
                    case "depot":
                        step = step with { Depot = new DepotChange(value.GetString()) };
                        break;
                    case "title":
                        step = step with { Title = value.GetString() };
                        break;
                    case "undo":
                        undo = value.GetInt32();
                        break;
                    default:
                        throw new InputException($"The request has an unknown key, \"{member.Name}\". {Advice}");
                }
            }
            bool hasStep = step.Insertions.Count + step.Deletions.Count > 0 || step.Depot is not null;
            return hasStep != undo.HasValue
                ? (step, undo)
                : throw new InputException($"The request is unclear. {Advice}");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            throw new InputException($"The request cannot be read: {error.Message} {Advice}", error);
        }
    }

    /// <summary>Writing the feature decodes its texts, so a broken one is refused here.</summary>
    private static Insertion ToInsertion(JsonElement feature)
    {
        using var nowhere = new Utf8JsonWriter(Stream.Null);
        feature.WriteTo(nowhere);
        return new Insertion(feature);
    }
}
