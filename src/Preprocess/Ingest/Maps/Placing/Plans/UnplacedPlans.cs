using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Placing.Fitting;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Plans;

/// <summary>
/// Finds room for the buildings that nothing places. They are set well apart from each other and from the campus, so
/// that no guessed link can join them.
/// </summary>
internal static class UnplacedPlans
{
    private const double GapM = 500;

    public static Dictionary<PlanStack, StackPlacement> Arrange(List<PlanStack> stacks, Surroundings? campus)
    {
        var placements = new Dictionary<PlanStack, StackPlacement>();
        var projection = campus?.Projection ?? LocalProjection.Near(0, 0);
        var taken = new Envelope();
        foreach (var position in campus?.Positions ?? [])
            taken.ExpandToInclude(position.Coordinate);

        // With no campus to contradict it, the location that a lone building claims is as good as any.
        if (campus is null && stacks is [{ Base.Claim: not null } lone])
        {
            Report(lone, "is not placed on a campus. It lies where the file claims, which nothing confirms.", campus);
            return new() { [lone] = lone.Claimed };
        }

        int columns = (int)Math.Ceiling(Math.Sqrt(stacks.Count));
        double cellM = GapM + stacks.Select(stack => ExtentOf(stack).MaxExtent).DefaultIfEmpty().Max();
        var corner = taken.IsNull ? default : new Point2D(taken.MaxX + GapM, taken.Centre.Y);
        foreach (var (index, stack) in stacks.Index())
        {
            var extent = ExtentOf(stack);
            var cell = corner + (new Point2D(index % columns, index / columns) * cellM);
            var pose = Pose.Identity.Pinned(new Point2D(extent.MinX, extent.MinY), cell);
            if (campus is null && stacks.Count == 1 && extent.Centre.Distance(new Coordinate(0, 0)) < GapM)
                pose = Pose.Identity;
            placements[stack] = point => projection.ToLonLat(pose.Apply(point));
            string where = campus is null
                ? "Its position on the Earth is made up"
                : "It is set aside, east of the campus";
            Report(stack, $"is not placed. {where}, and no route leads to it from another map.", campus);
        }
        return placements;
    }

    private static Envelope ExtentOf(PlanStack stack) =>
        PlaneGeometry.ExtentOf(stack.Objects.Select(item => item.Shape));

    private static void Report(PlanStack stack, string state, Surroundings? campus)
    {
        string unit = stack.Base.MetresPerUnit is null
            ? $" It states no unit, and is taken to be in {PlanUnits.Describe(stack.UnitM)}; set units: if it is not."
            : "";
        string advice = (campus, stack.Base.Source) switch
        {
            (_, { Fit.IsOff: true }) => "Remove fit: none from the map's entry, or give control_points:.",
            (not null, { Building: null }) =>
                "Add \"building: NAME\" to the map's entry in the pipeline file, with the name of its building in the "
                    + "outdoor map, or give control_points:.",
            _ => "Add an outdoor map that has the building's outline and name it with building:, "
                + "or give control_points:.",
        };
        stack.Base.Report(Severity.Warning, FindingCode.NotPlaced, $"{stack.Name} {state}{unit}", advice);
    }
}
