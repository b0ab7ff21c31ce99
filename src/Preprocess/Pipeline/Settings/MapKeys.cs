using Preprocess.Ingest.Text;
using Preprocess.Model;

namespace Preprocess.Pipeline.Settings;

/// <summary>Reads one entry under maps, which is either a path or a section.</summary>
internal static class MapKeys
{
    private const double MaxPlanCoordinate = 1e9;

    public static MapSource Read(YamlValue entry, Func<string, string> resolvePath)
    {
        if (!entry.IsSection)
            return new MapSource(resolvePath(entry.AsText()), entry.AsText());

        var map = entry.AsSection(
            "file",
            "building",
            "level",
            "crs",
            "control_points",
            "fit",
            "mapping",
            "layers",
            "units",
            "encoding"
        );
        if (map["crs"] is { } crs && map.Has("control_points"))
            throw crs.Error("cannot be given with control_points.", "Keep one of them.");
        string file = map.Required("file").AsText();
        return new MapSource(resolvePath(file), file)
        {
            Building = map["building"]?.AsText(),
            Level = CampusKeys.ReadLevel(map["level"]),
            Crs = map["crs"]?.AsSetting(),
            Encoding = EncodingNames.Checked(map["encoding"]?.AsSetting()),
            Fit = ReadFit(map["fit"]),
            ControlPoints = map.ReadList("control_points", ReadControlPoint),
            Mapping = ReadMapping(map["mapping"]),
            Layers = DrawingKeys.ReadLayers(map["layers"]),
            MetresPerUnit = DrawingKeys.ReadUnits(map["units"]),
        };
    }

    private static FitSetting ReadFit(YamlValue? fit)
    {
        if (fit is null)
            return default;
        if (fit.AsText().Equals("none", StringComparison.OrdinalIgnoreCase))
            return FitSetting.Off;
        if (!fit.AsText().Any(char.IsAsciiDigit))
            throw fit.Error("must be an angle in degrees, or none.", "Write it as fit: 90 or fit: none.");
        return new FitSetting(fit.AsNumber(-360, 360), IsOff: false);
    }

    private static ControlPoint ReadControlPoint(YamlValue entry)
    {
        var point = entry.AsSection("x", "y", "lat", "lon");
        return new ControlPoint(
            point.Required("x").AsNumber(-MaxPlanCoordinate, MaxPlanCoordinate),
            point.Required("y").AsNumber(-MaxPlanCoordinate, MaxPlanCoordinate),
            point.Required("lat").AsNumber(-89, 89),
            point.Required("lon").AsNumber(-180, 180)
        );
    }

    private static List<TagRule> ReadMapping(YamlValue? mapping) =>
        mapping is null ? [] : [.. mapping.AsPairs().Select(rule => ReadRule(rule.Key, rule.Value))];

    /// <summary>
    /// The rule "level_name: level" renames a key, and "type=lift: highway=elevator" sets tags. A rule with nothing
    /// after the colon removes the tag.
    /// </summary>
    private static TagRule ReadRule(string condition, YamlValue result)
    {
        var (key, value) = SplitTag(condition);
        if (result.IsBlank)
            return new TagRule(key, value, [KeyValuePair.Create<string, string?>(key, "")]);

        var tags = new List<KeyValuePair<string, string?>>();
        foreach (var tag in ReadResultTags(result))
        {
            bool hasSecondEqualsSign = tag.Value?.Contains('=', StringComparison.Ordinal) ?? false;
            bool lacksValue = value is not null && tag.Value is null;
            if (tag.Key.Length == 0 || hasSecondEqualsSign || lacksValue)
                throw result.Error(
                    "is not a valid mapping rule.",
                    "Write \"key: other_key\", \"key=value: other=value\", or several as [a=1, b=2]."
                );
            tags.Add(tag);
        }
        return new TagRule(key, value, tags);
    }

    /// <summary>The tags are written either as {a: 1, b: 2} or as [a=1, b=2].</summary>
    private static IEnumerable<KeyValuePair<string, string?>> ReadResultTags(YamlValue result)
    {
        if (result.IsSection)
        {
            foreach (var (key, value) in result.AsPairs())
                yield return KeyValuePair.Create<string, string?>(key, value.IsBlank ? "" : value.AsText());
        }
        else
        {
            foreach (var item in result.AsList())
                yield return SplitTag(item.AsText());
        }
    }

    /// <summary>The value is null if the text has no equals sign.</summary>
    private static KeyValuePair<string, string?> SplitTag(string text)
    {
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        return KeyValuePair.Create(parts[0], parts.ElementAtOrDefault(1));
    }
}
