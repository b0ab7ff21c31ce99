using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Queries;

namespace Preprocess.Pipeline.Outputs;

/// <summary>Turns a robot's activities into the steps of its mission, by adding positions, paths and parcels.</summary>
/// <param name="paths">The paths of the drives, or null if the matrix was imported.</param>
/// <param name="plan">The route plan.</param>
internal sealed class MissionSteps(PlanPaths? paths, RoutePlan plan)
{
    public IEnumerable<MissionStep> Of(Activity activity)
    {
        var steps = activity.Drive is { } drive ? StepsOf(drive) : [WithParcels(Stay(activity), activity)];
        return steps.Select(step => step with { Charge = activity.Charge?.At(step.End) });
    }

    private MissionStep WithParcels(MissionStep step, Activity activity) =>
        activity switch
        {
            { Kind: StepKind.Load, Trip: var trip } => step with { PutIn = CellContent.Of(trip.Loaded) },
            { Kind: StepKind.Unload, Trip: var trip } => step with
            {
                TakenOut = CellContent.Of(trip.Collected.Concat(trip.LeftOnBoard(plan))),
            },
            { Kind: StepKind.HandOver, Visit: { } visit } => step with
            {
                OrderId = visit.OrderId,
                TakenOut = CellContent.Of(visit, ParcelKind.Deliver),
                PutIn = CellContent.Of(visit, ParcelKind.Pickup),
            },
            _ => step,
        };

    private MissionStep Stay(Activity activity)
    {
        var step = new MissionStep(activity.Kind, activity.Start, activity.End, activity.Stop);
        if (paths?.PositionOf(activity.Stop) is not { } position)
            return step;

        return step with
        {
            Path = [new TimedPoint(position, activity.Start)],
            FromLevel = position.Level,
            ToLevel = position.Level,
        };
    }

    private IEnumerable<MissionStep> StepsOf(PlannedDrive drive)
    {
        if (paths?.LegsOf(drive) is not { } legs)
        {
            yield return new MissionStep(StepKind.Drive, drive.Start, drive.Arrival, drive.To)
            {
                Metres = drive.Drive.Metres,
            };
            yield break;
        }

        var start = drive.Start;
        foreach (var leg in legs)
        {
            yield return StepOf(leg, start, drive.To, paths);
            start += leg.Time;
        }
    }

    private static MissionStep StepOf(Leg leg, TimeOfDay start, string destination, PlanPaths paths)
    {
        var kind = leg.Kind switch
        {
            EdgeKind.Door => StepKind.Door,
            EdgeKind.Lift => StepKind.Lift,
            _ => StepKind.Drive,
        };
        var (fromLevel, toLevel) = kind == StepKind.Lift ? LevelsOfRide(leg) : (leg.FromLevel, leg.ToLevel);
        return new MissionStep(kind, start, start + leg.Time, destination)
        {
            Path = [.. leg.Path.Select(point => new TimedPoint(point.Waypoint, start + point.Elapsed))],
            Way = kind == StepKind.Drive ? leg.Kind : null,
            FromLevel = fromLevel,
            ToLevel = toLevel,
            Metres = leg.Metres,
            Guessed = leg.Guessed || (paths.HasFormulaWeights && leg.Kind != EdgeKind.Outdoor),
            Source = leg.ObjectId,
            Lift = paths.LiftOf(leg),
        };
    }

    /// <summary>An outdoor landing has no level, so the level of the lift car beside it is used.</summary>
    private static (Level From, Level To) LevelsOfRide(Leg ride)
    {
        var levels = ride.Path.Select(point => point.Waypoint.Level).Where(level => !level.IsNone).ToList();
        return levels.Count > 0 ? (levels[0], levels[^1]) : (Level.None, Level.None);
    }
}
