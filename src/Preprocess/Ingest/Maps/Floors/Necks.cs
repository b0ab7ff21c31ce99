using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>Finds where a floor narrows, which is where one space may end and the next begin.</summary>
internal static class Necks
{
    public const double WidestM = 3.7;
    private const double NarrowestM = 0.35;
    private const double LeastTurnSine = 0.2;
    private const double DirectionTolerance = 0.15;
    private const double ApartM = 0.4;

    // The circle over a neck is free of walls, apart from this share of its radius.
    private const double ClearShare = 0.93;

    /// <summary>A neck runs from a corner that juts into the floor to the nearest point of an edge opposite.</summary>
    public static List<Chord> In(Polygon floor)
    {
        var edges = ChordIndex.Of(floor.Chords());
        var candidates = floor.Normalized().Lines().SelectMany(ring => FromCorners(ring, edges));
        var necks = new List<Chord>();
        foreach (var neck in candidates.OrderBy(neck => neck.Length))
        {
            double apartM = Math.Max(ApartM, neck.Length / 4);
            if (!necks.Exists(other => other.DistanceTo(neck.Middle) < apartM))
                necks.Add(neck);
        }
        return necks;
    }

    private static IEnumerable<Chord> FromCorners(Point2D[] ring, ChordIndex edges)
    {
        for (int i = 0; i < ring.Length - 1; i++)
        {
            var corner = ring[i];
            var before = ((i == 0 ? ring[^2] : ring[i - 1]) - corner).Unit;
            var after = (ring[i + 1] - corner).Unit;

            // The floor is on the right of a normalised ring, so a left turn juts into it.
            if (after.Cross(before) < LeastTurnSine)
                continue;
            foreach (var edge in edges.Near(corner, WidestM))
            {
                var neck = new Chord(corner, edge.Nearest(corner));
                bool leadsAway = Math.Max(neck.Direction.Dot(before), neck.Direction.Dot(after)) < DirectionTolerance;
                double clearM = ClearShare * neck.Length / 2;
                if (leadsAway && neck.Length >= NarrowestM && edges.DistanceTo(neck.Middle, clearM) >= clearM)
                    yield return neck;
            }
        }
    }
}
