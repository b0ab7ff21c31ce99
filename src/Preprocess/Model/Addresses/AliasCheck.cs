using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>Checks the aliases of a pipeline file against the stops of a campus.</summary>
internal static class AliasCheck
{
    /// <summary>
    /// Throws if an alias takes the name of another stop, because parcels for one of the two would go to the other. A
    /// missing target is only a warning: the campus must still build after a room has gone, and an address that uses
    /// the alias is refused.
    /// </summary>
    public static List<string> Warnings(Aliases aliases, IReadOnlyList<Stop> stops)
    {
        var finder = new StopFinder(stops);
        var warnings = new List<string>();
        foreach (var target in AliasTarget.Resolve(aliases, stops))
        {
            var (name, setting) = target.Alias;
            string place = setting.Place is null ? setting.File : $"{setting.File}, {setting.Place}";
            if (target.Problem is { } problem)
            {
                warnings.Add($"{place}: {problem}");
                continue;
            }

            int[] namesakes = finder.ExactMatches(name);
            int[] hidden = [.. namesakes.Except(target.Stops)];
            if (hidden.Length == 0)
                continue;
            string clash =
                $"the alias {DisplayText.Quote(name)} is also the key or a name of \"{stops[hidden[0]].Key}\"";
            if (hidden.Length == namesakes.Length)
                throw setting.Error($"{clash}, which it would hide.", "Rename the alias, or remove it.");
            warnings.Add(
                $"{place}: {clash}, but it now means only {DisplayText.Quote(setting.Text)}. "
                    + "Write the other stop's key to reach it, or rename the alias."
            );
        }
        return warnings;
    }
}
