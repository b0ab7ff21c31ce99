using Preprocess.Graph.Preparing;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Meshing;

/// <summary>
/// The second phase, which turns each floor's polygons into a mesh of straight routes. A mesh has points only where
/// something joins it, so those positions, the anchors, are collected first.
/// </summary>
internal static class CampusMeshing
{
    public static MeshedCampus Mesh(PreparedCampus prepared, MeshCache meshes, CancellationToken cancel)
    {
        var plazaAnchors = PlazaAnchors.Of(prepared);
        var anchors = LineAnchors(prepared)
            .Concat(prepared.PlazaVertices.Select(vertex => new FloorAnchor(vertex.Plaza, vertex.At, vertex.IsLineEnd)))
            .Concat(SeamAnchors(prepared))
            .Concat(ShaftAnchors(prepared))
            .Concat(StopAnchors(prepared))
            .Concat(plazaAnchors.All.Select(anchor => new FloorAnchor(anchor.Plaza, anchor.OnPlaza)))
            .ToLookup(anchor => anchor.Floor, anchor => new PlanAnchor(anchor.At, anchor.IsLineEnd));

        var requests = new List<MeshRequest>();
        foreach (var floor in prepared.Floors.All)
        {
            var doorways = prepared.Doorways.On(floor).ToList();
            bool mayNeedEntrance = MayNeedEntrance(floor, doorways, prepared);
            requests.Add(new MeshRequest(floor, doorways, AnchorSet.Of(anchors[floor]), mayNeedEntrance));
        }
        return new MeshedCampus(prepared, meshes.Mesh(requests, prepared.Rules.Profile, cancel), plazaAnchors);
    }

    /// <summary>
    /// A line joins an indoor floor at each vertex that has no door. Steps, slopes and bridges join at their ends.
    /// </summary>
    private static IEnumerable<FloorAnchor> LineAnchors(PreparedCampus prepared)
    {
        var floors = prepared.Floors;
        foreach (var line in prepared.Lines)
        {
            bool joinsOnlyAtEnds = line.Climbs || line.IsGradeSeparated;
            for (int i = 0; i < line.Points.Length; i++)
            {
                var at = line.Points[i];
                var level = line.Levels[i];
                bool isEnd = line.IsEnd(i);
                if ((joinsOnlyAtEnds && !isEnd) || prepared.Doorways.At(at, level) is not null)
                    continue;
                if (!level.IsNone && floors.At(at, level, Tolerances.SnapM) is { } floor)
                    yield return new FloorAnchor(floor, at, isEnd);
            }
        }
    }

    private static IEnumerable<FloorAnchor> SeamAnchors(PreparedCampus prepared) =>
        from seam in prepared.PlazaSeams
        from plaza in new[] { seam.First, seam.Second }
        select new FloorAnchor(plaza, seam.At);

    private static IEnumerable<FloorAnchor> ShaftAnchors(PreparedCampus prepared) =>
        from opening in prepared.ShaftOpenings
        from floor in opening.FloorsServed(prepared.Floors)
        select new FloorAnchor(floor, opening.At);

    private static IEnumerable<FloorAnchor> StopAnchors(PreparedCampus prepared)
    {
        foreach (var point in prepared.Points)
            if (prepared.Floors.At(point.Stop.Location, point.Level, Tolerances.SnapM) is { } floor)
                yield return new FloorAnchor(floor, point.Stop.Location);
    }

    /// <summary>
    /// An entrance may have to be guessed on a building's ground floor or on its lowest floor with a corridor, unless
    /// a line already leads to a tagged entrance there.
    /// </summary>
    private static bool MayNeedEntrance(Floor floor, List<Doorway> doorways, PreparedCampus prepared)
    {
        bool IsEntryLevelOf(BuildingId building) =>
            floor.Level == prepared.Campus.GroundLevelOf(building)
            || floor.Level == prepared.Floors.LowestCorridorLevel(building);

        bool HasLinkedEntrance(BuildingId building) =>
            doorways.Exists(doorway =>
                doorway.Door.Building == building
                && doorway.Door.IsTaggedEntrance()
                && prepared.DoorArms.Contains(doorway)
            );

        return floor.Parts.Any(part => IsEntryLevelOf(part.Building) && !HasLinkedEntrance(part.Building));
    }

    private sealed record FloorAnchor(Floor Floor, Point2D At, bool IsLineEnd = false);
}
