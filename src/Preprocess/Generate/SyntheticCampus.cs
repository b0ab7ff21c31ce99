using NetTopologySuite.IO;
using Preprocess.Model;

namespace Preprocess.Generate;

/// <summary>
/// A generated campus, which is written as an OSM outdoor map and a GeoJSON floor plan for each hall.
/// </summary>
internal sealed record SyntheticCampus(
    LocalProjection Projection,
    OsmDocument OutdoorMap,
    IReadOnlyList<SyntheticHall> Halls
)
{
    public const string DepotName = "Parcel centre";

    private const string OutdoorMapFile = "campus.osm";
    private const string PipelineFile = "pipeline.yml";

    /// <summary>Writes campus.osm, plans/ and pipeline.yml, and returns the path of the pipeline file.</summary>
    /// <param name="folder">The folder, which may hold an earlier generated campus.</param>
    /// <param name="checkReplaced">Receives the paths that will change or go, and may refuse them by throwing.</param>
    public string Write(string folder, Action<List<string>> checkReplaced)
    {
        GeneratedFile[] files =
        [
            new(OutdoorMapFile, OutdoorMap.Write),
            .. Halls.Select(hall => new GeneratedFile(FloorPlanFile(hall), text => WriteFloorPlan(hall, text))),
            new(PipelineFile, text => text.Write(PipelineText())),
        ];
        GeneratedFolder.Write(folder, files, checkReplaced);
        return Path.Combine(folder, PipelineFile);
    }

    private static string FloorPlanFile(SyntheticHall hall) => $"plans/hall-{hall.Letters.ToLowerInvariant()}.geojson";

    /// <summary>Each feature has its own line, so that a later edit is easy to read in a diff.</summary>
    private void WriteFloorPlan(SyntheticHall hall, TextWriter text)
    {
        var serializer = GeoJsonSerializer.Create();
        var features = new HallFloorPlan(hall, Projection).Features();
        text.WriteLine("""{"type":"FeatureCollection","features":[""");
        foreach (var (index, feature) in features.Index())
        {
            if (index > 0)
                text.WriteLine(',');
            serializer.Serialize(text, feature);
        }
        text.WriteLine();
        text.WriteLine("]}");
    }

    private string PipelineText()
    {
        string floorPlanLines = string.Join('\n', Halls.Select(hall => $"  - {FloorPlanFile(hall)}"));
        return $$"""
            # This campus was generated. After building it, run `preprocess generate orders` to make a day's orders.
            maps:
              - {{OutdoorMapFile}}
            {{floorPlanLines}}
            depot: {{DepotName}}
            robot:
              profile: wheeled
              cells: {large: 20, small: 10}
              nesting: 4
            solve:
              shift: ["10:00", "22:00"]

            """;
    }
}
