using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>Gives a served page the edits, and the state of the server.</summary>
internal static class EditorData
{
    public static JsonObject Of(EditorState editor) =>
        new()
        {
            ["version"] = editor.Version,
            ["problem"] = editor.Problem,
            ["undoable"] = editor.Undoable,
            ["undoableTitle"] = editor.UndoableTitle,
            ["file"] = editor.File,
            ["edits"] = editor.Edits.ToJsonArray(edit => new JsonObject
            {
                ["key"] = edit.Key,
                ["feature"] = JsonNode.Parse(edit.Feature.GetRawText()),
            }),
        };
}
