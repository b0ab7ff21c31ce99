using static Preprocess.Tests.Ingest.Edits.EditedSites;

namespace Preprocess.Tests.Ingest.Edits;

public class DecisionTests
{
    private const string AllGuesses =
        "findings WHERE severity = 'warning' AND (code LIKE 'guessed-%' OR code = 'doubtful')";

    [Fact]
    public void Confirming_a_guess_changes_no_time_and_ends_the_warning()
    {
        using var site = Floors().BuildWith();
        double? seconds = site.Seconds("S", "102");

        site.BuildWith(site.Decide("confirmed", "guessed-door", "102"));

        site.Takes(seconds, "S", "102", within: 0);
        Assert.False(site.IsGuessed("102"));
        Assert.False((bool)site.Json("route", "S", "102")["guessed"]);
        Assert.StartsWith("Confirmed in edits.geojson", site.Reports("guessed-door"));
        Assert.Equal(0, site.Count(AllGuesses));
    }

    [Fact]
    public void A_confirmed_guess_stays_when_guessing_is_switched_off()
    {
        using var site = Floors().BuildWith();
        site.WriteEdits(site.Decide("confirmed", "guessed-door", "102"));
        site.Append("pipeline.yml", "\nguesses: false");
        site.Build();
        Assert.NotNull(site.Seconds("S", "102"));
    }

    [Fact]
    public void A_rejected_guess_is_not_used_and_is_given_as_the_reason()
    {
        using var site = Paths(north: "surface=gravel");
        string closure = Feature("'target':'South','closed':true");
        site.BuildWith(closure).Takes(40);

        site.BuildWith(Feature("'target':'South','remove':true"), site.Decide("rejected", "doubtful")).Takes(null);

        Assert.Contains("but edits.geojson rejects it", site.Reports("guess-off"));
    }

    [Fact]
    public void An_area_rejects_every_guess_on_its_level_only()
    {
        using var site = Gaps();
        site.BuildWith(Feature("'decision':'rejected','level':0", Area((0, 0), (28, 0), (28, -12), (0, -12))));
        site.Takes(null, "101", "104");
        Assert.NotNull(site.Seconds("201", "204"));
    }

    [Fact]
    public void Confirmed_doors_do_not_hide_the_guessed_corridor_between_them()
    {
        using var site = Gaps();
        site.Edit("pipeline.yml", "'101'", "'102'");
        site.BuildWith();
        string[] doors =
        [
            site.Decide("confirmed", "guessed-door", "102"),
            site.Decide("confirmed", "guessed-door", "107"),
        ];

        Assert.True(site.BuildWith(doors).IsGuessed("107"));
        site.BuildWith([
            .. doors,
            Feature("'decision':'confirmed','guess':'guessed-corridor','level':0", Point(12, -6)),
        ]);

        Assert.False(site.IsGuessed("107"));
        Assert.False((bool)site.Json("route", "102", "107")["guessed"]);
        Assert.Contains("no unreported crossing", site.Run("inspect").Out);
    }

    [Fact]
    public void A_rejection_that_misses_its_guess_is_a_warning()
    {
        using var site = Floors();
        site.WriteEdits(Feature("'decision':'rejected','guess':'guessed-door','level':0", Point(30, -4)));
        Assert.Contains("reject it again", site.Run("build", site.Pipeline).Error);
    }

    [Fact]
    public void A_decision_on_a_guess_that_is_no_longer_made_is_noted()
    {
        using var site = Floors().BuildWith();
        site.BuildWith(site.Decide("confirmed", "guessed-door", "102"), Feature("'target':'102','remove':true"));
        Assert.Contains("no longer made", site.Reports("edit-not-applied"));
    }
}
