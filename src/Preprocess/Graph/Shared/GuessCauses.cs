using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Graph.Shared;

/// <summary>Describes each kind of guess to the user.</summary>
internal static class GuessCauses
{
    private enum LinkGuess
    {
        DoorToLine,
        EntranceToPath,
        EntranceToCorridor,
        StopToPath,
        StopToEntrance,
        ThroughOverlap,
        AroundObstacle,
    }

    /// <summary>A null neighbour stands for a guessed corridor.</summary>
    public static Cause Door(Space space, Space? neighbour, Point2D at, Level level)
    {
        var neighbourLabel = neighbour is null ? null : FeatureLabel.Of(neighbour);
        string touched = neighbourLabel?.ToString() ?? "a gap between rooms";
        return new Cause(FindingCode.GuessedDoor, space.Source, at, level)
        {
            Clause = $"a door is guessed where {FeatureLabel.Of(space)} touches {touched}",
            Advice = "Draw the door on the wall.",
            Facts = (FeatureLabel.Of(space), neighbourLabel),
        };
    }

    /// <summary>The distance is null if no path is near.</summary>
    public static Cause EntranceOnOutline(
        Building building,
        Point2D at,
        Level level,
        double? fromPathM,
        bool isBehindRooms
    )
    {
        double? roundedM = fromPathM is { } metres ? Cause.Round(metres, 0) : null;
        string distance = roundedM is null ? "" : $", {roundedM:0} m from a path";
        string rooms = isBehindRooms ? ", with a way from there through the rooms to the corridor" : "";
        string clause = $"an entrance is guessed for {building.Key}{distance}{rooms}";
        return Entrance(building, at, level, clause) with { Facts = roundedM };
    }

    public static Cause EntranceOnWay(Way way, Point2D at, Level level) =>
        Entrance(way, at, level, $"an entrance is guessed where {FeatureLabel.Of(way)} meets an outdoor way");

    public static Cause DoorToLine(Door door, Level level, Point2D end)
    {
        double roundedM = Cause.Round(door.Location.DistanceTo(end), 1);
        string clause =
            $"a link of {roundedM:0.0} m is guessed from {FeatureLabel.Of(door)} to the line in front of it";
        return Link(door, Halfway(door.Location, end), level, clause, (LinkGuess.DoorToLine, roundedM));
    }

    public static Cause EntranceToPath(Door door, Level level, Building building, Point2D end)
    {
        double roundedM = Cause.Round(door.Location.DistanceTo(end), 0);
        string clause = $"a link of {roundedM:0} m is guessed from {FeatureLabel.Of(door)} of {building.Key} to a path";
        return Link(door, Halfway(door.Location, end), level, clause, (LinkGuess.EntranceToPath, roundedM));
    }

    public static Cause EntranceToCorridor(Door door, Level level, Point2D end)
    {
        double roundedM = Cause.Round(door.Location.DistanceTo(end), 1);
        string clause = $"a link of {roundedM:0.0} m is guessed from {FeatureLabel.Of(door)} to the corridor behind it";
        return Link(door, Halfway(door.Location, end), level, clause, (LinkGuess.EntranceToCorridor, roundedM));
    }

    public static Cause StopToPath(PointOfInterest stop, Level level, Point2D end)
    {
        double roundedM = Cause.Round(stop.Location.DistanceTo(end), 0);
        string clause = $"a link of {roundedM:0} m is guessed from {FeatureLabel.Of(stop)} to a path";
        return Link(stop, Halfway(stop.Location, end), level, clause, (LinkGuess.StopToPath, roundedM));
    }

    public static Cause StopToEntrance(PointOfInterest stop, Building building)
    {
        string clause =
            $"no corridor leads to {FeatureLabel.Of(stop)}, "
            + $"so a link is guessed from the entrance of {building.Key}";
        return Link(stop, stop.Location, building.GroundLevel, clause, LinkGuess.StopToEntrance);
    }

    public static Cause BetweenBuildings(Building from, Building to, Node start, Point2D end)
    {
        string clause = $"no outdoor path is mapped, so a straight link is guessed from {from.Key} to {to.Key}";
        return Link(from, Halfway(start.Position, end), start.Level, clause, to.Building);
    }

    public static Cause Around(Feature obstacle)
    {
        string clause = $"no outdoor path is mapped, so a link is guessed around {FeatureLabel.Of(obstacle)}";
        return Link(obstacle, obstacle.Location, Level.None, clause, LinkGuess.AroundObstacle);
    }

    public static Cause ThroughOverlap(Space room, Level level) =>
        new(FindingCode.GuessedLink, room.Source, room.Location, level)
        {
            Clause = $"{FeatureLabel.Of(room)} overlaps another room, so a link is guessed through that room's wall",
            Advice = "Redraw the rooms so that they touch without overlapping.",
            Facts = (FeatureLabel.Of(room), LinkGuess.ThroughOverlap),
        };

    public static Cause Landing(Space stairs, Level level) =>
        new(FindingCode.GuessedLanding, stairs.Source, stairs.Location, level)
        {
            Clause = $"the landing of {FeatureLabel.Of(stairs)} on level {level} is assumed to have no steps",
            Advice = "If the landing has no steps, draw it as a corridor or draw a line across it.",
            Facts = (FeatureLabel.Of(stairs), level),
        };

    public static Cause Ramp(Way way, Level first, Level last) =>
        new(FindingCode.GuessedRamp, way.Source, way.Location, way.Levels[0])
        {
            Clause = $"{FeatureLabel.Of(way)} joins levels {first} and {last}, so it is assumed to be a ramp",
            Advice = "Tag it with incline if it is a ramp, or with highway=steps if it is not.",
            Facts = (FeatureLabel.Of(way), first, last),
        };

    public static Cause Stairs(Building building, Point2D at, Level lower, Level upper) =>
        new(FindingCode.GuessedStairs, building.Source, at, lower)
        {
            Clause =
                $"{building.Key} shows no stairs or lift, so stairs are guessed from level {lower} to level {upper}",
            Advice = "Draw the real stairs and lifts.",
            Facts = (lower, upper),
        };

    public static Cause Corridor(Building building, Point2D at, Level level) =>
        new(FindingCode.GuessedCorridor, building.Source, at, level)
        {
            Clause =
                $"level {level} of {building.Key} has no corridor, "
                + "so the gaps between its rooms are assumed to be corridors",
            Advice = "Draw the floor's corridors.",
        };

    public static Cause FloorPlan(Building building, int floors, int roomsPerFloor)
    {
        string clause =
            $"{building.Key} is assumed to have {Wording.Count(floors, "floor")} of "
            + $"{Wording.Count(roomsPerFloor, "room")}, a corridor and a lift, "
            + "as set under buildings: in the pipeline file";
        return Assumption(building, clause) with { Facts = (floors, roomsPerFloor) };
    }

    public static Cause Formula(Building building) =>
        Assumption(building, $"the map shows no way to some rooms of {building.Key}, so only the formula reaches them");

    /// <summary>Turns a guess into the reason why its link is blocked.</summary>
    public static Cause SwitchedOff(Cause guess, Guesses setting) =>
        guess with
        {
            Code = FindingCode.GuessOff,
            Clause = $"the only way there needs a guess ({guess.Clause}), but guesses.{setting.ToKebabCase()} is off",
            Facts = (guess.Code, guess.Facts),
        };

    public static Cause Rejected(Cause guess, Source edit) =>
        guess with
        {
            Code = FindingCode.GuessOff,
            Clause = $"the only way there needs a guess ({guess.Clause}), but {edit.File} rejects it",
            Facts = (guess.Code, guess.Facts, edit),
        };

    /// <summary>Several links may start at one door, and an edit tells guesses apart by their positions.</summary>
    private static Point2D Halfway(Point2D start, Point2D end) => start.Interpolate(end, 0.5);

    private static Cause Entrance(Feature feature, Point2D at, Level level, string clause) =>
        new(FindingCode.GuessedEntrance, feature.Source, at, level)
        {
            Clause = clause,
            Advice = "Draw the real entrance, with a path to it.",
            Facts = FeatureLabel.Of(feature),
        };

    private static Cause Link(Feature feature, Point2D at, Level level, string clause, object facts) =>
        new(FindingCode.GuessedLink, feature.Source, at, level)
        {
            Clause = clause,
            Advice = "Draw the path.",
            Facts = (FeatureLabel.Of(feature), facts),
        };

    private static Cause Assumption(Building building, string clause) =>
        new(FindingCode.AssumedPlan, building.Source, building.Location, building.GroundLevel)
        {
            Clause = clause,
            Advice = "Add the building's floor plans.",
        };
}
