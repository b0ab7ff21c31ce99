using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Tests.Demand;

/// <summary>Makes events, with times in seconds since midnight.</summary>
internal static class Happened
{
    public static DayEvent Broken(double timeS, int robot = 1, string stop = null) =>
        new(TimeOfDay.FromSeconds(timeS), EventKind.Broken) { Robot = robot, Stop = stop };

    public static DayEvent Delayed(double timeS, double delayS, int robot = 1) =>
        new(TimeOfDay.FromSeconds(timeS), EventKind.Delayed) { Robot = robot, Delay = Duration.FromSeconds(delayS) };

    public static DayEvent Seen(double timeS, string stop, int robot = 1) =>
        new(TimeOfDay.FromSeconds(timeS), EventKind.At) { Robot = robot, Stop = stop };

    public static DayEvent Done(double timeS, string order, int? robot = null) =>
        new(TimeOfDay.FromSeconds(timeS), EventKind.Done) { Robot = robot, OrderId = order };

    public static DayEvent Missed(double timeS, string order, int? robot = null) =>
        new(TimeOfDay.FromSeconds(timeS), EventKind.Missed) { Robot = robot, OrderId = order };
}
