using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Reading;

internal static class MapObjectKeys
{
    public static CacheKey Add(this CacheKey key, IEnumerable<MapObject> objects)
    {
        foreach (var (source, tags, shape) in objects)
        {
            key.Add(source.File).Add(source.Id).Add(shape).Add(tags.Count);
            foreach (var (name, value) in tags.All)
                key.Add(name).Add(value);
        }
        return key;
    }
}
