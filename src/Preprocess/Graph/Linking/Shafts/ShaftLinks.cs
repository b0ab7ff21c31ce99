using Preprocess.Graph.Linking.Floors;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Shafts;

/// <summary>
/// The graph once lifts, stairs and ramps join its floors. The findings include those of all earlier steps.
/// </summary>
internal sealed record LinkedShafts(CompleteFloors Floors, IReadOnlyList<Finding> Findings);

/// <summary>
/// Joins the floors by lifts, and by the stairs and ramps that are drawn as points or areas. Stairs and ramps that are
/// drawn as lines were linked with the other lines.
/// </summary>
internal static class ShaftLinks
{
    public static LinkedShafts Add(CompleteFloors floors)
    {
        var linked = floors.Linked;
        var context = linked.Context;
        var campus = context.Campus;
        var openingLandings = ShaftLandings.Add(linked);
        var areas = linked
            .Prepared.Floors.All.SelectMany(floor => floor.Spaces)
            .Where(space => space.Kind is SpaceKind.Lift or SpaceKind.Stairs or SpaceKind.Ramp)
            .Distinct<Space>(ReferenceEqualityComparer.Instance)
            .ToLookup(space => space.Kind);

        IEnumerable<AccessPoint> LandingsOf(Feature part) => openingLandings[part].Concat(floors.SpaceAccess[part]);

        Shaft ShaftOf(List<Feature> parts) => new(parts, [.. parts.SelectMany(LandingsOf)]);

        var lifts = ShaftStacks.Group([.. areas[SpaceKind.Lift], .. campus.Shafts.Where(shaft => shaft.IsLift)]);
        lifts.AddRange(campus.Ways.Where(way => way.Kind == WayKind.Lift).Select(way => new List<Feature> { way }));
        var findings = linked.Findings.ToList();
        foreach (var parts in lifts)
            if (LiftLinks.Add(context, ShaftOf(parts)) is { } finding)
                findings.Add(finding);

        var stairwells = ShaftStacks.Group([
            .. areas[SpaceKind.Stairs],
            .. campus.Shafts.Where(shaft => !shaft.IsLift),
        ]);
        foreach (var parts in stairwells)
            FlightLinks.Add(context, ShaftOf(parts), EdgeKind.Stairs);
        foreach (var parts in ShaftStacks.Group([.. areas[SpaceKind.Ramp]]))
            FlightLinks.Add(context, ShaftOf(parts), EdgeKind.Ramp);
        return new LinkedShafts(floors, findings);
    }
}
