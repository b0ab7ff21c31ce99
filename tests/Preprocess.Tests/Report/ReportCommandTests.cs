namespace Preprocess.Tests.Report;

public sealed class ReportCommandTests : IDisposable
{
    private readonly Site site = Site.Generated();

    [Fact]
    public void Run_ends_by_writing_the_page_and_printing_its_path()
    {
        string page = site.Files.PathOf("campus.html");
        site.Json("run", site.Pipeline, "--no-report");
        Assert.False(File.Exists(page));

        Assert.EndsWith($"{page}\n", site.Run("run", site.Pipeline).Out);

        Assert.Contains("Hall B/B203", File.ReadAllText(page));
    }

    [Fact]
    public void A_page_that_cannot_be_written_does_not_fail_a_run_that_is_stored()
    {
        Directory.CreateDirectory(site.Files.PathOf("campus.html"));

        var run = site.Run("run", site.Pipeline);

        Assert.Equal((0, 1), (run.Status, site.Count("revisions")));
        Assert.Contains("The report was not written", run.Error);
    }

    [Fact]
    public void A_wrong_name_or_plan_is_refused()
    {
        site.Build();
        Assert.Contains("End the name in .html", site.Refused("report", "--out", site.Pipeline));
        Assert.Contains("holds no plan", site.Refused("report", "--plan", "3"));
    }

    [SkippableFact]
    public void Milwaukees_page_is_under_ten_megabytes()
    {
        site.Json("build", Checkout.Shared("maps/milwaukee/campus.osm.pbf"));
        Assert.InRange(new FileInfo((string)site.Json("report")["out"]).Length, 500_000, 10_000_000);
    }

    public void Dispose() => site.Dispose();
}
