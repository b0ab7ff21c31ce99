using NetTopologySuite.Geometries;
using Preprocess.Common;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Meshing.Mesher;

/// <summary>Samples the edges of spaces to find where a missing door or entrance could be.</summary>
internal static class EdgeProbing
{
    private const int MaxSamplesPerSide = 200;

    private const double ContactSpacingM = 0.5;
    private const double ShortestContactSideM = 0.1;
    private const double ThickestWallM = 0.45;
    private const double FloorInFrontM = 0.8;

    // A stretch of contact ends where the wall has turned by more than 60 degrees.
    private const double SameWallCosine = 0.5;

    private const double EntranceSpacingM = 12;
    private const double EntranceWidthM = 0.8;
    private const double ClearOutsideM = 2.5;

    /// <summary>Finds where the spaces that have no way out touch the open floor.</summary>
    public static List<ContactProbes> FindContacts(FloorLayout layout, List<DoorProbes> doors)
    {
        var contacts = new List<ContactProbes>();
        foreach (int space in SpacesWithoutWayOut(layout, doors))
        {
            var middles = StretchesOfContact(space, layout)
                .OrderByDescending(stretch => (HasFloorInFront(stretch[stretch.Count / 2], layout), stretch.Count))
                .Select(stretch => stretch[stretch.Count / 2]);
            // A room gets at most one door to each neighbour, whereas a space without walls is open on every side.
            if (layout.EnclosureOf(space) == Enclosure.Walled)
                contacts.AddRange(middles.DistinctBy(contact => contact.Outside.Space));
            else
                contacts.AddRange(middles.DistinctBy(contact => contact.At));
        }
        return contacts;
    }

    /// <summary>Finds points on the edges of open spaces that have no other space beyond them.</summary>
    public static List<OuterEdgeProbe> FindOuterEdges(FloorLayout layout)
    {
        var edges = new List<OuterEdgeProbe>();
        foreach (int space in layout.DistinctSpaces.Where(layout.IsOpen))
        {
            foreach (var (at, outward) in SampleEdge(layout.ShapeOf(space), EntranceSpacingM, EntranceWidthM))
                if (!layout.FirstSpaceFrom(at, outward, ClearOutsideM).Found)
                    edges.Add(new OuterEdgeProbe(at, new Probe(space, at - (outward * Probe.InsetM))));
        }
        return edges;
    }

    /// <summary>
    /// Lists the spaces from which no chain of doors leads to the open floor, and the spaces without walls that have no
    /// door of their own.
    /// </summary>
    private static IEnumerable<int> SpacesWithoutWayOut(FloorLayout layout, List<DoorProbes> doors)
    {
        int openFloor = layout.SpaceCount;
        int ZoneOf(Probe probe) => layout.IsOpen(probe.Space) ? openFloor : probe.Space;

        var joined = new DisjointSet(layout.SpaceCount + 1);
        bool[] hasDoor = new bool[layout.SpaceCount];
        foreach (var door in doors.Where(door => door.Front.Found && door.Back.Found))
        {
            joined.Union(ZoneOf(door.Front), ZoneOf(door.Back));
            hasDoor[door.Front.Space] = true;
            hasDoor[door.Back.Space] = true;
        }

        bool HasWayOut(int space) =>
            layout.EnclosureOf(space) switch
            {
                Enclosure.Open => true,
                Enclosure.Separate when !hasDoor[space] => false,
                _ => joined.Find(space) == joined.Find(openFloor),
            };

        return layout.DistinctSpaces.Where(space => !HasWayOut(space));
    }

    /// <summary>
    /// A room that is drawn on top of its floor also touches the strip between it and the outer wall.
    /// </summary>
    private static bool HasFloorInFront(ContactProbes contact, FloorLayout layout)
    {
        var outward = new Segment(contact.At, contact.Outside.At).Direction;
        return layout.SpaceAt(contact.Outside.At + (outward * FloorInFrontM)) == contact.Outside.Space;
    }

    /// <summary>Groups consecutive samples that touch the same neighbour along a fairly straight wall.</summary>
    private static List<List<ContactProbes>> StretchesOfContact(int space, FloorLayout layout)
    {
        var stretches = new List<List<ContactProbes>>();
        List<ContactProbes>? stretch = null;
        Point2D firstOutward = default;
        foreach (var (at, outward) in SampleEdge(layout.ShapeOf(space), ContactSpacingM, ShortestContactSideM))
        {
            var inside = new Probe(space, at - (outward * Probe.InsetM));
            var outside = layout.FirstSpaceFrom(at, outward, ThickestWallM);
            if (!IsContact(inside, outside, layout))
            {
                stretch = null;
                continue;
            }
            if (
                stretch is null
                || stretch[^1].Outside.Space != outside.Space
                || firstOutward.Dot(outward) < SameWallCosine
            )
            {
                stretch = [];
                stretches.Add(stretch);
                firstOutward = outward;
            }
            stretch.Add(new ContactProbes(at, inside, outside));
        }
        return stretches;
    }

    /// <summary>
    /// A space without walls also touches the room that it stands in, but nothing beyond a drawn wall.
    /// </summary>
    private static bool IsContact(Probe inside, Probe outside, FloorLayout layout)
    {
        if (!outside.Found || outside.Space == inside.Space)
            return false;
        bool facesThoroughfare = layout.KindOf(outside.Space) is SpaceKind.Open or SpaceKind.Lobby;
        if (layout.EnclosureOf(inside.Space) == Enclosure.Walled)
            return facesThoroughfare;
        bool mayEnter = facesThoroughfare || layout.ShapeOf(outside.Space).CoversPoint(inside.At);
        return mayEnter && !layout.ObstacleEdges.Blocks(inside.At, outside.At);
    }

    /// <summary>Shapes are normalised, so the outside is on the left of each side.</summary>
    private static IEnumerable<(Point2D At, Point2D Outward)> SampleEdge(
        Geometry shape,
        double spacingM,
        double shortestSideM
    )
    {
        foreach (var side in Segment.Of(shape).Where(side => side.Length >= shortestSideM))
        {
            int samples = (int)Math.Min(MaxSamplesPerSide, Math.Ceiling(side.Length / spacingM));
            for (int i = 0; i < samples; i++)
                yield return (side.A.Interpolate(side.B, (i + 0.5) / samples), side.Direction.Left);
        }
    }
}
