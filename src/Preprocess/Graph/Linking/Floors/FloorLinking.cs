using Preprocess.Common;
using Preprocess.Graph.Linking.Lines;
using Preprocess.Graph.Meshing;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Floors;

/// <summary>Starts the graph, and adds the links of the meshes, the drawn lines and the doors.</summary>
internal static class FloorLinking
{
    public static LinkedFloors Link(MeshedCampus meshed)
    {
        var prepared = meshed.Prepared;
        var lineFindings = InParallel.Start(() => LineChecks.Check(prepared));
        var context = StartGraph(meshed);
        var spaceConditions = SpaceConditions.Of(meshed.Floors, context);
        var floorGraphs = MeshLinks.Add(context, meshed.Floors, spaceConditions);
        var spaceEntry = new SpaceEntry(context, spaceConditions);

        // A line that passes through a door is cut there, and ends at one node on each side.
        var doors = FittedDoors.Of(prepared, floorGraphs);
        var doorNodes = new DoorNodes(context, spaceEntry);
        var crossings = ObstacleCrossings.Of(context, prepared);
        var (junctions, lanes) = LineLinks.Add(context, prepared, doors, doorNodes, crossings);
        var sharedVertexFindings = SharedVertices.Join(context, prepared, junctions);
        NearMisses.Join(context, prepared, junctions, lanes);

        PlazaLinks.Add(context, prepared, floorGraphs, spaceEntry, junctions, crossings);

        // A door with no corridor polygon in front of it may join a line there.
        var doorLinks = DoorLinks.Add(context, doors, doorNodes, spaceConditions, lanes);

        // A lift that has a door on some floor needs a guessed door on a floor where it has none.
        var spaceAccess = SpaceLinks.Add(context, floorGraphs, spaceEntry, junctions, doorLinks);

        return new LinkedFloors(context, meshed)
        {
            FloorGraphs = floorGraphs,
            SpaceEntry = spaceEntry,
            Doors = doors,
            DoorNodes = doorNodes,
            Junctions = junctions,
            Lanes = lanes,
            SpaceAccess = [.. MeshLinks.CentresOfSlopes(floorGraphs), .. doorLinks.AccessPoints, .. spaceAccess],
            Findings = [.. prepared.Findings, .. sharedVertexFindings, .. lineFindings.Join(), .. doorLinks.Findings],
        };
    }

    /// <summary>
    /// Meshes make up most of a graph. Reserving space for them saves copying the lists as they grow.
    /// </summary>
    private static LinkContext StartGraph(MeshedCampus meshed)
    {
        var (campus, rules) = meshed.Prepared;
        int points = meshed.Floors.Sum(floor => floor.Mesh.Points.Length);
        int links = meshed.Floors.Sum(floor => floor.Mesh.Links.Length);
        var heights = new LevelHeights(campus, rules.FloorHeightM);
        var graph = LinkGraphBuilder.WithCapacity(heights, points + (points / 2), links + (links / 2));
        return new LinkContext(campus, rules, heights, graph);
    }
}
