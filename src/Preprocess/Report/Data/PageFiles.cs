using System.Text.Json.Nodes;
using Preprocess.Common;

namespace Preprocess.Report.Data;

/// <summary>Numbers the map files as they are met, so that each name is written once.</summary>
/// <param name="showsFolders">
/// A page in a file may be passed on, so it does not show the folders of the machine that built it.
/// </param>
internal sealed class PageFiles(bool showsFolders)
{
    private readonly OrderedDictionary<string, int> numbers = [];

    /// <summary>A database of an earlier version does not name the file of every object.</summary>
    public int? NumberOf(string? file)
    {
        if (string.IsNullOrEmpty(file))
            return null;
        numbers.TryAdd(file, numbers.Count);
        return numbers[file];
    }

    public JsonArray ToJson() => numbers.Keys.ToJsonArray(file => showsFolders ? file : Path.GetFileName(file));
}
