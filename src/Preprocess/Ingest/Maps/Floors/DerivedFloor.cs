using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Floors.Labels;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>The objects that take the place of one floor's outlines, door symbols and labels.</summary>
internal sealed record DerivedFloor(List<MapObject> Objects, List<Finding> Findings)
{
    private const int MaxNumbersNamed = 5;

    /// <summary>Returns null if the floor is best read as it is drawn.</summary>
    public static DerivedFloor? Of(PlanFloor floor, BuildCache cache) =>
        floor.IsMadeForRouting ? null : cache.GetOrAdd(floor.Fingerprint(), () => new CachedFloor(Of(floor))).Derived;

    private static DerivedFloor? Of(PlanFloor floor)
    {
        bool hasContent =
            floor.IsDrawing
            || floor[PlanRole.Door].Any()
            || floor[PlanRole.Outline].Any()
            || floor[PlanRole.Slab].Any();
        bool hasWalls = hasContent && Barriers.AreDrawn(floor);
        bool hasMoreThanOutlines = floor.IsDrawing || floor[PlanRole.Door].Any() || floor[PlanRole.Slab].Any();
        if (!hasWalls && !(floor[PlanRole.Outline].Any() && hasMoreThanOutlines))
            return null;
        try
        {
            return Derive(floor, hasWalls);
        }
        catch (TopologyException)
        {
            throw InputException.At(
                floor.All.First().Source.File,
                null,
                $"the shapes of level {floor.Level} cannot be combined into a floor.",
                "Repair the polygons that cross themselves, or leave their layer out of the mapping."
            );
        }
    }

    private static DerivedFloor? Derive(PlanFloor floor, bool hasWalls)
    {
        var barriers = Barriers.Of(floor);
        var doors = DoorSymbols.Read(floor, barriers.Edges);
        var cells = hasWalls
            ? CellCutting.FromWalls(floor, barriers, doors)
            : CellCutting.FromOutlines(floor, barriers);
        var stray = RoomLabels.PutInside(floor, cells);

        List<Contact> FindContacts() =>
            hasWalls ? Contacts.Find(cells, Obstructions(floor, barriers, doors, cells)) : [];

        List<Passage> FindPassages()
        {
            var throughDoors = Passages.ThroughDoors(doors, cells);
            return
            [
                .. throughDoors,
                .. Passages.ThroughGaps(FindContacts(), throughDoors).Select(gap => Passages.WithSymbol(gap, floor)),
            ];
        }

        if (hasWalls)
            cells = CellMerging.Merge(cells, FindContacts(), Passages.ThroughDoors(doors, cells));
        var passages = FindPassages();
        var neighbours = Passages.CountNeighbours(passages);
        var lostNumbers = RoomLabels.FollowLeaders(cells, stray, neighbours);
        if (floor[PlanRole.Flight].Any())
        {
            Flights.Add(floor, cells, barriers, neighbours);
            passages = FindPassages();
        }
        neighbours = Passages.CountNeighbours(passages);
        CellKinds.Assign(cells, neighbours, hasSlab: barriers.Slab is not null);
        CellKinds.JoinCorridors(passages);

        // Rooms and plain doors need nothing from this step, unless some of the rooms are corridors.
        bool addsNothing =
            !hasWalls
            && !floor.IsDrawing
            && !floor[PlanRole.Door].SelectMany(SwingArc.In).Any()
            && !cells.Exists(cell => cell.Kind == CellKind.Corridor);
        if (addsNothing)
            return null;
        var writer = new FloorObjects(floor, hasWalls, hasWalls && ShowsOpenings(cells, neighbours));
        List<MapObject> objects =
        [
            .. cells.SelectMany(writer.Of),
            .. passages.Select(writer.Of).OfType<MapObject>(),
            .. floor[PlanRole.Void].Select(hole => writer.VoidAround(hole, cells)).OfType<MapObject>(),
        ];
        return new DerivedFloor(
            objects,
            [.. Report(floor, hasWalls, cells, objects, lostNumbers), .. SharedRooms.Check(floor, cells)]
        );
    }

    /// <summary>Some plans draw their walls straight through the doors, and only there may a door be guessed.</summary>
    private static bool ShowsOpenings(List<Cell> cells, Func<Cell, int> neighbours)
    {
        const double LeastShare = 0.6;
        var rooms = cells.FindAll(cell => cell.Kind == CellKind.Room);
        return rooms.Count(room => neighbours(room) > 0) >= LeastShare * rooms.Count;
    }

    /// <summary>The lines that no opening may cross. The edge of a hole is one, except where stairs fill it.</summary>
    private static ChordIndex Obstructions(PlanFloor floor, Barriers barriers, List<PlanDoor> doors, List<Cell> cells)
    {
        const double LandingM = 0.35;
        var shafts = cells
            .Where(cell =>
                (cell.Kind == CellKind.Unknown ? CellKinds.Stated(cell) : cell.Kind) is CellKind.Stairs or CellKind.Lift
            )
            .Select(cell => cell.Shape.Offset(LandingM))
            .ToList();
        var walls = floor[PlanRole.Wall].Concat(floor[PlanRole.Solid]).SelectMany(item => item.Shape.Chords());
        var rims = barriers.Holes.SelectMany(hole => hole.Without(shafts).Chords());
        return ChordIndex.Of([.. walls, .. rims, .. doors.Where(door => !door.IsPoint).Select(door => door.Span)]);
    }

    private static IEnumerable<Finding> Report(
        PlanFloor floor,
        bool hasWalls,
        List<Cell> cells,
        List<MapObject> objects,
        List<RoomLabel> lostNumbers
    )
    {
        int Count(CellKind kind) => cells.Count(cell => cell.Kind == kind);

        string file = floor[PlanRole.Wall].Concat(floor.All).First().Source.File;
        string place = floor.Level.IsNone ? "The floor" : $"Level {floor.Level}";
        string basis = hasWalls ? "walls" : "room outlines";
        int gaps = objects.Count(item => item.Tags.Keyword("door") == "no");
        int doors = objects.Count(item => item.Tags.IsSet("door"));
        yield return new Finding(
            Severity.Info,
            FindingCode.DerivedFloor,
            $"{place} of {floor.Building ?? Path.GetFileName(file)} was derived from its {basis}. "
                + $"Rooms: {Count(CellKind.Room)}, corridors: {Count(CellKind.Corridor)}, "
                + $"stairs: {Count(CellKind.Stairs)}, lifts: {Count(CellKind.Lift)}, voids: {Count(CellKind.Void)}, "
                + $"doors: {doors}, openings without a door: {gaps}.",
            "Compare the floor in the report with the drawing. "
                + "If a wall, a window or a void is missing, add its layer to the mapping."
        )
        {
            Source = Source.OfFile(file),
            Location = Point2D.Of(PlanFloor.ExtentOf(floor.All).Centre),
            Level = floor.Level,
        };
        if (lostNumbers.Count == 0)
            yield break;
        string examples = string.Join(", ", lostNumbers.Take(MaxNumbersNamed).Select(label => label.Text));
        yield return new Finding(
            Severity.Warning,
            FindingCode.DoubtfulReading,
            $"{place} has room numbers that lie in no enclosed space and are left out: "
                + $"{lostNumbers.Count} in all, such as {examples}.",
            "Add the layers of all outer walls and windows to the mapping, or map the floor's outline as indoor=level."
        )
        {
            Source = lostNumbers[0].Source,
            Location = lostNumbers[0].At,
            Level = floor.Level,
        };
    }
}

/// <summary>The cache also keeps the result that a floor is best read as it is drawn.</summary>
internal sealed record CachedFloor(DerivedFloor? Derived) : ICacheable<CachedFloor>
{
    public static CachedFloor Read(CacheReader reader) =>
        new(
            reader.Optional(static from => new DerivedFloor(
                from.List<MapObject>(),
                from.List(FeatureCodec.ReadFinding)
            ))
        );

    public void Write(CacheWriter writer) =>
        writer.Optional(Derived, floor => writer.List(floor.Objects).List(floor.Findings, FeatureCodec.Write));
}
