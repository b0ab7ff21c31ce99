using Preprocess.Graph.Linking;
using Preprocess.Graph.Linking.Entrances;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Guessing;

/// <summary>The graph once every building has a way in, where one can be guessed.</summary>
/// <param name="Linked">What the map shows.</param>
/// <param name="Entrances">The mapped and guessed entrances, with one entry for each building.</param>
internal sealed record CompleteEntrances(LinkedBuildings Linked, IReadOnlyList<BuildingEntrances> Entrances);

/// <summary>Gives an entrance to each building that the map leaves without one.</summary>
internal sealed class GuessedEntrances(
    LinkedBuildings linked,
    OutdoorConnectivity connectivity,
    HashSet<BuildingId> toBeAssumed
)
{
    private readonly LinkContext context = linked.Context;
    private readonly EntranceSites sites = new(linked);

    public static CompleteEntrances Add(LinkedBuildings linked)
    {
        // Connectivity is measured before any guess, so that one building's guess never decides another's.
        var connectivity = OutdoorConnectivity.Of(linked);
        var toBeAssumed = AssumedFloorPlans
            .RulesByBuilding(linked.Context.Campus, linked.Context.Rules)
            .Keys.ToHashSet();
        var step = new GuessedEntrances(linked, connectivity, toBeAssumed);

        var entrances = linked.Entrances.ToList();
        var gateways = new List<Gateway>();
        foreach (var mapped in linked.Entrances.Where(entry => !entry.Building.IsClosed()))
        {
            var entry = step.SurveyEntry(mapped);
            var complete = step.Complete(mapped, entry);
            entrances[mapped.Building.Id.Index] = complete;
            if (!linked.Paths.AnyMapped && step.BestWayIn(complete, entry) is { } wayIn)
                gateways.Add(new Gateway(mapped.Building, wayIn.Node));
        }

        // The distance to a floor plan that is not placed is made up, so no link may cover it.
        var unplaced = linked.Context.Campus.UnplacedGroups;
        foreach (var group in gateways.GroupBy(gateway => unplaced.GetValueOrDefault(gateway.Building.Source.File)))
            StraightLinks.Add(linked.Context, [.. group]);
        return new CompleteEntrances(linked, entrances);
    }

    /// <summary>
    /// An entrance that this robot cannot use still counts as a way in, because a guess would otherwise bypass its
    /// steps. An emergency exit does not count.
    /// </summary>
    private EntrySurvey SurveyEntry(BuildingEntrances mapped)
    {
        var corridor = connectivity.LargestPartOf(EntryLevelNodes(mapped));
        var entrances = mapped.Mapped.Where(entrance => !connectivity.IsEmergencyExit(entrance.Door)).ToList();
        bool hasWayIn =
            corridor.Count > 0
                ? connectivity.LeadsOutdoors(corridor[0])
                : entrances.Exists(entrance =>
                    entrance.Door.IsForbidden() || connectivity.LeadsOutdoors(entrance.Outside)
                );
        return new EntrySurvey(corridor, entrances, hasWayIn);
    }

    /// <summary>
    /// Returns the ground floor's corridor nodes. With no outdoor map, the lowest floor that has any will do.
    /// </summary>
    private IEnumerable<NodeId> EntryLevelNodes(BuildingEntrances mapped)
    {
        var byLevel = mapped.CorridorNodes.ToLookup(node => context.Graph[node].Level);
        var ground = mapped.Building.GroundLevel;
        if (byLevel.Contains(ground) || linked.Paths.AnyMapped || byLevel.Count == 0)
            return byLevel[ground];
        return byLevel[byLevel.Min(nodes => nodes.Key)];
    }

    private BuildingEntrances Complete(BuildingEntrances mapped, EntrySurvey entry)
    {
        var building = mapped.Building;
        var corridor = entry.Corridor;
        if (!entry.HasWayIn)
        {
            if (!linked.Paths.AnyMapped && toBeAssumed.Contains(building.Id))
                return AddEntrances(mapped, building.GroundLevel, [sites.FacingNeighbour(building)]);
            var level = corridor.Count > 0 ? context.Graph[corridor[0]].Level : building.GroundLevel;
            if (sites.BetweenCorridorAndPath(building, corridor, level) is { } site)
                return AddEntrances(mapped, level, [site]);
            return AddEntrances(mapped, level, sites.NearestToPaths(building, corridor));
        }

        // A line or a neighbouring building leads in without an entrance, so the building's stop is on its corridor.
        if (entry.Entrances.Count == 0)
        {
            var outline = building.Outline.Boundary;
            var nearest = corridor.MinBy(node => outline.Distance(context.Graph[node].Position.ToPoint()));
            var access = new AccessPoint(building, nearest, AccessRank.CorridorNearOutline);
            return mapped with { AccessPoints = [.. mapped.AccessPoints, access] };
        }

        if (corridor.Count == 0 && entry.Entrances.TrueForAll(connectivity.IsBeyondStepsByGuess))
            return AddEntrances(
                mapped,
                building.GroundLevel,
                sites.NearestToPaths(building, corridor, connectivity.IsStepFree)
            );
        return mapped;
    }

    private BuildingEntrances AddEntrances(BuildingEntrances mapped, Level level, List<EntranceSite> chosen)
    {
        var building = mapped.Building;
        var accessPoints = mapped.AccessPoints.ToList();
        var innerNodes = mapped.InnerNodes.ToList();
        foreach (var site in chosen)
        {
            bool isBehindRooms =
                site.CorridorNode is { } behind
                && linked.Prepared.Floors.HasWallBetween(site.At, context.Graph[behind].Position, level);
            var guess = GuessCauses.EntranceOnOutline(building, site.At, level, site.DistanceToPathM, isBehindRooms);
            var condition = context.Conditions.Guess(Guesses.Entrances, LinkStatus.GuessedEntrance, guess);
            var outside = context.Graph.AddNode(site.At, level, NodeKind.Door, building.Id, isSpare: true);
            var inside = context.Graph.AddNode(site.At, level, NodeKind.Door, building.Id, isSpare: true);
            context.Links.AddTimed(
                outside,
                inside,
                EdgeKind.Door,
                context.Profile.ManualDoorS,
                building.Source,
                condition
            );
            if (site.CorridorNode is { } corridorNode)
                context.Links.AddDrive(inside, corridorNode, EdgeKind.Indoor, building.Source, condition);
            foreach (var approach in site.Approaches)
                linked.Paths.Links.Add(outside, approach, building.Source, condition);
            innerNodes.Add(inside);
            accessPoints.Add(new AccessPoint(building, outside, AccessRank.GuessedEntrance));
        }
        return mapped with { AccessPoints = accessPoints, InnerNodes = innerNodes };
    }

    /// <summary>Prefers an access point that really leads to the building's corridor, and then the best rank.</summary>
    private AccessPoint? BestWayIn(BuildingEntrances complete, EntrySurvey entry)
    {
        bool LeadsIn(AccessPoint point) =>
            entry is { HasWayIn: true, Corridor: [var corridorNode, ..] }
                ? connectivity.AreJoined(point.Node, corridorNode)
                : point.Rank == AccessRank.GuessedEntrance;

        return complete.AccessPoints.MinBy(point => (!LeadsIn(point), point.Rank));
    }

    /// <summary>What the map says about getting into one building.</summary>
    /// <param name="Corridor">The nodes of the largest connected corridor on the level at which it is entered.</param>
    /// <param name="Entrances">Its mapped entrances, without the emergency exits.</param>
    /// <param name="HasWayIn">True if something on the map leads in from outdoors.</param>
    private sealed record EntrySurvey(List<NodeId> Corridor, List<MappedEntrance> Entrances, bool HasWayIn);
}
