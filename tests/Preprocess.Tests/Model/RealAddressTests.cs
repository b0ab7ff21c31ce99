using Preprocess.Model;
using Preprocess.Store;
using Xunit.Abstractions;

namespace Preprocess.Tests.Model;

/// <summary>Writes every room of an optional real map in each form of address.</summary>
public class RealAddressTests(ITestOutputHelper output)
{
    /// <summary>{0} is the building and {1} is the room. A bar divides two cells.</summary>
    private static readonly string[] Forms =
    [
        "{0} {1}",
        "{0}, {1}",
        "{0} Room {1}",
        "{0} #{1}",
        "{0} (Rm. {1})",
        "{0} / Suite {1}",
        "{0} {1}室",
        "{1} {0}",
        "Rm {1}, {0}",
        "Raum Nr. {1} ({0})",
        "Salle {1} - {0}",
        "{0}|{1}",
        "{0}|Office {1}",
        "{0}|{0} {1}",
    ];

    [SkippableFact]
    public void No_room_of_milwaukee_is_taken_for_another_and_nearly_all_are_found()
    {
        using var site = new Site();
        site.Json("build", Checkout.Shared("maps/milwaukee/campus.osm.pbf"));
        var stops = Database.Read(site.Database, NetworkTables.ReadStops);
        Assert.InRange(ShareFound(stops), 0.95, 1);

        var finder = new StopFinder(stops);
        Assert.Equal("Sheldon B. Lubar School of Business/N219", stops[finder.Find("Lubar N219").Index].Key);
        Assert.StartsWith("Lapham Hall has no room \"223\".", finder.Find("Lapham Hall", "223").Problem);
    }

    private static IEnumerable<string> SpellingsOf(Stop room)
    {
        string name = room.BuildingNames.First(name => !name.Contains("(way/"));
        return
        [
            name,
            name.Replace("Building", "Bldg").Replace("&", "and").Replace("Sciences", "Sci").ToUpperInvariant(),
            name.Replace(" Building", "").Replace(" Hall", ""),
        ];
    }

    /// <summary>Gives the share of uniquely numbered rooms that every form finds. Fails on a wrong stop.</summary>
    private double ShareFound(List<Stop> stops)
    {
        var finder = new StopFinder(stops);
        var rooms = stops.FindAll(stop => stop is { Kind: StopKind.Room, Building: not null, Names: [_, ..] });
        rooms.RemoveAll(room => room.Building.StartsWith("way/", StringComparison.Ordinal));
        // Some maps write a dash for a room that has no number.
        rooms.RemoveAll(room => !room.Name.Any(char.IsLetterOrDigit));
        static (string, string) NumberOf(Stop room, string name) =>
            (SpellingsOf(room).First(), name.ToUpperInvariant());
        var byNumber = rooms.SelectMany(room => room.Names.Select(name => NumberOf(room, name))).ToLookup(key => key);

        var results = new List<(Stop Room, bool IsFound)>();
        foreach (var room in rooms)
        foreach (string building in SpellingsOf(room).Distinct())
        foreach (string form in Forms)
        {
            string address = string.Format(null, form, building, room.Name);
            var match = address.Split('|') is [var first, var second]
                ? finder.Find(first, second)
                : finder.Find(address);
            // Where a number is used twice, one of the rooms may have the plain number as its key.
            bool isUnique = byNumber[NumberOf(room, room.Name)].Count() == 1;
            if (match.IsFound && stops[match.Index] != room)
                Assert.True(!isUnique && match.IsExact, $"{address} went to {stops[match.Index].Key}.");
            if (isUnique)
                results.Add((room, match.IsFound));
        }

        // A building that lacks a number must not borrow it from another building.
        foreach (var inBuilding in rooms.DistinctBy(room => room.Building))
        foreach (string number in rooms.Select(room => room.Name).Distinct())
        {
            var match = finder.Find($"Rm {number}, {inBuilding.Building}");
            Assert.True(!match.IsFound || stops[match.Index].Building == inBuilding.Building, number);
        }

        var byRoom = results.GroupBy(result => result.Room.Key, result => result.IsFound).ToList();
        int alwaysFound = byRoom.Count(room => room.All(isFound => isFound));
        int found = results.Count(result => result.IsFound);
        output.WriteLine($"{found} of {results.Count} addresses; {alwaysFound} of {byRoom.Count} rooms in every form.");
        return (double)alwaysFound / byRoom.Count;
    }
}
