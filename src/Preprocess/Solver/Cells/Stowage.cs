using Preprocess.Model;

namespace Preprocess.Solver.Cells;

/// <summary>The cell of each parcel of a trip.</summary>
internal static class Stowage
{
    /// <summary>Each visit's parcels, from 1. The route must be feasible, which includes that its parcels can be stowed.</summary>
    public static ILookup<int, Parcel> Of(Instance instance, Route route, Stretch trip)
    {
        var layout = instance.Problem.Rules.Cells;
        var hold = new Hold(instance, route, trip);
        var overflow = new Overflow(instance);
        bool isUnderWay = route.IsUnderWay(trip);
        if (!(isUnderWay ? PickupStowage.TryStow(hold) : overflow.Settle(route.Parcels(trip))))
            throw new InvalidOperationException("A route was planned whose parcels cannot be given cells.");
        if (!isUnderWay)
            FreshStowage.Stow(hold, overflow, instance.Sizes, layout.Nesting);
        if (instance.UnitsOfSize[0] > 1)
            new Separation(hold).Run(instance.ParcelCount);
        return hold
            .Rides.OrderBy(ride => (ride.From, ride.Size, ride.Cell!.Size, ride.Cell.Number))
            .ToLookup(
                ride => ride.From > 0 ? ride.From : ride.Until,
                ride => new Parcel(
                    ride.From > 0 ? ParcelKind.Pickup : ParcelKind.Deliver,
                    layout.Sizes[ride.Size].Name,
                    layout.Sizes[ride.Cell!.Size].CellName(ride.Cell.Number)
                )
            );
    }
}
