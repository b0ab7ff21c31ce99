using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Shafts;

/// <summary>
/// Joins floors by stairs and ramps that are drawn as points or areas, and so show no flights of their own.
/// </summary>
internal static class FlightLinks
{
    // These are the horizontal metres that a flight is assumed to cover for each metre that it climbs.
    private const double StairsRunPerRise = 2;
    private const double RampRunPerRise = 12;

    private const double GentlestRampPercent = 1;

    /// <summary>Links each landing to every landing on the next level up. The kind is either stairs or ramp.</summary>
    public static void Add(LinkContext context, Shaft shaft, EdgeKind kind)
    {
        var landingsByLevel = shaft
            .Landings.Select(point => new Landing(point.Feature, point.Node, LevelOf(point, context)))
            .Where(landing => !landing.Level.IsNone)
            .DistinctBy(landing => landing.Node)
            .GroupBy(landing => landing.Level)
            .OrderBy(landings => landings.Key)
            .ToList();
        for (int i = 1; i < landingsByLevel.Count; i++)
        {
            foreach (var lower in landingsByLevel[i - 1])
            {
                foreach (var upper in landingsByLevel[i])
                    AddFlight(context, shaft, kind, lower, upper);
            }
        }
    }

    /// <summary>Adds one floor of stairs of which nothing is drawn.</summary>
    public static void AddStairs(LinkContext context, NodeId bottom, NodeId top, Source source, LinkCondition condition)
    {
        double riseM = context.Rules.FloorHeightM;
        AddClimb(context, EdgeKind.Stairs, (bottom, top), (riseM * StairsRunPerRise, riseM), source, condition);
    }

    /// <summary>An outdoor way meets the stairs on the ground floor, if they serve it.</summary>
    private static Level LevelOf(AccessPoint landing, LinkContext context)
    {
        var level = context.Graph[landing.Node].Level;
        var ground = context.Campus.GroundLevelOf(landing.Feature.Building);
        return level.IsNone && landing.Feature.Serves(ground) ? ground : level;
    }

    private static void AddFlight(LinkContext context, Shaft shaft, EdgeKind kind, Landing lower, Landing upper)
    {
        double floors = context.Heights.FloorsBetween(lower.Part.Building, lower.Level, upper.Level);
        // Separate parts that are two floors apart say nothing about the flights between them.
        if (!IsDrawnOnFloorsBetween(shaft, lower.Level, floors) && !ReferenceEquals(lower.Part, upper.Part))
            return;

        double riseM = floors * context.Rules.FloorHeightM;
        double runM = Math.Max(
            riseM * RunPerRise(lower.Part, kind),
            context.Graph.MetresBetween(lower.Node, upper.Node)
        );
        var atBottom = context.Conditions.Passing(lower.Part, lower.Level);
        var atTop = context.Conditions.Passing(upper.Part, upper.Level);
        AddClimb(context, kind, (lower.Node, upper.Node), (runM, riseM), lower.Part.Source, atBottom.And(atTop));
    }

    private static void AddClimb(
        LinkContext context,
        EdgeKind kind,
        (NodeId Bottom, NodeId Top) ends,
        (double RunM, double RiseM) size,
        Source source,
        LinkCondition condition
    )
    {
        double speedMps = kind == EdgeKind.Stairs ? context.Profile.StairsMps : context.Profile.IndoorMps;
        int timeMs = Link.Milliseconds(size.RunM / speedMps);
        int lengthMm = Link.Millimetres(double.Hypot(size.RunM, size.RiseM));
        context.Graph.AddLink(new Link(ends.Bottom, ends.Top, kind, timeMs, lengthMm, source, condition));
    }

    private static bool IsDrawnOnFloorsBetween(Shaft shaft, Level lower, double floors) =>
        Enumerable
            .Range(1, Math.Max(0, (int)Math.Ceiling(floors) - 1))
            .Select(step => Level.FromNumber(lower.Number + step))
            .All(level => shaft.Parts.Exists(part => part.Serves(level)));

    private static double RunPerRise(Feature part, EdgeKind kind)
    {
        if (kind == EdgeKind.Stairs)
            return StairsRunPerRise;
        double slopePercent = part.Accessibility.SlopePercent ?? 0;
        return slopePercent > 0 ? 100 / Math.Max(slopePercent, GentlestRampPercent) : RampRunPerRise;
    }

    private sealed record Landing(Feature Part, NodeId Node, Level Level);
}
