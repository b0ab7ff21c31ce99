using Preprocess.Common;

namespace Preprocess.Demand.Events;

/// <summary>The quickest way in which a robot could have come to a reported visit.</summary>
/// <param name="From">The key of the stop where it was last.</param>
/// <param name="FreeAt">When it could have left that stop.</param>
/// <param name="DriveTime">How long the drive takes.</param>
/// <param name="Arrival">When it could have arrived, given its delays.</param>
internal sealed record Approach(string From, TimeOfDay FreeAt, Duration DriveTime, TimeOfDay Arrival)
{
    private const double RoundingS = 60;
    private const double ShareOfDrive = 0.25;

    /// <summary>Allows for a time that is rounded to the minute, and for a robot that is faster than planned.</summary>
    public bool IsMuchLaterThan(TimeOfDay time) =>
        (Arrival - time).Seconds > RoundingS + (ShareOfDrive * DriveTime.Seconds);
}
