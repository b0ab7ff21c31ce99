using Preprocess.Common;
using Preprocess.Export.Missions;
using Preprocess.Export.Sheets;
using Preprocess.Model;
using Preprocess.Pipeline.Outputs;
using Preprocess.Pipeline.Planning;
using Preprocess.Store;
using static Preprocess.Tests.Export.HandMadeDay;

namespace Preprocess.Tests.Export;

public sealed class MissionHaltTests : IDisposable
{
    private readonly HandMadeDay day = new();

    public void Dispose() => day.Dispose();

    [Theory]
    [InlineData("Hall B")]
    [InlineData(Upstairs)]
    [InlineData(Downstairs)]
    [InlineData(Depot)]
    public void A_robot_drives_to_its_halt_and_waits_there_in_one_step(string stop)
    {
        var fleet = Remaining(day.Unverified([day.TripWithHalt(stop)]));
        var steps = StepsOf(fleet);

        Assert.Empty(fleet.Warnings);
        Assert.Equal(stop, Assert.Single(steps, IsLong).Stop);
        Assert.Equal(["o10", "o2"], steps.Select(step => step.OrderId).OfType<string>());
        Assert.Equal(
            steps[..^1].Select(step => PlaceOf(step.Path[^1])),
            steps[1..].Select(step => PlaceOf(step.Path[0]))
        );
        Assert.DoesNotContain("charge", MissionJson.Of(fleet).ToJsonString());
    }

    [Fact]
    public void The_charge_falls_with_each_step_and_rises_at_the_depot_until_the_battery_is_full()
    {
        day.Rules = day.Rules with { Battery = HandMadeEvents.Battery };
        var first = day.TripWithHalt(Depot);
        var secondDeparture = first.Return.Value.Arrival + Duration.FromSeconds(330);
        var fleet = Remaining(day.Unverified([first, day.Trip(1, 2, secondDeparture, ("o3", NextDoor, []))]));
        var steps = StepsOf(fleet);

        double expected = 1;
        foreach (var step in steps)
        {
            double secondsForAll = step switch
            {
                { Moves: true } => -3600,
                { Kind: StepKind.Charge } => 1800,
                _ => -36_000,
            };
            expected = Math.Min(1, expected + ((step.End - step.Start).Seconds / secondsForAll));
            Assert.Equal(expected, step.Charge.Value, tolerance: 1e-9);
        }

        var charges = steps.FindAll(step => step.Kind == StepKind.Charge);
        Assert.Equal([(Depot, true), (Depot, false)], charges.Select(step => (step.Stop, step.Charge == 1)));
        Assert.Equal(30, (charges[1].End - charges[1].Start).Seconds);
        Assert.DoesNotContain(steps, step => step is { Kind: StepKind.Wait, Stop: Depot });
        double rounded = Math.Round(expected, 4);
        Assert.Equal(rounded, (double)MissionJson.Of(fleet)["robots"][0]["trips"][1]["steps"].AsArray()[^1]["charge"]);
        Assert.Equal(rounded, (double)MissionGeoJson.Of(fleet)["features"].AsArray()[^1]["properties"]["charge"]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_robot_that_turns_back_has_one_step_without_a_path(bool hasHalt)
    {
        var trip = day.TripWithHalt(Upstairs, HaltKind.TurnBack);
        var halt = trip.Halts.Single();
        trip = trip with { ResumeTime = halt.Arrival };
        if (!hasHalt)
            trip = trip with { Visits = [trip.Visits[0], trip.Visits[1] with { HaltsBefore = [] }] };

        var fleet = Remaining(day.Unverified([trip], halt.Arrival - Duration.FromSeconds(30)));

        var wayBack = Assert.Single(StepsOf(fleet), step => step.Path.Count == 0);
        Assert.Equal((halt.DriveStart, halt.Arrival, Upstairs), (wayBack.Start, wayBack.End, wayBack.Stop));
        Assert.Contains("Robot 1 was turned back", Assert.Single(fleet.Warnings));
    }

    [Fact]
    public void The_way_to_a_reported_stop_has_no_path_even_if_a_route_takes_as_long()
    {
        var stored = day.Unverified([day.TripWithHalt("Hall B", HaltKind.Reported)], Time(11, 0));
        var whole = Database.Read(day.Site.Database, database => MissionBuilder.WholeDay(database, stored));

        Assert.Equal("Hall B", Assert.Single(StepsOf(whole), step => step.Path.Count == 0).Stop);
        Assert.Contains("not known for 1 past drive", Assert.Single(whole.Warnings));
        Assert.Empty(Remaining(stored).Warnings);
    }

    [Fact]
    public void A_delayed_drive_is_not_blamed_on_the_campus()
    {
        var trip = day.TripWithHalt("Hall B");
        var halt = trip.Halts.Single();
        var delay = Duration.FromSeconds(600);
        var late = halt with
        {
            IsFixed = true,
            Arrival = halt.Arrival + delay,
            Drive = halt.Drive with { Time = halt.Drive.Time + delay },
        };
        trip = trip with { Visits = [trip.Visits[0], trip.Visits[1] with { HaltsBefore = [late] }] };
        var delayed = new DayEvent(halt.DriveStart, EventKind.Delayed) { Robot = 1, Delay = delay };
        day.Rebuild("closed: [Hall B/lift]");

        var fleet = Remaining(day.Unverified([trip], halt.DriveStart, delayed));

        Assert.Empty(StepsOf(fleet)[0].Path);
        Assert.Contains("an event or a change to the campus", Assert.Single(fleet.Warnings));
    }

    [Theory]
    [InlineData("closed: [Hall A/lift]", false, false)]
    [InlineData("closed: [Hall B/lift]", false, true)]
    [InlineData("closed: [Hall B/lift]", true, true)]
    public void A_change_to_the_way_from_a_halt_outdates_the_plan(string change, bool isFixed, bool isOutdated)
    {
        var stored = day.Unverified([day.TripWithHalt("Hall B/B201")], Time(11, 0));
        var trip = stored.Plan.Trips[0];
        trip = trip with { Visits = [trip.Visits[0], trip.Visits[1] with { IsFixed = isFixed }] };
        stored = stored with { Plan = stored.Plan with { Trips = [trip] } };
        day.Rebuild(change);

        var outdated = Database.Read(day.Site.Database, database => OutdatedPlan.Find(database, stored));

        Assert.Equal(isOutdated, outdated is not null);
    }

    [Fact]
    public void A_broken_robot_is_not_called_cut_off_unless_it_has_been_reported_since()
    {
        var stored = day.WithBreakdown();
        var fleet = Remaining(stored);
        Assert.Empty(fleet.Missions[0].Trips);
        Assert.Equal(
            $"Robot 1 broke down at 10:20 and is at {Downstairs}, with 4 parcels on board. "
                + "Its mission ends there, and someone has to fetch it.",
            Assert.Single(fleet.Warnings)
        );

        var seen = new DayEvent(Time(10, 25), EventKind.At) { Robot = 1, Stop = Downstairs };
        var repaired = stored with { Plan = stored.Plan with { Events = [.. stored.Plan.Events, seen] } };
        Assert.Contains("Robot 1 is cut off", Assert.Single(Remaining(repaired).Warnings));
    }

    [Fact]
    public void A_robot_that_is_cut_off_still_makes_its_visits()
    {
        var fleet = Remaining(day.Unverified([day.TripWithHalt("Hall B") with { Return = null }], Time(11, 0)));

        Assert.Equal("o2", StepsOf(fleet)[^1].OrderId);
        Assert.Contains($"its mission ends at {Downstairs}", Assert.Single(fleet.Warnings));
    }

    [Fact]
    public void A_missed_visit_is_no_hand_over_anywhere()
    {
        var stored = day.WithBreakdown();
        var whole = Database.Read(day.Site.Database, database => MissionBuilder.WholeDay(database, stored));
        var result = PlanResult.Of(new PlanWithWarnings(1, stored.Plan, []));

        Assert.Equal("o2", Assert.Single(StepsOf(whole), step => step.Kind == StepKind.HandOver).OrderId);
        Assert.Equal(["o2", "o4"], result.Visits.Select(visit => visit.OrderId));
    }

    [Fact]
    public void The_sheets_tell_of_missed_visits_breakdowns_and_broken_promises()
    {
        var stored = day.WithBreakdown();
        ArrivalList.Of(stored.Plan, stored.Orders).Write(day.PathOf("arrivals.csv"));
        LoadingList.Of(stored.Plan).Write(day.PathOf("loading.csv"));
        string arrivals = File.ReadAllText(day.PathOf("arrivals.csv"));

        Assert.Matches("o10,.*,missed,1,1,10:.*,10:00:00,,,,,Nobody was there", arrivals);
        Assert.Matches("o10,.*,undelivered,1,1,.*Robot 1 has broken down", arrivals);
        Assert.Matches("o2,.*,made,.*still in robot 1, which has broken down", arrivals);
        Assert.Matches("o4,.*,planned,.*It was promised for 10:40:00. Robot 1 broke down", arrivals);
        Assert.Matches(
            "already left,large-10,o10,.*this robot, which has broken down",
            File.ReadAllText(day.PathOf("loading.csv"))
        );
    }

    [Fact]
    public void A_parcel_that_was_delivered_by_hand_is_no_longer_on_board()
    {
        var stored = day.WithBreakdown();
        var done = new DayEvent(Time(10, 25), EventKind.Done) { OrderId = "o10" };
        var plan = stored.Plan with { Events = [.. stored.Plan.Events, done] };
        ArrivalList.Of(plan, stored.Orders).Write(day.PathOf("arrivals.csv"));
        string arrivals = File.ReadAllText(day.PathOf("arrivals.csv"));

        Assert.Matches("o10,.*,made,.*delivered by hand", arrivals);
        Assert.DoesNotContain("Stays on board", arrivals);
    }

    private static (double Lon, double Lat, double HeightM) PlaceOf(TimedPoint point) =>
        (point.Waypoint.Lon, point.Waypoint.Lat, point.Waypoint.HeightM);

    private static bool IsLong(MissionStep step) => step.Kind == StepKind.Wait && (step.End - step.Start).Seconds > 60;

    /// <summary>Gives the first robot's steps, and checks that they join without gaps.</summary>
    private static List<MissionStep> StepsOf(FleetMissions fleet)
    {
        var steps = fleet.Missions[0].Steps.ToList();
        Assert.Equal(steps[..^1].Select(step => step.End), steps[1..].Select(step => step.Start));
        return steps;
    }

    private FleetMissions Remaining(StoredPlan stored) =>
        Database.Read(day.Site.Database, database => MissionBuilder.Remaining(database, stored));
}
