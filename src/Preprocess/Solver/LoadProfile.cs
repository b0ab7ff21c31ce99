namespace Preprocess.Solver;

/// <summary>
/// The room left on a route. A new delivery rides on every leg before its visit and a new pickup on every leg after, so
/// each leg holds the least room up to it and from it, for each size together with the larger ones.
/// </summary>
internal sealed class LoadProfile(Instance instance)
{
    private readonly int sizes = instance.Sizes;

    // With parcels going one way only, the fullest leg is at the depot and every leg has the same room.
    private readonly int stride = instance.GoesBothWays ? instance.Sizes : 0;
    private long[] roomUpTo = new long[instance.Sizes];
    private long[] roomFrom = new long[instance.Sizes];

    /// <summary><paramref name="parcels"/> holds one list for each visit. Returns whether the load always fits.</summary>
    public bool Refresh(ReadOnlySpan<int> parcels, int visits, ReadOnlySpan<int> totals)
    {
        if (stride > 0)
            return RefreshEachLeg(parcels, visits);
        long used = 0,
            signs = 0;
        for (int size = 0; size < sizes; size++)
        {
            used += (totals[size] + (long)totals[sizes + size]) * instance.UnitsOfSize[size];
            signs |= roomUpTo[size] = roomFrom[size] = instance.Capacity[size] - used;
        }
        return signs >= 0;
    }

    /// <summary>Whether a whole job fits there. <paramref name="needs"/> is its units of each size and larger: deliveries, then pickups.</summary>
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.AggressiveInlining)]
    public bool Holds(int legIn, int legOut, long[] needs)
    {
        for (int size = 0; size < sizes; size++)
            if (needs[size] > roomUpTo[(legIn * stride) + size] || needs[sizes + size] > roomFrom[(legOut * stride) + size])
                return false;
        return true;
    }

    /// <summary>No leg has room for the smallest of the parcels that are wanted.</summary>
    public bool IsFullFor(int lastLeg, long leastDelivery, long leastPickup) =>
        roomUpTo[sizes - 1] < leastDelivery && roomFrom[(lastLeg * stride) + sizes - 1] < leastPickup;

    private bool RefreshEachLeg(ReadOnlySpan<int> parcels, int visits)
    {
        int cells = (visits + 1) * sizes;
        if (roomUpTo.Length < cells)
            (roomUpTo, roomFrom) = (new long[2 * cells], new long[2 * cells]);
        Span<long> upTo = roomUpTo,
            from = roomFrom;
        long delivered = 0;
        bool fits = true;
        for (int size = 0; size < sizes; size++)
        {
            // Room on each leg, relative to leaving the depot, goes into `from` and builds on that of the size before.
            long units = instance.UnitsOfSize[size],
                freed = 0;
            from[size] = 0;
            for (int visit = 0, at = size, cell = sizes + size; visit < visits; visit++, at += 2 * sizes, cell += sizes)
            {
                delivered += parcels[at] * units;
                freed += (parcels[at] - parcels[at + sizes]) * units;
                from[cell] = freed + (size == 0 ? 0 : from[cell - 1]);
            }
            upTo[size] = instance.Capacity[size] - delivered;
        }
        for (int size = 0; size < sizes; size++)
        {
            long atDepot = upTo[size],
                least = long.MaxValue;
            for (int cell = size; cell < cells; cell += sizes)
                upTo[cell] = least = Math.Min(least, atDepot + from[cell]);
            fits &= least >= 0;
            least = long.MaxValue;
            for (int cell = cells - sizes + size; cell >= 0; cell -= sizes)
                from[cell] = least = Math.Min(least, atDepot + from[cell]);
        }
        return fits;
    }

    /// <summary>
    /// Fills <paramref name="taken"/> with as much of <paramref name="wanted"/> as fits, largest first, at a visit that
    /// is reached by <paramref name="legIn"/> and left by <paramref name="legOut"/>. Returns the units taken.
    /// </summary>
    public long Fit(int legIn, int legOut, ReadOnlySpan<int> wanted, Span<int> taken) =>
        Fit(roomUpTo.AsSpan(legIn * stride, sizes), wanted, taken)
        + Fit(roomFrom.AsSpan(legOut * stride, sizes), wanted[sizes..], taken[sizes..]);

    private long Fit(ReadOnlySpan<long> room, ReadOnlySpan<int> wanted, Span<int> taken)
    {
        long used = 0;
        for (int size = 0; size < room.Length; size++)
        {
            int count = wanted[size];
            if (count > 0)
            {
                long units = instance.UnitsOfSize[size],
                    free = room[size];
                for (int smaller = size + 1; smaller < room.Length; smaller++)
                    free = Math.Min(free, room[smaller]);
                free -= used;
                if (count * units > free)
                    count = free < units ? 0 : (int)(free / units);
                used += count * units;
            }
            taken[size] = count;
        }
        return used;
    }
}
