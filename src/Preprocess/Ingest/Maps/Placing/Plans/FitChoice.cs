using Preprocess.Ingest.Maps.Placing.Fitting;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Plans;

/// <summary>Chooses among the fits of a building and reports the choice, or refuses if it would be a guess.</summary>
internal static class FitChoice
{
    private const double MaxDegreesFromStart = 30;
    private const double SameAngleDegrees = 5;
    private const double OnOutlineM = 2;
    private const double SameEntranceM = 3;
    private const double RoughClaimM = 10;
    private const int MaxCandidatesNamed = 4;

    private const string CheckIt =
        "Compare the floor plan with the outdoor map in the report. If it is wrong, set fit: or control_points:.";

    /// <summary>The claimed pose is where the plan's own georeference puts it, if that is near the campus.</summary>
    public static Pose Choose(PlanStack stack, BuildingFit found, Surroundings campus, Pose? claimed)
    {
        var starts = stack.Poses.Keys.Select(plan => plan.Source.Fit.Degrees).OfType<double>().Distinct().ToList();
        if (starts.Count > 1)
            throw Refusal(stack, "the files of this building have different values of fit:.", "Keep one of them.");
        var choice = starts is [var degrees]
            ? FromAngle(stack, found, degrees)
            : FromEvidence(stack, found, campus, claimed);
        Report(stack, found, choice);
        return choice.Fit.Pose;
    }

    private static Choice FromAngle(PlanStack stack, BuildingFit found, double degrees)
    {
        var near = found.Fits.FindAll(fit => fit.Pose.DegreesFrom(degrees) <= MaxDegreesFromStart);
        if (near.Count == 0)
        {
            string problem = $"it does not fit {found.Building.Name} at about {degrees} degrees.";
            throw Refusal(stack, problem, $"Use {Candidates(found.Tied)}, or give control_points:.");
        }
        var tied = near.FindAll(fit => !near[0].IsClearlyBetterThan(fit));
        double leastDegrees = tied.Min(fit => fit.Pose.DegreesFrom(degrees));
        var nearest = tied.FindAll(fit => fit.Pose.DegreesFrom(degrees) <= leastDegrees + SameAngleDegrees);
        if (nearest.Count > 1)
            return new Choice(nearest[0], " It fits about as well in another place at this angle.", IsDoubtful: true);
        if (found.Best.IsClearlyBetterThan(nearest[0]))
            return new Choice(nearest[0], $" It fits better with {Candidates([found.Best])}.", IsDoubtful: true);
        return new Choice(nearest[0]);
    }

    private static Choice FromEvidence(PlanStack stack, BuildingFit found, Surroundings campus, Pose? claimed)
    {
        if (!found.IsUsable(found.Best))
        {
            throw Refusal(
                stack,
                $"it does not fit the outline of {found.Building.Name}. The least error is {found.Best.ErrorM:0.0} m.",
                "Check building: and units:. If the plan shows only a part of the building, give control_points:. "
                    + $"To accept this fit, add \"fit: {found.Best.Pose.Degrees}\" to the map's entry."
            );
        }
        var tied = found.Tied;
        if (tied.Count == 1)
            return new Choice(found.Best);
        if (ByEntrances(stack, found, campus) is { } byEntrances)
            return byEntrances;
        if (tied.FindAll(fit => claimed?.DistanceTo(fit.Pose, found.Floor.Samples) <= RoughClaimM) is [var nearClaim])
            return new Choice(nearClaim, $" Of {tied.Count} similar fits, it is the one at the file's own location.");
        throw Refusal(
            stack,
            $"it fits the outline of {found.Building.Name} about equally well in {tied.Count} ways.",
            $"Add one of these lines to the map's entry: {Candidates(tied, found.Floor)}. The number is the angle in "
                + "degrees by which the drawing is turned anticlockwise. Or give control_points:."
        );
    }

    private static Choice? ByEntrances(PlanStack stack, BuildingFit found, Surroundings campus)
    {
        var mapped = campus
            .Entrances.Distinct()
            .Where(point => found.Building.Outline.DistanceTo(point) <= OnOutlineM)
            .ToList();
        var doors = stack
            .Objects.Where(item => DoorRules.Door.Matches(item.Tags) && Math.Abs(Plan.LevelOf(item).Number) <= 1)
            .Select(item => Point2D.Of(item.Shape.Centroid.Coordinate))
            .Where(point => found.Floor.DistanceTo(point) * found.Best.Pose.Scale <= OnOutlineM)
            .ToList();
        int Matches(Fit fit) =>
            mapped.Count(entrance => doors.Exists(door => fit.Pose.Apply(door).DistanceTo(entrance) <= SameEntranceM));

        var ranked = found.Tied.OrderByDescending(Matches).ToList();
        int matches = Matches(ranked[0]);
        int rivalMatches = Matches(ranked[1]);
        if (matches * 2 < mapped.Count || matches <= rivalMatches * 2)
            return null;
        string reason =
            $" Of {ranked.Count} similar fits, "
            + $"it is the one with doors at {matches} of {mapped.Count} mapped entrances.";

        // One door may meet an entrance by chance.
        return new Choice(ranked[0], reason, IsDoubtful: matches == 1);
    }

    private static void Report(PlanStack stack, BuildingFit found, Choice choice)
    {
        var pose = choice.Fit.Pose;
        var doubts = new List<string>();
        if (!found.IsGood(choice.Fit))
            doubts.Add(" This is a poor fit.");
        if (pose.IsMirrored)
            doubts.Add(" It is mirrored, because its mirror image fits clearly better.");
        double unitM = stack.UnitM * pose.Scale;
        string unit = "";
        if (stack.Base.MetresPerUnit is null && PlanUnits.NameOf(unitM) is { } name)
            unit = $" It states no unit, and fits in {name}.";
        else if (stack.Base.MetresPerUnit is null)
            doubts.Add($" It states no unit, and is scaled to {PlanUnits.Describe(unitM)}.");
        else if (pose.Scale != 1)
            doubts.Add($" It fits in {PlanUnits.Describe(unitM)} and not in {PlanUnits.Describe(stack.UnitM)}.");
        stack.Base.Report(
            choice.IsDoubtful || doubts.Count > 0 ? Severity.Warning : Severity.Info,
            FindingCode.PlanFitted,
            $"{stack.Name} is fitted to the outline of {found.Building.Name}, turned by {pose.Degrees} degrees, with a "
                + $"mean error of {choice.Fit.ErrorM:0.00} m.{choice.Reason}{unit}{string.Concat(doubts)}",
            CheckIt
        );
    }

    private static string Candidates(List<Fit> fits, Outline? floor = null)
    {
        string Describe(Fit fit)
        {
            string facing = floor is null ? "" : $", the top of the drawing faces {Facing(fit.Pose)}";
            return $"\"fit: {fit.Pose.Degrees}\" (error {fit.ErrorM:0.00} m{facing})";
        }

        return string.Join(" or ", fits.DistinctBy(fit => fit.Pose.Degrees).Take(MaxCandidatesNamed).Select(Describe));
    }

    private static string Facing(Pose pose)
    {
        string[] anticlockwise =
        [
            "north",
            "north-west",
            "west",
            "south-west",
            "south",
            "south-east",
            "east",
            "north-east",
        ];
        int degrees = pose.Degrees + (pose.IsMirrored ? 180 : 0);
        return anticlockwise[(int)Math.Round(degrees / 45.0) % anticlockwise.Length];
    }

    private static InputException Refusal(PlanStack stack, string problem, string advice) =>
        InputException.At(stack.Base.Source.Name, null, problem, advice);

    /// <summary>The reason is a sentence for the finding, with a space before it.</summary>
    private sealed record Choice(Fit Fit, string Reason = "", bool IsDoubtful = false);
}
