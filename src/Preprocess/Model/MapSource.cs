namespace Preprocess.Model;

/// <summary>A point of a plan in its own units, and where that is on the globe.</summary>
internal sealed record ControlPoint(double X, double Y, double Lat, double Lon);

/// <summary>One line of a mapping. Without a value it renames a key; with one it sets tags, where an empty value removes.</summary>
internal sealed record TagRule(string Key, string? Value, IReadOnlyList<KeyValuePair<string, string?>> Results);

/// <summary>One map file or IMDF folder, and how to read it.</summary>
/// <param name="Path">Where to open it.</param>
/// <param name="Name">How the user wrote it.</param>
internal sealed record MapSource(string Path, string Name)
{
    public string? Building { get; init; }

    public Level Level { get; init; }

    public Setting? Crs { get; init; }

    public IReadOnlyList<ControlPoint> ControlPoints { get; init; } = [];

    public IReadOnlyList<TagRule> Mapping { get; init; } = [];
}
