using Preprocess.Graph.Meshing;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Floors;

/// <summary>Copies each floor's mesh into the graph.</summary>
internal static class MeshLinks
{
    public static FloorGraphs Add(LinkContext context, IReadOnlyList<MeshedFloor> floors, SpaceConditions spaces)
    {
        var graphs = new List<FloorGraph>(floors.Count);
        foreach (var meshed in floors)
        {
            var floor = AddNodes(context.Graph, meshed);
            AddLinks(context, floor, spaces);
            graphs.Add(floor);
        }
        return new FloorGraphs(graphs, graphs.ToDictionary(graph => graph.Floor));
    }

    /// <summary>Stairs and ramps that are drawn as areas are joined to the next floor from their centres.</summary>
    public static List<AccessPoint> CentresOfSlopes(FloorGraphs floors)
    {
        var centres = new List<AccessPoint>();
        foreach (var floor in floors.All)
        {
            foreach (var (space, centre) in floor.Floor.Spaces.Zip(floor.Mesh.Centres))
                if (centre.HasPoint && space.Kind is SpaceKind.Stairs or SpaceKind.Ramp)
                    centres.Add(new AccessPoint(space, floor.NodeOf(centre)));
        }
        return centres;
    }

    private static FloorGraph AddNodes(LinkGraphBuilder graph, MeshedFloor meshed)
    {
        var floor = meshed.Floor;
        var firstNode = new NodeId(graph.NodeCount);
        var flatKind = floor.IsOutdoor ? NodeKind.Outdoor : NodeKind.Indoor;
        foreach (var point in meshed.Mesh.Points)
        {
            var space = floor[point.Space];
            var kind = space.Kind == SpaceKind.Stairs ? NodeKind.Stairs : flatKind;
            graph.AddNode(point.At, floor.Level, kind, space.Building, isSpare: space.Kind != SpaceKind.Open);
        }
        return new FloorGraph(meshed, firstNode);
    }

    private static void AddLinks(LinkContext context, FloorGraph floor, SpaceConditions spaces)
    {
        void AddDrive(PointPair pair, LinkCondition condition)
        {
            var space = floor.SpaceOf(pair.A);
            bool isSteps = space.Kind == SpaceKind.Stairs && !spaces.IsStairwell(space, floor.Level);
            var kind = isSteps ? EdgeKind.Stairs : floor.DriveKind;
            var link = context.Links.Drive(floor.NodeOf(pair.A), floor.NodeOf(pair.B), kind, space.Source, condition);
            bool isDoubtful =
                context.Profile.DoubtAbout(space, floor.Level) is { } doubt
                && !context.Conditions.Doubtful(doubt).IsConfirmed;
            context.Graph.AddLink(link with { IsInGuessedArea = isDoubtful });
        }

        foreach (var pair in floor.Mesh.Links)
            AddDrive(pair, LinkCondition.Open);

        // Where two rooms overlap, the smaller is taken to be right. The other's wall may be real, so this is a guess.
        foreach (var pair in floor.Mesh.LinksThroughWalls)
        {
            var guess = GuessCauses.ThroughOverlap(floor.SpaceOf(pair.A), floor.Level);
            AddDrive(pair, context.Conditions.Guess(Guesses.Links, LinkStatus.GuessedOpening, guess));
        }

        foreach (var (a, b) in floor.Mesh.NarrowGaps)
        {
            var space = floor.SpaceOf(a);
            var middle = floor.Mesh.Points[a].At.Interpolate(floor.Mesh.Points[b].At, 0.5);
            var blocked = LinkCondition.OpenUnless(
                IsolationCauses.NarrowSpace(space, middle, floor.Level, context.Profile)
            );
            context.Links.AddDrive(floor.NodeOf(a), floor.NodeOf(b), floor.DriveKind, space.Source, blocked);
        }
    }
}
