namespace Preprocess.Tests.Graph;

/// <summary>Through the building takes 60 s and two doors; the way round takes 100 s.</summary>
public class ClosureTests
{
    private const string Drawing = """
          w-x
        S-p-q-T
        | z-y |
        a-----b
        """;

    private const string Campus =
        "wxqyzpw building=yes name=Physics | Sp highway=footway | qT highway=footway | SabT highway=footway | S stop=out | T stop=out";
    private const string Doors = "p entrance=yes level=0 ref=West | q entrance=yes level=0";
    private const string Area = "wxqyzpw indoor=corridor level=0 name=Hall";
    private const string Line = "pq highway=corridor level=0 name=Lane";

    [Theory]
    [InlineData(Area, "", 80)]
    [InlineData(Area, "way/2", 100)]
    [InlineData(Area, "Physics/West", 100)]
    [InlineData(Area, "Hall", 100)]
    [InlineData(Area, "Physics", 100)]
    [InlineData(Line, "Lane", 100)]
    [InlineData(Line, "Phys*", 100)]
    [InlineData($"{Area} | {Line}", "Hall", 100)]
    [InlineData($"{Area} access=no | {Line}", "", 100)]
    public void What_is_closed_is_driven_round(string inside, string closed, double seconds)
    {
        using var site = new Sketch(10, Drawing, Campus, Doors, inside).Built($"closed: [{closed}]");
        site.Takes(seconds);
    }

    [Theory]
    [InlineData(Line, "closed: [Lane]")]
    [InlineData($"{Line} access=no", "")]
    [InlineData($"{Line} oneway=yes", "")]
    public void A_line_whose_restriction_the_area_round_it_undoes_is_reported(string line, string settings)
    {
        using var site = new Sketch(10, Drawing, Campus, Doors, Area, line).Built(settings);
        Assert.Contains("Hall", site.Reports("closure-bypassed"));
    }

    [Fact]
    public void A_closure_that_fits_nothing_is_refused_with_the_nearest_name()
    {
        using var site = new Sketch(10, Drawing, Campus, Doors, Area).Saved("closed: [Physiks]");
        Assert.Contains("Physics", site.Refused("build", site.Pipeline));
    }
}
