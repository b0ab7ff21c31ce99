namespace Preprocess.Model;

internal enum ParcelKind
{
    Deliver,
    Pickup,
}

/// <summary>One dummy node as served.</summary>
/// <param name="Kind">Brought or collected.</param>
/// <param name="Size">A name in <see cref="CellLayout.Sizes"/>.</param>
/// <param name="Cell">Such as large-3; null when the plan holds counts only.</param>
internal sealed record Parcel(ParcelKind Kind, string Size, string? Cell = null);

/// <summary>One robot serving some or all parcels of one order. Times are seconds since midnight.</summary>
internal sealed record Visit(string OrderId, string Stop, double ArriveS, double StartS, IReadOnlyList<Parcel> Parcels);

/// <summary>From the depot and back. Robots, and each robot's trips, count from 1.</summary>
internal sealed record Trip(int Robot, int Number, IReadOnlyList<Visit> Visits);

internal sealed record Unserved(string OrderId, string Reason);

internal sealed record Plan(
    string Algorithm,
    int Seed,
    IReadOnlyList<Trip> Trips,
    IReadOnlyList<Unserved> Unserved,
    double TravelS,
    double Penalty,
    double Cost
)
{
    public int Robots => Trips.Select(trip => trip.Robot).Distinct().Count();
}
