using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>What an alias stands for on one campus.</summary>
/// <param name="Alias">The alias.</param>
/// <param name="Stops">The stops that the alias names by itself.</param>
/// <param name="Buildings">The keys of the buildings that it names. Several buildings may share one name.</param>
internal sealed record AliasTarget(Alias Alias, int[] Stops, IReadOnlySet<string> Buildings)
{
    /// <summary>Why the alias cannot be used, if it cannot.</summary>
    public string? Problem { get; private init; }

    /// <summary>Nobody is shown how a target was read, so it must be exact, and it cannot be another alias.</summary>
    public static List<AliasTarget> Resolve(Aliases aliases, IReadOnlyList<Stop> stops)
    {
        if (aliases.All.Count == 0)
            return [];
        var finder = new StopFinder(stops);
        var placed = ImportedKeys.WithBuildings(stops);
        var buildingsByName = placed
            .DistinctBy(stop => stop.Building)
            .SelectMany(stop => stop.BuildingNames.Select(name => (Name: name, Key: stop.Building!)))
            .ToLookup(entry => StopNameIndex.Normalize(entry.Name), entry => entry.Key);

        AliasTarget ResolveOne(Alias alias)
        {
            string target = alias.Target.Text;
            int[] matches = finder.ExactMatches(target);
            if (matches is [var only])
            {
                bool isBuilding = placed[only].Kind == StopKind.Building;
                return new AliasTarget(alias, matches, isBuilding ? [placed[only].Building!] : new HashSet<string>());
            }

            var buildings = buildingsByName[StopNameIndex.Normalize(target)].ToHashSet();
            if (buildings.Count > 0)
                return new AliasTarget(
                    alias,
                    Array.FindAll(matches, i => placed[i].Kind == StopKind.Building),
                    buildings
                );
            finder.TryFind(target, out _, out string problem);
            return new AliasTarget(alias, [], buildings)
            {
                Problem =
                    $"The alias {DisplayText.Quote(alias.Name)} cannot be used until its target is corrected "
                    + $"in the pipeline file. {problem}",
            };
        }

        return [.. aliases.All.Select(ResolveOne)];
    }
}
