using System.Text.Json;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.GeoJson;
using Preprocess.Ingest.Maps.Formats.Gis;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Esri;

/// <summary>Reads the geometries of Esri JSON, whose kind is told by their members. Heights are dropped.</summary>
internal static class EsriGeometryReader
{
    /// <summary>Returns null if the geometry cannot be read.</summary>
    public static JsonGeometry? Read(JsonElement? value, string file)
    {
        if (value is not { } geometry)
            return JsonGeometry.None;
        if ((geometry.Member("curveRings") ?? geometry.Member("rings")) is { } rings)
            return ReadParts(rings, file) is { } parts ? GisShapes.ToArea(parts) : null;
        if ((geometry.Member("curvePaths") ?? geometry.Member("paths")) is { } paths)
            return ReadParts(paths, file) is { } parts ? GisShapes.ToLines(parts) : null;
        if (geometry.Member("points") is { } points)
        {
            return ReadPart(points, file) is { } positions
                ? new JsonGeometry(PlaneGeometry.Factory.CreateMultiPointFromCoords([.. positions]))
                : null;
        }
        return geometry.Member("x").Number() is { } x && geometry.Member("y").Number() is { } y
            ? new JsonGeometry(PlaneGeometry.Factory.CreatePoint(new Coordinate(x, y)))
            : null;
    }

    private static List<List<Coordinate>>? ReadParts(JsonElement parts, string file)
    {
        var read = JsonValues.Items(parts).Select(part => ReadPart(part, file)).ToList();
        return parts.ValueKind != JsonValueKind.Array || read.Contains(null)
            ? null
            : [.. read.OfType<List<Coordinate>>()];
    }

    private static List<Coordinate>? ReadPart(JsonElement part, string file)
    {
        var positions = new List<Coordinate>();
        foreach (var step in JsonValues.Items(part))
        {
            if (step.Position() is { } position)
                positions.Add(position);
            else if (positions.Count > 0 && EsriCurves.Densify(positions[^1], step, file) is { } curve)
                positions.AddRange(curve);
            else
                return null;
        }
        return positions;
    }
}
