using Preprocess.Model;

namespace Preprocess.Solver.Instances;

/// <summary>The share of a full battery that one millisecond of each activity uses or adds.</summary>
internal sealed record BatteryRates(double DrivePerMs, double IdlePerMs, double ChargePerMs)
{
    public static BatteryRates Of(Battery battery) =>
        new(
            1.0 / battery.DriveTime.Milliseconds,
            1.0 / battery.IdleTime.Milliseconds,
            1.0 / battery.ChargeTime.Milliseconds
        );
}
