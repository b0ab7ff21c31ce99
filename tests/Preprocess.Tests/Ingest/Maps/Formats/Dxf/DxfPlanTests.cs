using Preprocess.Ingest.Maps.Formats.Dxf.Layers;
using Preprocess.Ingest.Maps.Formats.Dxf.Sheets;
using Preprocess.Model;

namespace Preprocess.Tests.Ingest.Maps.Formats.Dxf;

public sealed class DxfPlanTests
{
    private static readonly MapSource Entry = new("plan.dxf", "plan.dxf");

    [Theory]
    [InlineData("site$0$A-WALL-FIRE", "Wall")]
    [InlineData("A-WALL-DEMO", "Ignore")]
    [InlineData("Außenwände", "Wall")]
    [InlineData("Стены", "Wall")]
    [InlineData("Türen", "Door")]
    [InlineData("A-FLOR-STRS", "Stairs")]
    [InlineData("A-AREA-IDEN", "Label")]
    [InlineData("RM$", "Room")]
    [InlineData("RM$TXT", "Label")]
    [InlineData("S-GRID", "Ignore")]
    [InlineData("Outdoor", "")]
    public void A_layer_has_a_role_by_its_name(string name, string role) =>
        Assert.Equal(role, LayerNames.RoleOf(name).ToString());

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.01)]
    [InlineData(0.0254)]
    [InlineData(0.3048)]
    [InlineData(1)]
    public void The_sizes_overrule_a_wrong_header(double unit)
    {
        var content = Cad.Read(Cad.Groups(Cad.Floor(1 / unit), header: "9=$INSUNITS|70=4"));

        Assert.Equal(unit, content.Frame.MetresPerUnit);
        Assert.Equal(unit != 0.001, content.Warnings().Contains("header says mm", StringComparison.Ordinal));
    }

    [Fact]
    public void A_stated_unit_is_used_but_is_questioned_if_it_does_not_fit()
    {
        var content = Cad.Read(Cad.Groups(Cad.Floor(1000)), Entry with { MetresPerUnit = 0.01 });

        Assert.Equal(0.01, content.Frame.MetresPerUnit);
        Assert.Contains("suggest mm", content.Warnings());
    }

    [Fact]
    public void A_swing_becomes_a_line_across_its_opening_and_furniture_does_not()
    {
        var content = Cad.Read(Cad.Groups($"{Cad.Floor()}|{Cad.Arc("A-FURN", 3, 3, 0.9, 0, 90)}"));

        Assert.Equal(
            ["1 2.2 1.9 2.2", "6 2.2 6.9 2.2"],
            content.Tagged("door", "yes").Select(door => door.Shape.EnvelopeInternal.Rounded())
        );
        Assert.Empty(content.Warnings());
    }

    [Fact]
    public void An_unknown_layer_of_long_lines_is_reported_until_it_has_a_role()
    {
        string groups = Cad.Groups($"{Cad.Floor()}|{Cad.Line("X17", 0, 5, 10, 5)}");
        var stated = Cad.Read(groups, Entry with { Layers = [new LayerRule("x*", LayerRole.Wall)] });

        Assert.Contains("may be walls", Cad.Read(groups).Warnings());
        Assert.Empty(stated.Warnings());
        Assert.Equal(9, stated.Tagged("indoor", "wall").Count);
    }

    [Fact]
    public void Init_writes_the_unit_and_the_layers_and_the_rooms_can_be_reached()
    {
        using var site = new Site();
        string plan = site.Files.Write(
            "hall-1.dxf",
            Cad.AsText(Cad.Groups($"{Cad.Floor(100)}|{Cad.Line("X17", 0, 500, 1000, 500)}"))
        );

        site.Json("init", plan, "--out", site.Pipeline);
        site.Build("--profile", "foot");

        string pipeline = File.ReadAllText(site.Pipeline);
        Assert.Contains("    units: cm\n", pipeline);
        Assert.Contains("      A-WALL: wall\n", pipeline);
        Assert.Contains("      # X17: ignore   # Unsure.", pipeline);
        Assert.Contains("X17", string.Concat(site.Column<string>("SELECT message FROM findings")));
        Assert.NotNull(site.Seconds("101", "102"));
    }

    [Fact]
    public void Walls_are_found_by_their_shape_if_no_name_tells()
    {
        var content = Cad.Read(Cad.Groups(Cad.Floor(walls: "17")));

        Assert.Equal(8, content.Tagged("indoor", "wall").Count);
        Assert.Contains("look like walls", content.Warnings());
    }

    [Fact]
    public void What_cannot_be_read_is_reported()
    {
        string warnings = Cad.Read(Cad.Groups($"{Cad.Floor()}|0=AEC_WALL|8=A-WALL|0=INSERT|2=core")).Warnings();

        Assert.Contains("AEC_WALL", warnings);
        Assert.Contains("core", warnings);
    }

    [Theory]
    [InlineData("0=LINE|8=A-AREA-IDEN|10=11.6|20=1|11=9|21=1")]
    [InlineData("0=LEADER|8=A-ANNO-DIMS|10=9|20=1|10=11.6|20=1")]
    public void A_label_applies_at_the_tip_of_its_leader(string leader)
    {
        var content = Cad.Read(Cad.Groups($"{Cad.Floor()}|{Cad.Text("A-AREA-IDEN", 12, 1, "103")}|{leader}"));

        Assert.Equal("9 1 9 1", Assert.Single(content.Tagged("name", "103")).Shape.EnvelopeInternal.Rounded());
    }

    [Theory]
    [InlineData("SECOND FLOOR PLAN", "2")]
    [InlineData("Library - Level 3", "3")]
    [InlineData("Grundriss 1. OG", "1")]
    [InlineData("Rez-de-chaussée", "0")]
    [InlineData("2. UG", "-2")]
    [InlineData("План 2 этажа", "2")]
    [InlineData("UP TO LEVEL 2", "none")]
    public void A_title_gives_a_level(string title, string level) =>
        Assert.Equal(level, FloorTitles.LevelOf(title).ToString());

    [Fact]
    public void A_letter_at_the_end_of_the_name_gives_a_level() =>
        Assert.All(Cad.Read(Cad.Groups(Cad.Floor()), Entry with { Name = "hall_b.dxf" }).Objects, item =>
            Assert.Equal("-1", item.Tags["level"])
        );

    [Fact]
    public void Floors_on_one_sheet_are_stacked_by_their_titles()
    {
        string floors = $"{Cad.Floor()}|{Cad.Floor(east: 23.37, firstRoom: 201)}";
        string titled = Cad.Groups(
            $"{floors}|{Cad.Text("T", 5, -2, "GROUND FLOOR")}|{Cad.Text("T", 26, -2, "1ST FLOOR")}"
        );

        var upstairs = Assert.Single(Cad.Read(titled).Tagged("name", "201"));

        Assert.Equal(("1", "3 4 3 4"), (upstairs.Tags["level"], upstairs.Shape.EnvelopeInternal.Rounded()));
        Assert.Empty(Cad.Read(titled, Entry with { Level = Level.Zero }).Tagged("name", "201"));
        Assert.Contains("side by side", Cad.Read(Cad.Groups(floors)).Warnings());
    }
}
