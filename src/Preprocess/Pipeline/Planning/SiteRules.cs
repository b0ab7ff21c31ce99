using System.IO.Enumeration;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Pipeline.Planning;

/// <summary>The rules that name places, with those places looked up on a campus.</summary>
/// <param name="ParkingKeys">The keys of the stops in solve.parking.</param>
/// <param name="HoursByStop">The opening hours of each stop that has them, by its key.</param>
internal sealed record SiteRules(
    IReadOnlyList<string> ParkingKeys,
    IReadOnlyDictionary<string, OpeningHours> HoursByStop
)
{
    /// <summary>Throws if a name matches nothing, so that a misspelling cannot switch a rule off.</summary>
    /// <param name="rules">The rules as the user wrote them.</param>
    /// <param name="stops">The campus's stops.</param>
    /// <param name="aliases">The site's own names for them.</param>
    /// <param name="file">The file that the rules come from, for messages.</param>
    public static SiteRules Of(SolveRules rules, IReadOnlyList<Stop> stops, Aliases aliases, string file)
    {
        var parking = (rules.Parking ?? []).Select(name =>
            stops[new Setting(name, file, "solve.parking").FindStop(stops, aliases)].Key
        );
        return new SiteRules([.. parking.Distinct()], MatchHours(rules.Hours ?? [], stops, aliases, file));
    }

    public Order AddHours(Order order) => order with { Hours = HoursByStop.GetValueOrDefault(order.Stop) };

    /// <summary>A stop's own entry wins over its building's, and that wins over one with wildcards.</summary>
    private static Dictionary<string, OpeningHours> MatchHours(
        IReadOnlyList<HoursEntry> entries,
        IReadOnlyList<Stop> stops,
        Aliases aliases,
        string file
    )
    {
        var chosen = new Dictionary<string, (HoursEntry Entry, Precision Precision)>();
        if (entries.Count == 0)
            return [];

        var placed = ImportedKeys.WithBuildings(stops);
        var matches = entries.Select(entry => (Entry: entry, Found: Match(entry, stops, placed, aliases, file)));
        foreach (var (entry, (precision, matched)) in matches.OrderByDescending(match => match.Found.Precision))
        {
            foreach (var stop in matched)
            {
                if (chosen.TryAdd(stop.Key, (entry, precision)))
                    continue;

                var (other, otherPrecision) = chosen[stop.Key];
                if (otherPrecision == precision && other.Hours != entry.Hours)
                    throw InputException.At(
                        file,
                        "hours",
                        $"\"{other.Match}\" and \"{entry.Match}\" give different hours to {stop.Key}.",
                        "Keep one entry for it. A place can have only one opening time and one closing time in a day."
                    );
            }
        }

        return chosen
            .Where(pair => !pair.Value.Entry.Hours.IsAlwaysOpen)
            .ToDictionary(pair => pair.Key, pair => pair.Value.Entry.Hours);
    }

    private static (Precision Precision, List<Stop> Stops) Match(
        HoursEntry entry,
        IReadOnlyList<Stop> stops,
        IReadOnlyList<Stop> placed,
        Aliases aliases,
        string file
    )
    {
        string pattern = NameMatching.Normalize(entry.Match);
        if (pattern.AsSpan().ContainsAny('*', '?'))
        {
            bool Fits(string name) =>
                FileSystemName.MatchesSimpleExpression(pattern, NameMatching.Normalize(name), ignoreCase: false);

            var fitting = placed.Where(stop => stop.BuildingNames.Append(stop.Key).Any(Fits)).ToList();
            return fitting.Count > 0
                ? (Precision.Wildcard, fitting)
                : throw InputException.At(
                    file,
                    "hours",
                    $"no building or stop matches \"{entry.Match}\".",
                    "Correct or remove the entry."
                );
        }

        var alias = aliases.All.FirstOrDefault(known => Aliases.KeyOf(known.Name) == Aliases.KeyOf(entry.Match));
        string name = NameMatching.Normalize(alias?.Target.Text ?? entry.Match);
        var inBuilding = placed
            .Where(stop => stop.BuildingNames.Any(known => NameMatching.Normalize(known) == name))
            .ToList();
        if (inBuilding.Count > 0)
            return (Precision.Building, inBuilding);

        return (Precision.Stop, [stops[new Setting(entry.Match, file, "hours").FindStop(stops, aliases)]]);
    }

    private enum Precision
    {
        Wildcard,
        Building,
        Stop,
    }
}
