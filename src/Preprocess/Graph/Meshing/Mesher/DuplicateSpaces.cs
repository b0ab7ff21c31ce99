using Preprocess.Model;

namespace Preprocess.Graph.Meshing.Mesher;

/// <summary>
/// Finds spaces that are drawn twice. A shaft is often drawn once as a room and once as a lift, and a room's floor is
/// often drawn again as an area.
/// </summary>
internal static class DuplicateSpaces
{
    // These are the shares of its area that a space must have in common with another to be its duplicate.
    private const double SameShaftShare = 0.6;
    private const double FloorOfRoomShare = 0.9;
    private const double SameRoomShare = 0.8;

    /// <summary>
    /// Returns, for each space, the space that stands for it. The more specific kind of space is kept.
    /// </summary>
    public static int[] FindRepresentatives(PlanSpace[] spaces, double[] areas, BoxTree index)
    {
        var mostSpecificFirst = Enumerable
            .Range(0, spaces.Length)
            .OrderByDescending(i => spaces[i].Kind)
            .ThenByDescending(i => spaces[i].Enclosure)
            .ThenByDescending(i => areas[i]);
        int[] representatives = new int[spaces.Length];
        bool[] isKept = new bool[spaces.Length];
        foreach (int space in mostSpecificFirst)
        {
            bool Replaces(int other) =>
                isKept[other] && Absorbs(spaces[other], areas[other], spaces[space], areas[space]);

            representatives[space] = index.Near(spaces[space].Shape.EnvelopeInternal).FirstOrDefault(Replaces, space);
            isKept[space] = representatives[space] == space;
        }
        return representatives;
    }

    private static bool Absorbs(PlanSpace kept, double keptM2, PlanSpace other, double otherM2)
    {
        bool otherIsOpen = other.Enclosure == Enclosure.Open;
        if (kept.Enclosure == Enclosure.Open || (otherIsOpen && kept.Enclosure != Enclosure.Walled))
            return false;
        double neededM2 = kept.Kind switch
        {
            SpaceKind.Stairs or SpaceKind.Lift when other.Kind == kept.Kind => SameShaftShare * otherM2,
            _ when otherIsOpen => FloorOfRoomShare * otherM2,
            _ => SameRoomShare * Math.Max(keptM2, otherM2),
        };
        // The cheap tests come first, because most neighbours fail them.
        return keptM2 >= neededM2
            && kept.Shape.EnvelopeInternal.Intersection(other.Shape.EnvelopeInternal).Area >= neededM2
            && kept.Shape.CoversPoint(other.Shape.PointOnSurface())
            && kept.Shape.RobustIntersection(other.Shape).Area >= neededM2;
    }
}
