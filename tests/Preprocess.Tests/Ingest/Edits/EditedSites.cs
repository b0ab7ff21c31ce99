using System.Text.Json;
using Preprocess.Tests.Pipeline;

namespace Preprocess.Tests.Ingest.Edits;

/// <summary>Small campuses for the tests of edits, and a way to write edits in their metres.</summary>
internal static class EditedSites
{
    /// <summary>From S to T takes 40 s on way/1, through the gate node/103, and 80 s on way/2.</summary>
    public static Site Paths(string gate = "barrier=entrance", string north = "") =>
        new Sketch(
            10,
            """
            S-g-T
            |   |
            a---b
            """,
            $"SgT highway=footway name=North {north}".TrimEnd(),
            $"SabT highway=footway name=South | g {gate} | S stop=out | T stop=out"
        ).Saved("edits: edits.geojson\ndepot: S");

    /// <summary>
    /// Two floors with a corridor from (0, -4) to (16, -8). The rooms 101 (way/1) and 201 have doors, and the room 102
    /// (way/2) has none. No map draws the building, and nothing leads upstairs.
    /// </summary>
    public static Site Floors(string settings = "") => new Sketch(
            2,
            """
            a---b---c
            |   |   |
            d-p-e---f
            S      T|
            g-------h
            """,
            "abeda indoor=room level=0 ref=101 | bcfeb indoor=room level=0 ref=102 | dfhgd indoor=corridor level=0",
            "abeda indoor=room level=1 ref=201 | dfhgd indoor=corridor level=1 | p door=yes level=0;1",
            "S stop=0 | T stop=0"
        ).With('S', 1, -6).With('T', 15, -6).Saved($"edits: edits.geojson\ndepot: S\n{settings}");

    /// <summary>Eight rooms on each of two floors, with a gap between y = -4 and y = -8 and no corridor.</summary>
    public static Site Gaps()
    {
        string[] rings = "abgfa bchgb cdihc dejid klqpk lmrql mnurm novun".Split(' ');
        var rooms =
            from level in Enumerable.Range(0, 2)
            from room in rings.Index()
            select $"{room.Item} indoor=room level={level} ref={level + 1}0{room.Index + 1}";
        const string Drawing = """
            w-------------x
            |a-b--c--d--e |
            |f1g--h--i2-j |
            |             |
            |k-l--m--n--o |
            |p-q--r--u--v |
            z-------------y
            """;
        return new Sketch(
            2,
            Drawing,
            ["wxyzw building=yes name=Annex | 1 door=yes level=0 | 2 door=yes level=0", .. rooms]
        ).Saved("edits: edits.geojson\ndepot: '101'");
    }

    public static string Point(double eastM, double northM) => Geometry("Point", Position((eastM, northM)));

    public static string Line(params (double EastM, double NorthM)[] points) =>
        Geometry("LineString", points.Select(Position));

    public static string Area(params (double EastM, double NorthM)[] corners) =>
        Geometry("Polygon", new[] { corners.Append(corners[0]).Select(Position) });

    /// <summary>The properties are JSON without its braces, and with single quotation marks.</summary>
    public static string Feature(string properties, string geometry = "null") =>
        $$"""{"type":"Feature","properties":{{{properties.Replace('\'', '"')}}},"geometry":{{geometry}}}""";

    /// <summary>Gives the edit that decides the guess of the worst finding which meets a condition.</summary>
    public static string Decide(this Site site, string decision, string code, string message = "")
    {
        var finding = site.Json("inspect", "--all")["findings"]
            .AsArray()
            .First(item => (string)item["code"] == code && ((string)item["message"]).Contains(message));
        string level = finding["level"] is { } number ? $",'level':{number}" : "";
        string point = Geometry("Point", new[] { (double)finding["lon"], (double)finding["lat"] });
        return Feature($"'decision':'{decision}','guess':'{code}'{level}", point);
    }

    public static string WriteEdits(this Site site, params string[] features) =>
        site.Files.Write(
            "edits.geojson",
            $$"""{"type":"FeatureCollection","features":[{{string.Join(",\n", features)}}]}"""
        );

    /// <summary>Builds with these edits, and checks that what was reused makes no difference.</summary>
    public static Site BuildWith(this Site site, params string[] features)
    {
        site.WriteEdits(features);
        DatabaseContents.AssertRebuildIsFresh(site);
        return site;
    }

    private static double[] Position((double EastM, double NorthM) point)
    {
        var (lon, lat) = Sketch.LonLat(point.EastM, point.NorthM);
        return [lon, lat];
    }

    private static string Geometry(string type, object coordinates) =>
        JsonSerializer.Serialize(new { type, coordinates });
}
