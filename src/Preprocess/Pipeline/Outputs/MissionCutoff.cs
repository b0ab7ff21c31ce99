using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Pipeline.Outputs;

/// <summary>The time before which steps are left out of a mission, because the robot has finished them.</summary>
internal sealed record MissionCutoff(TimeOfDay? Time)
{
    /// <summary>This keeps the whole day.</summary>
    public static MissionCutoff None { get; } = new(Time: null);

    /// <summary>
    /// A replan may change the load of any trip that has not left, even one that leaves at that instant.
    /// </summary>
    public bool IsFinished(Activity activity) =>
        activity.Kind == StepKind.Load ? activity.End < Time : activity.Start < Time && activity.End <= Time;
}
