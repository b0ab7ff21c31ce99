using System.Runtime.CompilerServices;

namespace Preprocess.Solver.Sisr.Insertions;

/// <summary>
/// SISR's blinks: skipping an insertion position now and then keeps the greedy choice from repeating itself.
/// </summary>
internal sealed class Blinks(FastRandom random)
{
    private const double BlinkRate = 0.01;

    private int positionsUntilBlink = (int)(1 / BlinkRate);

    public bool IsEnabled { get; set; }

    /// <summary>Counts one place, and tells whether it is to be overlooked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SkipsNext()
    {
        if (!IsEnabled)
            return false;
        positionsUntilBlink--;
        if (positionsUntilBlink > 0)
            return false;
        // Drawing the distance to the next blink from a geometric distribution saves a draw for each place.
        positionsUntilBlink = 1 + (int)(Math.Log(1 - random.NextDouble()) / Math.Log(1 - BlinkRate));
        return true;
    }
}
