using System.IO.Enumeration;
using Preprocess.Model;

namespace Preprocess.Pipeline.Planning;

/// <summary>How closely an entry of the opening hours names a stop. A later member wins over an earlier one.</summary>
internal enum HoursPrecision
{
    Wildcard,
    SeveralBuildings,
    Building,
    Stop,
}

/// <summary>The stops that an entry of the opening hours applies to.</summary>
internal sealed record HoursMatch(HoursPrecision Precision, IReadOnlyList<Stop> Stops)
{
    /// <summary>Why it applies to no stop, in whole sentences, if that is so.</summary>
    public string? Problem { get; private init; }

    /// <param name="name">The name in the entry.</param>
    /// <param name="finder">Finds the campus's stops by their names and aliases.</param>
    /// <param name="placed">The same stops, with the buildings that the keys of an imported matrix imply.</param>
    /// <param name="aliases">What each alias stands for.</param>
    public static HoursMatch Of(string name, StopFinder finder, IReadOnlyList<Stop> placed, List<AliasTarget> aliases)
    {
        if (StopNameIndex.Normalize(name).AsSpan().ContainsAny('*', '?'))
            return OfPattern(name, placed);

        var alias = aliases.Find(target => Aliases.KeyOf(target.Alias.Name) == Aliases.KeyOf(name));
        IEnumerable<string> buildingNames = alias switch
        {
            null => [name],
            { Buildings.Count: 0 } => [],
            _ => alias.Buildings.Append(alias.Alias.Target.Text),
        };
        if (OfBuildings(buildingNames, placed) is { } buildings)
            return buildings;

        if (!finder.TryFind(name, out int index, out string problem))
            return None(problem);

        // A building's own stop may have a key or a name that its rooms do not list.
        var stop = placed[index];
        return stop is { Kind: StopKind.Building, Building: { } building }
            ? OfBuildings([building], placed)!
            : new HoursMatch(HoursPrecision.Stop, [stop]);
    }

    private static HoursMatch None(string problem) => new(HoursPrecision.Stop, []) { Problem = problem };

    private static HoursMatch OfPattern(string written, IReadOnlyList<Stop> placed)
    {
        string pattern = StopNameIndex.Normalize(written);
        bool Fits(string name) =>
            FileSystemName.MatchesSimpleExpression(pattern, StopNameIndex.Normalize(name), ignoreCase: false);

        var fitting = placed.Where(stop => stop.BuildingNames.Append(stop.Key).Any(Fits)).ToList();
        return fitting.Count > 0
            ? new HoursMatch(HoursPrecision.Wildcard, fitting)
            : None($"no building or stop matches \"{written}\". Correct or remove the entry.");
    }

    /// <summary>Returns null if no building has one of the names.</summary>
    private static HoursMatch? OfBuildings(IEnumerable<string> names, IReadOnlyList<Stop> placed)
    {
        var wanted = names.Select(StopNameIndex.Normalize).ToHashSet();
        var inside = placed
            .Where(stop => stop.BuildingNames.Select(StopNameIndex.Normalize).Any(wanted.Contains))
            .ToList();
        return inside.DistinctBy(stop => stop.Building).Count() switch
        {
            0 => null,
            1 => new HoursMatch(HoursPrecision.Building, inside),
            _ => new HoursMatch(HoursPrecision.SeveralBuildings, inside),
        };
    }
}
