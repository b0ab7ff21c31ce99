using Preprocess.Model;

namespace Preprocess.Graph.Shared;

/// <summary>Decides whether a robot can pass a feature. No other code compares a feature with the profile.</summary>
internal static class Passability
{
    /// <summary>If several restrictions stop the robot, the first of them in this list is reported.</summary>
    private static readonly (Restrictions Restriction, FindingCode Code, string Predicate)[] Reasons =
    [
        (Restrictions.ClosedBySettings, FindingCode.Closed, "is closed in the pipeline file"),
        (Restrictions.NoAccess, FindingCode.NoAccess, "is tagged as having no access"),
        (Restrictions.EmergencyExit, FindingCode.NoAccess, "is an emergency exit"),
        (Restrictions.Obstacle, FindingCode.Impassable, "is in the way"),
        (Restrictions.Steps, FindingCode.OnlyStairs, "has steps"),
        (Restrictions.MajorRoad, FindingCode.Impassable, "is a major road"),
        (Restrictions.Impassable, FindingCode.Impassable, "cannot be passed"),
        (Restrictions.NoWheelchair, FindingCode.Impassable, "is not fit for wheels"),
    ];

    public static bool CanPass(this Profile profile, Feature feature, Restrictions ignored = Restrictions.None) =>
        profile.BlockerOf(feature, Level.None, ignored) is null;

    /// <summary>Returns what stops the robot at a feature, or null if it can pass.</summary>
    public static Cause? BlockerOf(
        this Profile profile,
        Feature feature,
        Level level,
        Restrictions ignored = Restrictions.None
    )
    {
        var accessibility = feature.Accessibility;
        var climbed = profile.TakesStairs ? Restrictions.Steps : Restrictions.None;
        var blocking = accessibility.Restrictions & ~climbed & ~ignored;
        if (blocking != Restrictions.None)
            return Restricted(feature, level, blocking);
        if (accessibility.WidthM is { } widthM && widthM < profile.WidthM)
            return TooNarrow(feature, level, widthM, profile);
        // Steps are always steep, and the profile says separately whether the robot takes them.
        if (accessibility.Has(Restrictions.Steps))
            return null;
        if (accessibility.SlopePercent is { } slopePercent && slopePercent > profile.MaxSlopePercent)
            return TooSteep(feature, level, slopePercent, profile);
        return null;
    }

    /// <summary>Returns why the robot may be unable to pass a feature that does not block it, or null.</summary>
    public static Cause? DoubtAbout(this Profile profile, Feature feature, Level level)
    {
        if (feature.Accessibility.Doubt is not { } tag)
            return null;
        var label = FeatureLabel.Of(feature);
        return new Cause(FindingCode.Doubtful, feature.Source, feature.Location, level)
        {
            Clause = $"{label} is tagged {tag}, so a {profile.Name} robot may be unable to pass it",
            Advice = "Check the place. Then correct the tag, or set it to open or closed under robot.tags.",
            Facts = (label, tag),
        };
    }

    /// <summary>Gives the value of <see cref="Network.Verdicts"/>.</summary>
    public static Dictionary<FeatureKey, Verdict> VerdictsOn(Campus campus)
    {
        var verdicts = new Dictionary<FeatureKey, Verdict>();
        foreach (var feature in campus.Features)
        {
            var accessibility = feature.Accessibility;
            if (
                feature.IsForbidden()
                || (accessibility.Has(~Restrictions.Steps) && !accessibility.Has(Restrictions.Steps))
            )
                verdicts[FeatureKey.Of(feature)] = Verdict.Closed;
            else if (accessibility.Doubt is not null)
                verdicts.TryAdd(FeatureKey.Of(feature), Verdict.Doubtful);
        }
        return verdicts;
    }

    private static Cause Restricted(Feature feature, Level level, Restrictions blocking)
    {
        var (restriction, code, predicate) = Reasons.First(reason => (blocking & reason.Restriction) != 0);
        var label = FeatureLabel.Of(feature);
        string? tag = feature.Accessibility.TagBehind(restriction);
        bool isClosedByEdit = code == FindingCode.Closed && tag is not null;
        string clause = tag is null ? $"{label} {predicate}" : $"{label} {predicate} ({tag})";
        if (isClosedByEdit)
            clause = $"{label} is closed in {tag}";
        return new Cause(code, feature.Source, feature.Location, level)
        {
            // One finding covers all the stairs of a building, so it names none of them.
            Clause = code == FindingCode.OnlyStairs ? "only stairs lead there" : clause,
            Advice = code switch
            {
                FindingCode.Closed when isClosedByEdit => "Delete that edit when it opens again.",
                FindingCode.Closed => "Remove it from the list under closed: when it opens again.",
                FindingCode.OnlyStairs => "Map the lift or ramp if there is one, or use the profile legged.",
                _ => "Map another way there, correct the tag if it is wrong, or overrule it under robot.tags.",
            },
            Facts = (label, restriction),
        };
    }

    private static Cause TooNarrow(Feature feature, Level level, double widthM, Profile profile)
    {
        var label = FeatureLabel.Of(feature);
        return new Cause(FindingCode.TooNarrow, feature.Source, feature.Location, level)
        {
            Clause = $"{label} is {widthM:0.##} m wide, but the robot is {profile.WidthM:0.##} m wide",
            Advice = "Correct its width on the map, or robot.width_m in the pipeline file.",
            Facts = (label, Cause.Round(widthM, 2)),
        };
    }

    private static Cause TooSteep(Feature feature, Level level, double slopePercent, Profile profile)
    {
        var label = FeatureLabel.Of(feature);
        return new Cause(FindingCode.TooSteep, feature.Source, feature.Location, level)
        {
            Clause =
                $"{label} has a slope of {slopePercent:0.#}%, but the robot's limit is {profile.MaxSlopePercent:0.#}%",
            Advice = "Correct its incline on the map, or robot.max_slope_percent in the pipeline file.",
            Facts = (label, Cause.Round(slopePercent, 1)),
        };
    }
}
