using System.Runtime.InteropServices;

namespace Preprocess.Solver.Ants;

/// <summary>The soft tabu table of the paper's Algorithm 3: an edge just taken is turned down the next few times that it is drawn.</summary>
internal sealed class TabuTable(int tenure)
{
    private readonly Dictionary<(int From, int To), int> countdowns = [];

    public bool Admits(int from, int to)
    {
        ref int countdown = ref CollectionsMarshal.GetValueRefOrAddDefault(countdowns, (from, to), out _);
        bool free = countdown == 0;
        countdown = free ? tenure : countdown - 1;
        return free;
    }

    public void Clear() => countdowns.Clear();
}
