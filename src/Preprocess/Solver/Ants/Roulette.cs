namespace Preprocess.Solver.Ants;

internal static class Roulette
{
    /// <summary>The position at which the running sum passes <paramref name="share"/> of the total; null if no weight is above 0.</summary>
    public static int? Spin(ReadOnlySpan<double> weights, double share)
    {
        double total = 0;
        foreach (double weight in weights)
            total += weight;
        double left = share * total;
        int? drawn = null;
        for (int i = 0; i < weights.Length && left >= 0; i++)
        {
            if (weights[i] > 0)
                (drawn, left) = (i, left - weights[i]);
        }
        return drawn;
    }
}
