namespace Preprocess.Tests.Demand;

/// <summary>The only drives are from the depot to A, from A to B, and from B to the depot.</summary>
public sealed class OneWayRingTests : IDisposable
{
    private const string Header = "id,stop,large,pickup_large\n";

    private readonly Site site = new();

    public OneWayRingTests()
    {
        site.Files.Write("matrix.csv", "stop,D,A,B\nD,0,100,\nA,,0,100\nB,100,,0");
        site.Files.Write(
            "pipeline.yml",
            "matrix: matrix.csv\ndepot: D\nsolve: {shift: [\"10:00\", \"16:00\"], robots: 1}"
        );
        site.Build();
        site.Json("solve", site.Files.Write("orders.csv", Header + "a,A,1,0\nb,B,0,1"));
    }

    [Fact]
    public void A_robot_whose_way_back_leads_through_its_next_visit_is_not_cut_off()
    {
        var plan = site.Json("solve", "--from", "1", "--now", "10:02");

        Assert.Empty(plan["unserved"].AsArray());
        Assert.Empty(plan["warnings"].AsArray());
        Assert.Equal([36480.0], site.Column<double>("SELECT back_s FROM trips WHERE plan_id = 2"));
    }

    [Fact]
    public void It_is_cut_off_if_that_visit_is_cancelled()
    {
        var plan = site.Json(
            "solve",
            site.Files.Write("later.csv", Header + "a,A,1,0"),
            "--from",
            "1",
            "--now",
            "10:02"
        );

        Assert.Contains("cut off at A", (string)Assert.Single(plan["warnings"].AsArray()));
    }

    [Fact]
    public void An_order_is_not_blamed_on_its_time_if_every_robot_is_broken()
    {
        string events = site.Files.Write("events.csv", "time,event,robot\n10:04,broken,1");

        var plan = site.Json("solve", "--from", "1", "--now", "10:05", "--events", events);

        Assert.Contains("No robot is left in service", (string)Assert.Single(plan["unserved"].AsArray())["reason"]);
    }

    public void Dispose() => site.Dispose();
}
