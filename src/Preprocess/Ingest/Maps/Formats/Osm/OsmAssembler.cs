using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Osm;

/// <summary>Builds points, lines and areas from the nodes, ways and relations of an OSM file.</summary>
internal sealed class OsmAssembler
{
    private const string ExportCompletely = "Export complete ways and relations (in Overpass, \"(._;>;); out;\").";

    private readonly OsmData data;
    private readonly string file;
    private readonly MapContent content = new();
    private readonly Dictionary<long, MapObject> points = [];

    private OsmAssembler(OsmData data, string file)
    {
        this.data = data;
        this.file = file;
    }

    public static MapContent Assemble(OsmData data, string file)
    {
        if (data.NodePositions.Count == 0 && data.Ways.Count == 0 && data.Relations.Count == 0)
        {
            throw InputException.At(
                file,
                null,
                "it holds no nodes or ways.",
                "Export the area again, and check that the download finished."
            );
        }
        return new OsmAssembler(data, file).Assemble();
    }

    private MapContent Assemble()
    {
        foreach (var (id, tags) in data.NodeTags)
            AddNode(id, tags);
        var levels = LevelRelations.Read(data);
        LevelMembers.SetLevels(levels.Members, id => points.TryGetValue(id, out var point) ? [point] : [], content);
        var waysOfAreas = new HashSet<long>();
        foreach (var (id, relation) in data.Relations.Where(item => !levels.Ids.Contains(item.Key)))
            AddRelation(id, relation, waysOfAreas);
        foreach (var (id, way) in data.Ways.Where(item => item.Value.Tags.Count > 0 && !waysOfAreas.Contains(item.Key)))
            AddLines(SourceOf("way", id), way.Tags, [way.Vertices]);
        if (data.HasHistory)
        {
            content.AddInfo(
                Source.OfFile(file),
                FindingCode.DoubtfulReading,
                $"{file} holds several versions of its objects, and the newest of each is read.",
                "To read the map of an earlier day, cut it out with osmium time-filter."
            );
        }
        return content;
    }

    private void AddNode(long id, Tags tags)
    {
        var source = SourceOf("node", id);
        if (data.NodePositions.TryGetValue(id, out var position))
        {
            points[id] = new MapObject(source, tags, PlaneGeometry.Factory.CreatePoint(position));
            content.Objects.Add(points[id]);
            return;
        }
        content.AddWithoutShape(source, tags);
        if (RelevanceRules.MayBecomeRelevant(tags))
        {
            content.AddWarning(
                source,
                FindingCode.BrokenFeature,
                "A node has no readable position and is left out.",
                "Give it lat and lon as decimal degrees."
            );
        }
    }

    private void AddRelation(long id, OsmRelation relation, HashSet<long> waysOfAreas)
    {
        var source = SourceOf("relation", id);
        switch (relation.Type)
        {
            case "multipolygon":
                var tagged = MultipolygonTags.Read(relation, data);
                waysOfAreas.UnionWith(tagged.RepeatingWays);
                AddArea(tagged.NamingWay is { } way ? SourceOf("way", way) : source, tagged.Tags, relation);
                break;
            case "multilinestring":
                var ways = relation.Members.Where(member => member.Type == OsmType.Way);
                AddLines(source, relation.Tags, [.. ways.Select(data.VerticesOf)]);
                break;
            case "level":
                content.AddWithoutShape(source, relation.Tags);
                content.AddWarning(
                    source,
                    FindingCode.UnreadableValue,
                    "A level relation does not say which level it is, so its members get none from it.",
                    "Give the relation a level tag."
                );
                break;
            default:
                content.AddWithoutShape(source, relation.Tags);
                break;
        }
    }

    private void AddLines(Source source, Tags tags, List<List<OsmVertex>> ways)
    {
        var lines = ways.SelectMany(UnbrokenLines).ToList();
        content.Objects.Add(new MapObject(source, tags, PlaneGeometry.Factory.BuildGeometry(lines)));
        if (!ways.TrueForAll(data.IsComplete) && RelevanceRules.MayBecomeRelevant(tags))
        {
            content.AddWarning(
                source,
                FindingCode.MissingNodes,
                "A way refers to nodes that are missing from the file, so only its unbroken parts are kept.",
                ExportCompletely,
                lines.FirstOrDefault()?.Coordinate
            );
        }
    }

    private void AddArea(Source source, Tags tags, OsmRelation multipolygon)
    {
        var (area, gap) = MultipolygonRings.Assemble(multipolygon, data);
        bool isLeftOut = area.IsEmpty || (gap == RingGap.MayBeHole && !OsmAreas.NeverFloor.Matches(tags));
        if (isLeftOut)
            content.AddWithoutShape(source, tags);
        else
            content.Objects.Add(new MapObject(source, tags, area));
        if ((gap == RingGap.None && !isLeftOut) || !RelevanceRules.MayBecomeRelevant(tags))
            return;

        string message = (isLeftOut, area.IsEmpty) switch
        {
            (true, true) => "A multipolygon's rings do not close, so it is left out.",
            (true, false) => "A multipolygon is left out, because a ring that may be a hole in it is missing or open.",
            _ => "A ring of a multipolygon is missing or open, so only its closed rings are kept.",
        };
        var positions = multipolygon.Members.SelectMany(data.VerticesOf).Select(data.PositionOf);
        content.AddWarning(
            source,
            isLeftOut ? FindingCode.BrokenFeature : FindingCode.MissingNodes,
            message,
            ExportCompletely,
            positions.FirstOrDefault(position => position is not null)
        );
    }

    private Source SourceOf(string type, long id) => new(file, FormattableString.Invariant($"{type}/{id}"));

    /// <summary>
    /// A missing node splits the way, because joining its neighbours would draw a path that nobody mapped.
    /// </summary>
    private List<LineString> UnbrokenLines(List<OsmVertex> vertices)
    {
        List<List<Coordinate>> parts =
        [
            [],
        ];
        foreach (var vertex in vertices)
        {
            if (data.PositionOf(vertex) is { } position)
                parts[^1].Add(position.Copy());
            else
                parts.Add([]);
        }
        parts.RemoveAll(part => part.Count < 2);
        return parts.ConvertAll(part => PlaneGeometry.Factory.CreateLineString([.. part]));
    }
}
