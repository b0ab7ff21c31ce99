using System.Text.RegularExpressions;
using Preprocess.Common;

namespace Preprocess.Ingest.Maps.Placing.Plans;

/// <summary>Decides which floor plans show the same building.</summary>
internal static partial class PlanGroups
{
    /// <summary>
    /// Plans without building: belong together if their names differ only in the floor and they share no level.
    /// </summary>
    public static List<List<Plan>> Of(IEnumerable<Plan> plans)
    {
        var byHasName = plans.ToLookup(plan => plan.Source.Building is not null);
        var named = byHasName[true].GroupBy(plan => NameMatching.Normalize(plan.Source.Building!));
        var groups = named.Select(group => group.ToList()).ToList();
        var alikeNames = byHasName[false]
            .GroupBy(plan => (Path.GetDirectoryName(plan.Source.Path), NameWithoutFloor(plan.Source.Path)));
        foreach (var alike in alikeNames)
        {
            var levels = alike.SelectMany(plan => plan.Levels).ToList();
            bool areFloors = alike.All(plan => plan.Levels.Count > 0) && levels.Distinct().Count() == levels.Count;
            if (areFloors)
                groups.Add([.. alike]);
            else
                groups.AddRange(alike.Select(plan => new List<Plan> { plan }));
        }
        return groups;
    }

    /// <summary>Gives "main library" for Main_Library-floor2.dxf.</summary>
    public static string NameWithoutFloor(string path)
    {
        string stem = Extensions().Replace(Path.GetFileName(path), "");
        return FloorAtEnd().Replace(Words(stem), "").Trim();
    }

    /// <summary>Gives the words of a name in lower case, with one space between them.</summary>
    public static string Words(string name) => Separators().Replace(NameMatching.Normalize(name), " ").Trim();

    [GeneratedRegex(@"(\.[A-Za-z][A-Za-z0-9]*)+$")]
    private static partial Regex Extensions();

    [GeneratedRegex(@"[^\p{L}\p{N}]+")]
    private static partial Regex Separators();

    [GeneratedRegex(
        @"(\b(floor|level|storey|plan|ground|basement|first|second|third|fourth|fifth|eg|og|ug|g|[lfb](?=\d))"
            + @"(?!\p{L})|\d(st|nd|rd|th|f|og|ug)?| )+$"
    )]
    private static partial Regex FloorAtEnd();
}
