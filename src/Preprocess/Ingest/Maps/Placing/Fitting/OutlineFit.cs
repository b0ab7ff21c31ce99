namespace Preprocess.Ingest.Maps.Placing.Fitting;

/// <summary>One way to lay an outline on another.</summary>
/// <param name="Pose">The move that does it.</param>
/// <param name="ErrorM">The mean distance from a point of either outline to the other outline.</param>
internal sealed record Fit(Pose Pose, double ErrorM)
{
    private const double ClearRatio = 1.5;
    private const double ClearMarginM = 0.15;

    /// <summary>
    /// Outlines are traced from aerial images, so a small difference between two errors means nothing.
    /// </summary>
    public bool IsClearlyBetterThan(Fit other) => (ErrorM * ClearRatio) + ClearMarginM < other.ErrorM;
}

/// <summary>Finds the ways in which the outline of a floor fits another outline.</summary>
internal static class OutlineFit
{
    /// <summary>Two poses that put no point further apart than this are the same answer.</summary>
    public const double SamePlaceM = 3;

    private const int FewSamples = 24;
    private const double PromisingRatio = 2;
    private const double PromisingMarginM = 0.5;
    private const int LongSides = 8;
    private const int Sectors = 24;
    private const int StartsPerSector = 2;

    /// <summary>
    /// Lists distinct fits, the best first. They keep the mirroring of the basis, and start at its scale.
    /// </summary>
    public static List<Fit> Find(Outline floor, Outline target, Pose basis, bool fitsScale = false)
    {
        var roughFloor = WithFewSamples(floor);
        var roughTarget = WithFewSamples(target);

        // Every direction gets its own starts, so that the rival of a good fit is never overlooked.
        var starts = Starts(floor, target, basis)
            .GroupBy(start => ((start.Degrees * Sectors) + 180) / 360 % Sectors)
            .SelectMany(sector =>
                sector.OrderBy(start => Measure(roughFloor, roughTarget, start).ErrorM).Take(StartsPerSector)
            );
        var rough = starts
            .Select(start => Measure(floor, target, FitRefinement.Refine(roughFloor, roughTarget, start, fitsScale)))
            .ToList();

        // Only the fits that may yet be chosen or be rivals are worth refining with all samples.
        double limitM = (rough.Min(fit => fit.ErrorM) * PromisingRatio) + PromisingMarginM;
        Fit Polish(Fit fit) =>
            fit.ErrorM > limitM
                ? fit
                : Measure(floor, target, FitRefinement.Refine(floor, target, fit.Pose, fitsScale));

        return Distinct(Distinct(rough, floor).Select(Polish), floor);
    }

    private static List<Fit> Distinct(IEnumerable<Fit> fits, Outline floor)
    {
        var distinct = new List<Fit>();
        foreach (var fit in fits.OrderBy(fit => fit.ErrorM))
        {
            if (distinct.TrueForAll(other => other.Pose.DistanceTo(fit.Pose, floor.Samples) > SamePlaceM))
                distinct.Add(fit);
        }
        return distinct;
    }

    public static Fit Measure(Outline floor, Outline target, Pose pose)
    {
        double fromFloorM = floor.Samples.Average(point => target.DistanceTo(pose.Apply(point)));
        double fromTargetM = target.Samples.Average(point => floor.DistanceTo(pose.Undo(point))) * pose.Scale;
        return new Fit(pose, (fromFloorM + fromTargetM) / 2);
    }

    /// <summary>
    /// Lays each long side along each long side of the target, with their ends or the centres together.
    /// </summary>
    public static IEnumerable<Pose> Starts(Outline floor, Outline target, Pose basis)
    {
        foreach (var drawn in Longest(floor))
        {
            // Mirroring reverses the direction in which an outline runs.
            var side = basis.IsMirrored ? new Side(drawn.End, drawn.Start) : drawn;
            var direction = basis.Apply(side.End) - basis.Apply(side.Start);
            foreach (var other in Longest(target))
            {
                var turned = basis with { Angle = basis.Angle + Pose.AngleBetween(direction, other.Vector) };
                yield return turned.Pinned(floor.Centre, target.Centre);
                yield return turned.Pinned(side.Start, other.Start);
                yield return turned.Pinned(side.End, other.End);
            }
        }

        // A curved building has no long sides to go by.
        for (int sector = 0; sector < Sectors; sector++)
            yield return (basis with { Angle = Math.Tau * sector / Sectors }).Pinned(floor.Centre, target.Centre);
    }

    private static Outline WithFewSamples(Outline outline) =>
        outline with
        {
            Samples = [.. Outline.SamplesAlong(outline.Sides, FewSamples)],
        };

    private static IEnumerable<Side> Longest(Outline outline) =>
        outline.Sides.OrderByDescending(side => side.Vector.Length).Take(LongSides);
}
