using System.Runtime.CompilerServices;

namespace Preprocess.Solver.Sisr;

/// <summary>What a recreated solution has to beat in order to be accepted.</summary>
/// <param name="ToBeat">The score to beat.</param>
/// <param name="UnassignedPrice">
/// If this is set, only costs are compared, and each unassigned job adds this much.
/// </param>
internal readonly record struct AcceptanceThreshold(Score ToBeat, double? UnassignedPrice)
{
    /// <summary>Every solution meets this.</summary>
    public static AcceptanceThreshold None => new(Score.Worst, UnassignedPrice: null);

    public static AcceptanceThreshold ByScore(Solution current, double allowedIncrease) =>
        new(current.Score with { Cost = current.Cost + allowedIncrease }, UnassignedPrice: null);

    public static AcceptanceThreshold ByPricedCost(Solution current, double allowedIncrease, double unassignedPrice)
    {
        double cost = current.Cost + (unassignedPrice * current.Unassigned.Count) + allowedIncrease;
        return new AcceptanceThreshold(new Score(UnassignedWeight: 0, RankedRobots: 0, cost), unassignedPrice);
    }

    /// <summary>
    /// Gives the cost from which an insertion is of no use, because the solution can be accepted neither with it nor
    /// without it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MaxExtraCost(Score score, long leftOutWeight)
    {
        double spareCost = ToBeat.Cost - score.Cost - ((UnassignedPrice ?? 0) * leftOutWeight);
        bool costDecides = UnassignedPrice is { } price
            ? spareCost <= price
            : ToBeat.UnassignedWeight == 0 && score.RankedRobots >= ToBeat.RankedRobots;
        return costDecides ? spareCost : double.PositiveInfinity;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsMetBy(Score score) =>
        UnassignedPrice is { } price
            ? score.Cost + (price * score.UnassignedWeight) < ToBeat.Cost
            : score.IsBetterThan(ToBeat);
}
