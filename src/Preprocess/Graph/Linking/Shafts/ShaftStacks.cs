using NetTopologySuite.Geometries;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Shafts;

/// <summary>Groups the points and areas, often one on each floor, that draw the same lift or stairwell.</summary>
internal static class ShaftStacks
{
    // The floor plans of different floors are seldom aligned better than this.
    private const double MisalignedM = 2.5;
    private const double SamePlaceM = 0.5;
    private const double LeastOverlapShare = 0.25;

    /// <summary>
    /// Merges the nearest pairs first. Parts that are merely close are never merged if they share a level, so that
    /// lifts which stand side by side stay apart.
    /// </summary>
    public static List<List<Feature>> Group(List<Feature> parts)
    {
        var stacks = new DisjointSet(parts.Count);
        var levelsOfStack = new HashSet<Level>[parts.Count];

        // Floor plans are often copied from floor to floor, and only the first copy need be compared with the rest.
        var originals = new Dictionary<Envelope, Footprint>();
        foreach (var (i, part) in parts.Index())
        {
            var shape = part is Space space ? space.Shape : part.Location.ToPoint();
            if (!originals.TryGetValue(shape.EnvelopeInternal, out var original))
            {
                original = new Footprint(i, shape, Point2D.Of(shape.Centroid.Coordinate));
                originals[shape.EnvelopeInternal] = original;
                levelsOfStack[i] = [];
            }
            stacks.Union(original.Part, i);
            levelsOfStack[original.Part].UnionWith(part.Levels);
        }

        foreach (var (a, b) in NearPairs([.. originals.Values]))
        {
            int stackA = stacks.Find(a.Part);
            int stackB = stacks.Find(b.Part);
            if (stackA == stackB || !IsSameShaft(a, levelsOfStack[stackA], b, levelsOfStack[stackB]))
                continue;
            stacks.Union(stackA, stackB);
            levelsOfStack[Math.Min(stackA, stackB)].UnionWith(levelsOfStack[Math.Max(stackA, stackB)]);
        }
        return
        [
            .. Enumerable.Range(0, parts.Count).GroupBy(stacks.Find, i => parts[i]).Select(stack => stack.ToList()),
        ];
    }

    private static IEnumerable<(Footprint A, Footprint B)> NearPairs(List<Footprint> footprints)
    {
        var index = BoxTree.Of(footprints, footprint => footprint.Shape.EnvelopeInternal);
        return from a in footprints
            from hit in index.Near(a.Shape.EnvelopeInternal, MisalignedM)
            let b = footprints[hit]
            where b.Part > a.Part
            orderby a.Centre.DistanceTo(b.Centre), a.Part, b.Part
            select (a, b);
    }

    private static bool IsSameShaft(Footprint a, HashSet<Level> levelsA, Footprint b, HashSet<Level> levelsB)
    {
        double distanceM = a.Centre.DistanceTo(b.Centre);
        if (distanceM <= SamePlaceM || a.Shape.CoversPoint(b.Centre) || b.Shape.CoversPoint(a.Centre))
            return true;
        bool areOnDifferentLevels = levelsA.Count > 0 && levelsB.Count > 0 && !levelsA.Overlaps(levelsB);
        return areOnDifferentLevels && (distanceM <= MisalignedM || Overlap(a.Shape, b.Shape));
    }

    private static bool Overlap(Geometry a, Geometry b)
    {
        double smallerM2 = Math.Min(a.Area, b.Area);
        return smallerM2 > 0 && a.RobustIntersection(b).Area >= LeastOverlapShare * smallerM2;
    }

    /// <summary>The shape of a part, which is given by its index.</summary>
    private sealed record Footprint(int Part, Geometry Shape, Point2D Centre);
}
