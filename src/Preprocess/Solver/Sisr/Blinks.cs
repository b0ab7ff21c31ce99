namespace Preprocess.Solver.Sisr;

/// <summary>Overlooking a place now and then keeps the greedy choice from repeating itself. One draw gives the gap to the next time.</summary>
internal sealed class Blinks(Random random)
{
    private const double Chance = 0.01;

    private int placesLeft = (int)(1 / Chance);

    public bool IsOn { get; set; }

    public bool Now()
    {
        if (!IsOn || --placesLeft > 0)
            return false;
        placesLeft = 1 + (int)(Math.Log(1 - random.NextDouble()) / Math.Log(1 - Chance));
        return true;
    }
}
