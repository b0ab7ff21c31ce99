using System.Text.Json.Nodes;
using System.Xml.Linq;
using CsCheck;

namespace Preprocess.Tests.Pipeline;

/// <summary>
/// A change that a mapper might make. It chooses its object by a number that wraps around, so that it still applies
/// when shrinking removes the edits before it.
/// </summary>
internal abstract record CampusEdit
{
    // This is about half a metre.
    private const double MaxShiftDegrees = 5e-6;

    private static readonly Gen<int> Choice = Gen.Int[0, 999];

    // All but the first two make the maps depend on each other, so that they are no longer cached one by one.
    private static readonly (string Key, string Value)[] Retaggings =
    [
        ("name", "Office"),
        ("access", "no"),
        ("level", null),
        ("building:name", "Annex"),
        ("level_id", "L1"),
    ];

    private static readonly Gen<CampusEdit>[] Generators =
    [
        Choice.Select(CampusEdit (door) => new RemoveDoor(door)),
        Gen.Select(Choice, Gen.Int[-100, 100], CampusEdit (door, percent) => new MoveDoor(door, percent)),
        Choice.Select(CampusEdit (lift) => new ToggleLiftAccess(lift)),
        Gen.Select(Choice, Gen.Bool, CampusEdit (path, remove) => new RestrictPath(path, remove)),
        Gen.Select(Gen.OneOf(("a", "b"), ("c", "d")), Gen.Int[1, 2], Gen.Bool, CampusEdit (halls, level, isArea) =>
            new AddBridge(halls.Item1, halls.Item2, level, isArea)
        ),
        Gen.OneOf(EditableCampus.Halls).Select(CampusEdit (hall) => new ToggleHall(hall)),
        Gen.Select(Gen.OneOf(EditableCampus.Halls), Gen.OneOf("/lift", ""), CampusEdit (hall, part) =>
            new ToggleClosure(hall, part)
        ),
        Choice.Select(CampusEdit (room) => new RemoveRoom(room)),
        Gen.Select(Choice, Gen.OneOf(Retaggings), CampusEdit (room, tag) => new Retag(room, tag.Key, tag.Value)),
        Choice.Select(CampusEdit (corridor) => new RemoveCorridor(corridor)),
    ];

    public static Gen<CampusEdit> Any { get; } = Gen.OneOf<CampusEdit>(Generators);

    public static int Kinds => Generators.Length;

    public abstract void ApplyTo(EditableCampus campus);

    /// <summary>Does nothing if earlier edits have removed every candidate.</summary>
    private static void ChangeOne<T>(IEnumerable<T> candidates, int choice, Action<T> change)
    {
        var list = candidates.ToList();
        if (list.Count > 0)
            change(list[choice % list.Count]);
    }

    private sealed record RemoveDoor(int Door) : CampusEdit
    {
        public override void ApplyTo(EditableCampus campus) =>
            ChangeOne(campus.FindFeatures("door"), Door, door => door.Parent.AsArray().Remove(door));
    }

    private sealed record MoveDoor(int Door, int PercentEast) : CampusEdit
    {
        public override void ApplyTo(EditableCampus campus) => ChangeOne(campus.FindFeatures("-door-"), Door, door =>
            {
                var position = door["geometry"]["coordinates"];
                position[0] = (double)position[0] + (MaxShiftDegrees * PercentEast / 100);
            });
    }

    private sealed record ToggleLiftAccess(int Lift) : CampusEdit
    {
        public override void ApplyTo(EditableCampus campus)
        {
            var liftTags = campus
                .FindFeatures("lift")
                .Select(lift => lift["properties"])
                .Where(tags => tags["highway"] is not null);
            ChangeOne(liftTags, Lift, tags => tags["access"] = (string)tags["access"] == "no" ? "yes" : "no");
        }
    }

    /// <summary>Removes an outdoor path, or makes it one-way.</summary>
    private sealed record RestrictPath(int Path, bool Remove) : CampusEdit
    {
        public override void ApplyTo(EditableCampus campus) =>
            ChangeOne(campus.FindWays("highway", "footway"), Path, path =>
            {
                if (Remove)
                    path.Remove();
                else
                    path.Add(new XElement("tag", new XAttribute("k", "oneway"), new XAttribute("v", "yes")));
            });
    }

    /// <summary>
    /// Joins the east end of an upper corridor to the west end of its neighbour's, by a line or an area.
    /// </summary>
    private sealed record AddBridge(string WestHall, string EastHall, int Level, bool IsArea) : CampusEdit
    {
        public override void ApplyTo(EditableCampus campus)
        {
            // Corners 6 and 7 of a generated corridor are at its east end, and corners 0 and 1 are at its west end.
            JsonNode West(int corner) => campus.CorridorCorner(WestHall, Level, corner);
            JsonNode East(int corner) => campus.CorridorCorner(EastHall, Level, corner);

            var properties = new JsonObject { [IsArea ? "indoor" : "highway"] = "corridor", ["level"] = Level };
            var ring = new JsonArray(West(7), West(6), East(1), East(0), West(7));
            var geometry = IsArea
                ? new JsonObject { ["type"] = "Polygon", ["coordinates"] = new JsonArray(ring) }
                : new JsonObject { ["type"] = "LineString", ["coordinates"] = new JsonArray(West(6), East(1)) };
            campus.AddFeature(WestHall, properties, geometry);
        }
    }

    private sealed record ToggleHall(string Hall) : CampusEdit
    {
        public override void ApplyTo(EditableCampus campus) => campus.ToggleHall(Hall);
    }

    private sealed record ToggleClosure(string Hall, string Part) : CampusEdit
    {
        public override void ApplyTo(EditableCampus campus) => campus.ToggleClosure(Hall, Part);
    }

    private sealed record RemoveRoom(int Room) : CampusEdit
    {
        public override void ApplyTo(EditableCampus campus) =>
            ChangeOne(campus.FindFeatures("-room-"), Room, room => room.Parent.AsArray().Remove(room));
    }

    private sealed record Retag(int Room, string Key, string Value) : CampusEdit
    {
        public override void ApplyTo(EditableCampus campus) =>
            ChangeOne(campus.FindFeatures("-room-"), Room, room => room["properties"][Key] = Value);
    }

    /// <summary>
    /// Bridges start at the corridors of the upper floors, so only one on the ground floor is removed.
    /// </summary>
    private sealed record RemoveCorridor(int Corridor) : CampusEdit
    {
        public override void ApplyTo(EditableCampus campus) =>
            ChangeOne(campus.FindFeatures("-0-corridor"), Corridor, corridor =>
                corridor.Parent.AsArray().Remove(corridor)
            );
    }
}
