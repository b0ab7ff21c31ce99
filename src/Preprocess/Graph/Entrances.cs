using Preprocess.Graph.Floors;
using Preprocess.Model;

namespace Preprocess.Graph;

/// <summary>Joins buildings to the outdoors, by the entrances that the map shows or else by guessed ones.</summary>
internal sealed class Entrances(Draft draft, FloorSet floors, SpaceEntry entry, Berths berths, OutdoorPaths paths)
{
    // How far an entrance on the outline may be from the floor plan that it leads into.
    private const double PlanReachM = 10;
    private const int InventedRank = 3;

    private readonly Dictionary<int, List<int>> insides = [];
    private ILookup<int, int>? nodesOfBuilding;

    /// <summary>For each building, the nodes just inside its entrances.</summary>
    public IReadOnlyList<int> InsideOf(Building building) => insides.GetValueOrDefault(building.Building, []);

    /// <summary>Whether the floor is some building's ground floor, or its lowest, and has no usable entrance drawn on it.</summary>
    public static bool MayNeedGuess(Floor floor, FloorSet floors, Campus campus) =>
        !floor.Level.IsNone
        && floor
            .Spaces.Select(space => space.Building)
            .Distinct()
            .Any(building =>
                (floor.Level == campus.GroundOf(building) || floor.Level == floors.LowestCorridorOf(building))
                && !floor.Doors.Exists(doorway =>
                    doorway.Door.Building == building && doorway.Door.Entrance != EntranceKind.None && doorway.Arms.Count > 0
                )
            );

    public void AddAnchors(Doorways doorways)
    {
        if (!floors.All.Exists(floor => floor.Level.IsNone))
            return;
        foreach (var doorway in doorways.All.Where(MayBeEntrance))
            paths.AddAnchors(
                doorway.Door.At.ToPoint(),
                doorway.Door.Entrance != EntranceKind.None || IsNearOutline(doorway.Door) ? OutdoorPaths.ReachM : DoorFitting.ReachM
            );
        foreach (var building in draft.Campus.Buildings)
            paths.AddAnchors(building.Outline, OutdoorPaths.ReachM);
    }

    public void AddLinks(Doorways doorways)
    {
        var mapped = doorways
            .All.Where(doorway => doorway.Door.Building != Feature.NoBuilding && IsEntrance(doorway))
            .ToLookup(doorway => doorway.Door.Building);
        nodesOfBuilding = Enumerable
            .Range(0, draft.Nodes.Count)
            .Where(node => draft.Nodes[node].Kind == NodeKind.Indoor && !draft.Spare[node])
            .ToLookup(node => draft.Nodes[node].Building);
        foreach (var doorway in mapped.SelectMany(entrances => entrances))
            AddMapped(draft.Campus.Buildings[doorway.Door.Building], doorway);

        // A way in that this robot cannot use still counts, or a guess would undo the steps. An emergency exit is no way in.
        var exits = doorways
            .All.Where(doorway => doorway.Door.Passage.Has(Hindrances.EmergencyExit))
            .Select(doorway => doorway.Door.Source)
            .ToHashSet();
        var joined = draft.Joined(link => link.Kind != EdgeKind.Door || !exits.Contains(link.Source!));
        var outdoors = paths.AnyMapped
            ? OutdoorNodes().Select(joined.Of).ToHashSet()
            : [.. mapped.SelectMany(entrances => entrances).Select(doorway => joined.Of(entry.NodeOf(doorway, OuterOf(doorway))))];
        var gates = new List<(Building Building, int Node)>();
        foreach (var building in draft.Campus.Buildings.Where(building => !building.Passage.Has(Hindrances.ClosedBySettings)))
        {
            var plan = LowestFloorNodes(building).GroupBy(joined.Of).MaxBy(part => part.Count())?.ToList() ?? [];
            var entrances = mapped[building.Building].Where(doorway => !exits.Contains(doorway.Door.Source)).ToList();
            bool hasWayIn =
                plan.Count > 0
                    ? outdoors.Contains(joined.Of(plan[0]))
                    : entrances.Exists(doorway =>
                        doorway.Door.Passage.Has(Passability.Shut) || outdoors.Contains(joined.Of(entry.NodeOf(doorway, OuterOf(doorway))))
                    );
            if (!hasWayIn)
                Invent(building, plan);
            else if (entrances.Count == 0)
                berths.Add(building, new(plan.MinBy(node => building.Outline.Boundary.Distance(draft.Nodes[node].At.ToPoint())), Rank: 2));
            if (!paths.AnyMapped && berths[building].Count > 0)
                gates.Add(
                    (
                        building,
                        berths[building]
                            .MinBy(berth =>
                                (
                                    plan.Count > 0 && hasWayIn ? joined.Of(berth.Node) != joined.Of(plan[0]) : berth.Rank < InventedRank,
                                    berth.Rank
                                )
                            )
                            .Node
                    )
                );
        }
        LinkStraight(gates);
    }

    /// <summary>A ground-floor line that pokes out of its outline is not the outdoors, unless the map draws all its paths so.</summary>
    private IEnumerable<int> OutdoorNodes() =>
        Enumerable
            .Range(0, draft.Nodes.Count)
            .Where(node => draft.Nodes[node].Kind == NodeKind.Outdoor)
            .ToLookup(node => draft.Nodes[node].Level.IsNone)
            is var byLevel
        && byLevel.Contains(true)
            ? byLevel[true]
            : byLevel[false];

    private static DoorSide OuterOf(Doorway doorway) =>
        doorway.Outer ?? doorway.Sides.Find(side => side.HasOutdoorLine) ?? doorway.Sides[0];

    private bool MayBeEntrance(Doorway doorway) =>
        doorway.Door is { Building: not Feature.NoBuilding, Kind: not DoorKind.Gate } door
        && (door.Entrance != EntranceKind.None || doorway.Level == draft.Campus.GroundOf(door.Building));

    private bool IsNearOutline(Door door) =>
        Segment.Of(draft.Campus.Buildings[door.Building].Outline).Any(wall => wall.DistanceTo(door.At) < 2);

    /// <summary>An untagged door in an outer wall counts if a path meets it, or if it is on the ground and not some office's terrace door.</summary>
    private bool IsEntrance(Doorway doorway) =>
        doorway.Door.Entrance != EntranceKind.None
            ? doorway.Sides.Count > 0
            : doorway.Outer is { } outer
                && (
                    outer.HasOutdoorLine
                    || (
                        MayBeEntrance(doorway)
                        && doorway.Floor?.SpaceOf(doorway.Inner!.Footing) is { Kind: not (SpaceKind.Room or SpaceKind.Lift) }
                    )
                );

    private void AddMapped(Building building, Doorway doorway)
    {
        var (door, outer) = (doorway.Door, OuterOf(doorway));
        int outside = entry.NodeOf(doorway, outer);
        bool linked = outer.HasLine || outer.Footing.HasPoint;
        foreach (
            var plaza in paths.Plazas(door.At.ToPoint()).Where(plaza => plaza.Metres <= DoorFitting.ReachM && doorway.Outer is not null)
        )
        {
            draft.AddDrive(outside, plaza.Node(), EdgeKind.Outdoor, door.Source);
            linked = true;
        }
        if (door.Passage.Has(Hindrances.EmergencyExit))
            return;
        int berth = door.Passage.Has(Passability.Shut) ? entry.NodeBehindShut(doorway, outside) : outside;
        berths.Add(building, new(berth, door.Entrance == EntranceKind.Main ? 0 : 1));

        // An upper floor's door may give onto a balcony, so only a ground-floor one is linked by a guess.
        foreach (var approach in linked || doorway.Level != building.Ground ? [] : paths.From(door.At.ToPoint(), building.Building))
        {
            draft.AddDrive(
                outside,
                approach.Node(),
                EdgeKind.Outdoor,
                door.Source,
                draft.Guess(
                    Guesses.Links,
                    Standing.GuessedLink,
                    Cause.Guess(
                        FindingCode.GuessedLink,
                        door,
                        door.At,
                        doorway.Level,
                        $"a link of {approach.Metres:0} m is guessed from {Passability.Called(door)} of {building.Key} to a path"
                    )
                )
            );
        }
        if (doorway.Inner is { HasLine: false, Footing.HasSpace: false } inner)
            ReachForPlan(building, doorway, entry.NodeOf(doorway, inner));
    }

    /// <summary>An outline and a plan from different sources leave a gap between the entrance and the corridor behind it.</summary>
    private void ReachForPlan(Building building, Doorway doorway, int inside)
    {
        NoteInside(building, inside);
        var door = doorway.Door;
        double Gap(int node) => draft.Nodes[node].At.DistanceTo(door.At);
        bool Clear(int node) =>
            floors
                .Near(new Segment(door.At, draft.Nodes[node].At), doorway.Level)
                .All(floor =>
                    floor
                        .SolidWalls.Crossings(door.At, draft.Nodes[node].At)
                        .TrueForAll(wall => wall.At.DistanceTo(door.At) < DoorFitting.ReachM)
                );
        foreach (
            int nearest in nodesOfBuilding!
                [building.Building]
                .Where(node => draft.Nodes[node].Level == doorway.Level && Gap(node) <= PlanReachM)
                .OrderBy(Gap)
                .Where(Clear)
                .Take(1)
        )
        {
            draft.AddDrive(
                inside,
                nearest,
                EdgeKind.Indoor,
                door.Source,
                draft.Guess(
                    Guesses.Links,
                    Standing.GuessedLink,
                    Cause.Guess(
                        FindingCode.GuessedLink,
                        door,
                        door.At,
                        doorway.Level,
                        $"a link of {Gap(nearest):0.0} m is guessed from {Passability.Called(door)} to the corridor behind it"
                    )
                )
            );
        }
    }

    private void NoteInside(Building building, int node) =>
        (insides.TryGetValue(building.Building, out var known) ? known : insides[building.Building] = []).Add(node);

    /// <summary>The corridors of the ground floor; with no outdoor map, those of the lowest floor that has any.</summary>
    private List<int> LowestFloorNodes(Building building)
    {
        var byLevel = nodesOfBuilding![building.Building].ToLookup(node => draft.Nodes[node].Level);
        return
        [
            .. byLevel.Contains(building.Ground) || paths.AnyMapped || byLevel.Count == 0
                ? byLevel[building.Ground]
                : byLevel.MinBy(level => level.Key)!,
        ];
    }

    /// <summary>Guesses an entrance: near a corridor if there is a plan, else at the point of the outline nearest a path.</summary>
    private void Invent(Building building, List<int> plan)
    {
        const int SitesTried = 24;
        var level = plan.Count > 0 ? draft.Nodes[plan[0]].Level : building.Ground;
        var sites = EntranceSites(building, plan, level)
            .Take(paths.AnyMapped ? SitesTried : 1)
            .Select(site => (site.At, Corridor: (int?)site.Node, site.Doubt, Approaches: paths.From(site.At.ToPoint(), building.Building)))
            .Where(site => site.Approaches.Count > 0 || !paths.AnyMapped)
            .OrderBy(site => site.Doubt + (site.Approaches.FirstOrDefault()?.Metres ?? 0))
            .Take(1)
            .ToList();
        if (sites.Count == 0)
        {
            sites =
            [
                .. paths
                    .From(building.Outline, building.Building)
                    .Select(approach =>
                        (
                            approach.From,
                            plan.Cast<int?>().MinBy(node => draft.Nodes[node!.Value].At.DistanceTo(approach.From)),
                            0.0,
                            new List<Approach> { approach }
                        )
                    ),
            ];
        }

        foreach (var (at, corridor, _, approaches) in sites)
        {
            var terms = draft.Guess(
                Guesses.Entrances,
                Standing.GuessedEntrance,
                Cause.Guess(
                    FindingCode.GuessedEntrance,
                    building,
                    at,
                    level,
                    approaches is [var nearest, ..]
                        ? $"an entrance is guessed for {building.Key}, {nearest.Metres:0} m from a path"
                        : $"an entrance is guessed for {building.Key}"
                )
            );
            int outside = draft.AddNode(at, level, NodeKind.Door, building.Building, spare: true),
                inside = draft.AddNode(at, level, NodeKind.Door, building.Building, spare: true);
            draft.AddTimed(outside, inside, EdgeKind.Door, draft.Profile.ManualDoorS, building.Source, terms);
            if (corridor is { } node)
                draft.AddDrive(inside, node, EdgeKind.Indoor, building.Source, terms);
            foreach (var approach in approaches)
                draft.AddDrive(outside, approach.Node(), EdgeKind.Outdoor, building.Source, terms);
            NoteInside(building, inside);
            berths.Add(building, new(outside, InventedRank));
        }
    }

    /// <summary>
    /// Points of the outline with the corridor node behind each, likeliest first. Doubt is in metres: the gap between the two
    /// counts several times, and a corridor that does not itself reach the outer wall counts as a long way more.
    /// </summary>
    private IEnumerable<(Spot At, int Node, double Doubt)> EntranceSites(Building building, List<int> plan, Level level)
    {
        const double GapWeight = 5,
            BehindRoomsM = 2 * OutdoorPaths.ReachM;
        var (members, walls) = (plan.ToHashSet(), Segment.Of(building.Outline).ToList());
        var ends =
            plan.Count > 0 && floors.At(draft.Nodes[plan[0]].At, level, 0) is { } floor
                ? floor
                    .Mesh.Exposures.Select(exposure => (exposure.At, Node: floor.NodeOf(exposure.Inside), Doubt: 0.0))
                    .Where(end => members.Contains(end.Node))
                : [];
        return ends.Concat(plan.Select(node => (draft.Nodes[node].At, Node: node, Doubt: BehindRoomsM)))
            .Select(site =>
            {
                var onWall = building.Outline.Holds(site.At)
                    ? walls.Select(wall => wall.Nearest(site.At)).MinBy(site.At.DistanceTo)
                    : site.At;
                return (onWall, site.Node, Doubt: site.Doubt + (GapWeight * onWall.DistanceTo(site.At)));
            })
            .OrderBy(site => site.Doubt);
    }

    /// <summary>With no outdoor map, buildings are taken to be a straight line apart.</summary>
    private void LinkStraight(List<(Building Building, int Node)> gates)
    {
        foreach (
            var (a, b) in new Spanner([.. gates.Select(gate => draft.Nodes[gate.Node].At)], (_, _) => true, (_, _) => true).LinksAmong(
                gates.Count
            )
        )
        {
            var (from, to) = (gates[a], gates[b]);
            draft.AddDrive(
                from.Node,
                to.Node,
                EdgeKind.Outdoor,
                from.Building.Source,
                draft.Guess(
                    Guesses.Links,
                    Standing.Straight,
                    Cause.Guess(
                        FindingCode.GuessedLink,
                        from.Building,
                        draft.Nodes[from.Node].At,
                        draft.Nodes[from.Node].Level,
                        $"no outdoor path is mapped, so a straight link is guessed from {from.Building.Key} to {to.Building.Key}"
                    )
                )
            );
        }
    }
}
