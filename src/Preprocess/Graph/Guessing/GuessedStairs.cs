using Preprocess.Common;
using Preprocess.Graph.Linking;
using Preprocess.Graph.Linking.Floors;
using Preprocess.Graph.Linking.Shafts;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Guessing;

/// <summary>
/// Some floor plans draw no way between their floors at all. Such a building must have stairs, so they are guessed near
/// the middle of its corridors. It need not have a lift, so a wheeled robot gains nothing.
/// </summary>
internal static class GuessedStairs
{
    // Fewer rooms are a fragment of a floor, which says little about the building.
    private const int FewestRooms = 8;
    private const double MaxOffsetM = 5;

    public static LinkedShafts Add(LinkedShafts shafts)
    {
        var linked = shafts.Floors.Linked;
        var context = linked.Context;
        if (!context.Profile.TakesStairs)
            return shafts;
        var withWayUp = FindBuildingsWithWayUp(context.Campus);
        var floorsByBuilding =
            from floor in linked.FloorGraphs.All
            from part in floor.Floor.Parts
            where part.HasCorridor && !withWayUp.Contains(part.Building)
            where floor.Floor.Spaces.Count(space => space.IsRoom && space.Building == part.Building) >= FewestRooms
            orderby floor.Level
            group floor by part.Building;
        foreach (var floors in floorsByBuilding)
        {
            foreach (var (lower, upper) in floors.Zip(floors.Skip(1)))
                AddFlight(context, context.Campus.BuildingWithId(floors.Key), lower, upper);
        }
        return shafts;
    }

    private static HashSet<BuildingId> FindBuildingsWithWayUp(Campus campus) =>
        campus
            .Spaces.Where(space => space.Kind is SpaceKind.Lift or SpaceKind.Stairs or SpaceKind.Ramp)
            .Concat<Feature>(campus.Shafts)
            .Concat(campus.Ways.Where(way => way.Kind != WayKind.Path || way.Levels.Count > 1))
            .Select(feature => feature.Building)
            .ToHashSet();

    private static void AddFlight(LinkContext context, Building building, FloorGraph lower, FloorGraph upper)
    {
        if (context.Heights.FloorsBetween(building.Building, lower.Level, upper.Level) != 1)
            return;
        var graph = context.Graph;
        var above = MainCorridorOf(upper, building);
        var flights =
            from bottom in MainCorridorOf(lower, building)
            orderby graph[bottom].Position.DistanceTo(building.Location)
            select (Bottom: bottom, Tops: above.Where(top => graph.MetresBetween(bottom, top) <= MaxOffsetM));
        foreach (var (bottom, tops) in flights.Where(flight => flight.Tops.Any()).Take(1))
        {
            var top = tops.MinBy(node => graph.MetresBetween(bottom, node));
            var guess = GuessCauses.Stairs(building, graph[bottom].Position, lower.Level, upper.Level);
            var condition = context.Conditions.Guess(Guesses.Stairs, LinkStatus.GuessedEntrance, guess);
            FlightLinks.AddStairs(context, bottom, top, building.Source, condition);
        }
    }

    /// <summary>Returns the nodes of the largest connected part of the building's open floor.</summary>
    private static List<NodeId> MainCorridorOf(FloorGraph floor, Building building)
    {
        var parts = new DisjointSet(floor.Mesh.Points.Length);
        foreach (var (a, b) in floor.Mesh.Links)
            parts.Union(a, b);
        var largest = Enumerable
            .Range(0, floor.Mesh.Points.Length)
            .Where(point =>
                floor.SpaceOf(point) is { Kind: SpaceKind.Open } space && space.Building == building.Building
            )
            .GroupBy(parts.Find)
            .MaxBy(part => part.Count());
        return largest is null ? [] : [.. largest.Select(floor.NodeOf)];
    }
}
