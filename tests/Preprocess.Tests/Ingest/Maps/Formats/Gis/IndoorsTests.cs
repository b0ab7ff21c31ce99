using Preprocess.Ingest.Maps.Formats.Indoors;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Tests.Ingest.Maps.Formats.Gis;

/// <summary>
/// The building has two floors, each with a corridor along its north side and an office south of that.
/// </summary>
public class IndoorsTests
{
    private const string Outline = "POLYGON ((0 0, 20 0, 20 -8, 0 -8, 0 0))";

    private static readonly Sketch Stops = new Sketch(1, "S", "S stop=0").With('S', 1, -1);
    private static readonly int[] Floors = [0, 1];

    internal static GisLayer[] Building(params GisLayer[] more) =>
        [
            new("Facilities", $"{Outline} | FACILITY_ID=H | NAME=Hall"),
            OnEachFloor("Levels", $"{Outline} | FACILITY_ID=H | VERTICAL_ORDER=#"),
            OnEachFloor(
                "Units",
                "POLYGON ((0 0, 18 0, 18 -2, 0 -2, 0 0)) | UNIT_ID=a# | USE_TYPE=Hallway",
                "POLYGON ((0 -2, 6 -2, 6 -8, 0 -8, 0 -2)) | UNIT_ID=b# | USE_TYPE=Office | NAME=R#"
            ),
            OnEachFloor(
                "Details",
                "LINESTRING (2.5 -2, 3.5 -2) | USE_TYPE=A-DOOR",
                "LINESTRING (2.5 -2, 0 -2, 0 -8, 6 -8, 6 -2, 3.5 -2) | USE_TYPE=A-WALL-FULL"
            ),
            OnEachFloor("Pathways", "LINESTRING (1 -1, 3 -1, 12 -1, 17 -1) | PATHWAY_TYPE=1 | TRAVEL_DIRECTION=1"),
            .. more,
        ];

    internal static GisLayer Transition(string type, string line = "17 -1, 17 -1") =>
        new(
            "Transitions",
            $"LINESTRING ({line}) | TRANSITION_RANK=1 | TRANSITION_TYPE={type} "
                + "| VERTICAL_ORDER_FROM=0 | VERTICAL_ORDER_TO=1"
        );

    [Theory]
    [InlineData("gpkg")]
    [InlineData("shp")]
    [InlineData("geojson")]
    public void Every_container_is_read_without_a_mapping(string container)
    {
        using var site = Built(container, Building(Transition("4")));
        site.Takes(16 + 35 + 14.5, to: "R1", within: 1);
        Assert.Equal(["Hall"], site.Column<string>("SELECT DISTINCT building FROM stops WHERE kind = 'room'"));
        Assert.Empty(
            site.Column<string>(
                "SELECT message FROM findings WHERE code IN ('nothing-recognised', 'much-ignored', 'guessed-door')"
            )
        );
    }

    [Theory]
    [InlineData("gpkg", "2", "17 -1, 17 -1")]
    [InlineData("gpkg", "2", "12 -1, 17 -1")]
    [InlineData("shp", "2", "12 -1, 17 -1")]
    [InlineData("geojson", "Stairs / Curb", "12 -1, 17 -1")]
    public void Stairs_are_for_legs_only(string container, string type, string line)
    {
        using var site = Built(container, Building(Transition(type, line)));
        site.Takes(null, to: "R1");
        site.Edit("pipeline.yml", "wheeled", "legged");
        site.Build();
        Assert.NotNull(site.Seconds("S", "R1"));
    }

    [Fact]
    public void A_ramp_is_driven_and_a_type_of_the_site_is_reported()
    {
        using var ramp = Built("gpkg", Building(Transition("3", "12 -1, 17 -1")));
        Assert.NotNull(ramp.Seconds("S", "R1"));
        using var unknown = Built("gpkg", Building(Transition("9", "12 -1, 17 -1")));
        Assert.Contains("highway=unknown", string.Concat(unknown.Column<string>("SELECT message FROM findings")));
    }

    [Fact]
    public void Steps_on_a_pathway_are_not_silently_bypassed_through_the_corridor_around_them()
    {
        var layers = Building(Transition("4"));
        layers[4] = OnEachFloor(
            "Pathways",
            "LINESTRING (1 -1, 8 -1) | PATHWAY_TYPE=1",
            "LINESTRING (8 -1, 9 -1) | PATHWAY_TYPE=2",
            "LINESTRING (9 -1, 17 -1) | PATHWAY_TYPE=1"
        );
        using var site = Built("gpkg", layers);
        Assert.NotEqual(0, site.Count("findings WHERE code = 'doubtful' AND message LIKE '%step_count%'"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_door_that_is_drawn_as_a_swing_and_a_leaf_opens_its_room(bool hasPathways)
    {
        var angles = Enumerable.Range(0, 9).Select(step => step * Math.PI / 16);
        var arc = angles.Select(angle =>
            FormattableString.Invariant($"{2.5 + (1.2 * Math.Cos(angle))} {-2 - (1.2 * Math.Sin(angle))}")
        );
        var layers = Building(Transition("4"));
        layers[3] = OnEachFloor(
            "Details",
            $"LINESTRING ({string.Join(", ", arc)}) | USE_TYPE=A-DOOR",
            "LINESTRING (2.5 -2, 2.5 -3.2) | USE_TYPE=A-DOOR",
            "LINESTRING (2.5 -2, 0 -2, 0 -8, 6 -8, 6 -2, 3.7 -2) | USE_TYPE=A-WALL",
            "LINESTRING (0 -2, 0 0, 18 0, 18 -2, 6 -2) | USE_TYPE=A-WALL"
        );
        using var site = Built("gpkg", [.. layers.Where(layer => hasPathways || layer.Name != "Pathways")]);
        site.Takes(16 + 35 + 14.5, to: "R1", within: 1);
        Assert.Empty(
            site.Column<string>(
                "SELECT message FROM findings WHERE code IN ('guessed-door', 'unused-door', 'doubtful')"
            )
        );
    }

    [Fact]
    public void A_detail_of_an_unknown_kind_is_a_doubtful_barrier()
    {
        var screen = new GisLayer("More details", "LINESTRING (8 0, 8 -2) | USE_TYPE=X17 | LEVEL_ID=H.0");
        using var site = Built("gpkg", Building(Transition("4"), screen));
        Assert.Equal(1, site.Count("findings WHERE message LIKE '%X17 (1)%'"));
        Assert.NotEqual(0, site.Count("findings WHERE code = 'doubtful'"));
    }

    [Theory]
    [InlineData("Elevator Shaft", "Lift")]
    [InlineData("ELEV. MACHINE ROOM", "Room")]
    [InlineData("Elevator Lobby", "Open")]
    [InlineData("Circulation - Stairs", "Stairs")]
    [InlineData("Lecture Hall", "Room")]
    public void The_use_of_a_unit_gives_its_kind(string use, string kind)
    {
        var tags = new Tags { ["USE_TYPE"] = use };
        IndoorsUnits.Translate(tags);
        Assert.Equal(Enum.Parse<SpaceKind>(kind), SpaceRules.KindOf(tags));
    }

    private static GisLayer OnEachFloor(string name, params string[] rows) =>
        new(
            name,
            [.. Floors.SelectMany(floor => rows.Select(row => $"{row} | LEVEL_ID=H.#".Replace("#", $"{floor}")))]
        );

    private static Site Built(string container, GisLayer[] layers) =>
        Stops.BuiltFrom(
            $"'*.{container}'",
            container switch
            {
                "gpkg" => [("site.gpkg", GisLayer.GeoPackage(layers))],
                "shp" => [.. layers.SelectMany(layer => layer.Shapefile())],
                _ => [.. layers.Select(layer => layer.GeoJson())],
            }
        );
}
