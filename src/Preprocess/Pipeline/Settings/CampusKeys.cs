using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Pipeline.Settings;

/// <summary>Reads the top-level keys that add to the maps or overrule them.</summary>
internal static class CampusKeys
{
    private const int DefaultRoomsPerFloor = 10;

    public static NetworkRules Read(YamlSection root, Profile profile)
    {
        var defaults = new NetworkRules();
        var stops = root.ReadList("stops", ReadStop);
        CheckNamesDiffer(stops);
        return new NetworkRules
        {
            Profile = profile,
            Guesses = ReadGuesses(root["guesses"]),
            FloorHeightM = root["floor_height_m"]?.AsNumber(min: 1, max: 20) ?? defaults.FloorHeightM,
            Stops = stops,
            Buildings = root.ReadList("buildings", ReadBuilding),
            Closed = root.ReadList("closed", entry => entry.AsSetting()),
            Doors = root.ReadList("doors", ReadDoor),
            Lifts = root.ReadList("lifts", ReadLift),
            Formula = ReadFormula(root),
            Depot = root["depot"]?.AsSetting(),
            Aliases = AliasKeys.Read(root["aliases"]),
        };
    }

    public static Level ReadLevel(YamlValue? entry) =>
        Level.FromNumber(entry?.AsNumber(Limits.LowestLevel, Limits.HighestLevel));

    /// <summary>Reads the time of a door, of the wait for a lift, or of one floor of a lift ride.</summary>
    public static double? ReadWaitSeconds(YamlValue? entry) => entry?.AsNumber(0, Limits.WaitS);

    private static NamedStop ReadStop(YamlValue entry)
    {
        var stop = entry.AsSection("name", "lat", "lon", "level");
        return new NamedStop(
            stop.Required("name").AsSetting(),
            stop.Required("lat").AsNumber(-90, 90),
            stop.Required("lon").AsNumber(-180, 180),
            ReadLevel(stop["level"])
        );
    }

    private static void CheckNamesDiffer(List<NamedStop> stops)
    {
        var repeated = stops
            .Select(stop => stop.Name)
            .GroupBy(name => NameMatching.Normalize(name.Text))
            .FirstOrDefault(names => names.Count() > 1);
        if (repeated?.Last() is { } last)
            throw last.Error($"two stops are called {last.Text}.", "Rename one.");
    }

    private static BuildingRule ReadBuilding(YamlValue entry)
    {
        var building = entry.AsSection("match", "floors", "rooms", "ground_level");
        var match = building.Required("match").AsSetting();
        int? floors = building["floors"]?.AsInteger(1, Limits.HighestLevel);
        int? rooms = building["rooms"]?.AsInteger(1, Limits.RoomsPerFloor);

        // Every entry gives its buildings rooms, except one that only corrects the ground level.
        bool setsOnlyGroundLevel = building.Has("ground_level") && floors is null && rooms is null;
        if (!setsOnlyGroundLevel)
            rooms ??= DefaultRoomsPerFloor;
        return new BuildingRule(match, floors, rooms, ReadLevel(building["ground_level"]));
    }

    private static TimesRule ReadDoor(YamlValue entry)
    {
        var door = entry.AsSection("match", "door_s");
        var match = door.Required("match").AsSetting();
        double? doorS = ReadWaitSeconds(door.Required("door_s"));
        return new TimesRule(match, new TimeOverrides(doorS, WaitS: null, FloorS: null));
    }

    private static TimesRule ReadLift(YamlValue entry)
    {
        var lift = entry.AsSection("match", "wait_s", "floor_s");
        var match = lift.Required("match").AsSetting();
        double? waitS = ReadWaitSeconds(lift["wait_s"]);
        double? floorS = ReadWaitSeconds(lift["floor_s"]);
        return new TimesRule(match, new TimeOverrides(DoorS: null, waitS, floorS));
    }

    /// <summary>The value is either one flag for all kinds of guess, or a section with a flag for each kind.</summary>
    private static Guesses ReadGuesses(YamlValue? entry)
    {
        if (entry is null)
            return Guesses.All;
        if (!entry.IsSection)
            return entry.AsFlag() ? Guesses.All : Guesses.None;

        var kinds = Enum.GetValues<Guesses>().Except([Guesses.None, Guesses.All]).ToList();
        var section = entry.AsSection([.. kinds.Select(kind => kind.ToKebabCase())]);
        var allowed = Guesses.None;
        foreach (var kind in kinds)
        {
            bool isAllowed = section[kind.ToKebabCase()]?.AsFlag() ?? true;
            if (isAllowed)
                allowed |= kind;
        }
        return allowed;
    }

    private static Formula? ReadFormula(YamlSection root)
    {
        bool usesFormula = root["weights"]?.AsChoice(("network", false), ("formula", true)) ?? false;
        if (usesFormula)
        {
            var formula = root["formula"]?.AsSection("floor_s", "door_s");
            return new Formula(ReadWaitSeconds(formula?["floor_s"]), ReadWaitSeconds(formula?["door_s"]));
        }
        if (root["formula"] is { } unused)
            throw unused.Error(
                "has no effect unless the weights come from the formula.",
                "Add \"weights: formula\", or remove it."
            );
        return null;
    }
}
