using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Shafts;

/// <summary>
/// Joins floors by a lift. A lift has a car node on each floor that it serves, so its wait is paid once:
/// <code>
///   level 2   landing ── board: wait ─▶ car 2      alighting is free
///                                         │  ride: floor_s for each floor of height
///   level 0   landing ── board: wait ─▶ car 0
/// </code>
/// </summary>
internal static class LiftLinks
{
    /// <summary>
    /// Returns a finding if the lift has landings on fewer than two levels, or lacks one that an edit asks for.
    /// </summary>
    public static Finding? Add(LinkContext context, Shaft lift)
    {
        var graph = context.Graph;
        var outdoorLevels = AssignOutdoorLevels(context, lift);
        JoinOutdoorLandings(context, outdoorLevels, lift.Parts[0].Source);
        var landingsByLevel = lift
            .Landings.GroupBy(landing => outdoorLevels.GetValueOrDefault(landing.Node, graph[landing.Node].Level))
            .OrderBy(landings => landings.Key)
            .ToList();

        var times = lift.Parts.Find(part => part.Times is not null)?.Times;
        double waitS = times?.WaitS ?? context.Profile.LiftWaitS;
        double floorS = times?.FloorS ?? context.Profile.LiftFloorS;
        // A lift that is closed on one floor's plan is out of order on all floors.
        var closedPart = lift.Parts.Find(part => part.IsClosed());
        var inService = closedPart is null ? LinkCondition.Open : context.Conditions.Passing(closedPart, Level.None);
        var restrictedParts = lift.Parts.FindAll(part => part.Accessibility != default);

        NodeId? carBelow = null;
        foreach (var landings in landingsByLevel)
        {
            var level = landings.Key;
            var part = landings.First().Feature;
            var car = graph.AddNode(part.Location, level, NodeKind.Lift, part.Building, isSpare: true);
            foreach (var landing in landings.DistinctBy(landing => landing.Node))
            {
                var condition = inService.And(BoardingCondition(context, restrictedParts, landing, level));
                context.Links.AddLiftBoarding(landing.Node, car, waitS, landing.Feature.Source, condition);
            }
            if (carBelow is { } below)
            {
                double floors = context.Heights.FloorsBetween(part.Building, graph[below].Level, level);
                context.Links.AddLiftRide(below, car, floors, floorS, part.Source, LinkCondition.Open);
            }
            carBelow = car;
        }
        if (inService.IsBlocked)
            return null;
        var added = lift.Parts.Find(part => part.IsFromEdits);
        if (added?.Levels.Except(landingsByLevel.Select(landings => landings.Key)).ToList() is [_, ..] missed)
            return MissesLevels(added, missed);
        return landingsByLevel.Count < 2 ? GoesNowhere(lift.Parts[0]) : null;
    }

    private static Finding MissesLevels(Feature lift, List<Level> levels) =>
        Finding.About(
            lift,
            Severity.Warning,
            FindingCode.LiftGoesNowhere,
            $"Nothing leads to {FeatureLabel.Of(lift)} on {(levels is [_] ? "level" : "levels")} "
                + $"{string.Join(", ", levels)}.",
            "Put it where each of its floors has a corridor, draw a link to it, or correct its levels."
        );

    private static LinkCondition BoardingCondition(
        LinkContext context,
        List<Feature> restrictedParts,
        AccessPoint landing,
        Level level
    )
    {
        var condition = LinkCondition.Open;
        foreach (var part in restrictedParts)
            if (part.Serves(level) || ReferenceEquals(part, landing.Feature))
                condition = condition.And(context.Conditions.Passing(part, level, ignored: Restrictions.Steps));
        return condition.And(landing.Boarding);
    }

    private static Finding GoesNowhere(Feature lift) =>
        Finding.About(
            lift,
            Severity.Warning,
            FindingCode.LiftGoesNowhere,
            $"Fewer than two floors lead to {FeatureLabel.Of(lift)}.",
            "Tag it with its levels, and draw a door or a line to it on each of them."
        );

    /// <summary>Outdoor ways have no level, so each landing on one is given a level of the lift.</summary>
    private static Dictionary<NodeId, Level> AssignOutdoorLevels(LinkContext context, Shaft lift)
    {
        var graph = context.Graph;
        var nodes = lift.Landings.Select(landing => landing.Node).Distinct().ToList();
        var outdoorNodes = nodes.FindAll(node => graph[node].Level.IsNone);
        if (outdoorNodes.Count == 0)
            return [];
        var indoorLevels = nodes.Select(node => graph[node].Level).Where(level => !level.IsNone).ToHashSet();
        var statedLevels = lift.Parts.SelectMany(part => part.Levels).Distinct().Order().ToList();
        if (indoorLevels.Count > 0)
        {
            var street = StreetLevel(statedLevels, indoorLevels, context.Campus.GroundLevelOf(lift.Parts[0].Building));
            return outdoorNodes.ToDictionary(node => node, _ => street);
        }

        // A lift joins different heights, so where only outdoor ways meet it, each is above the one before.
        if (statedLevels is [var lowest, .., var highest] && outdoorNodes is [var lower, var upper])
            return new Dictionary<NodeId, Level> { [lower] = lowest, [upper] = highest };
        return outdoorNodes.Index().ToDictionary(entry => entry.Item, entry => Level.FromNumber(entry.Index));
    }

    /// <summary>
    /// Chooses the lift's level that is nearest the ground, preferring one that has no indoor landing.
    /// </summary>
    private static Level StreetLevel(List<Level> statedLevels, HashSet<Level> indoorLevels, Level ground)
    {
        double FloorsFromGround(Level level) => Math.Abs(level.Number - ground.Number);

        var street =
            statedLevels.Count == 0 || statedLevels.Contains(ground)
                ? ground
                : statedLevels.MinBy(level => (indoorLevels.Contains(level), FloorsFromGround(level)));
        // A lift from the street to a single mapped floor does not stop twice on that floor.
        if (indoorLevels.Count == 1 && indoorLevels.Contains(street) && statedLevels.Count > 1)
            return statedLevels.Where(level => level != street).MinBy(FloorsFromGround);
        return street;
    }

    /// <summary>Outdoor ways that turn out to meet the lift's point on the same level pass it without a ride.</summary>
    private static void JoinOutdoorLandings(LinkContext context, Dictionary<NodeId, Level> outdoorLevels, Source lift)
    {
        var byPlace = outdoorLevels.Keys.GroupBy(node => (outdoorLevels[node], context.Graph[node].Position));
        foreach (var nodes in byPlace)
        {
            foreach (var node in nodes.Skip(1))
                context.Links.AddDrive(nodes.First(), node, EdgeKind.Outdoor, lift);
        }
    }
}
