using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>A battery's charge, as a share from 0 to 1, during one activity.</summary>
/// <param name="Start">When the activity starts.</param>
/// <param name="Initial">The charge at that time.</param>
/// <param name="PerSecond">The rate at which it rises, which is negative while it falls.</param>
internal sealed record ChargeCurve(TimeOfDay Start, double Initial, double PerSecond)
{
    public static ChargeCurve Of(Activity activity, double initial, Battery battery)
    {
        double perSecond = activity.Kind switch
        {
            StepKind.Charge => 1 / battery.ChargeTime.Seconds,
            StepKind.Drive => -1 / battery.DriveTime.Seconds,
            _ => -1 / battery.IdleTime.Seconds,
        };
        return new ChargeCurve(activity.Start, initial, perSecond);
    }

    public double At(TimeOfDay time) => Math.Clamp(Initial + (PerSecond * (time - Start).Seconds), 0, 1);
}
