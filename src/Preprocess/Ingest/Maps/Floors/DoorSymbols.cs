using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>A door as the line across its opening. The line of a door that is only a point has no length.</summary>
internal sealed record PlanDoor(MapObject Item, Chord Span)
{
    public string? Doubt { get; init; }

    public bool IsPoint => Span.Length == 0;
}

/// <summary>Finds the opening that each door symbol stands for.</summary>
internal static class DoorSymbols
{
    private const double NarrowestDoorM = 0.55;
    private const double WidestDoorM = 8;
    private const double SearchM = 1;
    private const double OnLeafM = 0.08;
    private const double PartOfSymbolM = 0.25;
    private const double AtJambM = 0.3;
    private const double SameDoorM = 0.4;
    private const double TieM = 0.02;

    // A rectangle that is nearly square does not show which way it is passed.
    private const double LeastElongation = 1.3;

    public static List<PlanDoor> Read(PlanFloor floor, ChordIndex walls)
    {
        var symbols = floor[PlanRole.Door].ToList();
        var arcs = symbols.SelectMany(SwingArc.In).ToList();
        var swinging = arcs.Select(arc => arc.Item).ToHashSet(ReferenceEqualityComparer.Instance);
        var strokes = ChordIndex.Of(symbols.SelectMany(item => item.Shape.Chords()));
        var outlines = ChordIndex.Of(floor[PlanRole.Outline].SelectMany(item => item.Shape.Chords()));
        var radii = ChordIndex.Of(arcs.SelectMany(arc => arc.Radii));

        double ToEdgeM(Point2D point) =>
            Math.Min(walls.DistanceTo(point, SearchM), outlines.DistanceTo(point, SearchM));

        bool IsOwnDoor(PlanDoor door) =>
            door.IsPoint
            || (
                !radii.Near(door.Span.Middle, PartOfSymbolM).Any()
                && (
                    door.Item.Shape.Dimension == Dimension.Surface
                    || Math.Max(ToEdgeM(door.Span.A), ToEdgeM(door.Span.B)) <= AtJambM
                )
            );

        var swings = arcs.Select(arc => Shut(arc, strokes, radii, ToEdgeM));
        var others = symbols.Where(item => !swinging.Contains(item)).SelectMany(Spans).Where(IsOwnDoor);
        var doors = Distinct(JoinLeaves([.. swings]).Concat(others.OrderByDescending(door => door.Span.Length)));
        return DoubtThoseOnWalls(doors, walls);
    }

    /// <summary>
    /// The leaf is drawn open. If that does not decide, the shut door is the radius that ends at a wall.
    /// </summary>
    private static PlanDoor Shut(SwingArc arc, ChordIndex strokes, ChordIndex radii, Func<Point2D, double> toEdgeM)
    {
        bool HasLeaf(Chord radius) =>
            strokes.Near(radius.Middle, OnLeafM).Any(stroke => Math.Abs(stroke.Direction.Dot(radius.Direction)) > 0.98);

        bool MeetsOtherLeaf(Chord radius) =>
            radii
                .Near(radius.B, OnLeafM)
                .Any(other => other.Direction.Dot(radius.Direction) < -0.98 && other.B.DistanceTo(radius.B) < OnLeafM);

        double MisfitM(Chord radius) => MeetsOtherLeaf(radius) ? 0 : toEdgeM(radius.B);

        if (arc.Radii.Where(radius => !HasLeaf(radius)).ToList() is [var bare] && MisfitM(bare) <= AtJambM)
            return new PlanDoor(arc.Item, bare);
        var ranked = arc.Radii.OrderBy(MisfitM).ToList();
        bool isTie = MisfitM(ranked[1]) - MisfitM(ranked[0]) < TieM;
        return new PlanDoor(arc.Item, ranked[0]) { Doubt = isTie ? "a door symbol that fits two walls" : null };
    }

    /// <summary>The two leaves of a double door make one opening.</summary>
    private static List<PlanDoor> JoinLeaves(List<PlanDoor> leaves)
    {
        var doors = new List<PlanDoor>();
        foreach (var leaf in leaves)
        {
            int other = doors.FindIndex(door =>
                door.Span.B.DistanceTo(leaf.Span.B) < OnLeafM && door.Span.Direction.Dot(leaf.Span.Direction) < -0.95
            );
            if (other < 0)
                doors.Add(leaf);
            else
                doors[other] = doors[other] with { Span = new Chord(doors[other].Span.A, leaf.Span.A) };
        }
        return doors;
    }

    private static IEnumerable<PlanDoor> Spans(MapObject item)
    {
        if (item.Shape.Dimension == Dimension.Point)
            return item.Shape.Coordinates.Select(Point2D.Of).Select(at => new PlanDoor(item, new Chord(at, at)));
        var parts = Enumerable.Range(0, item.Shape.NumGeometries).Select(item.Shape.GetGeometryN);
        return parts.Select(AxisOf).OfType<Chord>().Select(span => new PlanDoor(item, span));
    }

    private static Chord? AxisOf(Geometry part)
    {
        var sides = MinimumDiameter
            .GetMinimumRectangle(part)
            .Chords()
            .Take(2)
            .OrderByDescending(side => side.Length)
            .ToList();
        if (sides.Count == 0 || sides[0].Length is < NarrowestDoorM or > WidestDoorM)
            return null;
        var centre = Point2D.Of(MinimumDiameter.GetMinimumRectangle(part).Centroid.Coordinate);
        if (sides.Count == 2 && sides[0].Length < LeastElongation * sides[1].Length)
            return part.Dimension == Dimension.Surface ? new Chord(centre, centre) : null;
        var half = (sides[0].B - sides[0].A) * 0.5;
        return new Chord(centre - half, centre + half);
    }

    private static List<PlanDoor> Distinct(IEnumerable<PlanDoor> doors)
    {
        var kept = new List<PlanDoor>();
        foreach (var door in doors)
        {
            bool IsSame(PlanDoor other) =>
                other.Span.DistanceTo(door.Span.Middle) < SameDoorM
                && Math.Abs(other.Span.Direction.Cross(door.Span.Direction)) < 0.5;

            // A point may carry tags that restrict the door, so it is always kept.
            if (door.IsPoint || !kept.Exists(IsSame))
                kept.Add(door);
        }
        return kept;
    }

    /// <summary>Where most doors stand in gaps, one on an unbroken wall may be a leaf that rests against it.</summary>
    private static List<PlanDoor> DoubtThoseOnWalls(List<PlanDoor> doors, ChordIndex walls)
    {
        bool IsOnWall(PlanDoor door)
        {
            var across = door.Span.Direction.Left * AtJambM;
            return !door.IsPoint && walls.Crosses(new Chord(door.Span.Middle - across, door.Span.Middle + across));
        }

        bool IsSuspect(PlanDoor door) => door.Item.Shape.Dimension == Dimension.Curve && IsOnWall(door);

        if (2 * doors.Count(IsOnWall) >= doors.Count)
            return doors;
        return doors.ConvertAll(door =>
            IsSuspect(door) ? door with { Doubt = "a door symbol on an unbroken wall" } : door
        );
    }
}
