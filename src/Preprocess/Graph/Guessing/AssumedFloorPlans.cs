using Preprocess.Graph.Linking;
using Preprocess.Graph.Linking.Stops;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Guessing;

/// <summary>
/// Gives corridors, rooms and a lift to the outlines for which the pipeline file sets a number of rooms.
/// </summary>
internal sealed class AssumedFloorPlans(LinkContext context)
{
    private readonly List<Lane> corridors = [];
    private readonly List<PointStop> rooms = [];

    public static GraphBeforeStops Add(CompleteEntrances complete)
    {
        var (linked, entrances) = complete;
        var context = linked.Context;
        var step = new AssumedFloorPlans(context);
        foreach (var (id, rule) in RulesByBuilding(context.Campus, context.Rules))
            step.AddBuilding(AssumedLayout.Of(context.Campus.BuildingWithId(id), rule), entrances[id.Index].InnerNodes);
        return new GraphBeforeStops(linked, entrances, linked.Floors.Lanes.With(step.corridors), step.rooms);
    }

    /// <summary>
    /// Finds the buildings that get an assumed floor plan. A building with a drawn corridor never does. If several
    /// rules match a building, the last one applies.
    /// </summary>
    public static SortedDictionary<BuildingId, BuildingRule> RulesByBuilding(Campus campus, NetworkRules rules)
    {
        var withCorridors = campus
            .Spaces.Where(space => space.Kind == SpaceKind.Open)
            .Concat<Feature>(campus.Ways.Where(way => way.Indoor))
            .Select(feature => feature.Building)
            .ToHashSet();
        var finder = FeatureFinder.OfBuildings(campus);
        var chosen = new SortedDictionary<BuildingId, BuildingRule>();
        foreach (var rule in rules.Buildings.Where(rule => rule.Rooms is not null))
        {
            foreach (var building in finder.Find(rule.Match))
                if (!withCorridors.Contains(building.Building))
                    chosen[building.Building] = rule;
        }
        return chosen;
    }

    private void AddBuilding(AssumedLayout layout, IReadOnlyList<NodeId> entrances)
    {
        var graph = context.Graph;
        var building = layout.Building;
        var assumption = GuessCauses.FloorPlan(building, layout.Levels.Count, layout.RoomsPerFloor);
        var condition = context
            .Conditions.Passing(building, building.GroundLevel)
            .And(new LinkCondition(LinkStatus.Assumed, assumption));
        // This status is considered after the guessed links outside, so the nearest entrance that has a path is used.
        var entranceCondition = condition.And(new LinkCondition(LinkStatus.GuessedEntrance, condition.Cause));
        double liftFraction =
            entrances.Count == 0 ? 0.5 : layout.Corridor.FractionNearest(graph[entrances[0]].Position);

        NodeId? carBelow = null;
        foreach (var level in layout.Levels)
        {
            var corridor = AddCorridor(layout, level, condition);
            AddRooms(layout, corridor, condition);

            var landing = graph.SplitAt(corridor.Link, liftFraction);
            var car = AddNode(graph[landing].Position, level, NodeKind.Lift, building);
            context.Links.AddLiftBoarding(landing, car, context.Profile.LiftWaitS, building.Source, condition);
            if (carBelow is { } below)
                context.Links.AddLiftRide(
                    below,
                    car,
                    floors: 1,
                    context.Profile.LiftFloorS,
                    building.Source,
                    condition
                );
            carBelow = car;

            foreach (var entrance in entrances.Where(node => graph[node].Level == level))
            {
                var onCorridor = corridor.SplitNearest(graph[entrance].Position, graph);
                context.Links.AddDrive(entrance, onCorridor, EdgeKind.Indoor, building.Source, entranceCondition);
            }
        }
    }

    private Lane AddCorridor(AssumedLayout layout, Level level, LinkCondition condition)
    {
        var start = AddNode(layout.Corridor.A, level, NodeKind.Indoor, layout.Building);
        var end = AddNode(layout.Corridor.B, level, NodeKind.Indoor, layout.Building);
        var link = context.Links.AddDrive(start, end, EdgeKind.Indoor, layout.Building.Source, condition);
        var corridor = new Lane(layout.Corridor, link, level, IsOutdoor: false);
        corridors.Add(corridor);
        return corridor;
    }

    private void AddRooms(AssumedLayout layout, Lane corridor, LinkCondition condition)
    {
        foreach (var (room, fraction) in layout.RoomsOn(corridor.Level))
        {
            var door = AddNode(room.Location, corridor.Level, NodeKind.Stop, layout.Building);
            var onCorridor = context.Graph.SplitAt(corridor.Link, fraction);
            context.Links.AddDrive(onCorridor, door, EdgeKind.Indoor, layout.Building.Source, condition);
            rooms.Add(new PointStop(room, new AccessPoint(room, door)));
        }
    }

    private NodeId AddNode(Point2D at, Level level, NodeKind kind, Building building) =>
        context.Graph.AddNode(at, level, kind, building.Id, isSpare: true);
}
