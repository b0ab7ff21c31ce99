using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;
using static Preprocess.Solver.Plans.LoneService;

namespace Preprocess.Solver.Plans;

/// <summary>
/// Says why a route plan leaves out a job that passed the screening. It tries the job alone, first on the whole fleet
/// and then on the idle robots, so that the fleet is blamed only if other orders really are in the way.
/// </summary>
internal sealed class UnservedExplanation(
    Instance instance,
    Robot[] inService,
    Robot[] idleInService,
    int idleNewRobots
)
{
    private readonly LoneService alone = new(instance);
    private readonly LoneService aloneWithoutRange = new(instance with { RangeMm = null });
    private readonly LoneService aloneWithoutBattery = new(instance with { Battery = null });

    private SolveRules Rules => instance.Problem.Rules;

    public static UnservedExplanation Of(Instance instance, IReadOnlyList<Route> routes)
    {
        Robot[] inService = [.. instance.EarlierRobots.Where(robot => robot.IsInService)];
        var busy = routes.Where(route => route.Count > 0).Select(route => route.Robot.Index).ToHashSet();
        Robot[] idle = [.. inService.Where(robot => robot.MaxLoadings > 0 && !busy.Contains(robot.Index))];
        int idleNewRobots = instance.MaxNewRobots - routes.Count(route => route.UsesNewRobot);
        return new UnservedExplanation(instance, inService, idle, idleNewRobots);
    }

    public string Explain(int job)
    {
        var order = instance.Problem.Jobs[job].Order;
        var limits = new VisitLimits(order, Rules);
        string postponement = limits.Postponement is { } clause ? $" {clause}." : "";
        return Explain(job, DescribeDeadline(order, limits)) + postponement + limits.OtherOpenings;
    }

    private string DescribeDeadline(Order order, VisitLimits limits)
    {
        var latestStart = Rules.LatestStart(order);
        if (!(latestStart < Rules.ShiftEnd))
            return "within the shift";

        return limits.BindingClose is { } close
            ? $"by {latestStart} (its stop closes at {close})"
            : $"by {latestStart}";
    }

    private string Explain(int job, string deadline)
    {
        string charging = Rules.Battery is null ? "" : ", given the robots' batteries";
        if (instance.Problem.Jobs[job].OnBoard is { } onBoard)
        {
            return $"Its parcels are on board robot {onBoard.Robot}, "
                + $"and no way was found to fit the visit into that trip {deadline}{charging}.";
        }

        bool isAnyAvailable =
            instance.MaxNewRobots > 0
            || inService.Any(robot => robot.MaxLoadings > 0 || robot.CurrentTrip is { IsCutOff: false });
        if (!isAnyAvailable)
            return "No robot is left in service: each one is broken or cut off from the depot.";

        return alone.Serve(job, inService, instance.MaxNewRobots) switch
        {
            Share.All => ExplainCrowdedOut(job, deadline + charging),
            Share.Part => "Its parcels need several trips, "
                + $"and even without the other orders, no way was found to make them all {deadline}{charging}.",
            _ => $"No robot can serve it by driving straight there and back{DescribeObstacle(job, deadline)}. "
                + "No trip by way of other orders' stops was found either.",
        };
    }

    private string ExplainCrowdedOut(int job, string deadline)
    {
        if (alone.Serve(job, idleInService, idleNewRobots) == Share.All)
            return "A robot is free to serve it, but the search ended before it was placed.";
        string noRoom = $"no trip was found that has room for it {deadline}.";
        bool isAnyIdle = idleNewRobots > 0 || idleInService.Length > 0;
        if (Rules.Robots is { } fleetSize && !isAnyIdle)
            return $"The fleet is full: with {Wording.Count(fleetSize, "robot")}, {noRoom}";
        return $"It needs a robot that is busy with other orders, and {noRoom}";
    }

    /// <summary>Returns the end of the sentence that says that no robot can drive straight there and back.</summary>
    private string DescribeObstacle(int job, string deadline)
    {
        int stop = instance.Jobs[job].Stop;
        string key = instance.Problem.Jobs[job].Order.Stop;
        if (instance.TravelMs(stop, Instance.DepotStop) < 0)
            return $", because there is no direct route from {key} to the depot";
        if (
            instance.RangeMm is not null
            && aloneWithoutRange.Serve(job, inService, instance.MaxNewRobots) != Share.None
        )
            return $", because a robot's range is {Rules.RangeM:#,0.###} m";
        if (
            instance.Battery is not null
            && aloneWithoutBattery.Serve(job, inService, instance.MaxNewRobots) != Share.None
        )
            return ", because no robot's battery would last";

        if (instance.TravelMs(Instance.DepotStop, stop) < 0)
            return $", because there is no direct route from the depot to {key}";
        return Rules.LatestStart(instance.Problem.Jobs[job].Order) < Rules.ShiftEnd
            ? $", starting the visit {deadline} and returning within the shift"
            : " within the shift";
    }
}
