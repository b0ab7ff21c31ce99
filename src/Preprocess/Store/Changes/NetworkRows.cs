using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Store.Changes;

/// <summary>
/// Gives the values that the tables of the network hold. Each list of columns has the order of its values.
/// </summary>
internal sealed class NetworkRows(GeometryWriter geometry)
{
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

    public void Write(RowBuffer row, Node node) =>
        row.Text(node.Kind.ToKebabCase())
            .Real(node.Level.NumberOrNull)
            .Blob(geometry.Point(geometry.ToWgs84(node.Position, node.HeightM)));

    public void Write(RowBuffer row, Edge edge, StoredNode[] nodes) =>
        row.Reference(nodes[edge.From.Index].Id)
            .Reference(nodes[edge.To.Index].Id)
            .Text(edge.Kind.ToKebabCase())
            .Integer(edge.TimeMs)
            .Real((double)edge.LengthMm / GraphTables.MillimetresPerMetre)
            .Flag(edge.Guessed)
            .Text(edge.Source?.Id)
            .Blob(geometry.Line(nodes[edge.From.Index].Position, nodes[edge.To.Index].Position));

    public void Write(RowBuffer row, Stop stop, StoredNode[] nodes)
    {
        StoredNode? node = stop.Node is { } id ? nodes[id.Index] : null;
        row.Text(stop.Key)
            .Text(stop.Name)
            .Text(stop.Kind.ToKebabCase())
            .Text(stop.Building)
            .Real(stop.Level.NumberOrNull)
            .Reference(node?.Id)
            .Flag(stop.Reachable)
            .Flag(stop.Guessed)
            .Text(stop.Source)
            .Integer(stop.FindingIndex + 1)
            .Text(StoredValues.Lines(stop.Names))
            .Text(StoredValues.Lines(stop.BuildingNames))
            .BlobOrNull(node is { } known ? geometry.Point(known.Position) : []);
    }

    public void Write(RowBuffer row, Finding finding) =>
        row.Text(finding.Severity.ToKebabCase())
            .Text(finding.Code.ToKebabCase())
            .Text(finding.Message)
            .Text(finding.Advice)
            .Text(finding.Source?.Id)
            .Text(finding.Source?.File)
            .Real(finding.Level.NumberOrNull)
            .Integer(finding.StopsAffected)
            .BlobOrNull(finding.Location is { } at ? geometry.Point(geometry.ToWgs84(at, finding.HeightM)) : []);

    public void Write(RowBuffer row, MapShape shape) =>
        row.Text(shape.Kind.ToKebabCase())
            .Text(shape.Name)
            .Text(shape.Building)
            .Real(shape.Level.NumberOrNull)
            .Text(shape.Source)
            .Blob(geometry.Shape(shape.Shape, shape.HeightM));

    public StoredNode[] Locate(Node[] nodes, long[] ids) =>
        [.. nodes.Select((node, i) => new StoredNode(ids[i], geometry.ToWgs84(node.Position, node.HeightM)))];
}

/// <summary>What the rows that refer to a node need to know about it.</summary>
internal readonly record struct StoredNode(long Id, Wgs84Position Position);
