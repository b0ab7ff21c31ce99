using Preprocess.Graph.Linking.Lines;
using Preprocess.Graph.Meshing;
using Preprocess.Graph.Preparing;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Floors;

/// <summary>The graph with every link that the map shows within a floor, along a line or through a door.</summary>
internal sealed record LinkedFloors(LinkContext Context, MeshedCampus Meshed)
{
    public PreparedCampus Prepared => Meshed.Prepared;

    public required FloorGraphs FloorGraphs { get; init; }

    public required SpaceEntry SpaceEntry { get; init; }

    public required FittedDoors Doors { get; init; }

    public required DoorNodes DoorNodes { get; init; }

    public required Junctions Junctions { get; init; }

    public required Lanes Lanes { get; init; }

    /// <summary>The access points of the rooms, lifts, stairs and ramps that are drawn as areas.</summary>
    public required IReadOnlyList<AccessPoint> SpaceAccess { get; init; }

    /// <summary>The findings of this step and all earlier ones.</summary>
    public required IReadOnlyList<Finding> Findings { get; init; }
}

/// <summary>The floors once any missing corridors are guessed. No space gains an access point after this.</summary>
internal sealed record CompleteFloors(
    LinkedFloors Linked,
    AccessPointIndex SpaceAccess,
    List<GuessedCorridor> GuessedCorridors
);
