using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>Replays the events that say where a robot is: at and broken.</summary>
internal sealed class Sightings(RobotLog robot, ReplayContext context)
{
    /// <summary>Puts the robot at a stop, and back in service. Returns why that cannot be, or null.</summary>
    public string? Place(TimeOfDay time, string stop)
    {
        var trip = FindTrip(time, stop);
        if (trip is null && stop != context.Depot)
        {
            trip = AddEmptyTrip(time, stop);
            if (trip is null)
                return $"Robot {robot.Number} is also reported elsewhere, or as broken, at {time}. "
                    + "Give this row a later time.";
        }

        robot.IsBroken = false;
        robot.IsStanding = true;
        robot.SeenAt = time;
        var due = DueVisits(time);
        if (trip is null)
            robot.CarryOnAtDepot(time);
        else
            PlaceOnTrip(trip, time, stop);

        var undone = due.Where(step => !step.IsOverBy(time)).Select(step => step.Visit!).ToList();
        if (undone.Count > 0)
        {
            context.Warnings.Add(
                $"Robot {robot.Number} is assumed to have stayed at {stop} from {time}, and so not to have visited "
                    + $"{ReplayContext.NameOrders(undone)} as planned. Report each visit that it has made as done."
            );
        }

        return null;
    }

    /// <summary>Ends the robot's day. A visit that it was in the middle of is not assumed to be made.</summary>
    public void Break(TimeOfDay time, string? stop)
    {
        if (robot.IsBroken && stop is null)
            return;

        var trip = stop is null ? robot.TripAt(time) : FindTrip(time, stop);
        if (trip is not null)
            EndTrip(trip, time, stop);

        robot.Trips.RemoveAll(later => later.Departure >= time);
        robot.IsBroken = true;
        robot.SeenAt = time;
    }

    private List<Step> DueVisits(TimeOfDay time) =>
        [
            .. robot
                .Trips.SelectMany(trip => trip.Steps)
                .Where(step => step.Visit is not null && !step.IsOverBy(time) && step.Start < context.Now),
        ];

    /// <summary>A robot that is still out when it should be back is taken to be late from its last trip.</summary>
    private TripLog? FindTrip(TimeOfDay time, string stop)
    {
        if (robot.TripAt(time) is { } current)
            return current;

        var last = robot.Trips.FindLast(trip => trip.Departure < time);
        if (stop == context.Depot || last is null || robot.HasEnded(last))
            return null;

        context.Warnings.Add(
            $"Robot {robot.Number} is at {stop} at {time}, but was due back at {last.Return!.Arrival}. "
                + "It is assumed not to have returned from that trip."
        );
        return last;
    }

    private TripLog? AddEmptyTrip(TimeOfDay time, string stop)
    {
        int index = robot.Trips.Count(trip => trip.Departure < time);
        var back = index == 0 ? TimeOfDay.Midnight : robot.Trips[index - 1].Return!.Arrival;
        var atDepotSince = TimeOfDay.Max(back, robot.SeenAt ?? back);
        if (atDepotSince >= time)
            return null;

        // A trip counts as begun only after its departure, so the way takes at least a millisecond.
        var wayThere = Duration.Max(new Duration(1), context.Estimate(context.Depot, stop, time - atDepotSince).Time);
        var empty = new Trip(robot.Number, index + 1, Visits: [])
        {
            Departure = time - wayThere,
            Return = new DepotReturn(context.NoDrive, time),
        };
        var trip = TripLog.Of(empty, events: [], context.Depot);
        trip.IsAdded = true;
        robot.Trips.Insert(index, trip);
        context.Warnings.Add(
            $"Robot {robot.Number} is at {stop} at {time}, but was not due to have left the depot. "
                + "It is assumed to carry no parcels."
        );
        return trip;
    }

    private void PlaceOnTrip(TripLog trip, TimeOfDay time, string stop)
    {
        int index = trip.CountOverBy(time);
        if (trip.Steps.ElementAtOrDefault(index) is { Visit: not null } step && step.Stop == stop && step.Start < time)
        {
            step.End = time;
            index++;
        }

        AddHalt(trip, index, time, stop);
        if (stop == context.Depot && trip.Steps.Skip(index).All(later => later.Visit is null))
        {
            trip.LeaveOut(index + 1, trip.Steps.Count - index - 1);
            Unload(trip, time);
            robot.CarryOn(trip, trip.Steps.Count);
        }
        else
        {
            robot.CarryOn(trip, index + 1);
        }
    }

    private void EndTrip(TripLog trip, TimeOfDay time, string? stop)
    {
        var progress = TimeOfDay.Max(time, robot.HeldUntil);
        int index = trip.CountOverBy(time);
        var next = trip.Steps.ElementAtOrDefault(index);
        bool hasSetOut = stop is null && next?.DriveStart < progress;
        bool isDriving = hasSetOut && next!.Arrival > time;
        if (hasSetOut && !isDriving)
        {
            trip.Unmade.Add(next!.Visit!);
            next.DropVisit();
            index++;
        }

        trip.LeaveOut(index, trip.Steps.Count - index);
        var (lastStop, freeAt) = trip.Before(index, context.Depot);
        if (isDriving)
        {
            var part = ReplayContext.Shorten(next!.Drive.Part(progress - next.DriveStart), time - freeAt);
            trip.Steps.Add(Step.Reported(lastStop, next.Stop, part, time));
            return;
        }

        bool isAtDepot = (stop ?? lastStop) == context.Depot;
        if (stop is not null || isAtDepot)
            AddHalt(trip, index, time, stop ?? lastStop);
        if (isAtDepot)
            Unload(trip, time);
    }

    private void AddHalt(TripLog trip, int index, TimeOfDay time, string stop)
    {
        var (from, freeAt) = trip.Before(index, context.Depot);
        WarnIfUnlikely(trip, index, time, stop);
        trip.Steps.Insert(index, Step.Reported(from, stop, context.Estimate(from, stop, time - freeAt), time));
    }

    private void Unload(TripLog trip, TimeOfDay time) =>
        trip.Steps.Add(Step.Reported(context.Depot, context.Depot, context.NoDrive, time, isReturn: true));

    /// <summary>
    /// The robot may be behind its plan if it is where it was earlier, or too far from its last stop.
    /// </summary>
    private void WarnIfUnlikely(TripLog trip, int index, TimeOfDay time, string stop)
    {
        var (from, freeAt) = trip.Before(index, context.Depot);
        var assumed = trip.Steps.Take(index).Reverse().TakeWhile(step => !step.IsReported).Reverse().ToList();
        var doubtful = assumed.Skip(assumed.FindLastIndex(step => step.Stop == stop) + 1);
        bool wasThere = assumed.Exists(step => step.Stop == stop);
        bool isTooFar = context.Drives.Between(from, stop)?.Time > time - freeAt;
        List<Visit> visits = [.. doubtful.Select(step => step.Visit).OfType<Visit>()];
        if (visits.Count == 0 || !(wasThere || isTooFar))
            return;

        context.Warnings.Add(
            $"Robot {robot.Number} is at {stop} at {time}, which suggests that it has not kept to its plan. "
                + "It is still "
                + $"assumed to have visited {ReplayContext.NameOrders(visits)}. If it has not, replan from the same "
                + "plan again, and report when it was delayed or last at a stop."
        );
    }
}
