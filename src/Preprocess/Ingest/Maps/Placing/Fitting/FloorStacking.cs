using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Fitting;

/// <summary>How a floor lies on its neighbour.</summary>
/// <param name="Pose">This is <see cref="Pose.Identity"/> itself if the floor stays where it is drawn.</param>
/// <param name="Shafts">The number of its lifts and stairs that meet those of the neighbour.</param>
/// <param name="WallShare">The share of its walls that stand on those of the neighbour.</param>
internal sealed record Stacking(Pose Pose, int Shafts, double WallShare)
{
    public bool IsMoved => Pose != Pose.Identity;

    /// <summary>
    /// If this is true, another position is about as good, or none is convincing. It must be reported.
    /// </summary>
    public bool IsDoubtful { get; init; }
}

/// <summary>
/// Lays a floor on another so that their lifts and stairs, or else their outlines and walls, coincide.
/// </summary>
internal static class FloorStacking
{
    // A score is the share of the shafts that meet plus the share of the walls that do, so it runs from 0 to 2.
    private const double ClearGain = 0.3;
    private const double EqualScore = 0.05;

    private const double SomeWalls = 0.4;
    private const int ConclusiveShafts = 3;
    private const double HalfOfWalls = 0.5;
    private const double MostWalls = 0.75;
    private const double MostlyInside = 0.8;
    private const double UnturnedDegrees = 1;
    private const int MaxShaftsTried = 8;
    private const double MinShaftSpacingM = 5;
    private const double SameSpacingM = 1;

    public static Stacking Align(StackedFloor floor, StackedFloor neighbour)
    {
        int shaftCount = Math.Max(1, Math.Min(floor.Shafts.Count, neighbour.Shafts.Count));
        double Score(Stacking stacking) => Math.Min(1, (double)stacking.Shafts / shaftCount) + stacking.WallShare;

        var asDrawn = Measure(floor, neighbour, Pose.Identity);
        bool liesInside = LiesInside(floor, neighbour);
        if (asDrawn.Shafts >= shaftCount && asDrawn.WallShare >= MostWalls)
            return asDrawn;

        // A floor that already lies over its neighbour needs stronger evidence to be moved.
        var candidates = Poses(floor, neighbour)
            .Select(pose => Measure(floor, neighbour, pose))
            .Where(candidate => IsConvincing(candidate, shaftCount, isStrict: liesInside))
            .OrderByDescending(Score)
            .ToList();
        if (candidates.Count == 0 || Score(candidates[0]) < Score(asDrawn) + ClearGain)
        {
            // A small floor may lie over its neighbour, or along one of its walls, by chance.
            bool agrees = asDrawn.Shafts > 0 || (liesInside && asDrawn.WallShare >= SomeWalls);
            return asDrawn with { IsDoubtful = !agrees && asDrawn.WallShare < MostWalls };
        }

        // The floors of a building are seldom drawn at different angles, so that settles a tie.
        var tied = candidates.FindAll(candidate => Score(candidate) >= Score(candidates[0]) - EqualScore);
        if (tied.Exists(IsUnturned))
            tied = tied.FindAll(IsUnturned);
        var best = tied[0];
        Point2D[] points = [.. floor.WallSamples, .. floor.Shafts.Select(shaft => shaft.Position)];
        bool hasRival = tied.Exists(other => other.Pose.DistanceTo(best.Pose, points) > OutlineFit.SamePlaceM);
        bool isWeak = best.Shafts < ConclusiveShafts && best.WallShare < HalfOfWalls;
        return best with { IsDoubtful = hasRival || isWeak };
    }

    private static bool IsUnturned(Stacking stacking) => stacking.Pose.DegreesFrom(0) < UnturnedDegrees;

    private static bool LiesInside(StackedFloor floor, StackedFloor neighbour)
    {
        if (floor.Outline is not { } own || neighbour.Outline is not { } other)
            return true;
        return Math.Max(other.ShareInside(own.Area), own.ShareInside(other.Area)) >= MostlyInside;
    }

    private static bool IsConvincing(Stacking stacking, int shaftCount, bool isStrict)
    {
        bool shaftsMeet = stacking.Shafts * 2 >= shaftCount;
        if (!isStrict)
            return shaftsMeet || stacking.WallShare >= SomeWalls;
        return stacking.WallShare >= MostWalls
            || (shaftsMeet && stacking.Shafts >= 2 && stacking.WallShare >= SomeWalls);
    }

    private static Stacking Measure(StackedFloor floor, StackedFloor neighbour, Pose pose)
    {
        int shafts = floor.Shafts.Count(shaft => neighbour.HasShaftAt(pose.Apply(shaft.Position), shaft.IsLift));
        int onWalls = floor.WallSamples.Count(point => neighbour.HasWallAt(pose.Apply(point)));
        return new Stacking(pose, shafts, (double)onWalls / Math.Max(1, floor.WallSamples.Length));
    }

    private static IEnumerable<Pose> Poses(StackedFloor floor, StackedFloor neighbour)
    {
        var pairs = (
            from own in floor.Shafts.Take(MaxShaftsTried)
            from other in neighbour.Shafts
            where own.IsLift == other.IsLift
            select (Own: own.Position, Other: other.Position)
        ).ToList();
        foreach (var (own, other) in pairs)
            yield return Pose.Identity.Pinned(own, other);
        foreach (var (index, first) in pairs.Index())
        {
            foreach (var second in pairs.Skip(index + 1))
            {
                var ownGap = second.Own - first.Own;
                var otherGap = second.Other - first.Other;
                if (ownGap.Length >= MinShaftSpacingM && Math.Abs(ownGap.Length - otherGap.Length) <= SameSpacingM)
                    yield return new Pose(Pose.AngleBetween(ownGap, otherGap), default).Pinned(first.Own, first.Other);
            }
        }
        if (floor.Outline is null || neighbour.Outline is null)
            yield break;
        foreach (var start in OutlineFit.Starts(floor.Outline, neighbour.Outline, Pose.Identity))
            yield return start;
    }
}
