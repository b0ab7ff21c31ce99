using System.Runtime.CompilerServices;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr.Insertions;

/// <summary>The parcels that are being inserted, measured once for all routes. It is reused for every job.</summary>
internal sealed class InsertionRequest(Instance instance)
{
    private const long NoParcel = long.MaxValue;

    // The room that one visit needs: for all parcels, or for the smallest if the job may be split.
    private Room needed;
    private int directionsNeeded;

    public int Job { get; private set; }

    /// <summary>The <see cref="ParcelCounts"/> to insert.</summary>
    public int[] Parcels { get; } = new int[instance.CountsLength];

    /// <summary>The units of each size and larger, for the deliveries and then for the pickups.</summary>
    public long[] CumulativeUnits { get; } = new long[instance.CountsLength];

    public int ParcelCount { get; private set; }

    public long Units { get; private set; }

    /// <summary>The least that one visit may take, which is everything if the job cannot be split.</summary>
    public long MinUnits { get; private set; }

    public bool HasDeliveries { get; private set; }

    public bool IsOnBoard { get; private set; }

    public void Set(int job, ReadOnlySpan<int> parcels)
    {
        Job = job;
        ParcelCount = 0;
        var smallest = new Room(TakeDirection(parcels, offset: 0), TakeDirection(parcels, offset: instance.SizeCount));
        var all = new Room(CumulativeUnits[instance.SizeCount - 1], CumulativeUnits[^1]);
        Units = all.ForDeliveries + all.ForPickups;
        HasDeliveries = all.ForDeliveries > 0;
        IsOnBoard = instance.IsOnBoard(job);

        bool maySplit = instance.MaySplit(job);
        MinUnits = maySplit ? 1 : Units;
        needed = maySplit ? smallest : all;
        directionsNeeded =
            IsOnBoard ? 0
            : maySplit ? 1
            : 2;
    }

    /// <summary>
    /// Tells whether a visit might fit in so much room. It has no branch, as none could be predicted.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayFit(Room room)
    {
        int forDeliveries = room.ForDeliveries >= needed.ForDeliveries ? 1 : 0;
        int forPickups = room.ForPickups >= needed.ForPickups ? 1 : 0;
        return forDeliveries + forPickups >= directionsNeeded;
    }

    /// <summary>
    /// Copies and measures the deliveries or the pickups, and returns the units of the smallest of them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TakeDirection(ReadOnlySpan<int> parcels, int offset)
    {
        long units = 0;
        long smallestUnits = NoParcel;
        for (int size = 0; size < instance.SizeCount; size++)
        {
            int count = parcels[offset + size];
            Parcels[offset + size] = count;
            ParcelCount += count;
            units += count * instance.UnitsOfSize[size];
            CumulativeUnits[offset + size] = units;
            if (count > 0)
                smallestUnits = instance.UnitsOfSize[size];
        }
        return smallestUnits;
    }
}
