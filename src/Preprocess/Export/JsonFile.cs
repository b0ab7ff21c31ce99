using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Export;

/// <summary>The parts that the JSON and GeoJSON formats share.</summary>
internal static class JsonFile
{
    /// <summary>Writes a document on one line. Letters outside ASCII are not escaped, so names stay readable.</summary>
    public static void Write(Stream file, Action<Utf8JsonWriter> write)
    {
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(file, options))
            write(json);
        file.WriteByte((byte)'\n');
    }

    /// <summary>Gives a GeoJSON position: longitude, latitude and height.</summary>
    public static JsonArray Position(Waypoint point) => new(point.Lon, point.Lat, point.HeightM);

    public static JsonObject Point(Waypoint point) => new() { ["type"] = "Point", ["coordinates"] = Position(point) };

    public static JsonObject LineString(params IEnumerable<Waypoint> points) =>
        new() { ["type"] = "LineString", ["coordinates"] = points.ToJsonArray(Position) };
}
