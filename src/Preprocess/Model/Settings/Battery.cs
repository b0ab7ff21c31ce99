using System.Text.Json.Serialization;
using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>
/// A robot's battery. Its charge is a share from 0 to 1, and changes at a constant rate in each activity.
/// </summary>
/// <param name="DriveTime">How long a full battery lasts while the robot moves, doors and lifts included.</param>
/// <param name="IdleTime">How long it lasts while the robot stands: at a visit, waiting or being loaded.</param>
/// <param name="ChargeTime">How long it takes from empty to full. A robot charges while it waits at the depot.</param>
internal sealed record Battery(
    [property: JsonPropertyName("drive_s")] Duration DriveTime,
    [property: JsonPropertyName("idle_s")] Duration IdleTime,
    [property: JsonPropertyName("charge_s")] Duration ChargeTime
);
