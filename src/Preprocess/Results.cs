using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Build;
using Preprocess.Pipeline.Planning;

namespace Preprocess;

/// <summary>What a build left in the database.</summary>
public sealed class BuildResult
{
    private BuildResult() { }

    /// <summary>The number of the newest revision.</summary>
    public int Revision { get; private init; }

    /// <summary>True if the build added a revision.</summary>
    public bool Changed { get; private init; }

    /// <summary>The number of rooms in the maps.</summary>
    public int Rooms { get; private init; }

    /// <summary>The number of rooms that have a route from the depot and back.</summary>
    public int ReachableRooms { get; private init; }

    /// <summary>
    /// Any warnings about the settings, and then the errors and warnings in the findings table, worst first. Each comes
    /// with advice on how to fix it.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    internal static BuildResult Of(BuildOutcome outcome, List<StoredFinding> findings)
    {
        var problems = findings.Select(stored => stored.Finding).Where(finding => finding.Severity != Severity.Info);
        var advice = problems.Select(finding => $"{finding.Message} {finding.Advice}").ToList();
        return new BuildResult
        {
            Revision = outcome.Revision,
            Changed = outcome.IsNew,
            Rooms = outcome.Coverage.Rooms.Total,
            ReachableRooms = outcome.Coverage.Rooms.Reachable,
            Warnings = [.. outcome.Warnings.Except(advice), .. advice],
        };
    }
}

/// <summary>The quickest route between two stops.</summary>
public sealed class RouteResult
{
    internal RouteResult(double seconds, double? metres, bool guessed)
    {
        Seconds = seconds;
        Metres = metres;
        Guessed = guessed;
    }

    /// <summary>The travel time, including doors and lifts.</summary>
    public double Seconds { get; }

    /// <summary>The length of the route, or null if the campus was built from an imported matrix.</summary>
    public double? Metres { get; }

    /// <summary>True if the route uses something that the map does not show.</summary>
    public bool Guessed { get; }
}

/// <summary>A stored route plan.</summary>
public sealed class PlanResult
{
    private PlanResult(IReadOnlyDictionary<string, string> unserved) => Unserved = unserved;

    /// <summary>The id of its row in the plans table.</summary>
    public int Id { get; private init; }

    /// <summary>The number of robots that it uses.</summary>
    public int Robots { get; private init; }

    /// <summary>The total price of its robots, its driving and its time window penalties.</summary>
    public double Cost { get; private init; }

    /// <summary>
    /// Its visits, ordered by robot, then by trip, then by time. A visit at which nobody was there is left out.
    /// </summary>
    public IReadOnlyList<PlannedVisit> Visits { get; private init; } = [];

    /// <summary>The reason for each order that is not served, by the order's id.</summary>
    public IReadOnlyDictionary<string, string> Unserved { get; }

    /// <summary>
    /// What a person must know before robots follow the plan, such as that a robot is cut off from the depot or that
    /// the campus has changed since.
    /// </summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    internal static PlanResult Of(PlanWithWarnings stored)
    {
        var plan = stored.Plan;
        return new PlanResult(plan.Unserved.ToDictionary(order => order.OrderId, order => order.Reason))
        {
            Id = stored.Id,
            Robots = plan.Robots,
            Cost = plan.Cost,
            Visits = [.. plan.Trips.SelectMany(trip => trip.Visits.Where(visit => !visit.IsMissed), PlannedVisit.Of)],
            Warnings = stored.Warnings,
        };
    }
}

/// <summary>One robot serving some or all parcels of one order.</summary>
public sealed class PlannedVisit
{
    private PlannedVisit() { }

    /// <summary>The robot's number, counted from 1.</summary>
    public int Robot { get; private init; }

    /// <summary>The trip's number among the robot's trips, counted from 1.</summary>
    public int Trip { get; private init; }

    /// <summary>The order's id, as in the order file.</summary>
    public string OrderId { get; private init; } = "";

    /// <summary>The stop's key.</summary>
    public string Stop { get; private init; } = "";

    /// <summary>When the hand-over starts, in seconds since midnight.</summary>
    public double StartSeconds { get; private init; }

    /// <summary>The cells to open, such as large-3. The list is empty if the plan only counts parcels.</summary>
    public IReadOnlyList<string> Cells { get; private init; } = [];

    internal static PlannedVisit Of(Trip trip, Visit visit)
    {
        var cells = visit.Parcels.Select(parcel => parcel.Cell).OfType<string>().Distinct();
        return new PlannedVisit
        {
            Robot = trip.Robot,
            Trip = trip.Number,
            OrderId = visit.OrderId,
            Stop = visit.Stop,
            StartSeconds = visit.Start.Seconds,
            Cells = [.. cells.Order(NaturalOrder.Comparer)],
        };
    }
}
