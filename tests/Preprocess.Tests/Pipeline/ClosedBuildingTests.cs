using System.Text.Json.Nodes;
using Preprocess.Model;
using Preprocess.Pipeline.Hours;
using Preprocess.Store;
using Preprocess.Tests.Export;
using static Preprocess.Tests.Export.HandMadeDay;

namespace Preprocess.Tests.Pipeline;

public sealed class ClosedBuildingTests
{
    private const string Passes =
        "Arcade is open from 08:00 to 09:00, but robots pass through it 2 times while it is closed. "
        + "The first is robot 1 at 10:00:30.";

    [Theory]
    [InlineData("Arcade", "09:00", true)]
    [InlineData("Arc*", "09:00", true)]
    [InlineData("Arcade", "11:00", false)]
    [InlineData("Kiosk", "09:00", false)]
    [InlineData("Shed", "09:00", false)]
    public void Every_output_warns_of_a_route_through_a_closed_building(string match, string close, bool warns)
    {
        using var site = Arcade($"[{{match: '{match}', open: ['08:00', '{close}']}}]");
        string orders = site.Files.PathOf("orders.csv");

        // The first run solves before any network is stored.
        var run = site.Run("run", site.Pipeline, "--iterations", "10");
        Assert.Equal((0, warns ? 1 : 0), (run.Status, run.Error.Split('\n').Count(line => line.Contains(Passes))));

        JsonNode[] outputs =
        [
            site.Json("solve", orders, "--iterations", "10"),
            site.Json("export", "--format", "missions", "--out", site.Files.PathOf("all.json")),
            site.Json("report"),
        ];
        foreach (var output in outputs)
        {
            var warnings = output["warnings"]
                .AsArray()
                .Select(warning => (string)warning)
                .Where(text => text.Contains("is open from"));
            Assert.Equal(warns ? [Passes] : [], warnings.Select(warning => warning[..Passes.Length]));
        }
    }

    [Fact]
    public void A_replan_leaves_out_what_is_past()
    {
        using var site = Arcade("[{match: Arcade, open: ['08:00', '09:00']}]");
        site.Json("run", site.Pipeline, "--iterations", "10");

        string replan = site.Run("solve", "--from", "1", "--now", "10:02", "--iterations", "10").Error;

        Assert.Contains("pass through it once", replan);
    }

    [Theory]
    [InlineData("Hall B", null)]
    [InlineData(Depot, null)]
    [InlineData(Upstairs, "wait inside it once while it is closed. The first is robot 1 at 11:00.")]
    [InlineData("Hall A/A101", "wait inside it once while it is closed. The first is robot 1 at 11:00.")]
    [InlineData("Hall A", null)]
    public void Waiting_inside_is_warned_of_but_waiting_at_the_entrance_is_not(string stop, string expected)
    {
        using var day = new HandMadeDay();

        var warnings = Warnings(day, day.TripWithHalt(stop), new(Time(8, 0), Time(11, 0)));

        Assert.Equal(expected is null ? 0 : 1, warnings.Count);
        Assert.All(warnings, warning => Assert.Contains(expected, warning));
    }

    [Fact]
    public void Leaving_after_a_visit_that_ends_at_closing_time_is_not_passing_through()
    {
        using var day = new HandMadeDay();
        var trip = day.TripWithHalt("Hall B");

        Assert.Empty(Warnings(day, trip, new(trip.Visits[0].Arrival, trip.Visits[0].End)));
    }

    [Theory]
    [InlineData("09:00", true)]
    [InlineData("11:00", false)]
    public void An_imported_matrix_is_mentioned_only_if_a_robot_drives_while_a_building_is_closed(
        string close,
        bool warns
    )
    {
        using var site = new Site();
        site.Files.Write("times.csv", "stop,home,East/1,West/1\nhome,0,60,60\nEast/1,60,0,60\nWest/1,60,60,0\n");
        site.Files.Write("orders.csv", "id,stop,large\na,East/1,1\n");
        site.Files.Write(
            "pipeline.yml",
            "matrix: times.csv\ndepot: home\norders: orders.csv\nsolve: {shift: ['10:00', '12:00']}\n"
                + $"hours: [{{match: West, open: ['08:00', '{close}']}}]"
        );

        Assert.Equal(warns, site.Run("run", site.Pipeline, "--iterations", "10").Error.Contains("has no paths"));
    }

    private static List<string> Warnings(HandMadeDay day, Trip trip, OpeningHours hallA)
    {
        day.Rules = day.Rules with { BuildingHours = [new HoursEntry("Hall A", hallA)] };
        var stored = day.Unverified([trip]);
        return Database.Read(day.Site.Database, database => ClosedBuildings.Warnings(database, stored));
    }

    /// <summary>The only way from the depot S to the customer T leads through the arcade, and past the shed.</summary>
    private static Site Arcade(string hours)
    {
        var site = new Sketch(
            10,
            """
              w---x j-k
              |   | m-l
            S-a-K-b----T
              z---y
            """,
            "Sa highway=footway | aKb highway=corridor level=0 | bT highway=footway | a entrance=yes | b entrance=yes",
            "wxbyzaw building=yes name=Arcade | jklmj building=yes name=Shed | K indoor=room name=Kiosk level=0",
            "S stop=out | T stop=out"
        ).Saved($"depot: S\nsolve: {{shift: ['10:00', '12:00']}}\nhours: {hours}");
        site.Files.Write("orders.csv", "id,stop,large\na,T,1\n");
        site.Append("pipeline.yml", "\norders: orders.csv");
        return site;
    }
}
