using NetTopologySuite.Geometries;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking;

/// <summary>Matches guesses with the decisions of the edits file, and notes which decisions found one.</summary>
internal sealed class GuessReview(IReadOnlyList<GuessDecision> decisions)
{
    // A guess that has moved further than this is another guess, which nobody has looked at.
    private const double SamePointM = 0.1;

    // An area is usually a building's outline, and a guessed entrance lies right on it.
    private const double AreaMarginM = 0.5;

    private readonly bool[] isMatched = new bool[decisions.Count];

    /// <summary>Returns the last decision on a guess, or null.</summary>
    /// <param name="guess">The guess.</param>
    /// <param name="extent">If the guess is an area, any point in it stands for the guess.</param>
    public GuessDecision? DecisionOn(Cause guess, Geometry? extent = null)
    {
        GuessDecision? last = null;
        for (int i = 0; i < decisions.Count; i++)
        {
            if (!Concerns(decisions[i], guess, extent))
                continue;
            isMatched[i] = true;
            last = decisions[i];
        }
        return last;
    }

    public IEnumerable<Finding> ReportUnmatched() => decisions.Where((_, i) => !isMatched[i]).Select(Report);

    /// <summary>
    /// A guess that takes the place of a confirmed one gets its own warning, so that is only a note. A rejected guess
    /// that has shifted is in use again, although the user knows that it is wrong.
    /// </summary>
    private static Finding Report(GuessDecision decision)
    {
        string verb = decision.IsConfirmed ? "confirms" : "rejects";
        bool mayBeInUse = decision is { IsConfirmed: false, Place: Point };
        return new Finding(
            mayBeInUse ? Severity.Warning : Severity.Info,
            FindingCode.EditNotApplied,
            $"An edit {verb} a guess that is no longer made at that place.",
            mayBeInUse ? "If the guess has only shifted, reject it again. Then delete this edit." : "Delete the edit."
        )
        {
            Source = decision.Edit,
            Location = decision.Place.PointOnSurface(),
            Level = decision.Level,
        };
    }

    private static bool Concerns(GuessDecision decision, Cause guess, Geometry? extent)
    {
        if (decision.Level != guess.Level || (decision.Code ?? guess.Code) != guess.Code)
            return false;
        if (decision.Place is not Point point)
            return decision.Place.IsWithinDistance(guess.At.ToPoint(), AreaMarginM);
        var at = Point2D.Of(point.Coordinate);
        return extent?.CoversPoint(at) ?? at.DistanceTo(guess.At) <= SamePointM;
    }
}
