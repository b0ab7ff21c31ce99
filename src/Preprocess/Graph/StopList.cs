using Preprocess.Model;

namespace Preprocess.Graph;

/// <summary>A stop that has its key, and the berths among which one is yet to be chosen.</summary>
internal sealed record Candidate(Stop Stop, Feature Feature, IReadOnlyList<Berth> Berths);

/// <summary>Lists a stop for each room, building and place, with unique keys and in an order that depends on nothing else.</summary>
internal static class StopList
{
    /// <summary>A room drawn as a point inside a room drawn as an area only lends it its names.</summary>
    public static Campus WithLabelsMerged(Campus campus)
    {
        if (!campus.Places.Any(place => place.Kind == StopKind.Room))
            return campus;
        var (spaces, places) = (campus.Spaces.ToArray(), new List<Place>());
        var index = Shapes.Index(spaces, space => space.Shape.EnvelopeInternal);
        foreach (var place in campus.Places)
        {
            var around = index
                .Near(place.At.Around(0))
                .FindAll(i =>
                    place.Kind == StopKind.Room
                    && spaces[i].IsRoom
                    && spaces[i].Shape.Holds(place.At)
                    && (
                        place.Levels.Count > 0
                            ? spaces[i].Levels.Contains(place.Levels[0])
                            : spaces[i].Levels.Count == 0 || spaces[i].Names.Intersect(place.Names).Any()
                    )
                );
            if (around is [var room, ..])
                spaces[room] = spaces[room] with { Names = [.. spaces[room].Names.Union(place.Names)] };
            else
                places.Add(place);
        }
        return campus with { Spaces = spaces, Places = places };
    }

    /// <summary>A room given as a point with no level, in a building of several floors, could be on any of them.</summary>
    public static ILookup<bool, Place> ByWhetherPlaced(Campus campus)
    {
        var storeyed = campus
            .Spaces.Where(space => space.Levels.Any(level => level != campus.GroundOf(space.Building)))
            .Select(space => space.Building)
            .ToHashSet();
        return campus.Places.ToLookup(place => place.Kind != StopKind.Room || place.Levels.Count > 0 || !storeyed.Contains(place.Building));
    }

    public static List<Candidate> Of(Draft draft, FloorSet floors, Berths berths, IEnumerable<Place> places, IEnumerable<Place> unplaced)
    {
        var campus = draft.Campus;
        var names = campus
            .Buildings.Select(IReadOnlyList<string> (building) => [.. building.Names.Prepend(building.Key).Distinct()])
            .ToList();
        var candidates = new List<Candidate>();
        void Add(Feature feature, StopKind kind, Level level, IReadOnlyList<Berth> found, Func<Cause> ifNone)
        {
            if (feature.Passage.Has(Hindrances.ClosedBySettings) || found.Count == 0)
            {
                var cause = feature.Passage.Has(Hindrances.ClosedBySettings)
                    ? draft.Profile.Against(ClosedWhole(campus, feature), level)!
                    : ifNone();
                found = [new(draft.AddNode(feature.At, level, NodeKind.Stop, feature.Building)) { IfAlone = cause }];
            }
            var stop = new Stop(KeyOf(feature, campus), kind)
            {
                Names = feature.Names,
                BuildingNames = feature.Building == Feature.NoBuilding ? [] : names[feature.Building],
                Level = level,
                Source = feature.Source.Id,
            };
            candidates.Add(new(stop, feature, found));
        }

        var rooms = floors
            .All.SelectMany(floor =>
                floor.Spaces.Select((space, i) => (Space: space, floor.Level, Twin: floor.Spaces[floor.Mesh.Middles[i].Space]))
            )
            .Where(item => item.Space.IsRoom && (item.Twin.IsRoom || item.Space.Names.Count > 0))
            .GroupBy(item => item.Space, (IEqualityComparer<Space>)ReferenceEqualityComparer.Instance);
        foreach (var drawn in rooms)
        {
            var (room, level, twin) = drawn.First();
            if (twin.IsRoom)
                Add(
                    room,
                    StopKind.Room,
                    level,
                    berths[twin],
                    () =>
                        new(
                            FindingCode.NoDoor,
                            room.Source,
                            room.At,
                            level,
                            "no door is mapped, and no corridor touches it",
                            "Draw its door, and the corridor outside it."
                        )
                );
        }
        foreach (var room in floors.Unplaced.Where(space => space.IsRoom).Concat<Feature>(unplaced))
            Add(
                room,
                StopKind.Room,
                Level.None,
                [],
                () =>
                    new(
                        FindingCode.NoLevel,
                        room.Source,
                        room.At,
                        Level.None,
                        "no level is given, in a building of several floors",
                        "Tag it with its level."
                    )
            );
        foreach (var place in places)
            Add(
                place,
                place.Kind,
                draft.Nodes[berths[place][0].Node].Level,
                berths[place],
                () => throw new InvalidOperationException("A place always has a berth.")
            );
        foreach (var building in campus.Buildings.Where(building => building.IsDrawn || building.Names.Count > 0))
        {
            Cause NoPath() =>
                new(
                    FindingCode.NoPathNearby,
                    building.Source,
                    building.At,
                    building.Ground,
                    $"no open entrance is mapped within {OutdoorPaths.ReachM} m of a path, with no fence or building between",
                    "Draw its entrance and a path to it."
                );
            Add(
                building,
                StopKind.Building,
                building.Ground,
                [.. berths[building].Select(berth => berth with { IfAlone = NoPath() })],
                NoPath
            );
        }
        foreach (var space in floors.Unplaced.Where(space => !space.IsRoom))
            draft.Findings.Add(
                Finding.About(
                    space,
                    Severity.Warning,
                    FindingCode.NoLevel,
                    $"No level is given for {Passability.Called(space)}, so it is left out.",
                    "Tag it with its level."
                )
            );
        return Ordered(WithUniqueKeys(candidates, campus.Frame));
    }

    private static Feature ClosedWhole(Campus campus, Feature feature) =>
        feature.Building != Feature.NoBuilding
        && campus.Buildings[feature.Building] is var building
        && building.Passage.Has(Hindrances.ClosedBySettings)
            ? building
            : feature;

    private static string KeyOf(Feature feature, Campus campus)
    {
        if (feature is Building own)
            return own.Key;
        string label = feature.Names is [var name, ..] ? name : Keys.Lasting(feature, campus.Frame);
        bool prefixed =
            feature is not Place { Kind: StopKind.Point }
            && feature.Building != Feature.NoBuilding
            && campus.Buildings[feature.Building] is { IsDrawn: true } or { Names.Count: > 0 };
        return prefixed ? $"{campus.Buildings[feature.Building].Key}/{label}" : label;
    }

    /// <summary>Keys that collide get their level, then their id, then a count. A stop of the pipeline file keeps its name.</summary>
    private static List<Candidate> WithUniqueKeys(List<Candidate> candidates, Frame frame)
    {
        string[] keys = [.. candidates.Select(candidate => candidate.Stop.Key)];
        IEnumerable<IGrouping<string, int>> Collisions() =>
            [.. Enumerable.Range(0, keys.Length).GroupBy(i => keys[i]).Where(same => same.Count() > 1)];
        foreach (var same in Collisions())
        {
            foreach (int i in same.Where(i => candidates[i].Feature is not Place { FromSettings: true }))
            {
                var (stop, feature, _) = candidates[i];
                string id = Keys.Lasting(feature, frame);
                keys[i] +=
                    same.Count(j => candidates[j].Stop.Level == stop.Level) == 1 && stop.Kind == StopKind.Room ? $" (level {stop.Level})"
                    : same.Count(j => Keys.Lasting(candidates[j].Feature, frame) == id) == 1 ? $" ({id})"
                    : $" ({id}, level {stop.Level})";
            }
        }
        foreach (var same in Collisions())
            foreach (var (count, i) in same.Index().Skip(1))
                keys[i] += $" ({count + 1})";
        return
        [
            .. candidates.Select(
                (candidate, i) =>
                    keys[i] == candidate.Stop.Key ? candidate : candidate with { Stop = candidate.Stop with { Key = keys[i] } }
            ),
        ];
    }

    private static List<Candidate> Ordered(List<Candidate> candidates) =>
        [
            .. candidates
                .GroupBy(candidate => candidate.Stop.Building)
                .OrderBy(building => building.Key, StringComparer.Ordinal)
                .SelectMany(building =>
                    building
                        .OrderBy(candidate => (candidate.Stop.Kind != StopKind.Building, candidate.Stop.Level))
                        .ThenBy(candidate => candidate.Stop.Key, StringComparer.Ordinal)
                ),
        ];
}
