using Preprocess.Common;
using Preprocess.Ingest.Orders.Times;
using Preprocess.Model;

namespace Preprocess.Pipeline.Settings;

/// <summary>
/// Reads the solve section, the opening hours, and the keys under robot that affect only the route plan.
/// </summary>
internal static class SolveKeys
{
    private static readonly string[] KeyNames =
    [
        "shift",
        "service_s",
        "windows",
        "split",
        "objective",
        "costs",
        "robots",
        "reload_s",
        "max_late_s",
        "max_early_s",
        "max_wait_s",
        "parking",
        "promise_s",
        "retry_s",
        "cells",
        "ants",
    ];

    private static readonly (string Name, Objective Value)[] Objectives =
    [
        ("robots-first", Objective.RobotsFirst),
        ("cost", Objective.Cost),
    ];

    /// <summary>A key that is missing keeps its value from <paramref name="defaults"/>.</summary>
    public static SolveRules Read(YamlSection root, YamlSection? robot, SolveRules defaults)
    {
        var solve = root["solve"]?.AsSection(KeyNames);
        var costs = solve?["costs"]?.AsSection("robot", "travel", "early", "late");
        var shift = ReadShift(solve?["shift"]);
        return defaults with
        {
            Cells = CellKeys.Read(robot, defaults.Cells),
            CountsOnly = solve?["cells"]?.AsChoice(("assigned", false), ("counts", true)) ?? defaults.CountsOnly,
            Robots = solve?["robots"]?.AsInteger(1, Limits.Robots) ?? defaults.Robots,
            ReloadTime = ReadDuration(solve?["reload_s"]) ?? defaults.ReloadTime,
            RangeM = robot?["range_m"]?.AsNumber(1, Limits.RangeM) ?? defaults.RangeM,
            MaxLateness = ReadDuration(solve?["max_late_s"]) ?? defaults.MaxLateness,
            MaxEarliness = ReadDuration(solve?["max_early_s"]) ?? defaults.MaxEarliness,
            MaxWait = ReadDuration(solve?["max_wait_s"]) ?? defaults.MaxWait,
            Parking = solve?["parking"]?.AsList().Select(stop => stop.AsText()).ToList() ?? defaults.Parking,
            Hours = root["hours"]?.AsList().Select(HoursKeys.Read).ToList() ?? defaults.Hours,
            Battery = ReadBattery(robot?["battery"]) ?? defaults.Battery,
            PromiseTolerance = ReadDuration(solve?["promise_s"]) ?? defaults.PromiseTolerance,
            StatedRetryDelay = ReadDuration(solve?["retry_s"]) ?? defaults.StatedRetryDelay,
            ShiftStart = shift?.Start ?? defaults.ShiftStart,
            ShiftEnd = shift?.End ?? defaults.ShiftEnd,
            ServiceTime = ReadDuration(solve?["service_s"]) ?? defaults.ServiceTime,
            HardWindows = solve?["windows"]?.AsChoice(("soft", false), ("hard", true)) ?? defaults.HardWindows,
            Split = solve?["split"]?.AsFlag() ?? defaults.Split,
            Objective = solve?["objective"]?.AsChoice(Objectives) ?? defaults.Objective,
            Costs = ReadCosts(costs, defaults.Costs),
            Ants = ReadAntRules(solve?["ants"], defaults.Ants),
        };
    }

    public static SiteNames ReadSiteNames(YamlSection root)
    {
        var parking = root["solve"]?.AsSection(KeyNames)["parking"];
        return new SiteNames(
            parking?.AsList().Select(stop => stop.AsSetting()).ToList(),
            root["hours"]?.AsList().Select(HoursKeys.ReadName).ToList()
        );
    }

    private static Duration? ReadDuration(YamlValue? entry) =>
        Duration.FromSeconds(entry?.AsNumber(0, Limits.StopDurationS));

    private static Battery? ReadBattery(YamlValue? entry)
    {
        if (entry?.AsSection("drive_s", "idle_s", "charge_s") is not { } section)
            return null;

        Duration Read(string key) => Duration.FromSeconds(section.Required(key).AsNumber(1, Limits.BatteryS));

        var battery = new Battery(Read("drive_s"), Read("idle_s"), Read("charge_s"));
        if (battery.IdleTime < battery.DriveTime)
            throw entry.Error(
                "lasts longer driving than standing.",
                "Give drive_s and idle_s as the seconds that a full battery lasts, so that idle_s is the larger."
            );

        return battery;
    }

    private static Costs ReadCosts(YamlSection? costs, Costs defaults)
    {
        double? ReadPrice(string key) => costs?[key]?.AsNumber(0, Limits.Price);
        return new Costs(
            ReadPrice("robot") ?? defaults.Robot,
            ReadPrice("travel") ?? defaults.Travel,
            ReadPrice("early") ?? defaults.Early,
            ReadPrice("late") ?? defaults.Late
        );
    }

    private static AntRules ReadAntRules(YamlValue? entry, AntRules defaults)
    {
        var ants = entry?.AsSection("time_clusters", "space_clusters", "tabu_tenure", "lookahead");
        return new AntRules(
            ants?["time_clusters"]?.AsInteger(1, Limits.AntClusters) ?? defaults.TimeClusters,
            ants?["space_clusters"]?.AsInteger(1, Limits.AntClusters) ?? defaults.SpaceClusters,
            ants?["tabu_tenure"]?.AsInteger(0, Limits.AntDraws) ?? defaults.TabuTenure,
            ants?["lookahead"]?.AsInteger(0, Limits.AntDraws) ?? defaults.Lookahead
        );
    }

    private static (TimeOfDay Start, TimeOfDay End)? ReadShift(YamlValue? shift)
    {
        if (shift is null)
            return null;
        var times = shift.AsList().ToList();
        if (times.Count != 2)
            throw shift.Error("needs a start and an end.", "Write it as [\"10:00\", \"22:00\"].");
        var start = ReadTime(times[0]);
        var end = ReadTime(times[1]);
        if (end <= start)
            throw shift.Error(
                "does not end after it starts.",
                "If the shift ends after midnight, keep counting the hours: \"26:00\" is 2 in the morning."
            );
        return (start, end);
    }

    public static TimeOfDay ReadTime(YamlValue entry)
    {
        string text = entry.AsText();
        if (TimeCell.Parse(text) is { Date: null, Seconds: <= Limits.LatestTimeS } time)
            return time.Time;
        throw entry.Error($"has \"{text}\".", "Write a time of day, such as \"09:30\".");
    }
}
