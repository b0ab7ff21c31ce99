using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Ingest.Maps.Placing.Fitting;
using Preprocess.Ingest.Maps.Placing.Plans;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Model;

namespace Preprocess.Tests.Ingest.Maps.Placing;

public class PlanPlacementTests
{
    private static readonly LocalFrame Metres = new(1);
    private static readonly Pose Turned = new(1, new Point2D(300, -70));
    private static readonly Point2D[] Rectangle = DrawnPlan.Box(0, 0, 50, 16);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 0.001)]
    [InlineData(3, 0.0254)]
    [InlineData(4, 0.07)]
    public void A_plan_with_no_unit_is_fitted_back_from_any_angle(int seed, double unitM)
    {
        var random = new Random(seed);
        var pose = new Pose(
            random.NextDouble() * Math.Tau,
            new Point2D(random.Next(9999), random.Next(9999)),
            1 / unitM
        );
        var plan = Floor(DrawnPlan.Ell);

        var placed = Place(Campus(DrawnPlan.Ell), plan.Moved(pose, frame: null))[1];

        Assert.InRange(plan.ErrorM(placed), 0, 0.1);
        Assert.Contains("mean error of 0.0", Finding(placed, FindingCode.PlanFitted).Message);
    }

    [Fact]
    public void Loose_walls_are_fitted_without_the_title_block_beside_them()
    {
        var plan = new DrawnPlan("a").Walls(DrawnPlan.Ell).Walls(DrawnPlan.Box(75, 0, 95, 12));

        Assert.InRange(plan.ErrorM(Place(Campus(DrawnPlan.Ell), plan.Moved(Turned, Metres))[1]), 0, 0.3);
    }

    [Theory]
    [InlineData(true, 1, "mirrored")]
    [InlineData(false, 1000, "fits in millimetres and not in metres")]
    public void A_mirror_image_or_a_wrong_unit_is_corrected_with_a_warning(bool isMirrored, double scale, string text)
    {
        var plan = Floor(DrawnPlan.Ell);

        var placed = Place(
            Campus(DrawnPlan.Ell),
            plan.Moved(Turned with { IsMirrored = isMirrored, Scale = scale }, Metres)
        )[1];

        Assert.InRange(plan.ErrorM(placed), 0, 0.1);
        Assert.Equal(Severity.Warning, Finding(placed, FindingCode.PlanFitted).Severity);
        Assert.Contains(text, Finding(placed, FindingCode.PlanFitted).Message);
    }

    [Fact]
    public void A_rectangle_is_refused_with_the_lines_that_settle_it()
    {
        var plan = Floor(Rectangle);

        var error = Assert.Throws<InputException>(() => Place(Campus(Rectangle), plan.Moved(Turned, Metres)));
        var placed = Place(Campus(Rectangle), plan.Moved(Turned, Metres, fit: new FitSetting(303, IsOff: false)))[1];

        Assert.Contains("\"fit: 303\"", error.Message);
        Assert.Contains("\"fit: 123\"", error.Message);
        Assert.InRange(plan.ErrorM(placed), 0, 0.1);
    }

    [Fact]
    public void Mapped_entrances_settle_a_rectangle()
    {
        var campus = new DrawnPlan("campus").Area("building=yes name=Hall", Rectangle);
        campus.Point("entrance=main", 10, 0).Point("entrance=yes", 0, 4);
        var plan = Floor(Rectangle).Point("door=yes", 10.5, 0).Point("door=yes", 0, 4);

        Assert.InRange(plan.ErrorM(Place(campus.OnGround(), plan.Moved(Turned, Metres))[1]), 0, 0.1);
    }

    [Theory]
    [InlineData("Hall", "does not fit the outline")]
    [InlineData("Hal", "Did you mean \"Hall\"")]
    public void The_wrong_building_is_refused(string building, string text)
    {
        var plan = Floor(DrawnPlan.Box(0, 0, 30, 25)).Moved(Turned, Metres, building);

        Assert.Contains(text, Assert.Throws<InputException>(() => Place(Campus(DrawnPlan.Ell), plan)).Message);
    }

    [Theory]
    [InlineData(0.3, 0.3, false)]
    [InlineData(12, 0, true)]
    [InlineData(90_000, 0, true)]
    public void A_georeference_is_used_only_if_it_agrees(double claimedOffM, double errorM, bool isReported)
    {
        var plan = Floor(DrawnPlan.Ell);
        var frame = Metres with { Georeference = new Shifted(claimedOffM) };

        var placed = Place(Campus(DrawnPlan.Ell), plan.Moved(Pose.Identity, frame))[1];

        Assert.Equal(errorM, plan.ErrorM(placed), tolerance: 0.05);
        Assert.Equal(
            isReported,
            placed.Content.Findings.Exists(item => item.Finding.Code == FindingCode.GeoreferenceUnused)
        );
    }

    [Fact]
    public void A_smaller_floor_with_its_own_origin_is_stacked_by_its_lift_and_stairs()
    {
        var ground = WithShafts(Floor(DrawnPlan.Ell, "hall-0"));
        var upper = WithShafts(Floor(DrawnPlan.Box(0, 0, 40, 14), "hall-1"));

        var placed = Place(
            Campus(DrawnPlan.Ell),
            upper.Moved(new Pose(2, new Point2D(9, 9)), Metres),
            ground.Moved(Turned, Metres)
        );

        Assert.InRange(upper.ErrorM(placed[1]), 0, 0.1);
        Assert.Equal(Severity.Info, Finding(placed[1], FindingCode.FloorStacked).Severity);
    }

    [Fact]
    public void Floors_that_agree_stay_as_they_are()
    {
        var ground = WithShafts(Floor(DrawnPlan.Ell)).Moved(Turned, Metres);
        var upper = WithShafts(Floor(DrawnPlan.Box(3, 2, 40, 12))).Moved(Turned, Metres);

        Assert.Equal(
            new Stacking(Pose.Identity, 2, 0),
            FloorStacking.Align(FloorOf(upper), FloorOf(ground)) with
            {
                WallShare = 0,
            }
        );
    }

    [Fact]
    public void Unplaced_buildings_lie_apart_from_each_other_and_from_the_campus()
    {
        var placed = Place(
            Campus(DrawnPlan.Ell),
            Floor(Rectangle, "library-0").Moved(Pose.Identity, Metres, building: null),
            Floor(Rectangle, "gym-1").Moved(Pose.Identity, Metres, building: null)
        );

        var shapes = placed.Select(map => map.Content.Objects[0].Shape).ToList();
        Assert.All(shapes, shape => Assert.Single(shapes, other => other.Distance(shape) < 0.003));
        Assert.All(placed.Skip(1), map =>
            Assert.Contains("building: NAME", Finding(map, FindingCode.NotPlaced).Advice)
        );
    }

    [Fact]
    public void World_files_place_a_drawing_and_are_among_its_inputs()
    {
        using var files = new Scratch();
        var plan = Floor(Rectangle, files.PathOf("hall.dxf")).Moved(Pose.Identity, Metres);
        string[] beside =
        [
            files.Write("hall.prj", "EPSG:32633"),
            files.Write("hall.wld", "0,0 500000,5000000\n10,0 500000,5000010"),
        ];

        var placed = Place(plan)[0];

        Assert.Empty(placed.Content.Findings);
        Assert.Equal(15, placed.Content.Objects[0].Shape.Coordinates[1].X, tolerance: 1e-7);
        Assert.Equal(beside, MapVersion.FilesOf(plan.Source).Skip(1));
    }

    private static LoadedMap Campus(Point2D[] outline) =>
        new DrawnPlan("campus").Area("building=yes name=Hall", outline).OnGround();

    private static DrawnPlan Floor(Point2D[] outline, string name = "hall") =>
        new DrawnPlan(name).Area("indoor=corridor", outline);

    private static DrawnPlan WithShafts(DrawnPlan plan) =>
        plan.Area("room=elevator", DrawnPlan.Box(5, 5, 7, 7)).Area("room=stairs", DrawnPlan.Box(30, 8, 35, 11));

    private static StackedFloor FloorOf(LoadedMap map) => StackedFloor.Of(map.Content.Objects, BuildCache.Empty());

    private static PlacedMap[] Place(params LoadedMap[] maps)
    {
        var (placed, plans) = PlanPlacement.Sort(maps, CancellationToken.None);
        PlanPlacement.PlacePlans(placed, plans, BuildCache.Empty(), CancellationToken.None);
        return placed;
    }

    private static Finding Finding(PlacedMap map, FindingCode code) =>
        Assert.Single(map.Content.Findings, item => item.Finding.Code == code).Finding;

    private sealed record Shifted(double EastM) : FileGeoreference
    {
        public override PointTransform ToLonLat() => DrawnPlan.InDegrees(new Pose(0, new Point2D(EastM, 0)));
    }
}
