using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>A straight line between two points.</summary>
internal readonly record struct Chord(Point2D A, Point2D B)
{
    public double Length => A.DistanceTo(B);

    public Point2D Middle => A.Interpolate(B, 0.5);

    public Point2D Direction => (B - A).Unit;

    public Envelope Extent => new(A.Coordinate, B.Coordinate);

    public Point2D Nearest(Point2D point) => A + (Direction * Math.Clamp((point - A).Dot(Direction), 0, Length));

    public double DistanceTo(Point2D point) => Nearest(point).DistanceTo(point);

    /// <summary>The strip along the line, which reaches a little past both ends so that it seals a gap.</summary>
    public Geometry Strip(double halfWidthM, double overhangM) =>
        PlaneGeometry.Line(A - (Direction * overhangM), B + (Direction * overhangM)).Offset(halfWidthM);
}

/// <summary>Finds the lines near a point.</summary>
internal sealed class ChordIndex(List<Chord> chords, BoxTree tree)
{
    public static ChordIndex Of(IEnumerable<Chord> chords)
    {
        var all = chords.ToList();
        return new ChordIndex(all, BoxTree.Of(all, chord => chord.Extent));
    }

    public IEnumerable<Chord> Near(Point2D point, double radiusM) =>
        tree.Near(point, radiusM).Select(i => chords[i]).Where(chord => chord.DistanceTo(point) <= radiusM);

    /// <summary>Returns the distance to the nearest line, or the limit if that is less.</summary>
    public double DistanceTo(Point2D point, double limitM)
    {
        double leastM = limitM;
        foreach (int i in tree.Near(point, limitM))
            leastM = Math.Min(leastM, chords[i].DistanceTo(point));
        return leastM;
    }

    public bool Crosses(Chord line) =>
        tree.Near(line.Extent).Any(i => Straddles(line, chords[i]) && Straddles(chords[i], line));

    private static bool Straddles(Chord line, Chord other) =>
        (line.B - line.A).Cross(other.A - line.A) * (line.B - line.A).Cross(other.B - line.A) <= 0;
}
