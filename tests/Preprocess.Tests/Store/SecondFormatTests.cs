namespace Preprocess.Tests.Store;

/// <summary>
/// Reads what format 2 added. Once it is released, fix the product and leave the expected values alone.
/// </summary>
public sealed class SecondFormatTests : IDisposable
{
    private readonly Site site = Site.OfFormat(2);

    [Theory]
    [InlineData("1")]
    [InlineData("2")]
    [InlineData("3")]
    [InlineData("5")]
    public void Each_plan_is_valid(string plan) => Assert.True((bool)site.Json("verify", "--plan", plan)["valid"]);

    [Fact]
    public void Its_events_tracking_numbers_and_date_carry_over_to_a_replan()
    {
        var plan = site.Json("solve", "--from", "5", "--now", "11:00");

        Assert.Equal("6 2026-03-02", $"{plan["plan"]} {plan["date"]}");
        Assert.Equal(
            ["missed", "delayed"],
            plan["replan"]["events"].AsArray().Select(happened => (string)happened["event"])
        );
        Assert.Equal(["T1"], site.Column<string>("SELECT tracking FROM undelivered WHERE plan_id = 6"));
        Assert.Equal(
            [40214.071],
            site.Column<double>("SELECT start_s FROM visits WHERE plan_id = 6 AND order_id = 'T2'")
        );
    }

    [Fact]
    public void Its_broken_promise_is_read() =>
        Assert.Equal(39600, (double)Assert.Single(site.Json("verify")["broken_promises"].AsArray())["promised_s"]);

    public void Dispose() => site.Dispose();
}
