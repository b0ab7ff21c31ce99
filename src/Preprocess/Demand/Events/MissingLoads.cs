using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>Takes out of a trip the parcels that the events show it cannot have had.</summary>
internal static class MissingLoads
{
    /// <summary>A trip may have been due to load parcels that another robot has not brought back in time.</summary>
    public static void RemoveThoseNotBack(IReadOnlyList<RobotLog> robots, ReplayContext context)
    {
        var begun = robots
            .SelectMany(robot => robot.Trips, (robot, trip) => (Robot: robot, Trip: trip))
            .Where(entry => entry.Trip.Departure < context.Now)
            .ToList();
        foreach (var (carrier, bringing) in begun.Where(entry => entry.Trip.Planned.Undelivered.Count > 0))
        {
            foreach (var (robot, trip) in begun.Where(entry => LeftTooSoon(entry.Trip, bringing)))
            {
                List<Cargo> absent = [.. bringing.Planned.Undelivered.Select(cargo => cargo with { Cell = null })];
                if (
                    !Remove(trip, (kind, cargo) =>
                        kind == ParcelKind.Deliver && absent.Remove(cargo with { Cell = null })
                    )
                )
                    continue;

                robot.IsChanged = true;
                context.Warnings.Add(
                    $"Robot {robot.Number} is assumed to have left at {trip.Departure} without the parcels that robot "
                        + $"{carrier.Number} was due to have brought back by then."
                );
            }
        }
    }

    /// <summary>Leaves the reported visits as they are. Returns true if there was anything to remove.</summary>
    public static bool Remove(TripLog trip, Func<ParcelKind, Cargo, bool> isMissing)
    {
        int removed = trip.Undelivered.RemoveAll(cargo => isMissing(ParcelKind.Deliver, cargo));

        Visit Reduce(Visit visit)
        {
            Parcel[] left =
            [
                .. visit.Parcels.Where(parcel =>
                    !isMissing(parcel.Kind, new Cargo(visit.OrderId, parcel.Size, parcel.Cell, parcel.Tracking))
                ),
            ];
            removed += visit.Parcels.Count - left.Length;
            return visit with { Parcels = left };
        }

        foreach (var step in trip.Steps.Where(step => step is { IsReported: false, Visit: not null }))
        {
            step.Visit = Reduce(step.Visit!);
            if (step.Visit.Parcels.Count == 0)
                step.DropVisit();
        }

        List<Visit> unmade = [.. trip.Unmade.Select(Reduce).Where(visit => visit.Parcels.Count > 0)];
        trip.Unmade.Clear();
        trip.Unmade.AddRange(unmade);
        return removed > 0;
    }

    private static bool LeftTooSoon(TripLog trip, TripLog bringing)
    {
        bool wasDueBack = trip != bringing && bringing.Planned.Return?.Arrival <= trip.Planned.Departure;
        bool wasBack = bringing.Return?.Arrival <= trip.Departure;
        return wasDueBack && !wasBack && trip.Planned.Robot != bringing.Planned.Robot;
    }
}
