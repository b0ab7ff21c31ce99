using System.Collections.Concurrent;
using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>Says why an address is refused, with the likeliest candidates and what to do.</summary>
internal sealed class AddressProblems(IReadOnlyList<Stop> stops, RoomIndex rooms)
{
    private const int CandidatesShown = 6;

    private readonly ConcurrentDictionary<string, NearestNames> roomNames = new();

    private readonly Lazy<NearestNames> stopNames = new(() =>
        NearestNames.Of(stops.SelectMany(stop => stop.Names.Prepend(stop.Key).Select(name => (name, stop.Key))))
    );

    private readonly Lazy<NearestNames> buildingNames = new(() =>
        NearestNames.Of(
            stops
                .DistinctBy(stop => stop.Building)
                .SelectMany(stop => stop.BuildingNames.Select(name => (name, stop.Building!)))
        )
    );

    public static string SeveralStops(string address, int[] matches, IReadOnlyList<Stop> stops)
    {
        string candidates = List(matches.Select(index => stops[index].Key), matches.Length);
        return $"{Quote(address)} fits {matches.Length} stops: {candidates}. Write one of these keys.";
    }

    public static string SeveralBuildings(string building, BuildingFit fit) =>
        $"{Quote(building)} fits {fit.Keys.Count} buildings: {List(fit.Keys, fit.Keys.Count)}. "
        + "Write one of these names, or say which is meant under \"aliases:\" in the pipeline file.";

    public static string OtherBuilding(string building, string room, Stop named) =>
        $"The building is {Quote(building)}, but the room {Quote(room)} means \"{named.Key}\", which is not in it. "
        + "Correct one of the two.";

    public static string OnlyFloor(string address, Stop building) =>
        $"{Quote(address)} names a floor but no room. Add the room, or write \"{building.Key}\" for its entrance.";

    public static string WrongFloor(FloorMention floor, Stop room)
    {
        string level = room.Level.IsNone ? "" : $", which is on level {room.Level} of the map";
        return $"{Quote(floor.Written)} does not agree with \"{room.Key}\"{level}. "
            + "Correct the room or the floor, or leave the floor out.";
    }

    public static string NotExact(string address, Stop likely) =>
        $"No stop is called {Quote(address)}. It probably means \"{likely.Key}\". Write that key.";

    public string NoStop(string address)
    {
        // If only the building is misspelt, the stop is among the rooms with that number.
        var numbers = address.Split(' ', ',', '/').Where(part => part.Any(char.IsDigit)).Take(2);
        var numbered = numbers.SelectMany(number => rooms.Anywhere(Phrase.Of(number)));
        var nearest = stopNames.Value.To(address, numbered.Select(index => stops[index].Key));
        return $"No stop is called {Quote(address)}.{Suggest("The", nearest)} Write a stop's key or name.";
    }

    public string NoBuilding(string building)
    {
        var nearest = buildingNames.Value.To(building);
        string advice =
            nearest.Count > 0
                ? "Write a building's name, or add this one under \"aliases:\" in the pipeline file."
                : "The stops of this campus have no buildings, so leave the building empty and write a stop's key.";
        return $"No building is called {Quote(building)}.{Suggest("The", nearest)} {advice}";
    }

    public string NoRoom(BuildingFit fit, string building, string room)
    {
        if (fit.Problem is { } problem)
            return problem;
        if (fit.IsAmbiguous)
            return SeveralBuildings(building, fit);

        string name = fit.Keys.Count == 1 ? fit.Keys.First() : building.Trim();
        var nearest = roomNames.GetOrAdd(string.Join('\n', fit.Keys), _ => RoomNamesOf(fit)).To(room);
        if (room.Length == 0)
            return $"{name} has no stop of its own. Add a room.{Suggest("Its", nearest)}";
        string advice =
            nearest.Count > 0
                ? "Correct the room or the building."
                : "None of its rooms is mapped. Write the building alone to deliver to its entrance.";
        return $"{name} has no room {Quote(room)}.{Suggest("Its", nearest)} {advice}";
    }

    private static string Quote(string text) => DisplayText.Quote(text.Trim());

    private static string Suggest(string whose, List<string> keys) =>
        keys.Count == 0 ? "" : $" {whose} nearest are {List(keys, keys.Count)}.";

    private static string List(IEnumerable<string> keys, int count)
    {
        string shown = string.Join(", ", keys.Take(CandidatesShown).Select(key => $"\"{key}\""));
        return count > CandidatesShown ? $"{shown} and {count - CandidatesShown} more" : shown;
    }

    private NearestNames RoomNamesOf(BuildingFit fit) =>
        NearestNames.Of(
            fit.Keys.SelectMany(rooms.StopsOf)
                .Select(index => stops[index])
                .Where(stop => stop.Kind != StopKind.Building)
                .SelectMany(stop => stop.Names.DefaultIfEmpty(stop.Key).Select(name => (name, stop.Key)))
        );
}
