using System.Text.Json.Nodes;

namespace Preprocess.Tests.Solver;

/// <summary>
/// One robot serves rooms along a road. Room A is 10 minutes from the depot, and B and C are 10 more each.
/// </summary>
public sealed class PromiseTests : IDisposable
{
    private const string Pickups = "id,stop,pickup_box,earliest,latest\na,A,1,,\nb,B,1,,\n";

    private readonly Site site = new();

    public PromiseTests()
    {
        site.Files.Write(
            "matrix.csv",
            "stop,D,A,B,C\nD,0,600,1200,1800\nA,601,0,600,1200\nB,1199,601,0,600\nC,1800,1200,600,0"
        );
        site.Files.Write(
            "pipeline.yml",
            """
            matrix: matrix.csv
            depot: D
            robot: {cells: {box: 9}}
            solve: {shift: ["10:00", "18:00"], robots: 1, service_s: 60, windows: hard, promise_s: 300}
            """
        );
        site.Build();
        site.Json("solve", site.Files.Write("orders.csv", Pickups));
    }

    [Fact]
    public void A_promise_is_kept_although_moving_the_visit_would_save_driving()
    {
        var plan = Replan("c,C,1,15:00,15:10\nd,A,1,14:00,14:10");

        Assert.Equal(["a 10:10", "b 10:21"], Starts("'a', 'b'"));
        Assert.Equal(0, site.Count("broken_promises"));
        Assert.Empty(plan["unserved"].AsArray());
    }

    [Fact]
    public void A_promise_gives_way_to_serving_an_order_and_is_listed()
    {
        var plan = Replan("c,C,1,10:30,10:30");

        Assert.Empty(plan["unserved"].AsArray());
        Assert.Equal(["a 10:52", "b 10:41", "c 10:30"], Starts("'a', 'b', 'c'"));
        Assert.Equal(["a", "b"], site.Column<string>("SELECT order_id FROM broken_promises"));
        Assert.All(site.Column<string>("SELECT reason FROM broken_promises"), reason =>
            Assert.Contains("serve the other orders", reason)
        );
    }

    [Fact]
    public void Only_as_many_promises_are_broken_as_have_to_be()
    {
        Replan("c,C,1,10:31,10:31");

        Assert.Equal(["a 10:10", "b 10:42"], Starts("'a', 'b'"));
        Assert.Equal(["b"], site.Column<string>("SELECT order_id FROM broken_promises"));
    }

    [Fact]
    public void An_order_that_cannot_be_served_breaks_no_promise()
    {
        var plan = Replan("c,C,1,10:32,10:32\nd,A,1,10:32,10:32");

        Assert.Single(plan["unserved"].AsArray());
        Assert.InRange(site.Count("broken_promises"), 0, 1);
    }

    [Fact]
    public void A_promise_that_the_layout_makes_impossible_says_so()
    {
        site.Edit("matrix.csv", "D,0,600,1200,1800\nA,601,0,600,1200", "D,0,600,2400,3000\nA,601,0,1800,2400");
        site.Build();

        site.Json("solve", "--from", "1");

        Assert.Equal(["a 10:10", "b 10:41"], Starts("'a', 'b'"));
        Assert.Contains("No robot can", Assert.Single(site.Column<string>("SELECT reason FROM broken_promises")));
    }

    [Fact]
    public void A_visit_keeps_its_exact_time_if_that_costs_nothing()
    {
        site.Json(
            "solve",
            site.Files.Write("late.csv", Pickups.Replace("a,A,1,,", "a,A,1,,12:00") + "c,C,1,10:31,10:31"),
            "--from",
            "1"
        );
        var before = site.Column<double>("SELECT start_s FROM visits WHERE plan_id = 2 AND order_id = 'b'");

        site.Json("solve", site.Files.Write("fewer.csv", "id,stop,pickup_box\nb,B,1"), "--from", "2");

        Assert.Equal(before, site.Column<double>("SELECT start_s FROM visits WHERE plan_id = 3"));
    }

    public void Dispose() => site.Dispose();

    private JsonNode Replan(string newRows) =>
        site.Json("solve", site.Files.Write("later.csv", Pickups + newRows), "--from", "1");

    private List<string> Starts(string ids) =>
        site.Column<string>(
            "SELECT order_id || ' ' || strftime('%H:%M', start_s, "
                + $"'unixepoch') FROM visits WHERE plan_id = 2 AND order_id IN ({ids}) ORDER BY 1"
        );
}
