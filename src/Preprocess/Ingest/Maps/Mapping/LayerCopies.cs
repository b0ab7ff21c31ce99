using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.LinearReferencing;
using Preprocess.Ingest.Maps.Tagging;

namespace Preprocess.Ingest.Maps.Mapping;

/// <summary>
/// Finds the layers of ways that repeat a larger layer. A copy often lacks columns, and would open the stairs that the
/// larger layer marks.
/// </summary>
internal static class LayerCopies
{
    // The coordinates may be in any unit, so "near" is this share of the larger layer's typical line.
    private const double NearShareOfLength = 0.05;

    public static IEnumerable<ProposedRule> Propose(IEnumerable<MapObject> ways)
    {
        var layers = KeyUse
            .Matching(ways.Where(way => way.Tags["level"] is null), SiteVocabulary.LayerKey())
            .SelectMany(use => use.Values())
            .Where(layer => LevelText.FromFileName(layer.Value).IsNone)
            .OrderByDescending(layer => layer.Objects.Count);
        var kept = new List<(string Name, Func<MapObject, bool> Holds)>();
        foreach (var layer in layers)
        {
            if (kept.Find(larger => layer.AreMostly(larger.Holds)).Name is { } original)
            {
                string doubt = $"{layer.Counted} left out as a copy of {original}.";
                yield return new ProposedRule(layer.Tag, "[highway=]") { Doubt = doubt };
            }
            else
            {
                kept.Add((layer.Value, LiesOn(layer)));
            }
        }
    }

    private static Func<MapObject, bool> LiesOn(ValueUse layer)
    {
        double typicalLength = layer.Objects.Select(way => way.Shape.Length).Order().ElementAt(layer.Objects.Count / 2);
        double near = NearShareOfLength * typicalLength;
        var index = new STRtree<Geometry>();
        foreach (var way in layer.Objects)
            index.Insert(way.Shape.EnvelopeInternal, way.Shape);

        // A path that only crosses another is near it at one of these two places at most.
        return way => IsNear(way.Shape, share: 0.3) && IsNear(way.Shape, share: 0.7);

        bool IsNear(Geometry line, double share)
        {
            if (line is not ILineal || line.IsEmpty)
                return false;
            var point = new Point(new LengthIndexedLine(line).ExtractPoint(share * line.Length));
            var surroundings = point.EnvelopeInternal.Copy();
            surroundings.ExpandBy(near);
            return index.Query(surroundings).Any(other => other.IsWithinDistance(point, near));
        }
    }
}
