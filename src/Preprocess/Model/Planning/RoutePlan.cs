using Preprocess.Common;

namespace Preprocess.Model;

internal sealed record UnservedOrder(string OrderId, string Reason);

/// <summary>
/// The plan for a whole day, with its trips ordered by robot and then by number. After a replan, its trips and totals
/// include the work that was already done.
/// </summary>
internal sealed record RoutePlan(
    string Algorithm,
    int Seed,
    IReadOnlyList<Trip> Trips,
    IReadOnlyList<UnservedOrder> Unserved,
    Duration TravelTime,
    double Penalty,
    double Cost
)
{
    /// <summary>
    /// The time from which it replaces an earlier plan. Drives that started before then are that plan's.
    /// </summary>
    public TimeOfDay? Now { get; init; }

    /// <summary>
    /// All events of the day that it and the plans before it have taken account of, in order of time.
    /// </summary>
    public IReadOnlyList<DayEvent> Events { get; init; } = [];

    public IReadOnlyList<BrokenPromise> BrokenPromises { get; init; } = [];

    public int Robots => Trips.Select(trip => trip.Robot).Distinct().Count();

    public IEnumerable<Visit> Visits => Trips.SelectMany(trip => trip.Visits);

    /// <summary>The total length driven, or null if the matrix was imported.</summary>
    public double? Metres =>
        Trips.SelectMany(trip => trip.Drives).Aggregate((double?)0, (sum, drive) => sum + drive.Metres);

    /// <summary>Tells whether a time had already passed when the plan was made.</summary>
    public bool IsPast(TimeOfDay time) => time < Now;
}
