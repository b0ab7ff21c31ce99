using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Reading;

/// <summary>
/// What an edit does to one map object. A null value removes the tag. Removes is null if the edit does not say.
/// </summary>
internal sealed record ObjectChange(Source Source, IReadOnlyList<KeyValuePair<string, string?>> Tags, bool? Removes);

/// <summary>
/// The changes to the objects of some maps. They apply just before the tags are interpreted, so they overrule a map's
/// entry in the pipeline file, and they reach the rooms that are derived from a drawing.
/// </summary>
internal sealed class ObjectChanges(List<ObjectChange> changes)
{
    private readonly ILookup<Source, ObjectChange> bySource = changes.ToLookup(change => change.Source);

    public static ObjectChanges None { get; } = new([]);

    public static ObjectChanges Join(IEnumerable<ObjectChanges> parts) => new([.. parts.SelectMany(part => part.All)]);

    private List<ObjectChange> All => changes;

    /// <summary>The name of each file in a folder or an archive starts with that of the map.</summary>
    public ObjectChanges Within(MapSource map) =>
        new(changes.FindAll(change => change.Source.File.StartsWith(map.Name.TrimEnd('/'), StringComparison.Ordinal)));

    /// <summary>Changes the object's tags in place. Returns false if the object is removed.</summary>
    public bool Apply(MapObject item)
    {
        if (changes.Count == 0)
            return true;
        bool isRemoved = false;
        foreach (var change in bySource[item.Source])
        {
            isRemoved = change.Removes ?? isRemoved;
            foreach (var (key, value) in change.Tags)
                item.Tags[key] = value;
        }
        return !isRemoved;
    }

    public bool Concern(MapObject item) => changes.Count > 0 && bySource.Contains(item.Source);

    public CacheKey AddTo(CacheKey key)
    {
        foreach (var change in changes)
        {
            key.Add(change.Source.File).Add(change.Source.Id).Add($"{change.Removes}").Add(change.Tags.Count);
            foreach (var (name, value) in change.Tags)
                key.Add(name).Add(value);
        }
        return key;
    }
}
