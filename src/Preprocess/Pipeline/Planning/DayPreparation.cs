using Preprocess.Demand;
using Preprocess.Model;
using Preprocess.Pipeline.Hours;
using Preprocess.Pipeline.Queries;
using Preprocess.Pipeline.Settings;
using Preprocess.Store;

namespace Preprocess.Pipeline.Planning;

/// <summary>
/// Reads a day's orders and their travel times, and has the Demand stage make a routing problem of them.
/// </summary>
internal static class DayPreparation
{
    /// <summary>Prepares a day from the newest revision. The request's settings replace the stored ones.</summary>
    public static PreparedDay PrepareFromDatabase(Database database, SolveRequest request)
    {
        var stored = SettingTables.Read(database);
        var start = request.Replan is null ? null : StartingPlan.Read(database, request.Replan);

        string? depotKey = stored.Depot;
        var rules = stored.Rules;
        if (start is { Stored.HasOwnSettings: true })
        {
            depotKey = start.Stored.Depot;
            rules = start.Stored.Rules;
        }
        var storedDepot = depotKey is null ? null : new Setting(depotKey, database.Path, Place: null);

        var file = request.PipelineFile is null ? null : PipelineFile.Read(request.PipelineFile, storedRules: rules);
        var depot = request.DepotSetting ?? file?.Network.Depot ?? storedDepot;
        var campus = CampusView.Newest(database);
        List<string> aliasWarnings = [];
        if (file is not null)
        {
            aliasWarnings = AliasCheck.Warnings(file.Aliases, campus.Stops);
            campus = campus with { Aliases = file.HasCampus ? file.Aliases : campus.Aliases.With(file.Aliases) };
        }

        var day = Prepare(request, depot, file?.Rules ?? rules, campus, start, file?.SiteNames);
        day = day with { Warnings = [.. aliasWarnings, .. day.Warnings] };
        if (file is not null && CampusOrigin.Of(stored).IsImportedMatrix && file.ProfileSettings.Count > 0)
            return day with { Warnings = [.. file.ImportedMatrixWarnings, .. day.Warnings] };
        if (file is null || !LastBuildSettings.DifferFrom(file, stored))
            return day;

        string warning =
            $"{request.PipelineFile} has network settings that the database was not built with; "
            + "they take effect at the next build.";
        return day with { Warnings = [warning, .. day.Warnings] };
    }

    /// <summary>If there is no order file, there must be a plan to start from, and its orders are kept.</summary>
    public static PreparedDay Prepare(
        SolveRequest request,
        Setting? depot,
        SolveRules rules,
        CampusView campus,
        StartingPlan? start = null,
        SiteNames? names = null
    )
    {
        string? ordersFile = request.OrdersFile;
        if (depot is null)
            throw InputException.At(
                ordersFile ?? start!.DatabasePath,
                null,
                "No depot is set for these orders.",
                "Add \"depot:\" to the pipeline file, or give --depot STOP."
            );
        string depotKey = campus.Stops[depot.FindStop(campus.Stops, campus.Aliases)].Key;
        if (rules.RangeM is not null && !campus.Matrix.HasLengths)
            throw new InputException(
                "robot.range_m needs distances, but an imported matrix has only times. Remove it, or build from maps."
            );
        start?.CheckSettings(depotKey, rules, keepsOrders: ordersFile is null);

        var stops = StopsForOrders(campus, start);
        var events = start is null ? null : DayEvents.Read(request, start, rules, campus, stops);
        var eventFile = events?.File ?? EventFile.None;
        var read = DayOrders.Read(request, rules, stops, events);
        var statedRules = rules;
        var site = SiteRules.Of(rules, names ?? SiteNames.Stored, campus.Stops, campus.Aliases);
        rules = rules with { Parking = rules.Parking is null ? null : site.ParkingKeys };
        rules = rules with { BuildingHours = BuildingHours.Of(site.HoursByStop, campus.Stops) };
        var requested = site.AddHours(read.Orders, start?.Stored.Orders ?? []);
        List<string> warnings = [.. read.Warnings, .. eventFile.Warnings];

        var reportedStops = eventFile.Rows.Select(row => row.Event.Stop).OfType<string>();
        var earlierStops = reportedStops.Concat(start?.Stored.StopKeys ?? []);
        string[] stopKeys =
        [
            .. requested.Select(order => order.Stop).Prepend(depotKey).Union(earlierStops).Union(site.ParkingKeys),
        ];
        if (ordersFile is not null)
            CheckStopCount(ordersFile, stopKeys.Length);
        var times = campus.TimesAmong(depotKey, stopKeys);
        warnings.AddRange(site.Warnings(depotKey, stop => HasRoundTrip(times, stop)));

        IReadOnlyList<Order> orders = requested;
        RoutingProblem problem;
        if (start is null)
        {
            problem = ProblemBuilder.Build(requested, times, rules);
        }
        else
        {
            var replan = Replan.Prepare(read.Replayed!, start.Stored.Orders, requested, times, rules);
            requested = [.. replan.RequestedOrders];
            orders = replan.Orders;
            problem = replan.Problem;
            warnings.AddRange(start.Warnings);
            warnings.AddRange(replan.Warnings);
        }
        warnings.AddRange(DayWarnings.AboutInput(requested, problem));
        return new PreparedDay(ExplainUnreachableOrders(problem, orders, campus), requested, orders, start, warnings)
        {
            StatedRules = statedRules,
            Summary = read.Summary with { Addresses = [.. read.Summary.Addresses.Union(eventFile.Addresses)] },
        };
    }

    /// <summary>
    /// If a planned stop has been removed from the map, its orders go unserved but the file is still accepted.
    /// </summary>
    private static StopFinder StopsForOrders(CampusView campus, StartingPlan? start)
    {
        var plannedKeys = start?.Stored.StopKeys ?? [];
        var removedStops = plannedKeys.Except(campus.Stops.Select(stop => stop.Key)).Select(Stop.FromRemovedKey);
        return new StopFinder([.. campus.Stops, .. removedStops], campus.Aliases);
    }

    private static bool HasRoundTrip(DayMatrix times, Stop stop)
    {
        var drives = new DriveTable(times);
        return drives.Between(drives.Depot, stop.Key) is not null && drives.Between(stop.Key, drives.Depot) is not null;
    }

    private static void CheckStopCount(string ordersFile, int stops)
    {
        if (stops > Limits.StopsPerDay)
            throw InputException.At(
                ordersFile,
                null,
                $"the day has {stops:N0} different stops, and the limit is {Limits.StopsPerDay:N0}.",
                "Plan it in parts, such as a group of buildings at a time."
            );
    }

    /// <summary>Adds the finding that cuts off its stop to the reason of each order that has no route.</summary>
    private static RoutingProblem ExplainUnreachableOrders(
        RoutingProblem problem,
        IReadOnlyList<Order> orders,
        CampusView campus
    )
    {
        var causeByStop = problem.Times.Stops.ToDictionary(stop => stop.Key, campus.WhyUnreachable);
        var stopByOrder = orders.ToDictionary(order => order.Id, order => order.Stop);

        UnservedOrder Explain(UnservedOrder unserved)
        {
            if (!problem.WithoutRoute.Contains(unserved))
                return unserved;
            var cause = causeByStop.GetValueOrDefault(stopByOrder[unserved.OrderId]);
            return cause is null ? unserved : unserved with { Reason = $"{unserved.Reason} {cause.Message}" };
        }

        return problem with
        {
            Unserved = [.. problem.Unserved.Select(Explain)],
        };
    }
}
