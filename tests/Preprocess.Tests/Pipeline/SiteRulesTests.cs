using Preprocess.Model;
using Preprocess.Pipeline.Planning;
using Preprocess.Pipeline.Settings;

namespace Preprocess.Tests.Pipeline;

public class SiteRulesTests
{
    private static readonly Stop[] Mapped =
    [
        new("Hall (1)", StopKind.Building) { Names = ["Hall"], BuildingNames = ["Hall (1)", "Hall"] },
        Room("101", "Hall (1)", "Hall"),
        Room("101", "Hall (2)", "Hall"),
        new("Old lab", StopKind.Building) { Names = ["Lab"], BuildingNames = ["Lab"] },
        Room("1", "Lab"),
        Room("2", "Lab"),
    ];

    [Theory]
    [InlineData("hall", "Hall (1), Hall (1)/101, Hall (2)/101")]
    [InlineData("Halls", "Hall (1), Hall (1)/101, Hall (2)/101")]
    [InlineData("Hall (2)", "Hall (2)/101")]
    [InlineData("Chem", "Old lab, Lab/1, Lab/2")]
    [InlineData("Old lab", "Old lab, Lab/1, Lab/2")]
    [InlineData("MS-12", "Lab/2")]
    [InlineData("L*", "Old lab, Lab/1, Lab/2")]
    public void Hours_cover_every_room_of_the_building_however_it_is_named(string name, string keys)
    {
        string yaml = "aliases: {Chem: Lab, Halls: Hall, MS 12: Lab/2}\n" + Hours(name);

        Assert.Equal(keys, string.Join(", ", OpeningTimes(yaml, Mapped).Keys));
    }

    [Theory]
    [InlineData("Physics", "Physics, Physics 237, Physics/12")]
    [InlineData("Phys", "Physics, Physics 237, Physics/12")]
    [InlineData("Annex", "A101, A102")]
    [InlineData("A101", "A101")]
    public void Hours_find_the_buildings_in_the_keys_of_an_imported_matrix(string name, string keys)
    {
        string[] all = ["depot", "Physics", "Physics 237", "Physics/12", "A101", "A102"];
        var stops = Array.ConvertAll(all, key => new Stop(key, StopKind.Point));

        var opening = OpeningTimes("aliases: {Phys: Physics, Annex: A}\n" + Hours(name), stops);

        Assert.Equal(keys, string.Join(", ", opening.Keys));
    }

    [Fact]
    public void The_most_precise_entry_wins_and_equally_precise_ones_must_agree()
    {
        var opening = OpeningTimes(Hours("*", "Hall", "Hall (2)", "Lab/2"), Mapped);

        Assert.Equal(["02:00", "02:00", "03:00", "01:00", "01:00", "04:00"], opening.Values);
        var error = Assert.Throws<InputException>(() => OpeningTimes(Hours("Lab", "lab"), Mapped));
        Assert.StartsWith("site.yml, line 3", error.Message);
    }

    private static Stop Room(string name, params string[] building) =>
        new($"{building[0]}/{name}", StopKind.Room) { Names = [name], BuildingNames = building };

    /// <summary>The first place opens at 01:00, the second at 02:00, and so on.</summary>
    private static string Hours(params string[] names) =>
        "hours:\n"
        + string.Concat(names.Select((name, i) => $"  - {{match: '{name}', open: ['0{i + 1}:00', '17:00']}}\n"));

    private static Dictionary<string, string> OpeningTimes(string yaml, Stop[] stops)
    {
        var settings = PipelineFile.Parse(yaml, "site.yml");
        var orders = stops.Select(stop => Days.At(1, [1]) with { Stop = stop.Key });
        return SiteRules
            .Of(settings.Rules, settings.SiteNames, stops, settings.Aliases)
            .AddHours(orders, earlierOrders: [])
            .Where(order => order.Hours is not null)
            .ToDictionary(order => order.Stop, order => order.Hours.Open.ToString());
    }
}
