using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Queries;
using Preprocess.Store;
using Preprocess.Verify;

namespace Preprocess.Tests.Export;

/// <summary>A built campus, with route plans that are written out in the tests and use its real travel times.</summary>
internal sealed class HandMadeDay : IDisposable
{
    public const string Depot = "Parcel centre";
    public const string Upstairs = "Hall A/A201";
    public const string Downstairs = "Hall B/B101";
    public const string NextDoor = "Hall B/B102";

    private static readonly Duration WaitBeforeVisit = Duration.FromSeconds(7);
    private static readonly Duration ServiceTime = Duration.FromSeconds(90);
    private static readonly Duration WaitAfterVisit = Duration.FromSeconds(3);

    public HandMadeDay() => Site.Build();

    public Site Site { get; } = Site.Generated();

    public List<Order> Orders { get; } =
    [
        new("o10", Upstairs, [1, 2], [0, 0], null, Time(10, 0), null),
        new("o2", Downstairs, [1, 0], [0, 1], Time(12, 0), Time(13, 0), null),
        new("o3", NextDoor, [0, 0], [1, 0], null, null, null),
        new("o4", NextDoor, [1, 0], [0, 0], null, null, null),
        new("o5", NextDoor, [99, 0], [0, 0], null, null, null),
    ];

    public SolveRules Rules { get; set; } = new() { Robots = 3, ReloadTime = Duration.FromSeconds(300) };

    public static TimeOfDay Time(int hours, int minutes, int seconds = 0) =>
        TimeOfDay.FromSeconds((hours * 3600) + (minutes * 60) + seconds);

    /// <summary>Robot 1 makes two trips, the second for a pickup alone, and robot 2 makes one.</summary>
    public List<Trip> Trips()
    {
        Parcel[] upstairs = [Deliver("large", "large-10"), Deliver("small", "large-2"), Deliver("small", "large-2")];
        Parcel[] downstairs = [Deliver("large", "large-3"), Pickup("small", "small-1")];
        return
        [
            Trip(1, 1, Time(10, 0), ("o10", Upstairs, upstairs), ("o2", Downstairs, downstairs)),
            Trip(1, 2, Time(11, 6, 40), ("o3", NextDoor, [Pickup("large", "large-1")])),
            Trip(2, 1, Time(11, 23, 20), ("o4", NextDoor, [Deliver("large", "large-1")])),
        ];
    }

    /// <summary>The robot waits for a few seconds both before and after each visit.</summary>
    public Trip Trip(
        int robot,
        int number,
        TimeOfDay departure,
        params (string Order, string Stop, Parcel[] Parcels)[] handOvers
    )
    {
        var visits = new List<Visit>();
        string position = Depot;
        var time = departure;
        foreach (var (order, stop, parcels) in handOvers)
        {
            var drive = DriveBetween(position, stop);
            var arrival = time + drive.Time;
            var start = arrival + WaitBeforeVisit;
            var end = start + ServiceTime;
            visits.Add(new Visit(order, stop, arrival, start, parcels) { End = end, Drive = drive });
            position = stop;
            time = end + WaitAfterVisit;
        }
        var home = DriveBetween(position, Depot);
        return new(robot, number, visits) { Departure = departure, Return = new DepotReturn(home, time + home.Time) };
    }

    /// <summary>
    /// Stores a route plan in which the orders that are not visited are unserved. If a time is given, the plan is a
    /// replan at that time, and the same trips are first stored as the earlier plan.
    /// </summary>
    public RoutePlan Store(List<Trip> trips, TimeOfDay? now = null)
    {
        var earlier = now is null ? null : Store(trips);
        var plan = UnpricedPlan(trips, now);
        var rules = Rules;
        return Database.Update(Site.Database, database =>
        {
            var times = CampusView.Newest(database).TimesAmong(Depot, Orders.Select(order => order.Stop));
            var check = PlanCheck.Check(plan, Orders, times, rules, earlier);
            var travelTime = check.Figures.TravelTime;
            var priced = plan with
            {
                TravelTime = travelTime,
                Penalty = check.Figures.Penalty,
                Cost = check.Figures.Cost,
            };
            int revision = RevisionTables.ReadNewest(database).Id;
            int? from = earlier is null ? null : PlanTables.Ids(database)[^1];
            PlanTables.Add(
                database,
                new StoredPlan(revision, Depot, rules, Orders, priced, plan.Robots) { FromPlan = from }
            );
            return priced;
        });
    }

    /// <summary>Gives a plan as it would be read from the database, without storing or verifying it.</summary>
    public StoredPlan Unverified(List<Trip> trips, TimeOfDay? now = null, params DayEvent[] events)
    {
        var plan = UnpricedPlan(trips, now) with { Events = events };
        return new StoredPlan(Revision: 1, Depot, Rules, Orders, plan, plan.Robots) { Id = 1 };
    }

    public Drive DriveBetween(string from, string to)
    {
        var journey = Database.Read(Site.Database, database => Journey.Find(database, from, to));
        return new(Duration.FromSeconds(journey.Seconds.Value), journey.Metres);
    }

    public void Rebuild(string pipelineLines)
    {
        Site.Append("pipeline.yml", pipelineLines);
        Site.Build();
    }

    /// <summary>Runs the export command and returns its warnings.</summary>
    public string Export(string format, string name, params string[] options) =>
        string.Join(
            '\n',
            Site.Json(["export", "--format", format, "--out", PathOf(name), .. options])["warnings"].AsArray()
        );

    public string Refused(string format, string name, params string[] options) =>
        Site.Refused(["export", "--format", format, "--out", PathOf(name), .. options]);

    public string PathOf(string name) => Site.Files.PathOf(name);

    public void Dispose() => Site.Dispose();

    private static Parcel Deliver(string size, string cell) => new(ParcelKind.Deliver, size, cell);

    private static Parcel Pickup(string size, string cell) => new(ParcelKind.Pickup, size, cell);

    private RoutePlan UnpricedPlan(List<Trip> trips, TimeOfDay? now)
    {
        Visit FixIfBegun(Visit visit) => visit with { IsFixed = visit.DriveStart < now };

        var fixedTrips = trips.ConvertAll(trip => trip with { Visits = [.. trip.Visits.Select(FixIfBegun)] });
        var visited = trips.SelectMany(trip => trip.Visits).Select(visit => visit.OrderId);
        var notVisited = Orders.Select(order => order.Id).Except(visited);
        var unserved = notVisited.Select(id => new UnservedOrder(id, "It is too large.")).ToList();
        return new("sisr", Seed: 1, fixedTrips, unserved, Duration.Zero, Penalty: 0, Cost: 0) { Now = now };
    }
}
