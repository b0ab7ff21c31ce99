using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Preprocess.Tests.Pipeline;

/// <summary>The maps of a generated campus, held in memory for editing. Hall D is absent at first.</summary>
internal sealed class EditableCampus : IDisposable
{
    public static readonly string[] Halls = ["a", "b", "c", "d"];

    private readonly Dictionary<string, JsonNode> floorPlans;
    private readonly XDocument outdoorMap;
    private readonly Dictionary<string, XElement> outlines;
    private readonly SortedSet<string> presentHalls = [.. Halls];
    private readonly SortedSet<(string Hall, string Part)> closures = [];
    private int featuresAdded;

    public EditableCampus()
    {
        floorPlans = Halls.ToDictionary(
            hall => hall,
            hall => JsonNode.Parse(File.ReadAllText(Site.Files.PathOf(FloorPlanFile(hall))))
        );
        outdoorMap = XDocument.Load(Site.Files.PathOf("campus.osm"));
        outlines = Halls.ToDictionary(
            hall => hall,
            hall => FindWays("name", $"Hall {hall.ToUpperInvariant()}").First()
        );
        ToggleHall("d");
    }

    public Site Site { get; } = Site.Generated(buildings: Halls.Length, floors: 3, rooms: 4);

    public IEnumerable<XElement> FindWays(string key, string value)
    {
        bool Matches(XElement tag) => (string)tag.Attribute("k") == key && (string)tag.Attribute("v") == value;
        return outdoorMap.Root.Elements("way").Where(way => way.Elements("tag").Any(Matches));
    }

    /// <summary>Searches the floor plans of the halls that are present.</summary>
    public IEnumerable<JsonNode> FindFeatures(string partOfId) =>
        presentHalls.SelectMany(FeaturesOf).Where(feature => IdOf(feature).Contains(partOfId));

    public JsonNode CorridorCorner(string hall, int level, int corner)
    {
        var corridor = FeaturesOf(hall)
            .Single(feature => IdOf(feature).EndsWith($"{level}-corridor", StringComparison.Ordinal));
        var outerRing = corridor["geometry"]["coordinates"][0];
        return outerRing[corner].DeepClone();
    }

    public void AddFeature(string hall, JsonObject properties, JsonObject geometry)
    {
        featuresAdded++;
        var feature = new JsonObject
        {
            ["type"] = "Feature",
            ["id"] = $"added-{featuresAdded}",
            ["properties"] = properties,
            ["geometry"] = geometry,
        };
        FeaturesOf(hall).Add(feature);
    }

    /// <summary>Removes a hall's outline and floor plan if it is present, and otherwise puts them back.</summary>
    public void ToggleHall(string hall)
    {
        if (presentHalls.Remove(hall))
        {
            outlines[hall].Remove();
            return;
        }
        presentHalls.Add(hall);
        outdoorMap.Root.Add(outlines[hall]);
    }

    /// <summary>Closes a part of a hall in the pipeline file, or opens it again.</summary>
    public void ToggleClosure(string hall, string part)
    {
        if (!closures.Remove((hall, part)))
            closures.Add((hall, part));
    }

    public void Save()
    {
        outdoorMap.Save(Site.Files.PathOf("campus.osm"));
        foreach (var (hall, floorPlan) in floorPlans)
            Site.Files.Write(FloorPlanFile(hall), floorPlan.ToJsonString());
        string maps = string.Join(", ", presentHalls.Select(FloorPlanFile).Prepend("campus.osm"));
        var closed = closures
            .Where(closure => presentHalls.Contains(closure.Hall))
            .Select(closure => $"Hall {closure.Hall}{closure.Part}");
        Site.Files.Write("pipeline.yml", $"maps: [{maps}]\nclosed: [{string.Join(", ", closed)}]");
    }

    public void Dispose() => Site.Dispose();

    private static string FloorPlanFile(string hall) => $"plans/hall-{hall}.geojson";

    private static string IdOf(JsonNode feature) => (string)feature["id"];

    private JsonArray FeaturesOf(string hall) => floorPlans[hall]["features"].AsArray();
}
