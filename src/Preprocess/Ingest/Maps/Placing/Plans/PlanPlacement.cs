using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Plans;

/// <summary>
/// Brings all maps to longitude and latitude. Those that say where they are come first, because the floor plans in
/// coordinates of their own are fitted to them.
/// </summary>
internal static class PlanPlacement
{
    /// <summary>Takes the result of <see cref="Sort"/>, and replaces each plan's map with the placed one.</summary>
    public static void PlacePlans(PlacedMap[] placed, Plan?[] plans, BuildCache cache, CancellationToken cancel)
    {
        var groups = PlanGroups.Of(plans.OfType<Plan>()).FindAll(group => !group.TrueForAll(HasControlPoints));
        if (groups.Count == 0)
            return;

        var campus = Surroundings.Of(
            placed.Where((_, index) => plans[index] is null || HasControlPoints(plans[index]!))
        );
        var stacks = InParallel.Map(groups, group => Stack(group, campus, cache), cancel);
        var found = InParallel.Map(stacks, stack => Find(stack, campus, stacks), cancel);
        var placements = stacks
            .Zip(found)
            .Where(pair => pair.Second is not null)
            .ToDictionary(pair => pair.First, pair => pair.Second!);
        var unplaced = stacks.Where(stack => !placements.ContainsKey(stack)).ToList();
        if (unplaced.Count > 0)
        {
            var others = Surroundings.Of(
                placements.SelectMany(pair => Move(pair.Key, pair.Value)).Select(pair => pair.Map)
            );
            foreach (var (stack, placement) in UnplacedPlans.Arrange(unplaced, campus ?? others))
                placements[stack] = placement;
        }
        foreach (var (stack, placement) in placements)
        {
            string? unplacedGroup = unplaced.Contains(stack) ? stack.Base.Source.Name : null;
            foreach (var (plan, map) in Move(stack, placement))
                placed[Array.IndexOf(plans, plan)] = map with { UnplacedGroup = unplacedGroup };
        }
    }

    /// <summary>Gives the value of <see cref="Campus.UnplacedGroups"/>.</summary>
    public static Dictionary<string, string> UnplacedGroups(IEnumerable<PlacedMap> maps)
    {
        var groups = new Dictionary<string, string>();
        foreach (var map in maps.Where(map => map.UnplacedGroup is not null))
        {
            foreach (var item in map.Content.Objects)
                groups[item.Source.File] = map.UnplacedGroup!;
        }
        return groups;
    }

    /// <summary>
    /// Places the maps that need no other map for it, and gives a plan for each map in coordinates of its own.
    /// </summary>
    public static (PlacedMap[] Maps, Plan?[] Plans) Sort(IReadOnlyList<LoadedMap> maps, CancellationToken cancel)
    {
        (PlacedMap Map, Plan? Plan) SortOne(LoadedMap loaded)
        {
            var map = MapPlacement.Prepare(loaded.Source, loaded.Content);
            var plan = PlanSources.AsPlan(map);
            return (plan is null || HasControlPoints(plan) ? MapPlacement.Place(map) : map, plan);
        }

        var sorted = InParallel.Map(maps, SortOne, cancel);
        return (Array.ConvertAll(sorted, item => item.Map), Array.ConvertAll(sorted, item => item.Plan));
    }

    private static bool HasControlPoints(Plan plan) => plan.Source.ControlPoints.Count > 0;

    private static PlanStack Stack(List<Plan> plans, Surroundings? campus, BuildCache cache)
    {
        var building = plans[0].Source.Building is { } name ? campus?.Called(name).FirstOrDefault() : null;
        var withoutUnit = plans.FindAll(plan => plan.MetresPerUnit is null);
        double? statedUnitM = plans.Select(plan => plan.MetresPerUnit).FirstOrDefault(unit => unit is not null);
        return PlanStack.Of(plans, statedUnitM ?? PlanUnits.Estimate(withoutUnit, building?.Outline.Area), cache);
    }

    private static StackPlacement? Find(PlanStack stack, Surroundings? campus, PlanStack[] all)
    {
        if (HasControlPoints(stack.Base))
            return stack.Claimed;
        if (campus is not null)
            return CampusPlacement.Find(stack, campus);
        return stack.Base.IsClaimDeliberate && !SharesClaim(stack, all) ? stack.Claimed : null;
    }

    /// <summary>One world file may serve a whole folder, and so put several buildings in one place.</summary>
    private static bool SharesClaim(PlanStack stack, PlanStack[] all)
    {
        static NetTopologySuite.Geometries.Geometry Claimed(PlanStack one) =>
            PlaneGeometry
                .Union(one.Outlines().Select(floor => floor.Area.Offset(-1)))
                .Transformed((x, y) => one.Claimed(new Point2D(x, y)));

        var others = all.Where(other => other != stack && other.Base.IsClaimDeliberate).ToList();
        return others.Count > 0 && others.Select(Claimed).Any(Claimed(stack).Intersects);
    }

    /// <summary>A plan with control points has been placed by them already.</summary>
    private static IEnumerable<(Plan Plan, PlacedMap Map)> Move(PlanStack stack, StackPlacement placement)
    {
        foreach (var (plan, pose) in stack.Poses.Where(pair => !HasControlPoints(pair.Key)))
            yield return (plan, MapPlacement.Transform(plan.Map, (x, y) => placement(pose.Apply(new Point2D(x, y)))));
    }
}
