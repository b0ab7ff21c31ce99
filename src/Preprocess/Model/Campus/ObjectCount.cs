namespace Preprocess.Model;

/// <summary>The number of objects of one kind in one map file that were read, or that were ignored.</summary>
/// <param name="File">The file's name, as in <see cref="Source.File"/>.</param>
/// <param name="Kind">A word such as room if they were read, and their main tag if they were ignored.</param>
/// <param name="IsRead">True if they became features.</param>
/// <param name="Count">The number of objects.</param>
/// <param name="IsMissed">True if they were ignored, but look like a large part of what routing needs.</param>
internal sealed record ObjectCount(string File, string Kind, bool IsRead, int Count, bool IsMissed = false)
    : ICacheable<ObjectCount>
{
    public static ObjectCount Read(CacheReader reader) =>
        new(reader.Text(), reader.Text(), reader.Value<bool>(), reader.Value<int>(), reader.Value<bool>());

    public void Write(CacheWriter writer) => writer.Text(File).Text(Kind).Value(IsRead).Value(Count).Value(IsMissed);
}
