using System.Runtime.InteropServices;
using Preprocess.Ingest.Text;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Tagging;

/// <summary>
/// An object's keys and values. Keys ignore letter case, and surrounding spaces are dropped. Setting a value that is
/// null or empty removes the tag.
/// </summary>
internal sealed class Tags : ICacheable<Tags>
{
    // Most objects have a few tags, which are quicker to scan than to hash.
    private const int MaxScanned = 24;

    private readonly List<KeyValuePair<string, string>> entries;
    private Dictionary<string, int>? positions;

    public Tags()
        : this([]) { }

    private Tags(List<KeyValuePair<string, string>> entries)
    {
        this.entries = entries;
        IndexIfMany();
    }

    public int Count => entries.Count;

    public IReadOnlyList<KeyValuePair<string, string>> All => entries;

    public string? this[string key]
    {
        get => PositionOf(key) is >= 0 and var position ? entries[position].Value : null;
        set
        {
            string text = TextFile.Clean(value ?? "");
            if (text.Length > 0)
                Set(key.Trim(), text);
            else
                Remove(key.Trim());
        }
    }

    public static Tags Read(CacheReader reader) =>
        new(reader.List(static from => KeyValuePair.Create(from.Text(), from.Text())));

    public void Write(CacheWriter writer) => writer.List(entries, static (to, tag) => to.Text(tag.Key).Text(tag.Value));

    public Tags Copy() => new([.. entries]);

    public bool IsSameAs(Tags other) => Count == other.Count && entries.TrueForAll(tag => other[tag.Key] == tag.Value);

    /// <summary>
    /// Gives a value that comes from a fixed vocabulary: in lower case, and with true and false as yes and no.
    /// </summary>
    public string? Keyword(string key) => this[key] is { } value ? AsKeyword(value) : null;

    /// <summary>Gives the parts of a value such as "sand;grass" as keywords.</summary>
    public string[] Keywords(string key)
    {
        const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        return Keyword(key)?.Split(';', Trimmed) ?? [];
    }

    public static string AsKeyword(string value) =>
        value.ToLowerInvariant() switch
        {
            "true" => "yes",
            "false" => "no",
            var other => other,
        };

    /// <summary>Tells whether the key is present with any value other than no.</summary>
    public bool IsSet(string key) => Keyword(key) is not (null or "no");

    private int PositionOf(string key)
    {
        if (positions is not null)
            return positions.GetValueOrDefault(key, -1);
        var all = CollectionsMarshal.AsSpan(entries);
        for (int i = 0; i < all.Length; i++)
        {
            if (all[i].Key.Length == key.Length && all[i].Key.Equals(key, StringComparison.OrdinalIgnoreCase))
                return i;
        }
        return -1;
    }

    private void Set(string key, string value)
    {
        if (PositionOf(key) is >= 0 and var position)
        {
            entries[position] = new(entries[position].Key, value);
            return;
        }
        positions?.Add(key, entries.Count);
        entries.Add(new(key, value));
        if (positions is null)
            IndexIfMany();
    }

    private void Remove(string key)
    {
        if (PositionOf(key) is not (>= 0 and var position))
            return;
        entries.RemoveAt(position);
        IndexIfMany();
    }

    private void IndexIfMany() =>
        positions =
            Count > MaxScanned
                ? entries.Index().ToDictionary(tag => tag.Item.Key, tag => tag.Index, StringComparer.OrdinalIgnoreCase)
                : null;
}
