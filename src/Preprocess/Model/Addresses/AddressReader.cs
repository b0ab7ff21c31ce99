namespace Preprocess.Model;

/// <summary>
/// Reads an address that is not exact. It tries every division into a building and a room, in both orders. Every word
/// must belong to one of the two, and the address is accepted only if all divisions that work lead to one stop.
/// </summary>
internal sealed class AddressReader(
    IReadOnlyList<Stop> stops,
    BuildingNameIndex buildings,
    RoomIndex rooms,
    AddressProblems problems
)
{
    /// <summary>A longer text is no address, and trying all its divisions would be slow.</summary>
    private const int MaxWords = 48;

    public static AddressReader Of(IReadOnlyList<Stop> stops, IEnumerable<AliasTarget> aliases)
    {
        var placed = ImportedKeys.WithBuildings(stops);
        var rooms = RoomIndex.Of(placed);
        var buildings = BuildingNameIndex.Of(placed, aliases);
        return new AddressReader(placed, buildings, rooms, new AddressProblems(placed, rooms));
    }

    public BuildingFit? FitBuilding(string text) => buildings.Fit(Phrase.Of(text));

    public StopMatch Read(string address) => AllowingFloor(address, text => ReadWords(address, Phrase.Of(text)));

    /// <summary>Reads a room whose building is given apart from it.</summary>
    /// <param name="building">The text that names the building.</param>
    /// <param name="room">The room. If it is empty, the building's own stop is meant.</param>
    /// <param name="readAlone">Reads the room's text as a whole address, in case it repeats the building.</param>
    public StopMatch Read(string building, string room, Func<string, StopMatch> readAlone)
    {
        var buildingWords = Phrase.Of(building);
        if (buildings.Fit(buildingWords) is not { } fit)
            return ReadAsOneKey(building, room) ?? StopMatch.Refused(problems.NoBuilding(building));

        return AllowingFloor(room, text =>
        {
            var roomWords = Phrase.Of(text);
            if (roomWords.Length == 0 && room.Length > 0)
                return StopMatch.Refused(problems.NoRoom(fit, building, room));
            var reading = new AddressReading(fit, buildingWords, roomWords, rooms.In(fit, roomWords));
            var match = Choose($"{building} {room}", [reading]);
            bool mayRepeatBuilding = reading.Stops.Length == 0 && roomWords.Length > 0;
            if (!mayRepeatBuilding || readAlone(text) is not { IsFound: true, NamesBuilding: true } alone)
                return match;
            if (fit.Holds(stops[alone.Index]))
                return StopMatch.Loose(alone.Index, namesBuilding: true);
            return StopMatch.Refused(fit.Problem ?? AddressProblems.OtherBuilding(building, room, stops[alone.Index]));
        });
    }

    /// <summary>An imported key such as "Science A-101" can be divided in more than one place.</summary>
    private StopMatch? ReadAsOneKey(string building, string room)
    {
        var words = Phrase.Of($"{building} {room}");
        bool dropsWords = RoomIndex.WithoutRoomWords(words).Length < words.Length;
        if (dropsWords || rooms.Anywhere(words) is not [var only] || !ImportedKeys.IsOneCode(stops[only]))
            return null;
        return StopMatch.Loose(only, namesBuilding: true);
    }

    private StopMatch AllowingFloor(string text, Func<string, StopMatch> read)
    {
        var match = read(text);
        if (match.IsFound || FloorMention.In(text) is not { } floor)
            return match;

        var withoutFloor = read(floor.Rest);
        if (!withoutFloor.IsFound)
            return floor.MayBeBuilding ? match : withoutFloor;
        if (floor.MayBeBuilding && !withoutFloor.NamesBuilding)
            return match;
        var stop = stops[withoutFloor.Index];
        if (stop.Kind == StopKind.Building)
            return StopMatch.Refused(AddressProblems.OnlyFloor(text, stop));
        return floor.AgreesWith(stop) ? withoutFloor : StopMatch.Refused(AddressProblems.WrongFloor(floor, stop));
    }

    private StopMatch ReadWords(string address, Phrase words)
    {
        if (words.Length is 0 or > MaxWords)
            return StopMatch.Refused(problems.NoStop(address));

        var readings = ReadingsOf(words);
        // In "Raum APB 3004", the word for a room stands in front of the building.
        var withoutRoomWords = RoomIndex.WithoutRoomWords(words);
        if (readings is [{ Stops: [] }] && withoutRoomWords.Length < words.Length)
            readings = ReadingsOf(withoutRoomWords).FindAll(reading => reading.Room.Length > 0);
        return Choose(address, readings);
    }

    private List<AddressReading> ReadingsOf(Phrase words)
    {
        var none = words.Slice(0, 0);
        List<AddressReading> readings = [new(Fit: null, none, words, rooms.Anywhere(words))];
        void Add(Phrase building, Phrase room, bool splitsWord)
        {
            if (FitInAddress(building, splitsWord) is { } fit)
                readings.Add(new AddressReading(fit, building, room, rooms.In(fit, room)) { SplitsWord = splitsWord });
        }

        Add(words, none, splitsWord: false);
        for (int cut = 1; cut < words.Length; cut++)
        {
            var before = words.Slice(0, cut);
            var after = words.Slice(cut, words.Length - cut);
            var last = before[^1];
            var next = after[0];
            if (last.IsNumber && next is { IsNumber: true, Gap: "." })
                continue;

            bool touches = next.Gap.Length == 0 && char.IsLetterOrDigit(next.Text[0]);
            bool inWord = touches && !last.IsIdeograph && !next.IsIdeograph;
            if (!inWord || next.IsNumber)
                Add(before, after, splitsWord: inWord);
            // The B of 237B and of 237-B belongs to the room.
            bool isSuffix = next.Gap == "-" && after is { Length: 1 } && next.Text.Length <= 2;
            if (!inWord && !isSuffix)
                Add(after, before, splitsWord: false);
        }
        return readings;
    }

    private BuildingFit? FitInAddress(Phrase words, bool splitsWord)
    {
        var name = BuildingName.Of(words);
        var fit = buildings.Fit(name);
        if (fit is null || fit.Closeness <= Closeness.Whole)
            return fit;
        // Without a word such as "building", a number is not taken for Building 3, as it may be a floor or a room.
        bool isOnlyNumber = name.Words.All(word => char.IsDigit(word[0]));
        return isOnlyNumber || (splitsWord && words.Length > 1) ? null : fit;
    }

    private StopMatch Choose(string address, List<AddressReading> readings)
    {
        var failed = readings.FindAll(reading => reading.Stops.Length == 0);
        bool IsOverruled(AddressReading reading) =>
            failed.Exists(other => other.Overrules(reading) && !reading.Stops.Any(i => other.Fit!.Holds(stops[i])));

        var working = readings.FindAll(reading => reading.Stops.Length > 0 && !IsOverruled(reading));
        if (working.Count == 0)
            return StopMatch.Refused(Explain(address, failed));
        if (working.Find(reading => reading.Fit is { IsAmbiguous: true }) is { } unclear)
            return StopMatch.Refused(AddressProblems.SeveralBuildings(unclear.Building.Written, unclear.Fit!));

        int[] found = [.. working.SelectMany(reading => reading.Stops).Distinct().Order()];
        if (found is not [var index])
            return StopMatch.Refused(AddressProblems.SeveralStops(address, found, stops));
        bool namesBuilding = working.Exists(reading => reading.Fit is not null) || ImportedKeys.IsOneCode(stops[index]);
        bool usesAlias = working.Exists(reading => reading.Fit?.Closeness == Closeness.Alias);
        return StopMatch.Loose(index, namesBuilding) with { UsesAlias = usesAlias };
    }

    /// <summary>The reading that understands the most words as a building is the likeliest to be meant.</summary>
    private string Explain(string address, List<AddressReading> failed)
    {
        var best = failed
            .Where(reading => reading.Fit is not null && !reading.SplitsWord)
            .MaxBy(reading => reading.Building.Written.Length);
        if (best is null)
            return problems.NoStop(address);
        return problems.NoRoom(best.Fit!, best.Building.Written, RoomIndex.WithoutRoomWords(best.Room).Written);
    }
}
