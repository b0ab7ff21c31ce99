using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Cells;

/// <summary>
/// Decides whether each parcel of a new trip can keep one cell. Parcels that do not fit in the cells of their own size
/// borrow places of the next larger size. A place is borrowed either from the depot until some visit, like a delivery,
/// or from some visit to the end, like a pickup. Borrowed places are therefore counted as deliveries and pickups of the
/// larger size, and the sizes are solved from the smallest up.
/// </summary>
/// <remarks>
/// After visit t, let D(t) deliveries and P(t) pickups of a size be on board, with S cells of their own and F(t) free
/// places of the next size, each holding n. If b(t) places are borrowed to the end, and the other F - b for as long as
/// they are free, the parcels fit exactly if b never falls, b ≤ F, P ≤ S + n·b, and for all visits s and u
/// <code>P(s) + D(max(s, u)) ≤ S + n·b(s) + n·(F(u) - b(u))</code>
/// These are difference constraints, so raising b until they hold finds the least solution. That is exact for two
/// sizes. With more sizes it may reject a trip that has an assignment, but never accepts one that has none.
/// </remarks>
internal sealed class CellBorrowing(Instance instance)
{
    private readonly int sizeCount = instance.SizeCount;
    private readonly int nesting = instance.Problem.Rules.Cells.Nesting;
    private readonly int[] cellCounts = [.. instance.Problem.Rules.Cells.Sizes.Select(size => size.Count)];

    // These are D, P and F for every size, and b for the size that is being solved. Index t is the drive after visit t.
    private long[] allDeliveries = [];
    private long[] allPickups = [];
    private long[] allFreePlaces = [];
    private long[] borrowedToEnd = [];
    private int driveCount;

    /// <summary>Gives the deliveries on board on each drive, including places that smaller parcels borrow.</summary>
    public Span<long> Deliveries(int size) => allDeliveries.AsSpan(size * driveCount, driveCount);

    /// <summary>Gives the pickups on board on each drive, including places that smaller parcels borrow.</summary>
    public Span<long> Pickups(int size) => allPickups.AsSpan(size * driveCount, driveCount);

    /// <summary>
    /// Tells whether every parcel of a trip can keep one cell. For each visit, the parcels are the deliveries by size
    /// and then the pickups by size. The load must already be within the capacity counts.
    /// </summary>
    public bool TrySolve(ReadOnlySpan<int> parcels)
    {
        if (!HasSolution(parcels))
            return false;
        if (sizeCount > 1)
            AddBorrowingToLargerSize(size: 1);
        return true;
    }

    /// <summary>Does the same, but leaves the counts of the largest size without what is borrowed of it.</summary>
    public bool HasSolution(ReadOnlySpan<int> parcels)
    {
        CountParcelsOnBoard(parcels);
        for (int size = sizeCount - 1; size > 0; size--)
        {
            if (!TryBorrowToEnd(size))
                return false;
            if (size > 1)
                AddBorrowingToLargerSize(size);
        }
        return true;
    }

    private Span<long> FreePlaces(int size) => allFreePlaces.AsSpan(size * driveCount, driveCount);

    private void CountParcelsOnBoard(ReadOnlySpan<int> parcels)
    {
        int countsLength = 2 * sizeCount;
        int visitCount = parcels.Length / countsLength;
        driveCount = visitCount + 1;
        EnsureCapacity();
        for (int size = 0; size < sizeCount; size++)
        {
            var deliveries = Deliveries(size);
            var pickups = Pickups(size);
            pickups[0] = 0;
            deliveries[^1] = 0;
            // Pickups add up from the first visit, and deliveries from the last.
            for (int t = 0; t < visitCount; t++)
            {
                pickups[t + 1] = pickups[t] + parcels[(t * countsLength) + sizeCount + size];
                int back = visitCount - 1 - t;
                deliveries[back] = deliveries[back + 1] + parcels[(back * countsLength) + size];
            }

            // Nothing borrows from the smallest size.
            if (size == sizeCount - 1)
                break;
            var free = FreePlaces(size);
            for (int t = 0; t < free.Length; t++)
            {
                long inLargerCells = size == 0 ? 0 : allFreePlaces[((size - 1) * driveCount) + t] * nesting;
                free[t] = inLargerCells + cellCounts[size] - deliveries[t] - pickups[t];
            }
        }
    }

    private void EnsureCapacity()
    {
        if (borrowedToEnd.Length >= driveCount)
            return;
        int drives = 2 * driveCount;
        allDeliveries = new long[sizeCount * drives];
        allPickups = new long[sizeCount * drives];
        allFreePlaces = new long[sizeCount * drives];
        borrowedToEnd = new long[drives];
    }

    /// <summary>Raises b until the constraints hold, and returns false if it would have to exceed F.</summary>
    private bool TryBorrowToEnd(int size)
    {
        var deliveries = Deliveries(size);
        var pickups = Pickups(size);
        var free = FreePlaces(size - 1);
        var borrowed = borrowedToEnd.AsSpan(0, driveCount);
        borrowed.Clear();
        long ownCells = cellCounts[size];
        while (!ConstraintsHold(size))
        {
            // Deliveries that will have no other room later keep pickups out of their cells until then.
            long deliveriesInOwnCells = 0;
            for (int t = driveCount - 1; t >= 0; t--)
            {
                long roomInLargerCells = nesting * (free[t] - borrowed[t]);
                deliveriesInOwnCells = Branchless.Max(deliveriesInOwnCells, deliveries[t] - roomInLargerCells);
                long excess = pickups[t] + deliveriesInOwnCells - ownCells;
                if (excess > nesting * borrowed[t])
                    borrowed[t] = PlacesFor(excess);
            }

            // A delivery can use only a place that has been free ever since the depot.
            long freeSinceDepot = free[0];
            long needed = 0;
            for (int t = 0; t < driveCount; t++)
            {
                long excess = pickups[t] + deliveries[t] - ownCells;
                if (excess > nesting * (needed + freeSinceDepot))
                    needed = PlacesFor(excess) - freeSinceDepot;
                needed = Branchless.Max(needed, borrowed[t]);
                borrowed[t] = needed;
                if (needed > free[t])
                    return false;
                freeSinceDepot = Branchless.Min(freeSinceDepot, free[t] - needed);
            }
        }
        return true;
    }

    private bool ConstraintsHold(int size)
    {
        var deliveries = Deliveries(size);
        var pickups = Pickups(size);
        var free = FreePlaces(size - 1);
        long roomLeftByPickups = Branchless.Unlimited;
        long freeSinceDepot = Branchless.Unlimited;
        for (int t = 0; t < driveCount; t++)
        {
            long room = cellCounts[size] + (nesting * borrowedToEnd[t]) - pickups[t];
            roomLeftByPickups = Branchless.Min(roomLeftByPickups, room);
            freeSinceDepot = Branchless.Min(freeSinceDepot, free[t] - borrowedToEnd[t]);
            if (roomLeftByPickups < 0 || deliveries[t] > roomLeftByPickups + (nesting * freeSinceDepot))
                return false;
        }
        return true;
    }

    private void AddBorrowingToLargerSize(int size)
    {
        var deliveries = Deliveries(size);
        var pickups = Pickups(size);
        var largerDeliveries = Deliveries(size - 1);
        var largerPickups = Pickups(size - 1);
        // Each entry of b is read for the last time just before it is overwritten here.
        var excessDeliveries = borrowedToEnd.AsSpan(0, driveCount);
        long roomLeftByPickups = long.MaxValue;
        for (int t = 0; t < driveCount; t++)
        {
            long borrowed = borrowedToEnd[t];
            largerPickups[t] += borrowed;
            roomLeftByPickups = Math.Min(roomLeftByPickups, cellCounts[size] + (nesting * borrowed) - pickups[t]);
            excessDeliveries[t] = deliveries[t] - roomLeftByPickups;
        }

        long borrowedFromDepot = 0;
        for (int t = driveCount - 1; t >= 0; t--)
        {
            if (excessDeliveries[t] > nesting * borrowedFromDepot)
                borrowedFromDepot = PlacesFor(excessDeliveries[t]);
            largerDeliveries[t] += borrowedFromDepot;
        }
    }

    /// <summary>Gives the number of places of the next larger size that so many parcels need.</summary>
    private long PlacesFor(long parcels) => (parcels + nesting - 1) / nesting;
}
