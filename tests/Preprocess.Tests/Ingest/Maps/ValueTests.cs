using System.Globalization;
using Preprocess.Ingest.Maps.Tagging;

namespace Preprocess.Tests.Ingest.Maps;

public class ValueTests
{
    [Theory]
    [InlineData("-1;0", "-1 0")]
    [InlineData("-1; 0", "-1 0")]
    [InlineData("1-3", "1 2 3")]
    [InlineData("-2-1", "-2 -1 0 1")]
    [InlineData("-3--1", "-3 -2 -1")]
    [InlineData("0;2-4", "0 2 3 4")]
    [InlineData("5-3", "3 4 5")]
    [InlineData("0.5", "0.5")]
    [InlineData("0,5", "0.5")]
    [InlineData("0,-1", "-1 0")]
    [InlineData("1；2", "1 2")]
    [InlineData("GF", "0")]
    [InlineData("−1", "-1")]
    [InlineData("B2", "-2")]
    [InlineData("roof", null)]
    [InlineData("0-99999", null)]
    public void Levels_are_read_as_mappers_write_them(string text, string levels) =>
        Assert.Equal(levels, LevelText.Parse(text, out _) is { } read ? string.Join(' ', read) : null);

    [Theory]
    [InlineData("library-2.geojson", 2.0)]
    [InlineData("E_-1.geojson", -1.0)]
    [InlineData("plans/floor3.geojson.gz", 3.0)]
    [InlineData("hall_ground.json", 0.0)]
    [InlineData("floor_1_77.json", 1.0)]
    [InlineData("hall-floor-2-paths.geojson", 2.0)]
    [InlineData("level_-1_rooms.shp", -1.0)]
    [InlineData("hall_L1_2024-03.dxf", 1.0)]
    [InlineData("hall-2-rev3.dxf", 2.0)]
    [InlineData("campus-2024-03.osm", null)]
    [InlineData("campus-2024.osm", null)]
    public void A_file_name_may_end_in_a_level(string file, double? level) =>
        Assert.Equal(level, LevelText.FromFileName(file).NumberOrNull);

    [Theory]
    [InlineData("0.9", 0.9)]
    [InlineData("0,9", 0.9)]
    [InlineData("90 cm", 0.9)]
    [InlineData("900mm", 0.9)]
    [InlineData("3'", 0.9144)]
    [InlineData("2'6\"", 0.762)]
    public void Widths_may_carry_a_unit(string text, double metres) =>
        Assert.Equal(metres, Measures.ParseMetres(text).Value, 1e-9);

    [Fact]
    public void An_unreadable_width_is_reported()
    {
        using var site = new Sketch(10, "S-T", "ST highway=footway width=narrow | S stop=out | T stop=out").Built();
        Assert.Contains("width=narrow", site.Reports("unreadable-value"));
    }

    [Fact]
    public void Level_ref_is_only_a_label()
    {
        using var site = new Sketch(
            10,
            "S-a-T",
            "Sa highway=corridor level=1 level:ref=2 | aT highway=corridor level=1 level:ref=B | S stop=1 | T stop=1"
        ).Built();
        site.Takes(40);
    }

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void The_machines_culture_changes_nothing(string culture)
    {
        var map = new Sketch(
            10,
            "S-a-T",
            "Sa highway=corridor level=-1 width=0.9 | aT HIGHWAY=CORRIDOR level=0.5 | "
                + "a highway=elevator | S stop=-1 | T stop=0.5"
        );
        var original = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            using var site = map.Built();
            site.Takes(40 + 30 + 7.5);
        }
        finally
        {
            CultureInfo.CurrentCulture = original;
        }
    }
}
