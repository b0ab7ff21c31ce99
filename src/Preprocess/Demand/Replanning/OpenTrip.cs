using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Replanning;

/// <summary>A trip that has begun, and whose return is not settled.</summary>
/// <param name="SoFar">
/// Its fixed visits and halts. Every delivery that is still on board is listed as undelivered.
/// </param>
/// <param name="VisitsAhead">The visits that it has yet to make.</param>
/// <param name="Stop">The key of the stop that the robot continues from.</param>
/// <param name="FreeAt">When it can continue.</param>
/// <param name="AbandonedDrive">
/// The drive that the robot is on, if it is assumed to turn back instead of finishing.
/// </param>
/// <param name="IsCutOff">True if there is no route from that stop to the depot.</param>
internal sealed record OpenTrip(
    Trip SoFar,
    IReadOnlyList<Visit> VisitsAhead,
    string Stop,
    TimeOfDay FreeAt,
    PlannedDrive? AbandonedDrive,
    bool IsCutOff
)
{
    /// <summary>How much of the robot's range is used.</summary>
    public double DrivenM =>
        SoFar.Visits.Sum(visit => visit.Drive.Metres ?? 0) + SoFar.Halts.Sum(halt => halt.Drive.Metres ?? 0);

    /// <summary>How long the robot has been waiting at its stop by the time that it can continue.</summary>
    public Duration WaitedTime
    {
        get
        {
            var since = SoFar.Visits is [.., var last] ? last.End : SoFar.Departure;
            string? stop = SoFar.Visits is [.., var visit] ? visit.Stop : null;
            foreach (var halt in SoFar.LastHalts)
            {
                // A halt where the robot already stands does not begin a new wait.
                if (halt.Stop != stop || halt.Drive.Time > Duration.Zero)
                    since = halt.Arrival;
                stop = halt.Stop;
            }

            return FreeAt - since;
        }
    }
}
