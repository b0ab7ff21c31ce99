using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Pipeline.Settings;

/// <summary>Reads the section "aliases". Its targets can be checked only after the maps are read.</summary>
internal static class AliasKeys
{
    public static Aliases Read(YamlValue? section)
    {
        if (section is null)
            return Aliases.None;

        var aliases = new List<Alias>();
        var namesByKey = new Dictionary<string, string>();
        foreach (var (name, target) in section.AsPairs())
        {
            string key = Aliases.KeyOf(name);
            if (key.Length == 0)
                throw target.Error("has no letter or digit in its name.", "Rename it.");
            if (!namesByKey.TryAdd(key, name))
                throw target.Error($"is the same alias as {DisplayText.Quote(namesByKey[key])}.", "Remove one.");
            aliases.Add(new Alias(name, target.AsSetting()));
        }
        return new Aliases(aliases);
    }
}
