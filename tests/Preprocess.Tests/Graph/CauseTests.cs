using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Tests.Graph;

/// <summary>Equal causes share one finding, so their equality decides how findings are grouped.</summary>
public class CauseTests
{
    private static readonly Door Door = new(
        new Source("map.osm", "node/1"),
        default,
        DoorKind.Manual,
        EntranceKind.None
    );

    [Fact]
    public void Rewording_a_cause_does_not_make_it_another_cause()
    {
        var cause = GuessCauses.DoorToLine(Door, Level.Zero, new Point2D(0, 2));
        var reworded = cause with { Clause = "other words", Advice = "Other advice." };
        Assert.Single(new HashSet<Cause> { cause, reworded });
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(-2, false)]
    public void Guessed_links_from_one_door_are_one_cause_only_if_they_have_the_same_end(double northM, bool areEqual)
    {
        var first = GuessCauses.DoorToLine(Door, Level.Zero, new Point2D(0, 2));
        var second = GuessCauses.DoorToLine(Door, Level.Zero, new Point2D(0, northM));
        Assert.Equal(areEqual, first == second);
    }

    [Fact]
    public void Different_guesses_at_one_door_stay_different_when_they_are_switched_off()
    {
        var toLine = GuessCauses.DoorToLine(Door, Level.Zero, new Point2D(0, 2));
        var toCorridor = GuessCauses.EntranceToCorridor(Door, Level.Zero, new Point2D(0, 2));
        Assert.NotEqual(
            GuessCauses.SwitchedOff(toLine, Guesses.Links),
            GuessCauses.SwitchedOff(toCorridor, Guesses.Links)
        );
    }
}
