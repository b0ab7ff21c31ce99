using Preprocess.Model;

namespace Preprocess.Demand;

/// <summary>
/// Gives the parcels of a route plan their tracking numbers. The solver does without them, because an order's parcels
/// of one size are all alike to it.
/// </summary>
internal static class TrackingNumbers
{
    public static RoutePlan Assign(RoutePlan plan, RoutingProblem problem)
    {
        var numbers = problem
            .Jobs.SelectMany(NumbersOf)
            .GroupBy(entry => entry.Slot, entry => entry.Tracking)
            .ToDictionary(group => group.Key, group => new Queue<string?>(group));
        if (numbers.Count == 0)
            return plan;

        Parcel Label(Parcel parcel, Visit visit, Trip trip)
        {
            var onBoard = new Slot(visit.OrderId, parcel.Kind, parcel.Size, trip.Robot, parcel.Cell);
            bool isOnBoard = parcel.Kind == ParcelKind.Deliver && plan.IsPast(trip.Departure);
            var slot = isOnBoard ? onBoard : onBoard with { Robot = null, Cell = null };
            bool hasNumber = numbers.TryGetValue(slot, out var queue) && queue.Count > 0;
            return hasNumber ? parcel with { Tracking = queue!.Dequeue() } : parcel;
        }

        Visit LabelVisit(Visit visit, Trip trip) =>
            visit.IsFixed
                ? visit
                : visit with
                {
                    Parcels = [.. visit.Parcels.Select(parcel => Label(parcel, visit, trip))],
                };

        return plan with
        {
            Trips =
            [
                .. plan.Trips.Select(trip =>
                    trip with
                    {
                        Visits = [.. trip.Visits.Select(visit => LabelVisit(visit, trip))],
                    }
                ),
            ],
        };
    }

    /// <summary>
    /// A parcel that is on board has to keep its number, so it is looked up by its robot and its cell.
    /// </summary>
    private static IEnumerable<(Slot Slot, string? Tracking)> NumbersOf(Job job)
    {
        string id = job.Order.Id;
        foreach (var cargo in job.OnBoard?.Cargo.Where(cargo => cargo.Tracking is not null) ?? [])
            yield return (new Slot(id, ParcelKind.Deliver, cargo.Size, job.OnBoard!.Robot, cargo.Cell), cargo.Tracking);

        foreach (
            var parcel in job.Order.Tracked.Where(parcel => job.OnBoard is null || parcel.Kind == ParcelKind.Pickup)
        )
            yield return (new Slot(id, parcel.Kind, parcel.Size!, Robot: null, Cell: null), parcel.Tracking);
    }

    private readonly record struct Slot(string OrderId, ParcelKind Kind, string Size, int? Robot, string? Cell);
}
