using NetTopologySuite.Geometries;

namespace Preprocess.Model;

/// <summary>Finds buildings by position.</summary>
internal sealed class BuildingIndex
{
    private readonly IReadOnlyList<Building> buildings;
    private readonly BoxTree tree;

    private BuildingIndex(IReadOnlyList<Building> buildings, BoxTree tree)
    {
        this.buildings = buildings;
        this.tree = tree;
    }

    public static BuildingIndex Of(IReadOnlyList<Building> buildings) =>
        new(buildings, BoxTree.Of(buildings, building => building.Outline.EnvelopeInternal));

    /// <summary>Lists the buildings whose bounding boxes meet the extent, in the order of their ids.</summary>
    public List<BuildingId> Near(Envelope extent) => tree.Near(extent).ConvertAll(index => new BuildingId(index));

    /// <summary>Finds the smallest building that covers the point, or else the nearest one within reach.</summary>
    public BuildingId At(Point2D point, double reachM = 0)
    {
        var near = tree.Near(point, reachM);
        var covering = near.FindAll(index => buildings[index].Outline.CoversPoint(point));
        if (covering.Count == 1)
            return new(covering[0]);
        if (covering.Count > 1)
            return new(covering.MinBy(index => buildings[index].Outline.Area));
        return reachM > 0 ? Nearest(point, near, reachM) : BuildingId.None;
    }

    private BuildingId Nearest(Point2D point, List<int> candidates, double reachM)
    {
        var nearest = BuildingId.None;
        double nearestM = reachM;
        foreach (int index in candidates)
        {
            double distanceM = buildings[index].Outline.Distance(point.ToPoint());
            if (distanceM < nearestM)
            {
                nearest = new(index);
                nearestM = distanceM;
            }
        }
        return nearest;
    }
}
