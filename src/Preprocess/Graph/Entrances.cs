using Preprocess.Graph.Floors;
using Preprocess.Model;

namespace Preprocess.Graph;

/// <summary>Joins buildings to the outdoors, by the entrances that the map shows or else by guessed ones.</summary>
internal sealed class Entrances(Draft draft, FloorSet floors, SpaceEntry entry, Berths berths, OutdoorPaths paths)
{
    // How far an entrance on the outline may be from the floor plan that it leads into.
    private const double PlanReachM = 10;

    private readonly Dictionary<int, List<int>> insides = [];
    private ILookup<int, int>? nodesOfBuilding;

    /// <summary>For each building, the nodes just inside its entrances.</summary>
    public IReadOnlyList<int> InsideOf(Building building) => insides.GetValueOrDefault(building.Building, []);

    /// <summary>Whether the floor is some building's ground floor, or its lowest, and has no usable entrance drawn on it.</summary>
    public static bool MayNeedGuess(Floor floor, FloorSet floors, Campus campus) =>
        !floor.Level.IsNone && floor.Spaces.Select(space => space.Building).Distinct().Any(building =>
            (floor.Level == campus.GroundOf(building) || floor.Level == floors.LowestCorridorOf(building))
            && !floor.Doors.Exists(doorway => doorway.Door.Building == building && doorway.Door.Entrance != EntranceKind.None && doorway.Arms.Count > 0));

    public void AddAnchors(Doorways doorways)
    {
        if (!floors.All.Exists(floor => floor.Level.IsNone))
            return;
        foreach (var doorway in doorways.All.Where(MayBeEntrance))
            paths.AddAnchors(doorway.Door.At.ToPoint(), doorway.Door.Entrance != EntranceKind.None || IsNearOutline(doorway.Door) ? OutdoorPaths.ReachM : DoorFitting.ReachM);
        foreach (var building in draft.Campus.Buildings)
            paths.AddAnchors(building.Outline, OutdoorPaths.ReachM);
    }

    public void AddLinks(Doorways doorways)
    {
        var mapped = doorways.All.Where(doorway => doorway.Door.Building != Feature.NoBuilding && IsEntrance(doorway)).ToLookup(doorway => doorway.Door.Building);
        var joined = draft.Joined(link => !link.Terms.IsGuess);
        var outdoors = draft.Links.Where(link => link.Kind == EdgeKind.Outdoor).Select(link => joined.Of(link.A)).ToHashSet();
        int drawnNodes = draft.Nodes.Count;
        nodesOfBuilding = Enumerable.Range(0, drawnNodes).Where(node => draft.Nodes[node].Kind == NodeKind.Indoor && !draft.Spare[node]).ToLookup(node => draft.Nodes[node].Building);

        var gates = new List<(Building Building, int Node)>();
        foreach (var building in draft.Campus.Buildings)
        {
            bool linked = false;
            foreach (var doorway in mapped[building.Building])
                linked |= AddMapped(building, doorway);
            if (linked && !paths.AnyMapped)
                gates.Add((building, berths[building].MinBy(berth => berth.Rank).Node));
            if (linked || building.Passage.Has(Hindrances.ClosedBySettings) || (mapped[building.Building].Any() && mapped[building.Building].All(IsClosed)))
                continue;

            var plan = LowestFloorNodes(building).GroupBy(joined.Of).MaxBy(part => part.Count())?.ToList() ?? [];
            if (plan.Count > 0 && outdoors.Contains(joined.Of(plan[0])))
                berths.Add(building, new(plan.MinBy(node => building.Outline.Boundary.Distance(draft.Nodes[node].At.ToPoint())), Rank: 2));
            else if (Invent(building, plan) is { } gate && !paths.AnyMapped)
                gates.Add((building, gate));
        }
        LinkStraight(gates);
    }

    private static bool IsClosed(Doorway doorway) => doorway.Door.Passage.Has(Hindrances.ClosedBySettings);

    private bool MayBeEntrance(Doorway doorway) =>
        doorway.Door is { Building: not Feature.NoBuilding, Kind: not DoorKind.Gate } door && (door.Entrance != EntranceKind.None || doorway.Level == draft.Campus.GroundOf(door.Building));

    private bool IsNearOutline(Door door) => Segment.Of(draft.Campus.Buildings[door.Building].Outline).Any(wall => wall.DistanceTo(door.At) < 2);

    /// <summary>An untagged door in an outer wall counts if a path meets it, or if it is on the ground and not some office's terrace door.</summary>
    private bool IsEntrance(Doorway doorway) => doorway.Door.Entrance != EntranceKind.None ? doorway.Sides.Count > 0
        : doorway.Outer is { } outer && (outer.HasOutdoorLine || (MayBeEntrance(doorway) && doorway.Floor?.SpaceOf(doorway.Inner!.Footing) is { Kind: not (SpaceKind.Room or SpaceKind.Lift) }));

    /// <summary>True when the entrance is a way from the outdoors into the building, whether or not this robot can use it.</summary>
    private bool AddMapped(Building building, Doorway doorway)
    {
        var door = doorway.Door;
        var outer = doorway.Outer ?? doorway.Sides.Find(side => side.HasOutdoorLine) ?? doorway.Sides[0];
        int outside = entry.NodeOf(doorway, outer);
        bool linked = outer.HasLine || outer.Footing.HasPoint || !paths.AnyMapped;
        foreach (var plaza in paths.Plazas(door.At.ToPoint()).Where(plaza => plaza.Metres <= DoorFitting.ReachM && doorway.Outer is not null))
        {
            draft.AddDrive(outside, plaza.Node(), EdgeKind.Outdoor, door.Source);
            linked = true;
        }
        if (door.Passage.Has(Passability.Shut))
            return false;
        berths.Add(building, new(outside, door.Entrance == EntranceKind.Main ? 0 : 1));

        // An upper floor's door may give onto a balcony, so only a ground-floor one is linked by a guess.
        foreach (var approach in linked || doorway.Level != building.Ground ? [] : paths.From(door.At.ToPoint(), building.Building))
        {
            draft.AddDrive(outside, approach.Node(), EdgeKind.Outdoor, door.Source, draft.Guess(Guesses.Links, Standing.GuessedLink,
                Cause.Guess(FindingCode.GuessedLink, door, door.At, doorway.Level, $"a link of {approach.Metres:0} m is guessed from {Passability.Called(door)} of {building.Key} to a path")));
            linked = true;
        }
        return doorway.Inner is { } inner ? LeadsIn(building, doorway, inner) && linked : linked;
    }

    private bool LeadsIn(Building building, Doorway doorway, DoorSide inner)
    {
        if (inner.HasLine || inner.Footing.HasSpace)
            return true;
        int inside = entry.NodeOf(doorway, inner);
        (insides.TryGetValue(building.Building, out var known) ? known : insides[building.Building] = []).Add(inside);
        var (door, all) = (doorway.Door, nodesOfBuilding![building.Building]);
        double Gap(int node) => draft.Nodes[node].At.DistanceTo(door.At);
        bool Clear(int node) => doorway.Floor?.SolidWalls.Crossings(door.At, draft.Nodes[node].At).TrueForAll(wall => wall.At.DistanceTo(door.At) < DoorFitting.ReachM) != false;
        if (all.Where(node => draft.Nodes[node].Level == doorway.Level && Gap(node) <= PlanReachM).OrderBy(Gap).Where(Clear).Cast<int?>().FirstOrDefault() is not { } nearest)
            return !all.Any();
        draft.AddDrive(inside, nearest, EdgeKind.Indoor, door.Source, draft.Guess(Guesses.Links, Standing.GuessedLink,
            Cause.Guess(FindingCode.GuessedLink, door, door.At, doorway.Level, $"a link of {Gap(nearest):0.0} m is guessed from {Passability.Called(door)} to the corridor behind it")));
        return true;
    }

    /// <summary>The corridors of the ground floor; with no outdoor map, those of the lowest floor that has any.</summary>
    private List<int> LowestFloorNodes(Building building)
    {
        var byLevel = nodesOfBuilding![building.Building].ToLookup(node => draft.Nodes[node].Level);
        return [.. byLevel.Contains(building.Ground) || paths.AnyMapped || byLevel.Count == 0 ? byLevel[building.Ground] : byLevel.MinBy(level => level.Key)!];
    }

    /// <summary>Guesses an entrance: where a corridor reaches the outer wall, else at the point of the outline nearest a path.</summary>
    private int? Invent(Building building, List<int> plan)
    {
        var level = plan.Count > 0 ? draft.Nodes[plan[0]].Level : building.Ground;
        var corridorEnds = CorridorEnds(building, plan, level);
        List<(Spot At, int? Inside, List<Approach> Approaches)> options = paths.AnyMapped
            ? [.. corridorEnds.Select(end => (end.At, (int?)end.Node, paths.From(end.At.ToPoint(), building.Building))).Where(option => option.Item3.Count > 0).OrderBy(option => option.Item3[0].Metres).Take(1)]
            : [.. corridorEnds.Concat(plan.Select(node => (draft.Nodes[node].At, Node: node))).Take(1).Select(end => (end.At, (int?)end.Node, new List<Approach>()))];
        if (options.Count == 0)
        {
            options = [.. paths.From(building.Outline, building.Building).Select(approach =>
                (approach.From, plan.Cast<int?>().MinBy(node => draft.Nodes[node!.Value].At.DistanceTo(approach.From)), new List<Approach> { approach }))];
        }

        int? gate = null;
        foreach (var (at, planNode, approaches) in options)
        {
            var terms = draft.Guess(Guesses.Entrances, Standing.GuessedEntrance, Cause.Guess(FindingCode.GuessedEntrance, building, at, level,
                approaches is [var nearest, ..] ? $"an entrance is guessed for {building.Key}, {nearest.Metres:0} m from a path" : $"an entrance is guessed for {building.Key}"));
            int outside = draft.AddNode(at, level, NodeKind.Door, building.Building, spare: true), inside = draft.AddNode(at, level, NodeKind.Door, building.Building, spare: true);
            draft.AddTimed(outside, inside, EdgeKind.Door, draft.Profile.ManualDoorS, building.Source, terms);
            if (planNode is { } corridor)
                draft.AddDrive(inside, corridor, EdgeKind.Indoor, building.Source, terms);
            foreach (var approach in approaches)
                draft.AddDrive(outside, approach.Node(), EdgeKind.Outdoor, building.Source, terms);
            (insides.TryGetValue(building.Building, out var known) ? known : insides[building.Building] = []).Add(inside);
            berths.Add(building, new(outside, Rank: 3));
            gate ??= outside;
        }
        return gate;
    }

    private List<(Spot At, int Node)> CorridorEnds(Building building, List<int> plan, Level level)
    {
        const double OuterWallM = 2;
        var (members, walls) = (plan.ToHashSet(), Segment.Of(building.Outline).ToList());
        return plan.Count == 0 || floors.At(draft.Nodes[plan[0]].At, level, 0) is not { } floor ? []
            : [.. floor.Mesh.Exposures.Select(exposure => (exposure.At, Node: floor.NodeOf(exposure.Inside)))
                .Where(end => members.Contains(end.Node) && (!building.Outline.Holds(end.At) || walls.Exists(wall => wall.DistanceTo(end.At) <= OuterWallM)))];
    }

    /// <summary>With no outdoor map, buildings are taken to be a straight line apart.</summary>
    private void LinkStraight(List<(Building Building, int Node)> gates)
    {
        foreach (var (a, b) in new Spanner([.. gates.Select(gate => draft.Nodes[gate.Node].At)], (_, _) => true, (_, _) => true).LinksAmong(gates.Count))
        {
            var (from, to) = (gates[a], gates[b]);
            draft.AddDrive(from.Node, to.Node, EdgeKind.Outdoor, from.Building.Source, draft.Guess(Guesses.Links, Standing.Straight, Cause.Guess(FindingCode.GuessedLink,
                from.Building, draft.Nodes[from.Node].At, draft.Nodes[from.Node].Level, $"no outdoor path is mapped, so a straight link is guessed from {from.Building.Key} to {to.Building.Key}")));
        }
    }
}
