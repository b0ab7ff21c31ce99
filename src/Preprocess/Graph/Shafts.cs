using Preprocess.Graph.Floors;
using Preprocess.Model;

namespace Preprocess.Graph;

/// <summary>
/// Joins floors by lifts and stairwells. A lift has a car node on each floor that it serves, so its wait is paid once:
/// <code>
///   level 2   landing ── board: wait ─▶ car 2      alighting is free
///                                         │  ride: floor_s for each floor of height
///   level 0   landing ── board: wait ─▶ car 0
/// </code>
/// </summary>
internal sealed class Shafts(Draft draft, FloorSet floors, Berths berths)
{
    // What a flight covers, seen from above, for each metre that it climbs.
    private const double StairsRunPerRise = 2;
    private const double RampRunPerRise = 12;

    /// <summary>Lifts and stairs drawn as points, or lifts as open ways, with the spots where they may be entered.</summary>
    private IEnumerable<(Feature Shaft, Spot At)> Openings =>
        draft
            .Campus.Shafts.Select(shaft => ((Feature)shaft, shaft.At))
            .Concat(
                draft
                    .Campus.Ways.Where(way => way.Kind == WayKind.Lift)
                    .SelectMany(way => way.Points.Distinct().Select(point => ((Feature)way, point)))
            );

    public void AddAnchors()
    {
        foreach (var (shaft, at) in Openings)
            foreach (var floor in floors.Near(at, DoorFitting.ReachM).Where(floor => Serves(shaft, floor.Level)))
                floor.AddAnchor(at);
    }

    public void AddLinks(Junctions junctions, Doorways doorways, SpaceEntry entry, Lanes lanes)
    {
        foreach (var (shaft, at) in Openings)
            FindLandings(shaft, at, junctions, doorways, entry, lanes);
        var spaces = floors
            .All.SelectMany(floor => floor.Spaces)
            .Where(space => space.Kind is SpaceKind.Lift or SpaceKind.Stairs or SpaceKind.Ramp)
            .Distinct<Space>(ReferenceEqualityComparer.Instance)
            .ToLookup(space => space.Kind);
        foreach (var stack in ShaftStacks.Of([.. spaces[SpaceKind.Lift], .. draft.Campus.Shafts.Where(shaft => shaft.IsLift)]))
            AddLift(stack);
        foreach (var way in draft.Campus.Ways.Where(way => way.Kind == WayKind.Lift))
            AddLift([way]);
        foreach (var stack in ShaftStacks.Of([.. spaces[SpaceKind.Stairs], .. draft.Campus.Shafts.Where(shaft => !shaft.IsLift)]))
            AddFlights(stack, EdgeKind.Stairs, StairsRunPerRise, draft.Profile.StairsMps);
        foreach (var stack in ShaftStacks.Of([.. spaces[SpaceKind.Ramp]]))
            AddFlights(stack, EdgeKind.Ramp, RampRunPerRise, draft.Profile.IndoorMps);
    }

    private static bool Serves(Feature shaft, Level level) => shaft.Levels.Count == 0 || level.IsNone || shaft.Levels.Contains(level);

    private void FindLandings(Feature shaft, Spot at, Junctions junctions, Doorways doorways, SpaceEntry entry, Lanes lanes)
    {
        var nodes = junctions.At(at).Where(node => Serves(shaft, draft.Nodes[node].Level)).ToList();
        var levels =
            shaft.Levels.Count > 0
                ? shaft.Levels
                : [.. lanes.Near(at, 0.01).Select(near => near.Lane.Level).Where(level => !level.IsNone).Distinct()];
        foreach (var level in levels.Where(level => !nodes.Exists(node => draft.Nodes[node].Level == level)))
        {
            if (doorways.At(at, level)?.Sides.Find(side => side.HasLine) is { Node: { } atDoor })
                nodes.Add(atDoor);
            else if (
                shaft is ShaftPoint
                && lanes.Near(at, DoorFitting.ReachM).FirstOrDefault(near => near.Lane.Level == level) is ({ } lane, _)
            )
                nodes.Add(lane.NodeNearest(at, draft));
        }
        foreach (var floor in floors.Near(at, DoorFitting.ReachM).Where(floor => Serves(shaft, floor.Level)))
        {
            if (floor.FootingAt(at) is not { HasPoint: true } footing || junctions.At(at, floor.Level) is not null)
                continue;
            nodes.Add(
                draft.AddNode(
                    at,
                    floor.Level,
                    floor.Level.IsNone ? NodeKind.Outdoor : NodeKind.Indoor,
                    floor.Spaces[footing.Space].Building
                )
            );
            entry.Enter(nodes[^1], floor, footing);
        }
        foreach (int node in nodes)
            berths.Add(shaft, new(node));
    }

    private void AddLift(List<Feature> stack)
    {
        var (first, profile) = (stack[0], draft.Profile);
        var times = stack.Select(member => member.Times).FirstOrDefault(own => own is not null);
        var landings = stack.SelectMany(member => berths[member].Select(berth => (Member: member, Berth: berth))).ToList();
        var outdoorLevels = OutdoorLandingLevels(stack, [.. landings.Select(landing => landing.Berth.Node).Distinct()]);
        var stops = landings
            .GroupBy(landing => outdoorLevels.GetValueOrDefault(landing.Berth.Node, draft.Nodes[landing.Berth.Node].Level))
            .OrderBy(stop => stop.Key)
            .ToList();
        JoinStreets(outdoorLevels, first.Source);

        // A lift that is closed on one floor's plan is out of order on all of them.
        var outOfOrder = Terms.Unless(
            stack.Find(member => member.Passage.Has(Hindrances.ClosedBySettings)) is { } closed ? profile.Against(closed, Level.None) : null
        );
        if (stops.Count < 2 && !outOfOrder.IsBlocked)
        {
            draft.Findings.Add(
                Finding.About(
                    first,
                    Severity.Warning,
                    FindingCode.LiftGoesNowhere,
                    $"Fewer than two floors lead to {Passability.Called(first)}.",
                    "Give it its levels, and a door or a line on each."
                )
            );
        }

        var hindered = stack.FindAll(part => part.Passage != default);
        (int Node, Level Level)? below = null;
        foreach (var stop in stops)
        {
            var member = stop.First().Member;
            int car = draft.AddNode(member.At, stop.Key, NodeKind.Lift, member.Building, spare: true);
            foreach (var (at, berth) in stop.DistinctBy(landing => landing.Berth.Node))
            {
                var barred = hindered
                    .Where(part => Serves(part, stop.Key) || ReferenceEquals(part, at))
                    .Select(part => profile.Against(part, stop.Key, Hindrances.Steps));
                var terms = outOfOrder.And(Terms.Unless(barred.FirstOrDefault(cause => cause is not null))).And(berth.Terms);
                draft.Add(
                    new(berth.Node, car, EdgeKind.Lift, 0, 0, at.Source, terms)
                    {
                        WaitMs = Draft.Thousandths(times?.WaitS ?? profile.LiftWaitS),
                    }
                );
            }
            if (below is var (node, level) && draft.Floors(member.Building, level, stop.Key) is var height)
                draft.Add(
                    new(
                        node,
                        car,
                        EdgeKind.Lift,
                        Draft.Thousandths(height * (times?.FloorS ?? profile.LiftFloorS)),
                        Draft.Thousandths(height * draft.Rules.FloorHeightM),
                        member.Source,
                        Terms.Open
                    )
                );
            below = (car, stop.Key);
        }
    }

    /// <summary>
    /// Outdoor ways have no level. One takes the lift's level that is nearest the ground, preferring one that nothing else
    /// meets; where only outdoor ways meet, each is a floor above the last, since a lift joins different heights.
    /// </summary>
    private Dictionary<int, Level> OutdoorLandingLevels(List<Feature> stack, List<int> nodes)
    {
        var outdoor = nodes.FindAll(node => draft.Nodes[node].Level.IsNone);
        var met = nodes.Select(node => draft.Nodes[node].Level).Where(level => !level.IsNone).ToHashSet();
        var stated = stack.SelectMany(member => member.Levels).Distinct().Order().ToList();
        var ground = draft.Campus.GroundOf(stack[0].Building);
        if (met.Count == 0)
            return outdoor
                .Index()
                .ToDictionary(
                    item => item.Item,
                    item => stated.Count > 1 && outdoor.Count == 2 ? stated[item.Index == 0 ? 0 : ^1] : Level.FromNumber(item.Index)
                );
        var level =
            stated.Count == 0 || stated.Contains(ground)
                ? ground
                : stated.MinBy(level => (met.Contains(level), Math.Abs(level.Number - ground.Number)));
        // A lift from the street to a single mapped floor does not stop twice on that floor.
        if (met.Count == 1 && met.Contains(level) && stated.Count > 1)
            level = stated.Where(other => other != level).MinBy(other => Math.Abs(other.Number - ground.Number));
        return outdoor.ToDictionary(node => node, _ => level);
    }

    /// <summary>Outdoor ways that turn out to meet the lift's point on one level pass it without riding.</summary>
    private void JoinStreets(Dictionary<int, Level> outdoorLevels, Source lift)
    {
        foreach (var street in outdoorLevels.GroupBy(landing => (landing.Value, draft.Nodes[landing.Key].At), landing => landing.Key))
            foreach (int node in street.Skip(1))
                draft.AddDrive(street.First(), node, EdgeKind.Outdoor, lift);
    }

    private void AddFlights(List<Feature> stack, EdgeKind kind, double runPerRise, double speed)
    {
        // An outdoor way meets the stairs on the ground, if they reach it.
        Level LevelAt(Feature member, int node) =>
            draft.Nodes[node].Level.IsNone && draft.Campus.GroundOf(member.Building) is var ground && Serves(member, ground)
                ? ground
                : draft.Nodes[node].Level;
        var landings = stack
            .SelectMany(member => berths[member].Select(berth => (Member: member, berth.Node, Level: LevelAt(member, berth.Node))))
            .Where(landing => !landing.Level.IsNone)
            .DistinctBy(landing => landing.Node)
            .GroupBy(landing => landing.Level)
            .OrderBy(stop => stop.Key)
            .ToList();
        foreach (
            var (lower, upper) in landings
                .Zip(landings.Skip(1))
                .SelectMany(pair => pair.First.SelectMany(lower => pair.Second.Select(upper => (lower, upper))))
        )
        {
            double height = draft.Floors(lower.Member.Building, lower.Level, upper.Level);
            // Separate drawings two floors apart say nothing of the flights between them.
            bool drawnThrough = Enumerable
                .Range(1, (int)Math.Ceiling(height) - 1)
                .All(step => stack.Exists(member => Serves(member, Level.FromNumber(lower.Level.Number + step))));
            if (!drawnThrough && !ReferenceEquals(lower.Member, upper.Member))
                continue;
            double rise = height * draft.Rules.FloorHeightM;
            double slopeRun =
                lower.Member.Passage.SlopePercent is > 0 and var slope && kind == EdgeKind.Ramp ? 100 / Math.Max(slope, 1) : runPerRise;
            double run = Math.Max(rise * slopeRun, draft.Nodes[lower.Node].At.DistanceTo(draft.Nodes[upper.Node].At));
            var terms = Terms.Unless(draft.Profile.Against(lower.Member, lower.Level) ?? draft.Profile.Against(upper.Member, upper.Level));
            draft.Add(
                new(
                    lower.Node,
                    upper.Node,
                    kind,
                    Draft.Thousandths(run / speed),
                    Draft.Thousandths(double.Hypot(run, rise)),
                    lower.Member.Source,
                    terms
                )
            );
        }
    }
}
