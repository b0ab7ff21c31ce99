using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Stops;

/// <summary>Links the stops that are drawn as points, lists all stops, and finishes the graph.</summary>
internal static class StopLinking
{
    public static CandidateNetwork Link(GraphBeforeStops buildings)
    {
        var context = buildings.Context;
        var pointStops = PointLinks.Add(buildings);
        var stops = StopCandidates.List(buildings, [.. pointStops, .. buildings.AssumedRooms]);
        var sorted = StopKeys.Sort(StopKeys.MakeUnique(stops, context.Campus.Projection), context.Campus);

        // A room with no level is still a stop, and is reported as unreachable.
        var leftOut = buildings.Prepared.Floors.SpacesWithoutLevel.Where(space => !space.IsRoom);
        List<Finding> findings =
        [
            .. buildings.Linked.Findings,
            .. leftOut.Select(NoLevel),
            .. context.Conditions.Review.ReportUnmatched(),
        ];
        var accessPoints = buildings.Linked.Floors.SpaceAccess.Concat(
            buildings.Entrances.SelectMany(entrances => entrances.AccessPoints)
        );
        return new CandidateNetwork(
            context.Campus,
            context.Rules,
            context.Heights,
            context.Graph.Finish(),
            sorted,
            findings
        )
        {
            Doorways = buildings.Prepared.Doorways.All,
            DoorAccess = [.. accessPoints.Where(point => point.Door is not null)],
        };
    }

    private static Finding NoLevel(Space space) =>
        Finding.About(
            space,
            Severity.Warning,
            FindingCode.NoLevel,
            $"No level is given for {FeatureLabel.Of(space)}, so it is left out.",
            "Tag it with its level."
        );
}
