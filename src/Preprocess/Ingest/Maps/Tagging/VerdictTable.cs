using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Tagging;

/// <summary>The row that applies to one value of a tag. A tag such as surface=sand;grass has two values.</summary>
internal sealed record RowMatch(VerdictRow Row, string Key, string Value);

/// <summary>
/// Finds the rows for an object's tags. The rows are kept by key, so the size of a table costs an object nothing.
/// </summary>
internal sealed class VerdictTable
{
    private readonly Dictionary<string, List<Entry>> entriesByKey = new(StringComparer.OrdinalIgnoreCase);

    private VerdictTable() { }

    public static VerdictTable Of(IEnumerable<VerdictRow> rows)
    {
        var table = new VerdictTable();
        foreach (var (order, row) in rows.Index())
        {
            string[] keysAndValues = row.Pattern.Split('=');
            string[] values = keysAndValues[1].Split('|');
            foreach (string key in keysAndValues[0].Split('|'))
            {
                table.entriesByKey.TryAdd(key, []);
                table.entriesByKey[key].Add(new Entry(row, key, values, order));
            }
        }
        return table;
    }

    /// <summary>
    /// Gives the first row that applies to each value of each tag. The result is in the order of the table, so the
    /// order of the tags in a file has no effect.
    /// </summary>
    public IReadOnlyList<RowMatch> Match(Tags tags)
    {
        List<(Entry Entry, string Value)>? found = null;
        for (int i = 0; i < tags.Count; i++)
        {
            string key = tags.All[i].Key;
            if (!entriesByKey.TryGetValue(key, out var entries))
                continue;
            foreach (string value in tags.Keywords(key))
            {
                if (FirstThatApplies(entries, value, tags) is { } entry)
                    (found ??= []).Add((entry, value));
            }
        }
        if (found is null)
            return [];
        found.Sort((a, b) => Compare(a.Entry, b.Entry));
        return found.ConvertAll(item => new RowMatch(item.Entry.Row, item.Entry.Key, item.Value));
    }

    private static int Compare(Entry a, Entry b) =>
        a.Order != b.Order ? a.Order.CompareTo(b.Order) : string.CompareOrdinal(a.Key, b.Key);

    private static Entry? FirstThatApplies(List<Entry> entries, string value, Tags tags)
    {
        foreach (var entry in entries)
        {
            bool hasValue = entry.Values is [TagVerdict.AnyValue] || entry.Values.Contains(value);
            if (hasValue && entry.Row.When?.Matches(tags) != false)
                return entry;
        }
        return null;
    }

    private sealed record Entry(VerdictRow Row, string Key, string[] Values, int Order);
}
