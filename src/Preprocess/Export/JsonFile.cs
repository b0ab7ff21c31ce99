using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Preprocess.Model;

namespace Preprocess.Export;

/// <summary>What the JSON formats share.</summary>
internal static class JsonFile
{
    /// <summary>One line, with names left readable.</summary>
    public static void Write(Stream file, Action<Utf8JsonWriter> write)
    {
        using (var json = new Utf8JsonWriter(file, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
            write(json);
        file.WriteByte((byte)'\n');
    }

    public static JsonArray Position(Waypoint at) => new(at.Lon, at.Lat, at.HeightM);
}
