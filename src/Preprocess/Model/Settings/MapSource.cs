namespace Preprocess.Model;

/// <summary>A point of a floor plan in the plan's own units, with its latitude and longitude.</summary>
internal sealed record ControlPoint(double X, double Y, double Lat, double Lon);

/// <summary>
/// One line of a map's mapping. A rule without a value renames the key. A rule with a value sets the result tags on
/// each feature that has that value, and an empty result removes a tag.
/// </summary>
internal sealed record TagRule(string Key, string? Value, IReadOnlyList<KeyValuePair<string, string?>> Results);

/// <summary>One map file or IMDF folder, and how to read it.</summary>
/// <param name="Path">The path to open.</param>
/// <param name="Name">The path as the user wrote it, for messages.</param>
internal sealed record MapSource(string Path, string Name)
{
    public string? Building { get; init; }

    public Level Level { get; init; }

    public Setting? Crs { get; init; }

    /// <summary>The name of the text encoding, for a file that is not in Unicode.</summary>
    public Setting? Encoding { get; init; }

    public FitSetting Fit { get; init; }

    public IReadOnlyList<ControlPoint> ControlPoints { get; init; } = [];

    public IReadOnlyList<TagRule> Mapping { get; init; } = [];

    /// <summary>The roles of a CAD drawing's layers. A layer that none of these matches gets a proposed role.</summary>
    public IReadOnlyList<LayerRule> Layers { get; init; } = [];

    /// <summary>The length of a CAD drawing's unit, if the user has stated it.</summary>
    public double? MetresPerUnit { get; init; }
}
