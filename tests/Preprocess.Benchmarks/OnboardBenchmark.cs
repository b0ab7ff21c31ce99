namespace Preprocess.Benchmarks;

/// <summary>
/// Measures what a new user gets from each real site with init and build. The only edit to the proposed pipeline file
/// is to remove its depot.
/// </summary>
internal static class OnboardBenchmark
{
    private static readonly string[][] Sites =
    [
        ["maps/milwaukee/campus.osm.pbf"],
        ["maps/dresden/apb.osm"],
        ["maps/budapest/i_epulet.json"],
        ["maps/budapest/e_epulet.json"],
        ["maps/potsdam/outdoor.geojson", "maps/potsdam/plans"],
        ["maps/st-petersburg"],
        ["maps/beijing/campus.osm"],
        ["maps/monaco/monaco.pbf"],
        ["plans/ifc/kit-institute.ifczip"],
        ["plans/ifc/kit-fzk-haus.ifczip"],
        ["plans/ifc/digitalhub.ifczip"],
        ["plans/ifc/duplex.ifc.gz"],
        ["plans/dxf/contoso-office.dxf.gz"],
        ["plans/ubc/buildings.gpkg", "plans/ubc/routes-shapefile.zip"],
        ["plans/geojson/openindoormaps-demo.geojson"],
    ];

    public static void Run(Bench bench)
    {
        Bench.Header(
            "Map",
            "Rooms",
            "On foot, no guesses",
            "On foot",
            "On wheels",
            "Buildings on wheels",
            "Build, s",
            "Peak, MiB"
        );
        foreach (string[] maps in Sites)
        {
            string pipeline = bench.Scratch("pipeline.yml");
            string database = bench.Scratch("campus.gpkg");
            bench.Preprocess(["init", .. maps.Select(bench.Data), "--out", pipeline, "--force"]);
            File.WriteAllLines(
                pipeline,
                [.. File.ReadLines(pipeline).Where(line => !line.StartsWith("depot:", StringComparison.Ordinal))]
            );
            Timing Build(string profile)
            {
                File.Delete(database);
                return bench.Preprocess("build", pipeline, "--profile", profile, "--db", database);
            }
            var foot = Bench.Median(3, () => Build("foot"), run => run.Seconds);
            var wheels = Build("wheeled").Json;
            int Count(string field) => (int)foot.Json["rooms"]![field]!;
            Bench.Row(
                (maps.Length > 1 ? Path.GetDirectoryName(maps[0])! : maps[0]).Split('/', 2)[1],
                $"{Count("total"):N0}",
                $"{Count("reachable") - Count("guessed"):N0}",
                $"{Count("reachable"):N0}",
                $"{(int)wheels["rooms"]!["reachable"]!:N0}",
                $"{(int)wheels["buildings"]!["reachable"]!:N0} of {(int)wheels["buildings"]!["total"]!:N0}",
                $"{foot.Seconds:0.0}",
                $"{foot.PeakMiB:0}"
            );
        }
    }
}
