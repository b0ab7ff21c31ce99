using Preprocess.Model;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Cells;

/// <summary>
/// Gives each parcel of a trip a cell, which it keeps for as long as it is on board. The capacity counts do not ensure
/// that this is possible: a small pickup may have to take the only large cell, which a later pickup needs.
/// <para>
/// During the search, <see cref="CellCheck"/> only asks whether an assignment exists. For the final plan,
/// <see cref="NewTripAssignment"/> builds one for a trip that is still to be loaded, and <see cref="PickupAssignment"/>
/// for a trip in progress. <see cref="CustomerSeparation"/> then moves parcels so that few customers share a cell.
/// </para>
/// </summary>
internal static class CellAssignment
{
    /// <summary>
    /// Returns the parcels of each visit. The trip's first visit is 1, and the route must be feasible.
    /// </summary>
    public static ILookup<int, Parcel> Assign(Instance instance, Route route, TripRange trip)
    {
        var load = TripLoad.Of(instance, route, trip);
        bool isAssigned = route.IsInProgress(trip)
            ? new PickupAssignment(instance).TryAssign(route, trip, load)
            : NewTripAssignment.TryAssign(instance, load, route.ParcelsOf(trip));
        if (!isAssigned)
            throw new InvalidOperationException("A route was planned whose parcels cannot be given cells.");

        bool cellsCanBeShared = instance.UnitsOfSize[0] > 1;
        if (cellsCanBeShared)
            CustomerSeparation.Improve(load, instance.ParcelCount);

        var layout = instance.Problem.Rules.Cells;
        return load
            .Parcels.OrderBy(parcel => (parcel.From, parcel.Size, parcel.Cell!.Size, parcel.Cell.Number))
            .ToLookup(parcel => parcel.IsPickup ? parcel.From : parcel.Until, parcel => ToModel(parcel, layout));
    }

    private static Parcel ToModel(CarriedParcel parcel, CellLayout layout)
    {
        var kind = parcel.IsPickup ? ParcelKind.Pickup : ParcelKind.Deliver;
        string cellName = layout.Sizes[parcel.Cell!.Size].CellName(parcel.Cell.Number);
        return new Parcel(kind, layout.Sizes[parcel.Size].Name, cellName);
    }
}
