using Preprocess.Model;
using Preprocess.Pipeline.Settings;

namespace Preprocess.Pipeline.Planning;

/// <summary>The rules that name places, with those places looked up on a campus.</summary>
internal sealed class SiteRules
{
    private readonly List<Stop> parking = [];
    private readonly Dictionary<string, OpeningHours> hoursByStop = [];
    private readonly HashSet<string> stopsWithOwnHours = [];
    private readonly List<string> lostNames = [];
    private bool hasLostHours;

    private SiteRules() { }

    /// <summary>The keys of the stops in solve.parking.</summary>
    public IReadOnlyList<string> ParkingKeys => [.. parking.Select(stop => stop.Key).Distinct()];

    /// <summary>The opening hours of each stop that has them, by its key.</summary>
    public IReadOnlyDictionary<string, OpeningHours> HoursByStop => hoursByStop;

    /// <summary>
    /// Throws if a name in a pipeline file matches nothing, so that a misspelling cannot switch a rule off. A stored
    /// name did match once, so it gives only a warning: a replan must still be possible after a room has gone.
    /// </summary>
    /// <param name="rules">The rules as the user wrote them.</param>
    /// <param name="names">Where the names in them were written.</param>
    /// <param name="stops">The campus's stops.</param>
    /// <param name="aliases">The site's own names for them.</param>
    public static SiteRules Of(SolveRules rules, SiteNames names, IReadOnlyList<Stop> stops, Aliases aliases)
    {
        var site = new SiteRules();
        var finder = new StopFinder(stops, aliases);
        site.FindParking(rules.Parking ?? [], names.Parking, finder);
        if (rules.Hours is { Count: > 0 } entries)
            site.ChooseHours(site.MatchHours(entries, names.Hours, finder, aliases));

        return site;
    }

    /// <summary>
    /// If a stored entry no longer matches, the stops of the earlier plan's orders keep the hours that they had. The
    /// place may only have been renamed, and is then still closed at the same times.
    /// </summary>
    public Order[] AddHours(IEnumerable<Order> orders, IEnumerable<Order> earlierOrders)
    {
        var hours = new Dictionary<string, OpeningHours>(hoursByStop);
        foreach (var earlier in earlierOrders)
        {
            if (hasLostHours && earlier.Hours is { } kept)
                hours[earlier.Stop] = kept;
        }

        return [.. orders.Select(order => order with { Hours = hours.GetValueOrDefault(order.Stop) })];
    }

    /// <summary>Lists the names that match nothing, and those that will not do what the user may expect.</summary>
    public IEnumerable<string> Warnings(string? depotKey, Func<Stop, bool> isReachable)
    {
        foreach (string warning in lostNames)
            yield return warning;

        foreach (var stop in parking.DistinctBy(stop => stop.Key))
        {
            if (stop.Key == depotKey)
                yield return $"solve.parking need not list {stop.Key}, since a robot may always wait at the depot.";
            else if (!isReachable(stop))
                yield return $"The parking stop {stop.Key} has no route from the depot and back, so robots may be "
                    + "unable to wait there. Run preprocess inspect to see why, or choose another.";
            else if (stop.Kind == StopKind.Room && hoursByStop.TryGetValue(stop.Key, out var hours))
                yield return $"The parking stop {stop.Key} is open from {hours}, but hours limit only visits. "
                    + "A robot may be sent to wait there at any time.";
        }

        if (depotKey is not null && stopsWithOwnHours.Contains(depotKey))
            yield return $"The hours of {depotKey} do not limit when robots leave the depot or return to it. "
                + "Set solve.shift for that.";
    }

    private static InputException NotFound(Setting name, string key, string problem) =>
        new($"{name.File}, {name.Place}: {key}: {problem}");

    private void FindParking(IReadOnlyList<string> names, IReadOnlyList<Setting>? written, StopFinder finder)
    {
        foreach (var (position, name) in names.Index())
        {
            if (finder.TryFind(name, out int index, out string problem))
                parking.Add(finder.Stops[index]);
            else if (written is not null)
                throw NotFound(written[position], "solve.parking", problem);
            else
                lostNames.Add(
                    $"The stored parking stop \"{name}\" is no longer on the map, so no robot is sent there."
                );
        }
    }

    private List<MatchedEntry> MatchHours(
        IReadOnlyList<HoursEntry> entries,
        IReadOnlyList<Setting>? written,
        StopFinder finder,
        Aliases aliases
    )
    {
        var placed = ImportedKeys.WithBuildings(finder.Stops);
        var targets = AliasTarget.Resolve(aliases, finder.Stops);
        var matched = new List<MatchedEntry>();
        foreach (var (position, entry) in entries.Index())
        {
            var match = HoursMatch.Of(entry.Match, finder, placed, targets);
            matched.Add(new MatchedEntry(entry, written?[position], match));
            if (match.Problem is not { } problem)
                continue;
            if (written is not null)
                throw NotFound(written[position], "hours", problem);

            hasLostHours = true;
            lostNames.Add(
                $"The stored hours of \"{entry.Match}\" no longer match a place on the map. Stops that the earlier "
                    + "plan had orders for keep their hours. If the place has a new name, give it with --pipeline."
            );
        }

        return matched;
    }

    /// <summary>A stop's own entry wins over its building's, and that wins over one with wildcards.</summary>
    private void ChooseHours(List<MatchedEntry> entries)
    {
        var byStop = entries
            .OrderByDescending(entry => entry.Match.Precision)
            .SelectMany(entry => entry.Match.Stops, (entry, stop) => (stop.Key, Entry: entry))
            .GroupBy(pair => pair.Key, pair => pair.Entry);
        foreach (var candidates in byStop)
        {
            var best = candidates.First();
            var rivals = candidates.Where(other => other.Match.Precision == best.Match.Precision);
            if (rivals.FirstOrDefault(other => other.Entry.Hours != best.Entry.Hours) is { } rival)
                throw InputException.At(
                    rival.Written?.File ?? "The stored hours",
                    rival.Written?.Place,
                    $"\"{best.Entry.Match}\" and \"{rival.Entry.Match}\" give different hours to {candidates.Key}.",
                    "Keep one entry for it. A place can have only one opening time and one closing time in a day."
                );

            if (best.Entry.Hours.IsAlwaysOpen)
                continue;

            hoursByStop[candidates.Key] = best.Entry.Hours;
            if (best.Match.Stops.Count == 1)
                stopsWithOwnHours.Add(candidates.Key);
        }
    }

    private sealed record MatchedEntry(HoursEntry Entry, Setting? Written, HoursMatch Match);
}
