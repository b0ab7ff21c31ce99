using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>
/// Follows the load of a replayed trip. A delivery that was not made still takes up its cell, which the earlier plan
/// may have meant for a later pickup.
/// </summary>
internal sealed class PickupRoom(RobotLog robot, TripLog trip, ReplayContext context)
{
    private readonly CellLayout cells = context.Rules.Cells;
    private readonly List<Cargo> onBoard = [];

    /// <summary>
    /// A pickup without room is not assumed. If it was reported, it must have gone into another cell. Returns why that
    /// cannot be, or null.
    /// </summary>
    public string? Settle()
    {
        onBoard.AddRange(trip.ToTrip(trip.Planned.Number).Loaded);
        foreach (var step in trip.Steps.Where(step => step.IsReported || step.Start < context.Now))
        {
            if (step.Visit is not { IsMissed: false } visit)
                continue;

            foreach (var cargo in visit.CargoOf(ParcelKind.Deliver))
                onBoard.Remove(cargo);

            Parcel[] parcels = [.. visit.Parcels.Select(parcel => Load(parcel, step)).OfType<Parcel>()];
            if (parcels.Length < visit.Parcels.Count && step.IsReported)
            {
                return $"Order {visit.OrderId} is reported as done at {step.End}, but robot {robot.Number} then had no "
                    + "room for its pickups. Report the deliveries that it had made before as done.";
            }

            if (parcels.Length < visit.Parcels.Count)
                Warn(visit, "so they are not assumed to be collected. If they were, report the visit as done.");
            else if (!parcels.SequenceEqual(visit.Parcels))
                Warn(visit, "so they are assumed to be in other cells. Check those when it is unloaded.");

            step.Visit = visit with { Parcels = parcels };
            if (parcels.Length == 0)
                step.DropVisit();
        }

        return null;
    }

    private void Warn(Visit visit, string outcome) =>
        context.Warnings.Add(
            $"Robot {robot.Number} did not have the planned room for some pickups of order {visit.OrderId}, {outcome}"
        );

    /// <summary>Returns the parcel with the cell that it is in, or null if it has no room.</summary>
    private Parcel? Load(Parcel parcel, Step step)
    {
        if (parcel.Kind == ParcelKind.Deliver)
            return parcel;

        var smallestFirst = cells
            .Sizes.Reverse()
            .SelectMany(size => Enumerable.Range(1, size.Count).Select(size.CellName));
        var otherCells = step.IsReported && parcel.Cell is not null ? smallestFirst : [];
        foreach (string? cell in otherCells.Prepend(parcel.Cell))
        {
            onBoard.Add(new Cargo(step.Visit!.OrderId, parcel.Size, cell, parcel.Tracking));
            if (cell is null ? CountsFit() : CellFits(cell))
                return parcel with { Cell = cell };
            onBoard.RemoveAt(onBoard.Count - 1);
        }

        return null;
    }

    private bool CellFits(string cell)
    {
        double used = onBoard.Where(cargo => cargo.Cell == cell).Sum(cargo => VolumeOf(cargo.Size));
        string cellSize = cell[..cell.LastIndexOf('-')];
        return cells.SizeNamed(cellSize) <= cells.SizeNamed(onBoard[^1].Size) && used <= VolumeOf(cellSize);
    }

    /// <summary>The cells that one size leaves free are available to the next smaller size.</summary>
    private bool CountsFit()
    {
        double free = 0;
        foreach (var size in cells.Sizes)
        {
            free = (free * cells.Nesting) + size.Count - onBoard.Count(cargo => cargo.Size == size.Name);
            if (free < 0)
                return false;
        }

        return true;
    }

    private double VolumeOf(string size) => Math.Pow(cells.Nesting, cells.Sizes.Count - 1 - cells.SizeNamed(size));
}
