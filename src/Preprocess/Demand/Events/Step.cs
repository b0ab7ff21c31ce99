using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>A drive and the stay at its end, whose times change as events are replayed.</summary>
internal sealed class Step
{
    /// <summary>The key of the stop that <see cref="Drive"/> starts from.</summary>
    public required string From { get; set; }

    public required string Stop { get; init; }

    public required Drive Drive { get; set; }

    public required TimeOfDay Arrival { get; set; }

    /// <summary>When its visit starts. Without a visit, this and <see cref="End"/> are the arrival.</summary>
    public required TimeOfDay Start { get; set; }

    public required TimeOfDay End { get; set; }

    /// <summary>Its visit, with the times of the earlier plan. This is null for a halt and for the return.</summary>
    public Visit? Visit { get; set; }

    public HaltKind Kind { get; init; }

    public bool IsReturn { get; init; }

    /// <summary>True if an event says that it happened, so that nothing can move it.</summary>
    public bool IsReported { get; set; }

    /// <summary>When the earlier plan set out on it. A robot is never assumed to be ahead of its plan.</summary>
    public TimeOfDay PlannedDriveStart { get; init; }

    public TimeOfDay DriveStart => Arrival - Drive.Time;

    public Duration PlannedStay => (Visit?.End - Visit?.Start) ?? Duration.Zero;

    public static Step Of(PlannedDrive drive) =>
        new()
        {
            From = drive.From,
            Stop = drive.To,
            Drive = drive.Drive,
            Arrival = drive.Arrival,
            Start = drive.Visit?.Start ?? drive.Arrival,
            End = drive.Visit?.End ?? drive.Arrival,
            Visit = drive.Visit,
            Kind = drive.Halt?.Kind ?? HaltKind.Wait,
            IsReturn = drive is { Visit: null, Halt: null },
            PlannedDriveStart = drive.Start,
        };

    /// <summary>Returns a step that an event says had ended at this time.</summary>
    public static Step Reported(string from, string stop, Drive drive, TimeOfDay time, bool isReturn = false) =>
        new()
        {
            From = from,
            Stop = stop,
            Drive = drive,
            Arrival = time,
            Start = time,
            End = time,
            Kind = HaltKind.Reported,
            IsReturn = isReturn,
            IsReported = true,
        };

    /// <summary>A step that takes no time and is due at that very time has not happened yet.</summary>
    public bool IsOverBy(TimeOfDay time) => IsReported || (End <= time && (Visit is null ? DriveStart : Start) < time);

    public void ArriveAt(TimeOfDay arrival, TimeOfDay notBefore)
    {
        Arrival = arrival;
        Start = Visit is null ? arrival : TimeOfDay.Max(TimeOfDay.Max(arrival, notBefore), Visit.Start);
        End = Start + PlannedStay;
    }

    /// <summary>The robot still drives to the stop, but hands nothing over there.</summary>
    public void DropVisit()
    {
        Visit = null;
        Start = Arrival;
        End = Arrival;
    }
}
