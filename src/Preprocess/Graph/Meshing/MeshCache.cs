using Preprocess.Common;
using Preprocess.Graph.Meshing.Mesher;
using Preprocess.Model;

namespace Preprocess.Graph.Meshing;

/// <summary>Meshes floors, and reuses a mesh wherever the floor plan is unchanged or repeats another.</summary>
internal sealed class MeshCache(BuildCache cache)
{
    public BuildCache Cache => cache;

    /// <summary>The buildings that have a floor plan.</summary>
    public HashSet<BuildingId> BuildingsWithFloorPlans { get; } = [];

    /// <summary>The buildings with at least one floor whose mesh the last build did not have.</summary>
    public HashSet<BuildingId> RemeshedBuildings { get; } = [];

    /// <summary>Returns the meshed floors in the order of the requests.</summary>
    public MeshedFloor[] Mesh(IReadOnlyList<MeshRequest> requests, Profile profile, CancellationToken cancel)
    {
        (MeshedFloor Meshed, bool IsReused) LoadOrMesh(MeshRequest request)
        {
            var plan = request.ToFloorPlan(profile);
            var key = plan.Fingerprint();
            return (request.With(cache.GetOrAdd(key, () => FloorMesher.Mesh(plan))), cache.IsFromLastBuild(key));
        }

        // A large floor that came last would keep one core busy while the others wait.
        int[] order = [.. Enumerable.Range(0, requests.Count).OrderByDescending(i => requests[i].Floor.Spaces.Count)];
        var entries = InParallel.Map(order, i => LoadOrMesh(requests[i]), cancel);
        Array.Sort(order, entries);
        foreach (var (meshed, isReused) in entries)
        {
            var buildings = meshed.Floor.Parts.Select(part => part.Building);
            BuildingsWithFloorPlans.UnionWith(buildings);
            if (!isReused)
                RemeshedBuildings.UnionWith(buildings);
        }
        return Array.ConvertAll(entries, entry => entry.Meshed);
    }
}
