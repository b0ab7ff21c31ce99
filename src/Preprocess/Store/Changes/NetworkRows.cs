using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Store.Changes;

/// <summary>Gives the values that the tables of the network hold. Each list of columns has the order of its values.</summary>
internal static class NetworkRows
{
    // A buffer that is large enough at once is never copied.
    private const int NodeBytes = 112;
    private const int OtherRowBytes = 224;
    private const int ShapeBytes = 320;

    public static NetworkTable Nodes { get; } = new("nodes", "kind, level, geom", IdIsPosition: false);

    public static NetworkTable Edges { get; } =
        new("edges", "from_node, to_node, kind, time_ms, length_m, guessed, source, geom", IdIsPosition: false);

    /// <summary>The order of the stops is that of the matrix.</summary>
    public static NetworkTable Stops { get; } =
        new(
            "stops",
            "key, name, kind, building, level, node_id, reachable, guessed, source, finding_id, names, "
                + "building_names, geom",
            IdIsPosition: true
        );

    /// <summary>The most serious finding comes first.</summary>
    public static NetworkTable Findings { get; } =
        new("findings", "severity, code, message, mend, source, file, level, stops_affected, geom", IdIsPosition: true);

    public static NetworkTable Shapes { get; } =
        new("shapes", "kind, name, building, level, source, geom", IdIsPosition: false);

    public static IEnumerable<NetworkTable> Tables => [Nodes, Edges, Stops, Findings, Shapes];

    public static RowBuffer OfNodes(Node[] nodes, Wgs84Position[] positions, GeometryWriter geometry)
    {
        var rows = new RowBuffer(nodes.Length * NodeBytes);
        for (int i = 0; i < nodes.Length; i++)
            rows.Text(nodes[i].Kind.ToKebabCase()).Real(nodes[i].Level.NumberOrNull).Blob(geometry.Point(positions[i])).EndRow();
        return rows;
    }

    public static RowBuffer OfEdges(Edge[] edges, long[] nodeIds, Wgs84Position[] positions, GeometryWriter geometry)
    {
        var rows = new RowBuffer(edges.Length * OtherRowBytes);
        foreach (ref readonly var edge in edges.AsSpan())
        {
            rows.Reference(nodeIds[edge.From.Index])
                .Reference(nodeIds[edge.To.Index])
                .Text(edge.Kind.ToKebabCase())
                .Integer(edge.TimeMs)
                .Real((double)edge.LengthMm / GraphTables.MillimetresPerMetre)
                .Flag(edge.Guessed)
                .Text(edge.Source?.Id)
                .Blob(geometry.Line(positions[edge.From.Index], positions[edge.To.Index]))
                .EndRow();
        }
        return rows;
    }

    public static RowBuffer OfStops(IReadOnlyList<Stop> stops, long[] nodeIds, Wgs84Position[] positions, GeometryWriter geometry)
    {
        var rows = new RowBuffer(stops.Count * OtherRowBytes);
        foreach (var stop in stops)
        {
            int? node = stop.Node?.Index;
            rows.Text(stop.Key)
                .Text(stop.Name)
                .Text(stop.Kind.ToKebabCase())
                .Text(stop.Building)
                .Real(stop.Level.NumberOrNull)
                .Reference(node is null ? null : nodeIds[node.Value])
                .Flag(stop.Reachable)
                .Flag(stop.Guessed)
                .Text(stop.Source)
                .Integer(stop.FindingIndex + 1)
                .Text(StoredValues.Lines(stop.Names))
                .Text(StoredValues.Lines(stop.BuildingNames))
                .BlobOrNull(node is null ? [] : geometry.Point(positions[node.Value]))
                .EndRow();
        }
        return rows;
    }

    public static RowBuffer OfFindings(IReadOnlyList<Finding> findings, GeometryWriter geometry)
    {
        var rows = new RowBuffer(findings.Count * ShapeBytes);
        foreach (var finding in findings)
        {
            rows.Text(finding.Severity.ToKebabCase())
                .Text(finding.Code.ToKebabCase())
                .Text(finding.Message)
                .Text(finding.Advice)
                .Text(finding.Source?.Id)
                .Text(finding.Source?.File)
                .Real(finding.Level.NumberOrNull)
                .Integer(finding.StopsAffected)
                .BlobOrNull(finding.Location is { } at ? geometry.Point(geometry.ToWgs84(at, finding.HeightM)) : [])
                .EndRow();
        }
        return rows;
    }

    public static RowBuffer OfShapes(List<MapShape> shapes, GeometryWriter geometry)
    {
        var rows = new RowBuffer(shapes.Count * ShapeBytes);
        foreach (var shape in shapes)
        {
            rows.Text(shape.Kind.ToKebabCase())
                .Text(shape.Name)
                .Text(shape.Building)
                .Real(shape.Level.NumberOrNull)
                .Text(shape.Source)
                .Blob(geometry.Shape(shape.Shape, shape.HeightM))
                .EndRow();
        }
        return rows;
    }
}
