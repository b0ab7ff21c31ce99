using System.Text.Json.Nodes;
using CsCheck;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Floors;
using Preprocess.Tests.Ingest.Edits;

namespace Preprocess.Tests.Ingest.Maps;

/// <summary>
/// The plan has a corridor along its south side, 12 m by 2 m, and three rooms of 4 m by 4 m to the north of it. The
/// outer rooms have gaps for their doors, and each test decides what stands in the gap of the middle room.
/// </summary>
public class DerivedFloorTests
{
    [Fact]
    public void Rooms_are_found_from_loose_walls_however_the_plan_is_turned() =>
        Gen.Select(Gen.Double[0, 360], Gen.Bool)
            .Holds(6, drawn =>
            {
                using var site = new Plan(drawn.Item1, hasDoubleLines: drawn.Item2).Built();
                Assert.Equal(["101", "102", "103"], MappedRooms(site));
                Assert.InRange(site.Seconds("101", "103") ?? 0, 7.5, 9.5);
                Assert.Contains("Rooms: 3, corridors: 1", site.Reports("derived-floor"));
                Assert.Equal(0, (int)site.Json("inspect")["audit"]["unreported"]);
            });

    [Fact]
    public void Edits_change_the_derived_rooms_and_add_a_door_to_a_wall()
    {
        using var site = new Plan().Line("indoor=wall", 5.5, 2, 6.5, 2).Built();
        site.Append("pipeline.yml", "\nedits: edits.geojson");

        site.BuildWith(
            EditedSites.Feature("'door':'yes','level':0", EditedSites.Point(6, 2)),
            EditedSites.Feature("'target':'101','ref':'Lab'"),
            EditedSites.Feature("'target':'103','remove':true")
        );

        Assert.Equal(["102", "Lab"], MappedRooms(site));
    }

    [Theory]
    [InlineData("indoor=window")]
    [InlineData("indoor=wall")]
    public void A_filled_gap_is_no_opening(string tag)
    {
        using var site = new Plan().Line(tag, 5.5, 2, 6.5, 2).Built();
        Assert.Equal(["101", "103"], MappedRooms(site));
    }

    [Theory]
    [InlineData(2.0, "Corridor")]
    [InlineData(0.9, "Room")]
    public void A_small_space_that_is_wide_open_to_two_corridors_joins_them(double gapM, string expected)
    {
        static Cell Square(CellKind kind) => new(new Point(0, 0).Buffer(1.5).Envelope) { Kind = kind };
        var middle = Square(CellKind.Room);

        CellKinds.JoinCorridors([
            new Passage(default, Square(CellKind.Corridor), middle, gapM),
            new Passage(default, middle, Square(CellKind.Corridor), gapM),
        ]);

        Assert.Equal(expected, middle.Kind.ToString());
    }

    [Fact]
    public void Two_numbers_in_one_room_are_reported()
    {
        using var site = new Plan().Label("201", 2, 5).Built();
        Assert.Contains("1 of 3, such as 101 and 201", site.Reports("doubtful-reading"));
    }

    [Theory]
    [InlineData("hall-level-1.geojson", "both are read as the same floor")]
    [InlineData("hall-upper.geojson", "it states no level")]
    public void A_second_drawing_needs_a_level_of_its_own(string name, string expected)
    {
        using var site = new Site();
        string text = new Plan().Drawn().ToJsonString().Replace(",\"level\":0", "");

        string error = site.Refused("build", site.Files.Write("hall-1.geojson", text), site.Files.Write(name, text));

        Assert.Contains(expected, error);
    }

    [Fact]
    public void A_swing_arc_with_its_leaf_is_one_door()
    {
        var arc = Enumerable
            .Range(0, 7)
            .SelectMany(i => new[] { 5.5 + double.CosPi(i / 12.0), 2 + double.SinPi(i / 12.0) });
        using var site = new Plan().Line("door=yes", [.. arc]).Line("door=yes", 5.5, 2, 5.5, 3).Built();
        Assert.Equal(["101", "102", "103"], MappedRooms(site));
        Assert.Contains("doors: 1, openings without a door: 2", site.Reports("derived-floor"));
    }

    [Theory]
    [InlineData("OPEN TO BELOW", "voids: 1")]
    [InlineData("Aufzug", "lifts: 1")]
    [InlineData("STAIR 2", "stairs: 1")]
    [InlineData("ELEV EQ RM", "Rooms: 3")]
    [InlineData("14.2 m²", "Rooms: 3")]
    public void A_label_gives_the_kind(string text, string expected)
    {
        using var site = new Plan().Label(text, 6, 3.6).Built();
        Assert.Contains(expected, site.Reports("derived-floor"));
    }

    [Fact]
    public void A_void_across_the_corridor_divides_it()
    {
        using var site = new Plan().Line("indoor=void", 7, 0, 9, 0, 9, 2, 7, 2, 7, 0).Built();
        Assert.Null(site.Seconds("101", "103"));
    }

    [Fact]
    public void Outlines_with_no_wall_between_them_are_joined()
    {
        using var site = new Plan()
            .Line("indoor=room ref=102", 4, 2, 8, 2, 8, 5, 4, 5, 4, 2)
            .Line("indoor=room ref=102A", 4, 5, 8, 5, 8, 6, 4, 6, 4, 5)
            .Built();
        Assert.Equal(["101", "102", "102A", "103"], MappedRooms(site));
    }

    private static List<string> MappedRooms(Site site) =>
        site.Column<string>("SELECT name FROM stops WHERE kind = 'room' AND reachable AND NOT guessed ORDER BY name");

    private sealed class Plan(double degrees = 0, bool hasDoubleLines = false)
    {
        private readonly JsonArray features = [];

        public Plan Line(string tags, params double[] xy)
        {
            var properties = new JsonObject();
            foreach (string[] tag in tags.Split(' ').Select(tag => tag.Split('=')))
                properties[tag[0]] = tag[1];
            return Add(properties, "LineString", new JsonArray([.. xy.Chunk(2).Select(at => Position(at[0], at[1]))]));
        }

        public Plan Label(string text, double x, double y) =>
            Add(new JsonObject { ["indoor"] = "label", ["name"] = text }, "Point", Position(x, y));

        public Site Built() => new Sketch(1, "").BuiltFrom("plan.geojson", ("plan.geojson", Drawn().Utf8()));

        public JsonObject Drawn()
        {
            Wall(0, 0, 12, 0);
            Wall(0, 6, 12, 6);
            Wall(0, 0, 0, 6);
            Wall(12, 0, 12, 6);
            for (int room = 0; room < 3; room++)
            {
                double west = 4 * room;
                Wall(west, 2, west, 6);
                Wall(west, 2, west + 1.5, 2);
                Wall(west + 2.5, 2, west + 4, 2);
                Label($"{101 + room}", west + 2, 4);
            }
            return new JsonObject { ["type"] = "FeatureCollection", ["features"] = features };
        }

        private void Wall(double x1, double y1, double x2, double y2)
        {
            double[] offsets = hasDoubleLines ? [-0.1, 0.1] : [0];
            foreach (double offset in offsets)
            {
                var (dx, dy) = x1 == x2 ? (offset, 0.0) : (0.0, offset);
                Line("indoor=wall", x1 + dx, y1 + dy, x2 + dx, y2 + dy);
            }
        }

        private Plan Add(JsonObject properties, string type, JsonNode coordinates)
        {
            properties["level"] = 0;
            var geometry = new JsonObject { ["type"] = type, ["coordinates"] = coordinates };
            features.Add(
                new JsonObject
                {
                    ["type"] = "Feature",
                    ["properties"] = properties,
                    ["geometry"] = geometry,
                }
            );
            return this;
        }

        private JsonArray Position(double x, double y)
        {
            var (sin, cos) = double.SinCosPi(degrees / 180);
            var (lon, lat) = Sketch.LonLat((x * cos) - (y * sin), (x * sin) + (y * cos));
            return [lon, lat];
        }
    }
}
