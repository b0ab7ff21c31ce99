using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>The drive that ends a trip, and the time at which it reaches the depot.</summary>
internal readonly record struct DepotReturn(Drive Drive, TimeOfDay Arrival)
{
    public TimeOfDay DriveStart => Arrival - Drive.Time;
}

/// <summary>One round from the depot and back. Robots are numbered from 1, and so are each robot's trips.</summary>
internal sealed record Trip(int Robot, int Number, IReadOnlyList<Visit> Visits)
{
    /// <summary>The time at which the robot leaves the depot.</summary>
    public TimeOfDay Departure { get; init; }

    /// <summary>The halts after its last visit.</summary>
    public IReadOnlyList<Halt> LastHalts { get; init; } = [];

    /// <summary>
    /// This is null if the robot has broken down, or if a layout change has cut it off from the depot.
    /// </summary>
    public DepotReturn? Return { get; init; }

    /// <summary>
    /// If a replan turned the robot back during a drive, this is when it is at its last fixed stop again.
    /// </summary>
    public TimeOfDay? ResumeTime { get; init; }

    /// <summary>
    /// Deliveries that stay on board, because their order was cancelled or became impossible on the way.
    /// </summary>
    public IReadOnlyList<Cargo> Undelivered { get; init; } = [];

    /// <summary>Everything that is on board when the robot leaves the depot.</summary>
    public IEnumerable<Cargo> Loaded => CargoOf(ParcelKind.Deliver).Concat(Undelivered);

    public IEnumerable<Cargo> Collected => CargoOf(ParcelKind.Pickup);

    public IEnumerable<Halt> Halts => Visits.SelectMany(visit => visit.HaltsBefore).Concat(LastHalts);

    public string? LastStop =>
        (LastHalts, Visits) switch
        {
            ([.., var halt], _) => halt.Stop,
            (_, [.., var visit]) => visit.Stop,
            _ => null,
        };

    /// <summary>The drives that count towards the travel time and the cost, in no particular order.</summary>
    public IEnumerable<Drive> Drives
    {
        get
        {
            var toHalts = Halts.Where(halt => halt.Kind == HaltKind.Wait).Select(halt => halt.Drive);
            var drives = Visits.Select(visit => visit.Drive).Concat(toHalts);
            return Return is { } home ? drives.Append(home.Drive) : drives;
        }
    }

    /// <summary>Tells whether it has ended because an event reported the robot at the depot.</summary>
    public bool EndsAsReportedAt(string depot) =>
        LastHalts is [.., { Kind: HaltKind.Reported } halt] && halt.Stop == depot && Return?.Arrival == halt.Arrival;

    private IEnumerable<Cargo> CargoOf(ParcelKind kind) => Visits.SelectMany(visit => visit.CargoOf(kind));
}
