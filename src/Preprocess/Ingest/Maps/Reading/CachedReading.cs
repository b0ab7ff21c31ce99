using System.Text.Json;
using Preprocess.Common;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Reading;

/// <summary>
/// Reads only the maps that it has to. Independent maps are cached one by one. Maps that affect each other are cached
/// as a whole, and all are read again if one changes.
/// </summary>
internal sealed class CachedReading(Profile profile, BuildCache cache, CancellationToken cancel)
{
    private readonly MapInterpretation interpretation = new(profile, cache, cancel);

    public MapReading Read(IReadOnlyList<MapVersion> maps)
    {
        string robot = JsonSerializer.Serialize(profile, SettingsJson.Default.Profile);
        UInt128 KeyOf(MapVersion map) =>
            map.Changes.AddTo(CacheKey.For("features").Add(robot).AddKeys(map.Fingerprint)).Value;

        UInt128[] keys = [.. maps.Select(KeyOf)];
        var keyOfAll = CacheKey.For("reading").AddKeys(keys).Value;
        if (cache.Find<MapReading>(keyOfAll) is { } unchanged)
        {
            cache.Keep([keyOfAll, .. unchanged.Ingredients]);
            return unchanged;
        }

        var known = InParallel.Map(keys, cache.Find<MapFeatures>, cancel);
        if (ReadOnlyChanged(maps, known) is { } completed)
            return CacheEach(completed, keys, known);
        var reading = interpretation.ReadAll(maps);
        if (reading.AreIndependent)
            return CacheEach(reading, keys, known: []);
        cache.Add(keyOfAll, reading with { Ingredients = [.. cache.Current.Keys.Order()] });
        return reading;
    }

    /// <summary>Returns null if no map is known, or if a changed map affects how the others are read.</summary>
    private MapReading? ReadOnlyChanged(IReadOnlyList<MapVersion> maps, MapFeatures?[] known)
    {
        var others = known.OfType<MapFeatures>().Select(part => part.Positions).ToList();
        if (others.Count == 0 || !Independence.HaveOwnNames(maps.Select(map => map.Source)))
            return null;

        MapReading? changed;
        try
        {
            changed = interpretation.Read([.. maps.Where((_, i) => known[i] is null)], others);
        }
        catch (InputException)
        {
            // The other maps may hold what it lacks, and otherwise they may change the error.
            return null;
        }
        if (changed is null)
            return null;

        var unused = new Queue<MapFeatures>(changed.Parts);
        var parts = Array.ConvertAll(known, part => part ?? unused.Dequeue());
        var origin = PositionCounts.OriginOf(parts.Select(part => part.Positions));
        bool fitTogether =
            Array.TrueForAll(parts, part => part.Origin == origin)
            && Independence.AreAlike(parts.Select(part => part.Naming));
        return fitTogether ? changed with { Parts = parts } : null;
    }

    private MapReading CacheEach(MapReading reading, UInt128[] keys, MapFeatures?[] known)
    {
        void KeepOrAdd(int map)
        {
            if (known.ElementAtOrDefault(map) is null)
                cache.Add(keys[map], reading.Parts[map]);
            else
                cache.Keep(keys[map]);
        }

        InParallel.Each([.. Enumerable.Range(0, keys.Length)], KeepOrAdd, cancel);
        return reading;
    }
}
