using System.Text.Json;

namespace Preprocess.Model;

/// <summary>A feature of the edits file, with the key by which the page asks for it to be deleted.</summary>
internal sealed record ListedEdit(string Key, JsonElement Feature);

/// <summary>What a served page shows beyond the database.</summary>
/// <param name="Problem">Why the files as they are now do not build, if they do not.</param>
/// <param name="Undoable">The number of the last step that can be undone.</param>
/// <param name="File">The name of the edits file, if there is one yet.</param>
/// <param name="Edits">Its features.</param>
internal sealed record EditorState(string? Problem, int? Undoable, string? File, IReadOnlyList<ListedEdit> Edits)
{
    /// <summary>Tells one state of the page from another.</summary>
    public string Version { get; init; } = "";

    public string? UndoableTitle { get; init; }

    public bool IsSameAs(EditorState other) =>
        (Problem, Undoable, File) == (other.Problem, other.Undoable, other.File)
        && Edits.Select(edit => edit.Key).SequenceEqual(other.Edits.Select(edit => edit.Key));
}
