namespace Preprocess.Tests.Pipeline;

public sealed class AliasTests : IDisposable
{
    private readonly Site site = new();

    [Fact]
    public void Aliases_work_for_the_depot_routes_stop_lists_and_the_library()
    {
        Write("{Home: Post, Dean: Hall A/101, Alpha: Hall A}", depot: "Home");
        Assert.Empty(site.Build()["warnings"].AsArray());

        Assert.Equal(5, site.Seconds("Home", "Dean"));
        Assert.Equal(7, site.Seconds("Home", "Alpha 102"));
        site.Json(
            "matrix",
            "--stops",
            site.Files.Write("stops.txt", "Home\nDean"),
            "--out",
            site.Files.PathOf("m.csv")
        );
        Assert.Contains("Hall A/101", File.ReadAllText(site.Files.PathOf("m.csv")));
        var library = new CampusDatabase(site.Database);
        Assert.Equal(7, library.Route("Home", "Alpha 102").Seconds);
        Assert.Equal(5, library.Matrix(["Home", "Dean"])[0][1]);
    }

    [Fact]
    public void Only_the_route_command_reads_loosely_because_it_shows_the_stops()
    {
        Write("{}");
        site.Build();
        Assert.Equal("Hall A/101", (string)site.Json("route", "Post", "Rm 101, Hall A")["to"]);
        var error = Assert.Throws<InputException>(() =>
            new CampusDatabase(site.Database).Route("Post", "Rm 101, Hall A")
        );
        Assert.Contains("It probably means \"Hall A/101\"", error.Message);
    }

    [Fact]
    public void A_changed_alias_is_stored_without_a_rebuild()
    {
        Write("{Dean: Hall A/101}");
        site.Build();
        var inputs = Setting("inputs");

        Write("{Dean: Hall A/102}");
        site.Build();
        Assert.Equal(7, site.Seconds("Post", "Dean"));
        Assert.Equal(inputs, Setting("inputs"));
        Assert.Equal(1, site.Count("revisions"));

        Write("{}");
        site.Build();
        Assert.Empty(Setting("aliases"));
    }

    [Fact]
    public void The_depot_of_a_map_moves_with_its_alias()
    {
        using var campus = Site.Generated();
        campus.Build();
        var rooms = campus.Column<string>("SELECT key FROM stops WHERE kind = 'room' LIMIT 2");
        var otherLines = File.ReadAllLines(campus.Pipeline)
            .Where(line => !line.StartsWith("depot:", StringComparison.Ordinal))
            .ToList();
        foreach (string room in rooms)
        {
            File.WriteAllLines(campus.Pipeline, [.. otherLines, "depot: Home", $"aliases: {{Home: {room}}}"]);
            campus.Build();
            Assert.Equal([room], campus.Column<string>("SELECT value FROM settings WHERE key = 'depot'"));
        }
    }

    [Fact]
    public void A_missing_target_is_a_warning_on_every_build_and_an_error_where_it_is_used()
    {
        Write("{Dean: Hall A/103}");
        for (int build = 0; build < 2; build++)
        {
            string warning = (string)Assert.Single(site.Build()["warnings"].AsArray());
            Assert.Contains("pipeline.yml, line 3: The alias \"Dean\" cannot be used", warning);
            Assert.Contains("Hall A has no room \"103\"", warning);
        }
        Assert.Contains("The alias \"Dean\" cannot be used", site.Refused("route", "Post", "Dean"));
    }

    [Theory]
    [InlineData("{Hall A/101: Hall A/102}", "line 3: the alias \"Hall A/101\" is also the key or a name of")]
    [InlineData("{post: Hall A/102}", "Rename the alias")]
    [InlineData("{MS 1: Post, ms-1: Hall A/101}", "is the same alias as \"MS 1\"")]
    [InlineData("{Dean: }", "has no value")]
    [InlineData("[Dean]", "should be a section")]
    public void An_alias_that_could_misdirect_a_parcel_is_refused(string aliases, string message)
    {
        Write("{}");
        site.Build();
        Write(aliases);
        Assert.Contains(message, site.Refused("build", site.Pipeline));
    }

    public void Dispose() => site.Dispose();

    private List<string> Setting(string key) => site.Column<string>($"SELECT value FROM settings WHERE key = '{key}'");

    private void Write(string aliases, string depot = "Post")
    {
        site.Files.Write(
            "times.csv",
            "stop,Post,Hall A/101,Hall A/102\nPost,0,5,7\nHall A/101,5,0,1\nHall A/102,7,1,0"
        );
        site.Files.Write("pipeline.yml", $"matrix: times.csv\ndepot: {depot}\naliases: {aliases}");
    }
}
