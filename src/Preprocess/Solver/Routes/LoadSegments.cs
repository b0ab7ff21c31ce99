using System.Runtime.CompilerServices;
using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Routes;

/// <summary>The units that are free for deliveries and for pickups of the smallest size.</summary>
internal readonly record struct Room(long ForDeliveries, long ForPickups);

/// <summary>
/// The free capacity of each prefix and each suffix of a route's trips, which does the job of PyVRP's load segments.
/// A new delivery is on board for every leg of its trip before its visit, and a new pickup for every leg after it. So
/// each leg stores the least room up to it and the least room from it onwards. Room is measured in units, for each size
/// together with the larger ones.
/// </summary>
internal sealed class LoadSegments(Instance instance)
{
    private readonly int sizeCount = instance.SizeCount;

    // On a single trip with only deliveries or only pickups, the fullest leg is at the depot and limits every
    // insertion. All legs then share one entry, and the stride from one leg's entry to the next is 0.
    private readonly int stride = instance.HasDeliveriesAndPickups || instance.HasLoadings ? instance.SizeCount : 0;
    private long[] roomUpTo = new long[instance.SizeCount];
    private long[] roomFrom = new long[instance.SizeCount];

    /// <summary>Returns whether the load is within the capacity counts on every leg.</summary>
    public bool Refresh(Route route, ReadOnlySpan<int> totalParcels) =>
        stride == 0 ? RefreshSharedEntry(totalParcels) : RefreshEachTrip(route);

    /// <summary>Tells whether a whole job fits at a visit that is reached by one leg and left by another.</summary>
    /// <param name="legIn">The leg on which the robot arrives.</param>
    /// <param name="legOut">The leg on which it leaves.</param>
    /// <param name="cumulativeUnits">The job's units of each size and larger: deliveries first, then pickups.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRoomFor(int legIn, int legOut, long[] cumulativeUnits)
    {
        for (int size = 0; size < sizeCount; size++)
        {
            if (cumulativeUnits[size] > roomUpTo[(legIn * stride) + size])
                return false;
            if (cumulativeUnits[sizeCount + size] > roomFrom[(legOut * stride) + size])
                return false;
        }
        return true;
    }

    /// <summary>Gives the room at the best places of a trip, which are its start and its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Room MostRoomIn(TripRange trip) =>
        new(roomUpTo[(trip.Start * stride) + sizeCount - 1], roomFrom[(trip.LastVisit * stride) + sizeCount - 1]);

    /// <summary>
    /// Fills <paramref name="taken"/> with as much of <paramref name="wanted"/> as fits, largest first, at a visit that
    /// is reached by <paramref name="legIn"/> and left by <paramref name="legOut"/>. Returns the units taken.
    /// </summary>
    public long TakeWhatFits(int legIn, int legOut, ReadOnlySpan<int> wanted, Span<int> taken) =>
        TakeInOneDirection(roomUpTo.AsSpan(legIn * stride, sizeCount), wanted, taken)
        + TakeInOneDirection(roomFrom.AsSpan(legOut * stride, sizeCount), wanted[sizeCount..], taken[sizeCount..]);

    /// <summary>Does the same as <see cref="TakeWhatFits"/> for a new trip that has no other visit.</summary>
    public long TakeWhatFitsInNewTrip(ReadOnlySpan<int> wanted, Span<int> taken) =>
        TakeInOneDirection(instance.Capacity, wanted, taken)
        + TakeInOneDirection(instance.Capacity, wanted[sizeCount..], taken[sizeCount..]);

    private long TakeInOneDirection(ReadOnlySpan<long> room, ReadOnlySpan<int> wanted, Span<int> taken)
    {
        long takenUnits = 0;
        for (int size = 0; size < room.Length; size++)
        {
            int count = wanted[size];
            if (count > 0)
            {
                // A parcel counts against the room of its own size and of every smaller size.
                long freeUnits = room[size];
                for (int smaller = size + 1; smaller < room.Length; smaller++)
                    freeUnits = Math.Min(freeUnits, room[smaller]);
                freeUnits -= takenUnits;

                long unitsEach = instance.UnitsOfSize[size];
                if (count * unitsEach > freeUnits)
                    count = freeUnits < unitsEach ? 0 : (int)(freeUnits / unitsEach);
                takenUnits += count * unitsEach;
            }
            taken[size] = count;
        }
        return takenUnits;
    }

    private bool RefreshSharedEntry(ReadOnlySpan<int> totalParcels)
    {
        long usedUnits = 0;
        bool fits = true;
        for (int size = 0; size < sizeCount; size++)
        {
            usedUnits += (totalParcels[size] + (long)totalParcels[sizeCount + size]) * instance.UnitsOfSize[size];
            long room = instance.Capacity[size] - usedUnits;
            roomUpTo[size] = room;
            roomFrom[size] = room;
            fits &= room >= 0;
        }
        return fits;
    }

    private bool RefreshEachTrip(Route route)
    {
        int entries = (route.Count + 1) * sizeCount;
        if (roomUpTo.Length < entries)
        {
            roomUpTo = new long[2 * entries];
            roomFrom = new long[2 * entries];
        }
        bool fits = true;
        foreach (var trip in route.Trips)
        {
            int tripEntries = (trip.VisitCount + 1) * sizeCount;
            var upTo = roomUpTo.AsSpan(trip.Start * sizeCount, tripEntries);
            var from = roomFrom.AsSpan(trip.Start * sizeCount, tripEntries);
            int[]? onBoard = route.IsInProgress(trip) ? route.Robot.ParcelsOnBoard : null;
            MeasureRoom(route.ParcelsOf(trip), onBoard, roomAtStart: upTo, roomGained: from);
            fits &= TakeRunningMinima(upTo, from);
            // A trip in progress can take on no more deliveries.
            if (onBoard is not null)
                upTo.Clear();
        }
        return fits;
    }

    /// <summary>
    /// Writes the room on a trip's first leg, and how much more room each leg has than the first. A trip in progress
    /// starts with what is on board, whether or not its visits deliver all of it.
    /// </summary>
    private void MeasureRoom(ReadOnlySpan<int> parcels, int[]? onBoard, Span<long> roomAtStart, Span<long> roomGained)
    {
        int sizes = sizeCount;
        long loadedUnits = 0;
        for (int size = 0; size < sizes; size++)
        {
            long unitsEach = instance.UnitsOfSize[size];
            long delivered = 0;
            long freedUnits = 0;
            int entry = size;
            roomGained[entry] = 0;
            for (int deliveryIndex = size; deliveryIndex < parcels.Length; deliveryIndex += 2 * sizes)
            {
                entry += sizes;
                delivered += parcels[deliveryIndex];
                freedUnits += (parcels[deliveryIndex] - parcels[deliveryIndex + sizes]) * unitsEach;
                long freedByLargerSizes = size == 0 ? 0 : roomGained[entry - 1];
                roomGained[entry] = freedUnits + freedByLargerSizes;
            }
            loadedUnits += (onBoard is null ? delivered : onBoard[size]) * unitsEach;
            roomAtStart[size] = instance.Capacity[size] - loadedUnits;
        }
    }

    /// <summary>
    /// Overwrites what <see cref="MeasureRoom"/> wrote with the least room up to each leg and from each leg. Returns
    /// whether no leg is overloaded.
    /// </summary>
    private bool TakeRunningMinima(Span<long> upTo, Span<long> from)
    {
        int sizes = sizeCount;
        bool fits = true;
        for (int size = 0; size < sizes; size++)
        {
            long roomAtStart = upTo[size];
            long least = roomAtStart;
            for (int entry = size; entry < from.Length; entry += sizes)
            {
                least = Branchless.Min(least, roomAtStart + from[entry]);
                upTo[entry] = least;
            }
            fits &= least >= 0;

            least = roomAtStart + from[from.Length - sizes + size];
            for (int entry = from.Length - sizes + size; entry >= 0; entry -= sizes)
            {
                least = Branchless.Min(least, roomAtStart + from[entry]);
                from[entry] = least;
            }
        }
        return fits;
    }
}
