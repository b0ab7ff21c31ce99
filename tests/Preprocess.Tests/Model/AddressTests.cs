using Preprocess.Model;

namespace Preprocess.Tests.Model;

public class AddressTests
{
    private const string Ems = "Engineering & Mathematical Sciences Building";

    private static readonly Stop[] Stops =
    [
        .. Building("Physics Building", "237", "223", "1.10", "-101", "102", "12B"),
        .. Building("Lapham Hall", "237", "140", "Suite 5", "Room 5", "Café"),
        .. Building(Ems, "E295", "295"),
        .. Building("English Building", "7"),
        .. Building("Lubar School of Business|Lubar Hall", "N219", "100"),
        .. Building("Lubar Entrepreneurship Center", "100", "400"),
        .. Building("North Tower", "11"),
        .. Building("South Tower"),
        .. Building("Science", "A101", "A102"),
        .. Building("Science A", "102"),
        .. Building("Hörsaalgebäude Süd", "0.12"),
        .. Building("Bâtiment Curie", "204"),
        .. Building("Haus H", "H-2.31", "H-2.32"),
        .. Building("Building 3", "10", "5"),
        .. Building("Building 5", "9"),
        .. Building("Informatika épület", "B-108", "B108", "B109"),
        .. Building("学生1号公寓", "602"),
        .. Building("留学生1号公寓", "602"),
        .. Building("学生13号公寓", "602"),
        .. Building("Chemistry (way/1)|Chemistry", "140", "150"),
        .. Building("Chemistry (way/2)|Chemistry", "150", "160"),
        new("333", StopKind.Room) { Names = ["333"] },
    ];

    private static readonly StopFinder Finder = new(Stops);

    [Theory]
    [InlineData("Rm 237, Physics", "Physics Building/237")]
    [InlineData("Physics Bldg. #237", "Physics Building/237")]
    [InlineData("237 Physics Building", "Physics Building/237")]
    [InlineData("Room No. 237 in the Physics Building", "Physics Building/237")]
    [InlineData("Physics (Office 237)", "Physics Building/237")]
    [InlineData("Physics237", "Physics Building/237")]
    [InlineData("Physics, 2nd floor, Rm 237", "Physics Building/237")]
    [InlineData("Physics 237 (level 1)", "Physics Building/237")]
    [InlineData("Physics Rm -101", "Physics Building/-101")]
    [InlineData("Physics 1.10", "Physics Building/1.10")]
    [InlineData("Physics 12-b", "Physics Building/12B")]
    [InlineData("Lapham", "Lapham Hall")]
    [InlineData("Lapham suite 5", "Lapham Hall/Suite 5")]
    [InlineData("cafe, Lapham", "Lapham Hall/Café")]
    [InlineData("EMS E-295", Ems + "/E295")]
    [InlineData("E 295, E.M.S.", Ems + "/E295")]
    [InlineData("Eng and Math Sci e295", Ems + "/E295")]
    [InlineData("Lubar N219", "Lubar School of Business/N219")]
    [InlineData("Entrepreneurship Ctr 100", "Lubar Entrepreneurship Center/100")]
    [InlineData("Hoersaalgebaeude Sued, Raum 0.12", "Hörsaalgebäude Süd/0.12")]
    [InlineData("Raum Horsaalgebaude 0.12", "Hörsaalgebäude Süd/0.12")]
    [InlineData("Salle n° 204, bat. Curie", "Bâtiment Curie/204")]
    [InlineData("Gebäude H, 2. OG, Raum 2.31", "Haus H/H-2.31")]
    [InlineData("Informatika, B-108", "Informatika épület/B-108")]
    [InlineData("Bldg 3 Rm 10", "Building 3/10")]
    [InlineData("学生1号公寓602室", "学生1号公寓/602")]
    [InlineData("13号公寓6楼602", "学生13号公寓/602")]
    [InlineData("Chemistry, Rm 140", "Chemistry (way/1)/140")]
    public void An_address_with_a_single_fit_is_found(string address, string key)
    {
        var match = Finder.Find(address);
        Assert.Equal(key, KeyOf(match));
        Assert.False(match.IsExact);
        Assert.True(match.NamesBuilding);
    }

    [Theory]
    [InlineData("Physics 2370", "Physics Building has no room \"2370\". Its nearest are \"Physics Building/237\"")]
    [InlineData("Lapham 223", "Lapham Hall has no room \"223\". Its nearest are \"Lapham Hall/")]
    [InlineData("Physic Annex 237", "No stop is called")]
    [InlineData("Phisics Building 223", "The nearest are \"Physics Building/223\"")]
    [InlineData("Physics Annex 237", "has no room \"Annex 237\"")]
    [InlineData("Physics 237 & 223", "has no room")]
    [InlineData("Physics 2 37", "has no room")]
    [InlineData("Physics 1.1", "has no room")]
    [InlineData("Physics 110", "has no room")]
    [InlineData("Physics 101", "has no room")]
    [InlineData("Physics Rm -102", "has no room")]
    [InlineData("Physics 12, B", "has no room")]
    [InlineData("Physics DE 237", "has no room")]
    [InlineData("Informatika B-109", "has no room")]
    [InlineData("Informatika B 108", "fits 2 stops")]
    [InlineData("Lapham 5", "fits 2 stops")]
    [InlineData("Rm 237", "fits 2 stops")]
    [InlineData("Tower 11", "\"Tower\" fits 2 buildings: \"North Tower\", \"South Tower\"")]
    [InlineData("Eng 7", "fits 2 buildings")]
    [InlineData("1号公寓602", "fits 2 buildings")]
    [InlineData("Lubar 100", "fits 2 stops")]
    [InlineData("Lubar 400", "has no room")]
    [InlineData("South Tower 11", "None of its rooms is mapped")]
    [InlineData("Science A 101", "Science A has no room \"101\"")]
    [InlineData("3.10", "No stop is called")]
    [InlineData("3 Building 5", "Building 5 has no room \"3\"")]
    [InlineData("Physics 237, 3rd floor", "does not agree")]
    [InlineData("Physics 237, first floor", "does not agree")]
    [InlineData("Physics, 2nd floor", "names a floor but no room")]
    [InlineData("", "No stop is called")]
    [InlineData(" , # ", "No stop is called")]
    public void An_address_is_never_corrected_or_guessed(string address, string problem)
    {
        var match = Finder.Find(address);
        Assert.False(match.IsFound, KeyOf(match));
        Assert.Contains(problem, match.Problem);
    }

    [Theory]
    [InlineData("Physics Building/237", true, true)]
    [InlineData("physics building 237", true, true)]
    [InlineData("lapham hall", true, true)]
    [InlineData("223", true, false)]
    [InlineData("333", true, false)]
    [InlineData("Rm 223", false, false)]
    public void A_match_says_how_it_was_made(string address, bool isExact, bool namesBuilding)
    {
        var match = Finder.Find(address);
        Assert.Equal((true, isExact, namesBuilding), (match.IsFound, match.IsExact, match.NamesBuilding));
    }

    [Theory]
    [InlineData("lapham hall", "237", "Lapham Hall/237", true)]
    [InlineData("Lapham Hall", "Lapham Hall/237", "Lapham Hall/237", true)]
    [InlineData("", "223", "Physics Building/223", true)]
    [InlineData("Physics Building/237", "", "Physics Building/237", true)]
    [InlineData("Lapham Hall", " ", "Lapham Hall", false)]
    [InlineData("Lapham", "Rm 237", "Lapham Hall/237", false)]
    [InlineData("Lapham Hall", "237 Lapham", "Lapham Hall/237", false)]
    [InlineData("Lapham Hall", "237, floor 2", "Lapham Hall/237", false)]
    [InlineData("3", "10", "Building 3/10", false)]
    [InlineData("5", "", "Building 5", false)]
    public void Two_cells_are_read_together(string building, string room, string key, bool isExact)
    {
        var match = Finder.Find(building, room);
        Assert.Equal((key, isExact), (KeyOf(match), match.IsExact));
    }

    [Theory]
    [InlineData("Lapham Hall", "223", "Lapham Hall has no room \"223\"")]
    [InlineData("Lapham Hall", "333", "Lapham Hall has no room \"333\"")]
    [InlineData("Lapham Hall", "-", "Lapham Hall has no room")]
    [InlineData("Lapham Hall", "2nd floor", "Lapham Hall has no room")]
    [InlineData("Lapham Hall", "Physics 237", "which is not in it")]
    [InlineData("Laphem Hall", "223", "No building is called \"Laphem Hall\". The nearest are \"Lapham Hall\"")]
    [InlineData("Nowhere", "Physics Building/237", "No building is called")]
    [InlineData("Tower", "11", "fits 2 buildings")]
    public void A_building_that_is_named_is_obeyed(string building, string room, string problem) =>
        Assert.Contains(problem, Finder.Find(building, room).Problem);

    [Theory]
    [InlineData("Hall A", "101", "Hall A/101")]
    [InlineData("A", "Rm 101", "Hall A/101")]
    [InlineData("", "Rm 101, Hall A", "Hall A/101")]
    [InlineData("Hall A", "", "Hall A")]
    [InlineData("B", "102", "B102")]
    [InlineData("Building B", "B102", "B102")]
    [InlineData("", "Room B-102", "B102")]
    [InlineData("Physics", "237", "Physics 237")]
    [InlineData("Science C", "7", "Science C-7")]
    [InlineData("", "102", null)]
    [InlineData("Hall A", "B102", null)]
    [InlineData("Library", "B102", null)]
    [InlineData("B", "101", null)]
    public void The_keys_of_an_imported_matrix_are_divided_into_buildings_and_rooms(
        string building,
        string room,
        string key
    )
    {
        string[] keys = ["depot", "Hall A", "Hall A/101", "B102", "Physics 237", "Science C-7"];
        var match = new StopFinder([.. keys.Select(key => new Stop(key, StopKind.Point))]).Find(building, room);
        Assert.Equal(key, match.IsFound ? keys[match.Index] : null);
    }

    [Theory]
    [InlineData("", "mail stop #12", "Physics Building/237")]
    [InlineData("", "Chem 140", "Chemistry (way/1)/140")]
    [InlineData("Chem Bldg", "160", "Chemistry (way/2)/160")]
    [InlineData("", "Rm 11, Tower", "North Tower/11")]
    [InlineData("Physics", "Mail stop 12", "Physics Building/237")]
    [InlineData("Lapham", "Mail stop 12", null)]
    [InlineData("", "Chem 150", null)]
    [InlineData("", "Lapham 140", null)]
    [InlineData("", "N219", null)]
    public void An_alias_names_a_stop_or_a_building(string building, string room, string key)
    {
        var finder = WithAliases(
            ("Mail stop 12", "Physics Building/237"),
            ("Chem", "Chemistry"),
            ("Tower", "North Tower"),
            ("Lapham", "A building that has gone"),
            ("N219", "Physics Building/237")
        );
        var match = finder.Find(building, room);
        Assert.Equal(key, match.IsFound ? KeyOf(match) : null);
        Assert.False(match.IsExact);
    }

    [Fact]
    public void An_alias_settles_a_name_that_two_buildings_share()
    {
        var finder = WithAliases(("Chemistry", "Chemistry (way/2)"));
        Assert.Equal("Chemistry (way/2)/150", KeyOf(finder.Find("Chemistry 150")));
        Assert.False(finder.Find("Chemistry 140").IsFound);
        Assert.False(finder.Find("Chemistry", "140").IsFound);
    }

    [Fact]
    public void Where_the_result_is_not_shown_a_loose_match_is_only_suggested()
    {
        Assert.False(Finder.TryFind("Physics 237", out _, out string problem));
        Assert.Contains("It probably means \"Physics Building/237\"", problem);
    }

    [Fact]
    public void The_buildings_that_a_text_could_name_are_listed()
    {
        Assert.Equal(["North Tower", "South Tower"], Finder.BuildingsNamed("tower"));
        Assert.Empty(Finder.BuildingsNamed("Physics 237"));
        Assert.Empty(Finder.BuildingsNamed(""));
    }

    private static StopFinder WithAliases(params (string Name, string Target)[] aliases) =>
        new(
            Stops,
            new Aliases([.. aliases.Select(alias => new Alias(alias.Name, new Setting(alias.Target, "", null)))])
        );

    private static string KeyOf(StopMatch match) => match.IsFound ? Stops[match.Index].Key : match.Problem;

    private static IEnumerable<Stop> Building(string namesWithBars, params string[] rooms)
    {
        string[] names = namesWithBars.Split('|');
        yield return new Stop(names[0], StopKind.Building) { Names = names, BuildingNames = names };
        foreach (string room in rooms)
            yield return new Stop($"{names[0]}/{room}", StopKind.Room)
            {
                Names = [room],
                BuildingNames = names,
                Level = Level.FromNumber(room == "602" ? 5 : 1),
            };
    }
}
