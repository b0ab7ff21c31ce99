using NetTopologySuite.Geometries;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking;

/// <summary>Applies the pipeline file and the edits to decide a link's condition.</summary>
internal sealed class LinkConditions(NetworkRules rules, GuessReview review)
{
    public GuessReview Review => review;

    /// <summary>Returns the condition for passing a way, door, space or building that the map shows.</summary>
    public LinkCondition Passing(Feature feature, Level level, Restrictions ignored = Restrictions.None)
    {
        if (rules.Profile.BlockerOf(feature, level, ignored) is { } blocker)
            return LinkCondition.OpenUnless(blocker);
        return rules.Profile.DoubtAbout(feature, level) is { } doubt ? Doubtful(doubt) : LinkCondition.Open;
    }

    public LinkCondition Doubtful(Cause doubt) => Guess(Guesses.Doubtful, LinkStatus.Doubtful, doubt);

    /// <summary>
    /// Returns the condition for a guess. If it is rejected or its kind is switched off, the link is blocked instead
    /// of left out, so that a finding can say what it would have reached.
    /// </summary>
    public LinkCondition Guess(Guesses setting, LinkStatus status, Cause guess, Geometry? extent = null) =>
        review.DecisionOn(guess, extent) switch
        {
            { IsConfirmed: true } decision => new LinkCondition(status, guess with { ConfirmedBy = decision.Edit }),
            { } decision => LinkCondition.OpenUnless(GuessCauses.Rejected(guess, decision.Edit)),
            _ when rules.Guesses.HasFlag(setting) => new LinkCondition(status, guess),
            _ => LinkCondition.OpenUnless(GuessCauses.SwitchedOff(guess, setting)),
        };
}
