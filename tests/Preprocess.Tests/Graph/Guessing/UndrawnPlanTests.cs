namespace Preprocess.Tests.Graph.Guessing;

/// <summary>Plans that draw their rooms on top of the floor, and no doors or stairs.</summary>
public class UndrawnPlanTests
{
    // The strip behind the rooms is 0.3 m wide, and the corridor in front of them is 1.5 m wide.
    private const string Drawing = """
        A-------------------------------------------------------------------------B
        |a--------b--------c--------d--------e--------f--------g--------h--------i|
        |
        |
        |
        |j--------k--------l--------m--------n--------o--------p--------q--------r|
        |
        |
        |
        |
        D-------------------------------------------------------------------------C
        """;

    [Theory]
    [InlineData("foot", "true", 16)]
    [InlineData("foot", "{stairs: false}", 8)]
    [InlineData("wheeled", "true", 8)]
    public void Doors_face_the_corridor_and_only_stairs_are_guessed(string profile, string guesses, int rooms)
    {
        using var site = new Site();
        site.Files.Write("plan.geojson", new Sketch(0.3, Drawing, [.. Floor(0), .. Floor(1)]).GeoJson().ToJsonString());
        File.WriteAllText(site.Pipeline, $"maps: [plan.geojson]\nrobot: {{profile: {profile}}}\nguesses: {guesses}\n");

        Assert.Equal(rooms, (int)site.Build()["rooms"]["reachable"]);
        Assert.Equal(rooms == 16, site.Column<string>("SELECT code FROM findings").Contains("guessed-stairs"));
        Assert.Contains("no unreported crossing", site.Run("inspect").Out);
    }

    [Fact]
    public void A_corridor_without_a_level_belongs_to_the_only_floor_that_has_none()
    {
        using var site = new Site();
        string[] objects = [.. Floor(0).SkipLast(1), "ABCDA indoor=corridor", .. Floor(1)];
        string plan = site.Files.Write("plan.geojson", new Sketch(0.3, Drawing, objects).GeoJson().ToJsonString());

        Assert.Equal(16, (int)site.Json("build", plan, "--profile", "foot")["rooms"]["reachable"]);
        Assert.Contains("doubtful-reading", site.Column<string>("SELECT code FROM findings"));
    }

    private static IEnumerable<string> Floor(int level) =>
        Enumerable
            .Range(0, 8)
            .Select(i => string.Concat(new[] { 0, 1, 10, 9, 0 }.Select(corner => (char)('a' + i + corner))))
            .Select((ring, i) => $"{ring} indoor=room ref={level}0{i} level={level}")
            .Append($"ABCDA indoor=corridor level={level}");
}
