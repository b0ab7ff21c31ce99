using System.Globalization;

namespace Preprocess.Model;

/// <summary>What the things on one layer of a CAD drawing are.</summary>
internal enum LayerRole
{
    Wall,
    Window,
    Column,
    Obstacle,
    Door,

    /// <summary>Doors and windows together. Only what has a swing is a door.</summary>
    Opening,
    Room,
    Corridor,
    Label,
    Lift,
    Stairs,
    Void,
    Outline,
    Ignore,
}

/// <summary>One line under a map's layers. The pattern is a layer's name, in which * and ? are wildcards.</summary>
internal sealed record LayerRule(string Pattern, LayerRole Role)
{
    public static string NameOf(LayerRole role) => role.ToString().ToLowerInvariant();
}

/// <summary>The units of a drawing that the pipeline file has names for.</summary>
internal static class DrawingUnits
{
    public static IReadOnlyList<(string Name, double Metres)> Named { get; } =
    [("m", 1), ("mm", 0.001), ("cm", 0.01), ("in", 0.0254), ("ft", 0.3048)];

    public static string NameOf(double metres) =>
        Named.FirstOrDefault(unit => unit.Metres == metres).Name ?? metres.ToString(CultureInfo.InvariantCulture);
}
