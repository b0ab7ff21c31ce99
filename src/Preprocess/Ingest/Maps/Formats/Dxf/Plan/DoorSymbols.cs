using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using Preprocess.Common;
using Preprocess.Ingest.Maps.Formats.Dxf.Layers;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Plan;

/// <summary>Turns the symbols of doors into lines across their openings. Lengths are in metres.</summary>
internal static class DoorSymbols
{
    private const double FrameM = 0.3;
    private const double TouchM = 0.03;
    private const double MinDoorM = 0.5;
    private const double MaxDepthM = 0.6;

    /// <summary>Returns the doors that have a swing, and the strokes that are no part of those.</summary>
    public static (List<(Stroke From, Geometry Line)> Doors, List<Stroke> Others) FindSwinging(
        List<Stroke> strokes,
        SegmentIndex walls
    )
    {
        var swings = strokes
            .SelectMany(stroke =>
                Swing.FindAll(stroke).Where(swing => swing.HasDoorSize).Select(swing => (stroke, swing))
            )
            .ToList();
        var leaves = SegmentIndex.Of(strokes);
        var swept = swings.ConvertAll(found => SweptArea(found.swing));
        var sweptIndex = BoxTree.Of(swept, area => area.EnvelopeInternal);
        var closed = new List<(Stroke From, LineSegment Line)>();
        foreach (var (index, (stroke, swing)) in swings.Index())
        {
            var partners = sweptIndex.Near(swept[index].EnvelopeInternal).Select(other => swings[other].swing).ToList();
            var tip = new[] { swing.Start, swing.End }.MaxBy(end => ClosedScore(swing, end, partners, walls, leaves))!;
            closed.Add((stroke, new LineSegment(swing.Hinge, tip)));
        }

        bool IsPartOfDoor(Stroke stroke) =>
            stroke.Points.All(point =>
                sweptIndex
                    .Near(new Envelope(point))
                    .Exists(near => swept[near].Covers(PlaneGeometry.Factory.CreatePoint(point)))
            );

        return (JoinPairs(closed), strokes.FindAll(stroke => !IsPartOfDoor(stroke)));
    }

    /// <summary>
    /// A flat symbol, such as that of a sliding door, gives its axis. Any other is passed on as it is drawn.
    /// </summary>
    public static IEnumerable<(Stroke From, Geometry Line)> FindOthers(List<Stroke> strokes)
    {
        var lines = strokes.ConvertAll(stroke => stroke.ToLine());
        foreach (var members in Touching(lines, (_, _) => true))
        {
            var symbol = PlaneGeometry.Factory.CreateMultiLineString([.. members.Select(member => lines[member])]);
            var (axis, depth) = AxisOf(symbol);
            if (axis.Length >= MinDoorM)
                yield return (strokes[members[0]], depth <= MaxDepthM ? axis : symbol);
        }
    }

    private static Geometry SweptArea(Swing swing)
    {
        var corners = PlaneGeometry.Factory.CreateMultiPointFromCoords([
            swing.Hinge,
            swing.Start,
            swing.Middle,
            swing.End,
        ]);
        return corners.ConvexHull().Offset(FrameM);
    }

    /// <summary>
    /// A closed door ends at a wall or at the other leaf of a pair, and crosses a gap on the way. The leaf is usually
    /// drawn open.
    /// </summary>
    private static double ClosedScore(
        Swing swing,
        Coordinate tip,
        List<Swing> partners,
        SegmentIndex walls,
        SegmentIndex leaves
    )
    {
        const double ReachM = 0.4;
        const double LeafM = 0.06;
        const double LeafWeight = 0.25;
        var line = new LineSegment(swing.Hinge, tip);
        bool meetsPartner = partners.Exists(other =>
            other.Hinge.Distance(line.PointAlong(1 + (other.Radius / swing.Radius))) < FrameM / 2
            && Math.Min(other.Start.Distance(tip), other.End.Distance(tip)) < FrameM / 2
        );
        double toJamb = meetsPartner ? 0 : walls.Distance(tip, ReachM);
        double behindHinge = walls.Distance(line.PointAlong(-FrameM / swing.Radius), ReachM);
        bool hasLeaf = leaves.Distance(line.MidPoint, LeafM) < LeafM;
        return walls.Distance(line.MidPoint, ReachM) - toJamb - (behindHinge / 2) - (hasLeaf ? LeafWeight : 0);
    }

    /// <summary>
    /// The leaves of a double door make one opening, and so do the two arcs of a door that swings both ways.
    /// </summary>
    private static List<(Stroke From, Geometry Line)> JoinPairs(List<(Stroke From, LineSegment Line)> leaves)
    {
        const double MaxSine = 0.15;
        var tips = leaves.ConvertAll(leaf => PlaneGeometry.Factory.CreatePoint(leaf.Line.P1).Buffer(TouchM, 1));
        bool AreInLine(int a, int b) => Math.Abs(Math.Sin(leaves[a].Line.Angle - leaves[b].Line.Angle)) < MaxSine;

        Geometry Span(List<int> members)
        {
            Coordinate[] ends =
            [
                .. members.SelectMany(member => new[] { leaves[member].Line.P0, leaves[member].Line.P1 }),
            ];
            return PlaneGeometry.Factory.CreateLineString([ends[0], ends.MaxBy(ends[0].Distance)!]);
        }

        return [.. Touching(tips, AreInLine).Select(members => (leaves[members[0]].From, Span(members)))];
    }

    private static IEnumerable<List<int>> Touching(IReadOnlyList<Geometry> shapes, Func<int, int, bool> mayJoin)
    {
        var index = BoxTree.Of(shapes, shape => shape.EnvelopeInternal);
        var sets = new DisjointSet(shapes.Count);
        for (int i = 0; i < shapes.Count; i++)
        {
            foreach (int other in index.Near(shapes[i].EnvelopeInternal, TouchM))
            {
                if (
                    sets.Find(i) != sets.Find(other)
                    && mayJoin(i, other)
                    && shapes[i].IsWithinDistance(shapes[other], TouchM)
                )
                    sets.Union(i, other);
            }
        }
        return Enumerable.Range(0, shapes.Count).GroupBy(sets.Find).Select(members => members.ToList());
    }

    private static (Geometry Axis, double Depth) AxisOf(Geometry symbol)
    {
        var box = MinimumDiameter.GetMinimumRectangle(symbol);
        if (box is not Polygon)
            return (box, 0);
        var corners = box.Coordinates;
        int first = corners[0].Distance(corners[1]) < corners[1].Distance(corners[2]) ? 0 : 1;
        var side = new LineSegment(corners[first], corners[first + 1]);
        var opposite = new LineSegment(corners[first + 2], corners[first + 3]);
        return (PlaneGeometry.Factory.CreateLineString([side.MidPoint, opposite.MidPoint]), side.Length);
    }
}
