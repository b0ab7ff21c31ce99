using System.Text.Json;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Ingest.Maps.Placing.Fitting;
using Preprocess.Model;

namespace Preprocess.Tests.Ingest.Maps.Placing;

public sealed class PlacedBuildTests : IDisposable
{
    private static readonly PointTransform OnGround = DrawnPlan.InDegrees(Pose.Identity);
    private readonly Site site = new();

    public void Dispose() => site.Dispose();

    [Theory]
    [InlineData("physics-0.geojson")]
    [InlineData("scan-0.geojson")]
    public void Init_proposes_the_building_from_the_file_name_or_the_outline(string file)
    {
        site.Json("init", WriteCampus(hasPath: true), WritePlan(file), "--out", site.Pipeline, "--force");
        site.Build();

        Assert.Contains("building: Physics Hall", File.ReadAllText(site.Pipeline));
        Assert.Equal(1, site.Count("findings WHERE code = 'plan-fitted'"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_link_is_guessed_to_a_plan_that_is_not_placed(bool hasPath)
    {
        WriteCampus(hasPath);
        WritePlan("gym-0.geojson");
        WritePlan("pool-0.geojson");
        site.Files.Write("pipeline.yml", "maps: [campus.geojson, {file: '*-0.geojson', units: 1}]");

        site.Build();

        Assert.Equal(2, site.Count("findings WHERE code = 'not-placed'"));
        Assert.Equal(0, site.Count("edges WHERE time_ms > 200000"));
    }

    [Fact]
    public void A_move_puts_a_plan_in_its_place_wherever_that_plan_has_been_set_aside()
    {
        WriteCampus(hasPath: true);
        WritePlan("gym-0.geojson");
        site.Files.Write(
            "pipeline.yml",
            "maps: [campus.geojson, {file: gym-0.geojson, units: 1}]\nedits: edits.geojson"
        );
        var (start, end) = (OnGround(900, 900), OnGround(100, 30));
        var line = new { type = "LineString", coordinates = new[] { start, end }.Select(at => new[] { at.X, at.Y }) };
        Write(
            "edits.geojson",
            [
                new
                {
                    type = "Feature",
                    properties = new { move = "gym-0.geojson" },
                    geometry = line,
                },
            ]
        );

        site.Build();

        Assert.EndsWith(
            "so that middle is put at its end.",
            site.Column<string>("SELECT message FROM findings WHERE file = 'edits.geojson'").Single()
        );
        var door = site.Json("route", "Physics Hall", "Lab")["legs"].AsArray()[^1]["path"].AsArray()[^1];
        Assert.Equal(end.X, (double)door[0], 2e-4);
        Assert.Equal(end.Y, (double)door[1], 3e-4);
    }

    private static object Area(object properties, Point2D[] corners, PointTransform transform)
    {
        var ring = corners.Append(corners[0]).Select(corner => transform(corner.X, corner.Y));
        var coordinates = new[] { ring.Select(point => new[] { point.X, point.Y }) };
        return new
        {
            type = "Feature",
            properties,
            geometry = new { type = "Polygon", coordinates },
        };
    }

    private string WriteCampus(bool hasPath)
    {
        List<object> features = [Area(new { building = "yes", name = "Physics Hall" }, DrawnPlan.Ell, OnGround)];
        if (hasPath)
            features.Add(Area(new { highway = "pedestrian" }, DrawnPlan.Box(0, -9, 60, -3), OnGround));
        return Write("campus.geojson", features);
    }

    private string WritePlan(string file) =>
        Write(
            file,
            [
                Area(new { indoor = "corridor" }, DrawnPlan.Box(0, 0, 60, 14), (x, y) => (-y, x)),
                Area(new { indoor = "room", name = "Lab" }, DrawnPlan.Box(0, 14, 18, 35), (x, y) => (-y, x)),
            ]
        );

    private string Write(string file, List<object> features) =>
        site.Files.Write(file, JsonSerializer.Serialize(new { type = "FeatureCollection", features }));
}
