using Preprocess.Model;
using static Preprocess.Verify.CheckWording;

namespace Preprocess.Verify.Checks;

/// <summary>
/// Checks that each halt is of a kind that the plan may have there. A halt that is fixed or unplanned escapes the
/// comparison with the matrix, so it has to lie in the part of a trip that a replan took over.
/// </summary>
internal sealed class HaltCheck(CheckContext context, string depot)
{
    private readonly RoutePlan plan = context.Plan;

    public void Check(Trip trip)
    {
        bool isInHistory = context.HasBegun(trip);
        foreach (var drive in PlannedDrive.Of(trip, depot))
        {
            if (drive.Halt is { } halt)
                CheckHalt(trip, halt, drive.From, isInHistory);

            isInHistory &= context.IsHistory(trip, drive);
        }
    }

    private void CheckHalt(Trip trip, Halt halt, string from, bool isInHistory)
    {
        // A delay moves a drive that had begun, so that it may seem to start after the replan.
        bool hadSetOut = halt.DriveStart <= plan.Now || context.HasEvent(trip.Robot, EventKind.Delayed);
        if (halt.IsFixed && !(isInHistory && hadSetOut))
            context.Report($"{Name(trip)} has a fixed halt at {halt.Stop} for which it had not set out.");
        if (halt.Kind != HaltKind.Wait && !halt.IsFixed)
            context.Report($"{Name(trip)} has an unplanned halt at {halt.Stop} that is not fixed.");
        if (halt.Kind == HaltKind.TurnBack && halt.Stop != from)
            context.Report($"{Name(trip)} turns back to {halt.Stop}, but it came from {from}.");
        if (halt.Kind == HaltKind.Reported && plan.Events.Count == 0)
            context.Report($"{Name(trip)} is reported at {halt.Stop}, but the plan has no events.");
    }
}
