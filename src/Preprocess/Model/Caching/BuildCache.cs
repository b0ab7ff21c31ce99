using System.Collections.Concurrent;
using NetTopologySuite.Geometries;

namespace Preprocess.Model;

/// <summary>
/// Keeps the results of slow steps for the next build. Each is found by a hash of all that it depends on, so an entry
/// is never out of date. Only the version of Preprocess that wrote the bytes can read them. Threads may share it.
/// </summary>
/// <param name="earlier">The entries of the last build.</param>
internal sealed class BuildCache(IReadOnlyDictionary<UInt128, byte[]> earlier)
{
    private readonly ConcurrentDictionary<UInt128, byte[]> current = [];

    /// <summary>The entries that this build has added or kept. All others are dropped.</summary>
    public IReadOnlyDictionary<UInt128, byte[]> Current => current;

    public static BuildCache Empty() => new(new Dictionary<UInt128, byte[]>());

    public bool IsFromLastBuild(UInt128 key) => earlier.ContainsKey(key);

    /// <summary>Returns a copy of its own to each caller, or null. The entry stays only if it is also kept.</summary>
    public T? Find<T>(UInt128 key)
        where T : class, ICacheable<T>
    {
        if (!earlier.TryGetValue(key, out byte[]? bytes) && !current.TryGetValue(key, out bytes))
            return null;
        return T.Read(new CacheReader(bytes));
    }

    public void Keep(params IEnumerable<UInt128> keys)
    {
        foreach (var key in keys)
        {
            if (earlier.TryGetValue(key, out byte[]? bytes))
                current[key] = bytes;
        }
    }

    public void Add<T>(UInt128 key, T value)
        where T : class, ICacheable<T>
    {
        var writer = new CacheWriter();
        value.Write(writer);
        current[key] = writer.ToArray();
    }

    public T GetOrAdd<T>(UInt128 key, Func<T> compute)
        where T : class, ICacheable<T>
    {
        if (Find<T>(key) is { } known)
        {
            Keep(key);
            return known;
        }
        var value = compute();
        Add(key, value);
        return value;
    }

    public Geometry GetOrAddShape(UInt128 key, Func<Geometry> compute) =>
        GetOrAdd(key, () => new CachedShape(compute())).Shape;
}
