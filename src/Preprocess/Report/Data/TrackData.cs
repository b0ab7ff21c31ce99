using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>Gives the page a robot's track, which is the timed positions that it interpolates between.</summary>
internal static class TrackData
{
    /// <summary>
    /// A plane is a level at one height. This plane number says that the robot's position is not known until the next
    /// point.
    /// </summary>
    private const int UnknownPlane = -1;

    /// <summary>Returns four numbers for each point: the time in seconds, x, y and the plane.</summary>
    public static List<double> Of(Mission mission, PageCoordinates coordinates)
    {
        var track = new List<TrackPoint>();
        foreach (var step in mission.Steps)
        {
            if (step.Path.Count == 0)
                track.Add(new TrackPoint(step.Start, Position: default, UnknownPlane));
            foreach (var (waypoint, time) in PathOf(step))
            {
                var point = new TrackPoint(time, coordinates.Project(waypoint), coordinates.PlaneOf(waypoint));
                if (track.Count == 0 || track[^1] != point)
                    track.Add(point);
            }
        }
        return [.. track.SelectMany(point => point.Numbers)];
    }

    /// <summary>A robot that stands still needs a second point, which holds it there until the step ends.</summary>
    private static IReadOnlyList<TimedPoint> PathOf(MissionStep step) =>
        step.Path is [var only] ? [only, only with { Time = step.End }] : step.Path;

    private readonly record struct TrackPoint(TimeOfDay Time, PagePoint Position, int Plane)
    {
        public double[] Numbers => [Time.Seconds, Position.X, Position.Y, Plane];
    }
}
