namespace Preprocess.Model;

/// <summary>Finds the stops that the room part of an address could name. No letter or digit is ever changed.</summary>
/// <param name="stops">All stops.</param>
/// <param name="byName">The stops other than buildings, by their joined names.</param>
/// <param name="byNumber">The stops with a name such as "Room 12", by the number alone.</param>
/// <param name="byBuilding">The stops of each building, including its own.</param>
internal sealed class RoomIndex(
    IReadOnlyList<Stop> stops,
    ILookup<string, int> byName,
    ILookup<string, int> byNumber,
    ILookup<string, int> byBuilding
)
{
    private readonly Lazy<BasementDashes> dashes = new(() => BasementDashes.Of(stops));

    private readonly Lazy<ILookup<string, int>> withoutCode = new(() => IndexWithoutCode(stops, byBuilding));

    private readonly Lazy<ILookup<string, int>> byKey = new(() =>
        Enumerable
            .Range(0, stops.Count)
            .Where(i => ImportedKeys.IsOneCode(stops[i]))
            .ToLookup(i => Phrase.Of(stops[i].Key).Joined())
    );

    private readonly Lazy<ILookup<string, int>> ownStops = new(() =>
        Enumerable
            .Range(0, stops.Count)
            .Where(i => stops[i].Kind == StopKind.Building)
            .ToLookup(i => stops[i].Building!)
    );

    public static RoomIndex Of(IReadOnlyList<Stop> stops)
    {
        var all = Enumerable.Range(0, stops.Count);
        var names = all.Where(i => stops[i].Kind != StopKind.Building)
            .SelectMany(i => NamesOf(stops[i]).SelectMany(Phrase.SpellingsOf).Select(name => (Name: name, Index: i)))
            .Where(entry => entry.Name.Length > 0)
            .ToList();
        var numbers = names
            .Select(entry => (Name: WithoutRoomWords(entry.Name), Whole: entry.Name, entry.Index))
            .Where(entry => entry.Name.Length < entry.Whole.Length && entry.Name.Words.Any(word => word.IsNumber));
        return new RoomIndex(
            stops,
            names.ToLookup(entry => TextOf(entry.Name), entry => entry.Index),
            numbers.ToLookup(entry => TextOf(entry.Name), entry => entry.Index),
            all.Where(i => stops[i].Building is not null).ToLookup(i => stops[i].Building!)
        );
    }

    /// <summary>Turns "Room No. 12" and "12室" into "12". At least one word is left.</summary>
    public static Phrase WithoutRoomWords(Phrase room)
    {
        while (room.Length > 1 && RoomWordsAtStart(room) is > 0 and var count)
            room = room.Slice(count, room.Length - count);
        while (room.Length > 1 && AddressWords.AfterRoom.Contains(room[^1].Text))
            room = room.Slice(0, room.Length - 1);
        return room;
    }

    /// <summary>Gives the part of a stop's key that follows its building.</summary>
    public static string KeyInBuilding(Stop stop) =>
        stop.Building is { } building && stop.Key.StartsWith($"{building}/", StringComparison.Ordinal)
            ? stop.Key[(building.Length + 1)..]
            : stop.Key;

    public IEnumerable<int> StopsOf(string building) => byBuilding[building];

    /// <summary>Searches the buildings and their rivals. An empty room means their own stops.</summary>
    public int[] In(BuildingFit fit, Phrase room)
    {
        int[] found =
            room.Length == 0
                ? [.. fit.Keys.Concat(fit.Rivals).SelectMany(key => ownStops.Value[key])]
                : Named(room, i => fit.MayHold(stops[i]));
        if (found.Length == 0 && room.Length > 0)
            found = [.. withoutCode.Value[TextOf(WithoutRoomWords(room))].Where(i => fit.MayHold(stops[i]))];
        return found.Any(i => fit.Holds(stops[i])) ? found : [];
    }

    /// <summary>Lists the stops of that name on the whole campus.</summary>
    public int[] Anywhere(Phrase room)
    {
        if (room.Length == 0)
            return [];
        // The imported key A101 is not found by 101 alone, because its A may be a part of the room's number.
        var withKey = byKey.Value[WithoutRoomWords(room).Joined()];
        return Named(room, i => !ImportedKeys.IsOneCode(stops[i]) || withKey.Contains(i));
    }

    private static int RoomWordsAtStart(Phrase room)
    {
        if (room.Length > 2 && room[0].Text == "n" && room[1].Text == "°")
            return 2;
        return AddressWords.BeforeRoom.Contains(room[0].Text) ? 1 : 0;
    }

    private static IEnumerable<string> NamesOf(Stop stop) => stop.Names.Append(KeyInBuilding(stop)).Distinct();

    /// <summary>A dash that touches only the number is the sign of a basement room.</summary>
    private static string TextOf(Phrase room)
    {
        var first = room[0];
        bool followsWord = first.Gap == "-" && first.Place.Start.Value > 1;
        bool isNegative = first.IsNumber && first.Gap.EndsWith('-') && !followsWord;
        return isNegative ? $"-{room.Joined()}" : room.Joined();
    }

    /// <summary>Where most rooms of building H are numbered like H-2.31, people also write "Haus H, 2.31".</summary>
    private static ILookup<string, int> IndexWithoutCode(IReadOnlyList<Stop> stops, ILookup<string, int> byBuilding)
    {
        var entries = new List<(string Text, int Index)>();
        foreach (var building in byBuilding)
        {
            var codes = stops[building.First()]
                .BuildingNames.Select(name => BuildingName.Of(Phrase.Of(name)).Core)
                .Where(core => core.Length == 1 && char.IsLetter(core[0][0]))
                .Select(core => core[0])
                .ToHashSet();
            var rooms = building
                .Where(i => stops[i].Kind == StopKind.Room && stops[i].Names.Count > 0)
                .Select(i => (Name: Phrase.Of(stops[i].Name), Index: i))
                .ToList();
            var coded = rooms.FindAll(room => room.Name.Length > 1 && codes.Contains(room.Name[0].Text));
            if (coded.Count * 2 > rooms.Count)
                entries.AddRange(coded.Select(room => (room.Name.Slice(1, room.Name.Length - 1).Joined(), room.Index)));
        }
        return entries.ToLookup(entry => entry.Text, entry => entry.Index);
    }

    private int[] Named(Phrase room, Func<int, bool> isInScope)
    {
        // A building may have both a "Suite 12" and a "Room 12", so the words as they were written come first.
        var number = WithoutRoomWords(room);
        if (number.Length < room.Length && Lookup(byName, room).Where(isInScope).Distinct().ToArray() is [_, ..] whole)
            return whole;
        var named = Lookup(byName, number).Concat(Lookup(byNumber, number)).Where(isInScope).Distinct();
        return [.. named.Where(i => dashes.Value.Allow(number, stops[i]))];
    }

    /// <summary>The dash in "Rm-101" may be a separator or a sign, so both are tried.</summary>
    private static IEnumerable<int> Lookup(ILookup<string, int> index, Phrase room)
    {
        string text = TextOf(room);
        return room[0] is { IsNumber: true, Gap: "-" } ? index[text].Concat(index[$"-{text}"]) : index[text];
    }
}
