using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Schedules;

/// <summary>When each visit of a route starts, and where the robot parks. Its arrays are indexed by position.</summary>
internal sealed class Schedule
{
    /// <summary>The time window penalties and the price of the detours to parking.</summary>
    public double Cost { get; private set; }

    public long[] StartsMs { get; private set; } = [];

    /// <summary>The latest start that costs nothing more, if only the visits up to that position count.</summary>
    public long[] BestUntilMs { get; private set; } = [];

    /// <summary>How the robot gets to each position, and to the depot at the end.</summary>
    public TimedLeg[] LegsTo { get; private set; } = [];

    /// <summary>The time that the robot waits on the way to a position.</summary>
    public long WaitMsBefore(int position) => StartsMs[position] - StartsMs[position - 1] - LegsTo[position].LeadMs;

    public void Reset(int count, double cost)
    {
        if (StartsMs.Length < count + 2)
        {
            StartsMs = new long[2 * (count + 2)];
            BestUntilMs = new long[StartsMs.Length];
            LegsTo = new TimedLeg[StartsMs.Length];
        }

        Cost = cost;
        LegsTo[count + 1] = new TimedLeg(LeadMs: 0, Parking.UnlimitedWaitMs, Parking.None, DetourMs: 0);
    }

    public void Set(int position, long startMs, long bestUntilMs, in TimedLeg leg)
    {
        StartsMs[position] = startMs;
        BestUntilMs[position] = bestUntilMs;
        LegsTo[position] = leg;
    }
}
