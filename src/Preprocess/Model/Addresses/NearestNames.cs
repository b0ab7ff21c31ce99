using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>
/// Suggests names for a misspelt one. A mistake usually leaves the start or the end of a name intact, so only the names
/// that sort next to it, read forwards or backwards, are compared. That keeps a file of wrong rows quick to refuse.
/// </summary>
internal sealed class NearestNames(NearestNames.Entry[] forwards, NearestNames.Entry[] backwards)
{
    private const int Shown = 3;
    private const int NeighboursEachSide = 12;
    private const int MaxComparedLength = 100;

    private static readonly Comparer<Entry> BySortKey = Comparer<Entry>.Create(
        (a, b) => string.CompareOrdinal(a.SortKey, b.SortKey)
    );

    /// <summary>Each name comes with the text that is suggested for it.</summary>
    public static NearestNames Of(IEnumerable<(string Name, string Suggestion)> names)
    {
        var entries = names.Select((name, order) => Entry.Of(name.Name, name.Suggestion, order)).ToList();
        var reversed = entries.Select(entry => entry with { SortKey = Reverse(entry.Name) });
        return new NearestNames([.. entries.Order(BySortKey)], [.. reversed.Order(BySortKey)]);
    }

    /// <param name="text">The misspelt name.</param>
    /// <param name="likely">Further suggestions to compare with it.</param>
    public List<string> To(string text, IEnumerable<string>? likely = null)
    {
        var query = Entry.Of(text, "", 0);
        var others = (likely ?? []).Take(2 * NeighboursEachSide).Select(name => Entry.Of(name, name, int.MaxValue));
        var nearest = Neighbours(forwards, query)
            .Concat(Neighbours(backwards, query with { SortKey = Reverse(query.Name) }))
            .DistinctBy(entry => entry.Order)
            .Concat(others)
            .OrderBy(entry => NameMatching.EditDistance(query.Name, entry.Name))
            .ThenBy(entry => entry.Order);
        return [.. nearest.Select(entry => entry.Suggestion).Distinct().Take(Shown)];
    }

    private static ArraySegment<Entry> Neighbours(Entry[] sorted, Entry query)
    {
        int found = Array.BinarySearch(sorted, query, BySortKey);
        int position = found < 0 ? ~found : found;
        int count = Math.Min(sorted.Length, 2 * NeighboursEachSide);
        return new ArraySegment<Entry>(
            sorted,
            Math.Clamp(position - NeighboursEachSide, 0, sorted.Length - count),
            count
        );
    }

    private static string Reverse(string name) => string.Concat(name.Reverse());

    internal sealed record Entry(string SortKey, string Name, string Suggestion, int Order)
    {
        public static Entry Of(string name, string suggestion, int order)
        {
            string compared = StopNameIndex.Normalize(name[..Math.Min(name.Length, MaxComparedLength)]);
            return new Entry(compared, compared, suggestion, order);
        }
    }
}
