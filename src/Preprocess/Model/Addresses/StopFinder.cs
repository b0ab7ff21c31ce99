using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>
/// Finds the stop that a person means. It tries a key, an alias, an exact name and then a looser reading, and accepts
/// only what fits one stop. docs/reference/addresses.md gives the rules.
/// </summary>
internal sealed class StopFinder(IReadOnlyList<Stop> stops, Aliases? aliases = null)
{
    // Most files name stops by their keys, so the larger indexes are often never built.
    private Dictionary<string, int> ByKey => field ??= IndexKeys(stops);

    private List<AliasTarget> Targets => field ??= AliasTarget.Resolve(aliases ?? Aliases.None, stops);

    private ILookup<string, AliasTarget> ByAlias =>
        field ??= Targets.ToLookup(target => Aliases.KeyOf(target.Alias.Name));

    private StopNameIndex ByName => field ??= StopNameIndex.Of(stops, Targets);

    private AddressReader Reader => field ??= AddressReader.Of(stops, Targets);

    public IReadOnlyList<Stop> Stops => stops;

    /// <summary>
    /// Accepts only exact names and aliases, for callers that do not show which stop was taken. If it fails,
    /// <paramref name="problem"/> holds whole sentences with the candidates and what to do.
    /// </summary>
    public bool TryFind(string name, out int index, out string problem)
    {
        var match = Find(name);
        if (match is { IsFound: true, IsExact: false, UsesAlias: false })
            match = StopMatch.Refused(AddressProblems.NotExact(name, stops[match.Index]));
        index = match.Index;
        problem = match.Problem;
        return match.IsFound;
    }

    /// <summary>Reads an address that is written in one piece.</summary>
    public StopMatch Find(string address)
    {
        if (KeyIndex(address) is { } keyed)
            return StopMatch.Exact(keyed, namesBuilding: !IsRoomWithoutBuilding(stops[keyed]));

        int[] matches = ByName.Matching(address);
        if (FindAlias(address, matches) is { } aliased)
            return aliased;
        return matches switch
        {
            [] => Reader.Read(address),
            [var only] => StopMatch.Exact(only, NamesBuilding(address, stops[only])),
            _ => StopMatch.Refused(AddressProblems.SeveralStops(address, matches, stops)),
        };
    }

    /// <summary>Reads an address whose building and room are given apart. Either may be empty.</summary>
    public StopMatch Find(string building, string room)
    {
        if (string.IsNullOrWhiteSpace(building))
            return Find(room);
        if (string.IsNullOrWhiteSpace(room))
            return FindWithoutRoom(building);

        string key = $"{building.Trim()}/{room.Trim()}";
        int[] matches = KeyIndex(key) is { } keyed ? [keyed] : ByName.Matching(building, room);
        return matches switch
        {
            [] => Reader.Read(building, room, Find),
            [var only] => new StopMatch(only, stops[only].Kind != StopKind.Building, NamesBuilding: true, ""),
            _ => StopMatch.Refused(AddressProblems.SeveralStops($"{building} {room}", matches, stops)),
        };
    }

    /// <summary>Lists the keys of the buildings that the text alone could name.</summary>
    public IReadOnlyList<string> BuildingsNamed(string text) =>
        Reader.FitBuilding(text) is { } fit ? [.. fit.Keys, .. fit.Rivals] : [];

    /// <summary>Lists the stop that has this key, or else all stops that have this name.</summary>
    public int[] ExactMatches(string name) => KeyIndex(name) is { } keyed ? [keyed] : ByName.Matching(name);

    private static Dictionary<string, int> IndexKeys(IReadOnlyList<Stop> stops)
    {
        var indexes = new Dictionary<string, int>(stops.Count, StringComparer.Ordinal);
        for (int i = 0; i < stops.Count; i++)
            indexes.TryAdd(stops[i].Key, i);
        return indexes;
    }

    /// <summary>The key of such a room is only its number, which rooms in other buildings may have too.</summary>
    private static bool IsRoomWithoutBuilding(Stop stop) =>
        stop is { Kind: StopKind.Room, Building: null, Names: [_, ..] };

    private static bool NamesBuilding(string address, Stop stop)
    {
        string text = StopNameIndex.Normalize(address);
        if (stop.Kind == StopKind.Building || text == StopNameIndex.Normalize(stop.Key))
            return !IsRoomWithoutBuilding(stop);
        return !stop.Names.Any(name => StopNameIndex.Normalize(name) == text);
    }

    private int? KeyIndex(string key) =>
        ByKey.TryGetValue(key, out int index) || ByKey.TryGetValue(key.Trim(), out index) ? index : null;

    /// <summary>Returns null if the address is no alias, or if its exact matches are to decide.</summary>
    private StopMatch? FindAlias(string address, int[] exactMatches)
    {
        if (Targets.Count == 0 || ByAlias[Aliases.KeyOf(address)].FirstOrDefault() is not { } target)
            return null;
        bool isSpeltAlike = StopNameIndex.Normalize(address) == StopNameIndex.Normalize(target.Alias.Name);
        if (exactMatches.Length > 0 && !isSpeltAlike)
            return null;
        if (target.Problem is { } problem)
            return StopMatch.Refused(problem);

        if (exactMatches.Length > 0 && !exactMatches.Intersect(target.Stops).Any())
            return StopMatch.Refused(
                $"{DisplayText.Quote(address.Trim())} is both an alias and a name of \"{stops[exactMatches[0]].Key}\". "
                    + "Write a stop's key, or rename the alias."
            );
        if (exactMatches.Length == 1 || target.Stops is not [var only])
            return null;
        return StopMatch.Loose(only, namesBuilding: true) with { UsesAlias = true };
    }

    private StopMatch FindWithoutRoom(string building)
    {
        var match = Find(building);
        if (match.IsFound && stops[match.Index].Kind == StopKind.Building)
            return match with { IsExact = false };

        // Where a building is expected, "3" means Building 3 even if some room has that number.
        var fit = Reader.FitBuilding(building);
        bool namesOtherStop = match.IsFound && (match.NamesBuilding || fit?.Closeness == Closeness.Part);
        return fit is null || namesOtherStop ? match : Reader.Read(building, room: "", Find);
    }
}
