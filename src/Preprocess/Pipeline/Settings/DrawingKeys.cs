using System.Globalization;
using Preprocess.Model;

namespace Preprocess.Pipeline.Settings;

/// <summary>Reads the keys of a map's entry that say how to read a CAD drawing.</summary>
internal static class DrawingKeys
{
    private const double MinUnitM = 1e-6;
    private const double MaxUnitM = 1000;

    public static List<LayerRule> ReadLayers(YamlValue? layers)
    {
        (string, LayerRole)[] roles = [.. Enum.GetValues<LayerRole>().Select(role => (LayerRule.NameOf(role), role))];
        return layers is null
            ? []
            : [.. layers.AsPairs().Select(rule => new LayerRule(rule.Key, rule.Value.AsChoice(roles)))];
    }

    public static double? ReadUnits(YamlValue? units)
    {
        if (units is null)
            return null;
        bool isNumber = double.TryParse(units.AsText(), CultureInfo.InvariantCulture, out _);
        return isNumber ? units.AsNumber(MinUnitM, MaxUnitM) : units.AsChoice([.. DrawingUnits.Named]);
    }
}
