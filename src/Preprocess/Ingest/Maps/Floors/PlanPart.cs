using System.Text.RegularExpressions;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>An object that has a role in a floor plan, with the levels and the building that it states.</summary>
internal sealed partial record PlanPart(MapObject Item, PlanRole Role, List<Level> Levels, string? Building)
{
    /// <summary>Leaves out OSM's own data, whose mappers draw what is walkable.</summary>
    public static List<PlanPart> Of(IEnumerable<MapObject> objects)
    {
        var parts = new List<PlanPart>();
        foreach (var item in objects.Where(item => !OsmId().IsMatch(item.Source.Id)))
        {
            if (PlanRoles.Of(item) is not PlanRole.None and var role)
                parts.Add(new PlanPart(item, role, PlanFloor.LevelsOf(item), NameRules.BuildingNameOf(item.Tags)));
        }
        return parts;
    }

    [GeneratedRegex(@"^(node|way|relation)/-?\d+")]
    private static partial Regex OsmId();
}
