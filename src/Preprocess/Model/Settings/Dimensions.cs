namespace Preprocess.Model;

/// <summary>The three sides of a box. They are sorted, because a parcel may be turned to fit a cell.</summary>
internal sealed record Dimensions(double LongestCm, double MiddleCm, double ShortestCm)
{
    // This absorbs the rounding error of a conversion from another unit.
    private const double ToleranceCm = 1e-6;

    public static Dimensions Of(IEnumerable<double> sidesCm)
    {
        double[] sorted = [.. sidesCm.OrderDescending()];
        return new Dimensions(sorted[0], sorted[1], sorted[2]);
    }

    public bool FitsIn(Dimensions box) =>
        LongestCm <= box.LongestCm + ToleranceCm
        && MiddleCm <= box.MiddleCm + ToleranceCm
        && ShortestCm <= box.ShortestCm + ToleranceCm;

    /// <summary>Counts how many such boxes fit in a larger one if they are all turned the same way.</summary>
    public double CountIn(Dimensions box)
    {
        double[] sides = [LongestCm, MiddleCm, ShortestCm];
        double Along(double room, int side) => Math.Floor((room + ToleranceCm) / sides[side]);

        (int, int, int)[] turns = [(0, 1, 2), (0, 2, 1), (1, 0, 2), (1, 2, 0), (2, 0, 1), (2, 1, 0)];
        return turns.Max(turn =>
            Along(box.LongestCm, turn.Item1) * Along(box.MiddleCm, turn.Item2) * Along(box.ShortestCm, turn.Item3)
        );
    }

    public override string ToString() =>
        FormattableString.Invariant($"{LongestCm:0.#} x {MiddleCm:0.#} x {ShortestCm:0.#} cm");
}
