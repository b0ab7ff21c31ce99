using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Cells;

/// <summary>
/// Gives cells to the pickups of a trip in progress, around the parcels that are already on board. It runs inside the
/// route search, so it makes one pass for each size, largest first, and allocates nothing.
/// </summary>
internal sealed class PickupAssignment(Instance instance)
{
    private readonly List<Placement> placements = [];
    private Slot[] slots = [];
    private int slotCount;

    /// <summary>Returns whether every pickup of the route's first trip has found a cell.</summary>
    public bool TrySolve(Route route, TripRange trip)
    {
        placements.Clear();
        int pickups = 0;
        for (int position = trip.FirstVisit; position <= trip.LastVisit; position++)
            pickups += ParcelCounts.Total(route.ParcelsAt(position)[instance.SizeCount..]);

        if (pickups == 0)
            return true;

        var loaded = instance.LoadedCells.CellsOfRobot[route.Robot.Index];
        ListSlots(loaded, pickups);
        for (int size = 0; size < instance.SizeCount; size++)
        {
            for (int i = 0; i < loaded.Length; i++)
                slots[i].LoadedUnits = loaded[i].Units;

            for (int position = trip.FirstVisit; position <= trip.LastVisit; position++)
            {
                foreach (var share in instance.LoadedCells.SharesOfJob[route.Jobs[position]])
                {
                    slots[share.Cell].LoadedUnits -= share.Units;
                    slots[share.Cell].LastOpenedAt = position;
                }

                if (!TryPlace(size, route.ParcelsAt(position)[instance.SizeCount + size], position))
                    return false;
            }
        }

        return true;
    }

    /// <summary>Also moves the load's pickups into their cells.</summary>
    public bool TryAssign(Route route, TripRange trip, TripLoad load)
    {
        if (!TrySolve(route, trip))
            return false;

        var loaded = instance.LoadedCells.CellsOfRobot[route.Robot.Index];
        var emptyCells = load.Cells.Where(cell => cell.Parcels.Count == 0).ToLookup(cell => cell.Size);
        foreach (var (index, size, position, count) in placements)
        {
            var slot = slots[index];
            var cell =
                index < loaded.Length
                    ? load.Cells.First(cell => cell.Size == slot.Size && cell.Number == loaded[index].Number)
                    : emptyCells[slot.Size].ElementAt(slot.EmptyRank);
            var waiting = load.Parcels.Where(parcel =>
                parcel.Cell is null && parcel.Size == size && parcel.From == position
            );
            foreach (var parcel in waiting.Take(count))
                parcel.MoveTo(cell);
        }

        return true;
    }

    /// <summary>Lists the cells that are in use, and then as many empty ones of each size as could be needed.</summary>
    private void ListSlots(LoadedCell[] loaded, int pickups)
    {
        int maxSlots = loaded.Length + (instance.SizeCount * pickups);
        if (slots.Length < maxSlots)
            slots = new Slot[2 * maxSlots];

        slotCount = 0;
        foreach (var cell in loaded)
            slots[slotCount++] = new Slot { Size = cell.Size };

        for (int size = 0; size < instance.SizeCount; size++)
        {
            int empty = instance.Problem.Rules.Cells.Sizes[size].Count;
            foreach (var cell in loaded)
                empty -= cell.Size == size ? 1 : 0;

            for (int rank = 0; rank < Math.Min(empty, pickups); rank++)
                slots[slotCount++] = new Slot { Size = size, EmptyRank = rank };
        }
    }

    /// <summary>
    /// Small cells, cells that hold a pickup already and cells that were emptied late are of the least use to other
    /// pickups, so they are filled first.
    /// </summary>
    private bool TryPlace(int size, int count, int position)
    {
        long units = instance.UnitsOfSize[size];
        while (count > 0)
        {
            int best = -1;
            long bestRank = -1;
            for (int i = 0; i < slotCount; i++)
            {
                ref readonly var slot = ref slots[i];
                if (slot.Size > size || RoomIn(slot) < units)
                    continue;

                long rank = ((long)slot.Size << 33) | (slot.PickedUpUnits > 0 ? 1L << 32 : 0) | (uint)slot.LastOpenedAt;
                if (rank > bestRank)
                    (best, bestRank) = (i, rank);
            }

            if (best < 0)
                return false;

            int placed = (int)Math.Min(count, RoomIn(slots[best]) / units);
            slots[best].PickedUpUnits += placed * units;
            placements.Add(new Placement(best, size, position, placed));
            count -= placed;
        }

        return true;
    }

    /// <summary>Every pickup stays until the trip ends, so one that comes later counts already.</summary>
    private long RoomIn(in Slot slot) => instance.UnitsOfSize[slot.Size] - slot.LoadedUnits - slot.PickedUpUnits;

    private readonly record struct Placement(int Slot, int Size, int Position, int Count);

    /// <summary>
    /// A cell while pickups are being placed. An empty one is known by its rank among those of its size.
    /// </summary>
    private record struct Slot(int Size, int EmptyRank, long LoadedUnits, long PickedUpUnits, int LastOpenedAt);
}
