using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>
/// Looks up stops by name, with or without the building's name in front. Room names and building names are indexed
/// separately and the query is split, because there are too many combinations of them to store.
/// </summary>
internal sealed class StopNameIndex(
    ILookup<string, int> byName,
    HashSet<string> buildingNames,
    HashSet<(string Building, int Index)> inBuilding,
    int longestBuilding
)
{
    private static readonly char[] Separators = [' ', '/', '-', '–'];

    public static StopNameIndex Of(IReadOnlyList<Stop> stops, IEnumerable<AliasTarget> aliases)
    {
        // An alias may settle which of two buildings is meant by the name that they share.
        var settled = aliases
            .Where(target => target.Buildings.Count > 0)
            .ToLookup(target => Normalize(target.Alias.Name), target => target.Buildings);
        bool IsMeant(string name, int index) => settled[name].All(keys => keys.Contains(stops[index].Building!));

        var byName = IndexBy(stops, stop => stop.Names.Prepend(stop.Key));
        var byBuilding = IndexBy(stops, stop => stop.BuildingNames);
        int longestBuilding = byBuilding.Select(name => name.Key.Length).DefaultIfEmpty().Max();
        var inBuilding = byBuilding.SelectMany(name =>
            name.Where(index => IsMeant(name.Key, index)).Select(index => (name.Key, index))
        );
        return new(byName, [.. byBuilding.Select(name => name.Key)], [.. inBuilding], longestBuilding);
    }

    /// <summary>Lists the positions of all stops that the text could mean, in ascending order.</summary>
    public int[] Matching(string text)
    {
        string query = Normalize(text);
        var matches = new SortedSet<int>(byName[query]);
        for (int cut = 1; cut < query.Length && cut <= longestBuilding; cut++)
        {
            string building = query[..cut];
            if (buildingNames.Contains(building))
                matches.UnionWith(
                    NamedAfterBuilding(query[cut..]).Where(index => inBuilding.Contains((building, index)))
                );
        }
        return [.. matches];
    }

    /// <summary>Lists the stops that have exactly this name in a building that has exactly that one.</summary>
    public int[] Matching(string building, string room)
    {
        string name = Normalize(building);
        return [.. byName[Normalize(room)].Where(index => inBuilding.Contains((name, index))).Distinct()];
    }

    public static string Normalize(string name) => Accents.Compose(NameMatching.Normalize(name));

    private static ILookup<string, int> IndexBy(IReadOnlyList<Stop> stops, Func<Stop, IEnumerable<string>> namesOf) =>
        stops
            .SelectMany((stop, index) => namesOf(stop).Select(name => (Name: Normalize(name), Index: index)))
            .Where(entry => entry.Name.Length > 0)
            .ToLookup(entry => entry.Name, entry => entry.Index);

    /// <summary>The dash in "Hall -101" may be a separator or the sign of a basement room, so both are tried.</summary>
    private IEnumerable<int> NamedAfterBuilding(string rest)
    {
        var rooms = byName[rest.TrimStart(' ', '/')].Concat(byName[rest.TrimStart(Separators)]);
        bool startsWithSeparator = rest.Length > 1 && Separators.Contains(rest[0]);
        return startsWithSeparator ? rooms.Concat(byName[rest[1..]]) : rooms;
    }
}
