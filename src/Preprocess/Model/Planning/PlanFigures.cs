using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>The totals of a route plan, as the Verify stage recomputes them from its visits.</summary>
internal sealed record PlanFigures
{
    public int Robots { get; init; }

    public Duration TravelTime { get; init; }

    public double Penalty { get; init; }

    public double Cost { get; init; }

    public int Parcels { get; init; }

    public int ParcelsOnTime { get; init; }

    /// <summary>The number of parcels that at some time share a cell with a parcel of another order.</summary>
    public int ParcelsSharingACell { get; init; }

    /// <summary>The longest time by which a visit starts after the end of its window.</summary>
    public Duration WorstLateness { get; init; }

    /// <summary>The number of visits that start before their window.</summary>
    public int EarlyVisits { get; init; }

    /// <summary>The longest time by which a visit starts before its window.</summary>
    public Duration WorstEarliness { get; init; }

    /// <summary>The time that robots spend waiting away from the depot. Visits are not waiting.</summary>
    public Duration WaitTime { get; init; }

    /// <summary>The part of <see cref="WaitTime"/> that is not spent at parking stops.</summary>
    public Duration DoorWaitTime { get; init; }

    /// <summary>The longest single wait at a stop that is neither the depot nor a parking stop.</summary>
    public Duration LongestDoorWait { get; init; }

    /// <summary>The lowest share of a full battery that any robot has, or null if the rules have no battery.</summary>
    public double? LowestCharge { get; init; }
}
