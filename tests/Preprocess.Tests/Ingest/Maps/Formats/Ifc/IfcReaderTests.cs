using System.Text;
using System.Text.RegularExpressions;
using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Maps.Formats;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Model;

namespace Preprocess.Tests.Ingest.Maps.Formats.Ifc;

public sealed class IfcReaderTests
{
    private readonly IfcSketch model = new IfcSketch().Storey("Ground", 0);

    [Theory]
    [InlineData(1, false)]
    [InlineData(0.001, false)]
    [InlineData(0.3048, true)]
    public void A_model_is_read_in_metres(double metresPerUnit, bool isTessellated)
    {
        var content = Read(
            new IfcSketch(metresPerUnit) { IsTessellated = isTessellated }
                .TwoStoreys(hasLift: true)
                .Text
        );

        Assert.Empty(content.Findings);
        var office = Assert.Single(With(content, "ref", "101"));
        Assert.Equal(("Büro", "1"), (office.Tags["name"], office.Tags["level"]));
        Assert.Equal(45.6, office.Shape.Area, 0.01);
        Assert.Equal(["1", "1", "1", "1"], With(content, "door", "yes").Select(door => door.Tags["width"]));
        Assert.Equal(2 * 18 * 0.2, With(content, "indoor", "wall").Sum(wall => wall.Shape.Area), 0.01);
        Assert.Equal("0;1", Assert.Single(With(content, "highway", "steps")).Tags["level"]);
        Assert.Equal("0;1", Assert.Single(With(content, "room", "elevator")).Tags["level"]);
        Assert.All(With(content, "indoor", "void"), hole => Assert.Equal("1", hole.Tags["level"]));
    }

    [Theory]
    [InlineData(0, 2.1, 0.3, null, 1)]
    [InlineData(1, 2.1, 0.3, null, 0)]
    [InlineData(0, 1, 0.3, null, 0)]
    [InlineData(0, 2.1, 0.1, null, 0)]
    [InlineData(0, 2.1, 0.3, "WINDOW", 0)]
    public void Only_an_empty_opening_through_the_wall_at_floor_height_is_a_way(
        double sill,
        double top,
        double depth,
        string filling,
        int ways
    )
    {
        model.Opening(model.Part("WALL", model.Box(0, 0, 5, 0.2)), model.Box(1, -0.1, 2, depth, sill, top), filling);
        Assert.Equal(ways, With(Read(model.Text), "door", "no").Count);
    }

    [Fact]
    public void A_stairwell_may_be_crossed_but_an_office_may_not()
    {
        var content = Read(new IfcSketch().TwoStoreys().Text.Replace("Corridor", "Treppenhaus West"));
        Assert.Equal(["000", "100"], With(content, "room", "corridor").Select(room => room.Tags["ref"]));
    }

    [Fact]
    public void Glazing_that_stands_in_an_empty_opening_narrows_it()
    {
        model.Opening(model.Part("WALL", model.Box(0, 0, 5, 0.2)), model.Box(1, -0.1, 4, 0.3));
        model.Part("PLATE", model.Box(1, 0.09, 3.2, 0.11));
        Assert.Equal("0.8", Assert.Single(With(Read(model.Text), "door", "no")).Tags["width"]);
    }

    [Fact]
    public void A_door_between_floors_of_different_heights_has_a_step()
    {
        model.Space("1", "Low", model.Box(0, 0, 4, 4));
        model.Space("2", "High", model.Box(0, 4.2, 4, 8, bottom: 0.15));
        model.Opening(model.Part("WALL", model.Box(0, 4, 4, 4.2)), model.Box(1, 3.9, 2, 4.3, 0.15, 2.1), "DOOR");
        Assert.Equal("limited", Assert.Single(With(Read(model.Text), "door", "yes")).Tags["wheelchair"]);
    }

    [Fact]
    public void Arcs_mapped_items_and_clipping_shape_a_space()
    {
        string points = model.Add($"IFCCARTESIANPOINTLIST2D(((-2.,0.),(2.,0.),(0.,2.)))");
        string curve = model.Add($"IFCINDEXEDPOLYCURVE({points},(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,1))),.F.)");
        string half = model.Extrusion(model.Add($"IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{curve})"), "$", 3);
        string axes = model.Add(
            $"IFCAXIS2PLACEMENT3D({model.Point(0, 0, 0)},{model.Add($"IFCDIRECTION((1.,0.,0.))")},$)"
        );
        string west = model.Add($"IFCHALFSPACESOLID({model.Add($"IFCPLANE({axes})")},.T.)");
        model.Space("1", "Bay", model.Mapped(10, model.Add($"IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{half},{west})")));

        var shape = Assert.Single(With(Read(model.Text), "ref", "1")).Shape;
        Assert.Equal(Math.PI, shape.Area, 0.02);
        Assert.Equal(10, shape.EnvelopeInternal.MinX, 0.001);
    }

    [Fact]
    public void The_ground_floor_is_level_zero_and_empty_storeys_do_not_count()
    {
        var tower = new IfcSketch().Storey("Foundation", 96);
        foreach (var (name, elevation) in new[] { ("Lower ground", 97), ("Ground floor", 100), ("First", 103) })
            tower.Storey(name, elevation).Space(name, "Office", tower.Box(0, 0, 4, 4));
        Assert.Equal(["-1", "0", "1"], With(Read(tower.Text), "indoor", "room").Select(room => room.Tags["level"]));
    }

    [Theory]
    [InlineData(@"K\X\FCche ''A'' \\", @"Küche 'A' \")]
    [InlineData(@"\X2\4F1A8BAE\X0\ \X4\0001F600\X0\", "会议 😀")]
    [InlineData(@"\S\D \PE\\S\D", "Ä Ф")]
    public void Escapes_are_decoded(string written, string expected) =>
        Assert.Equal(expected, StepText.Decode(Encoding.ASCII.GetBytes(written)));

    [Fact]
    public void A_map_conversion_is_preferred_to_the_position_of_the_site()
    {
        model.Space("1", "Office", model.Box(0, 0, 4, 4));
        model.Add($"IFCSITE('site',$,$,$,$,$,$,$,.ELEMENT.,(41,30,0),(-87,-30,0),0.)");
        model.Add($"IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,$,{model.Add($"IFCDIRECTION((1.,0.))")})");
        var (lon, lat) = Read(model.Text).Frame.Georeference.ToLonLat()(111, 0);
        Assert.Equal(-87.5, lon, 1e-5);
        Assert.Equal(41.501, lat, 1e-5);

        model.Add($"IFCMAPCONVERSION($,{model.Add($"IFCPROJECTEDCRS('EPSG:32632')")},500000.,5538630.7,0.,0.,1.,$)");
        (lon, lat) = Read(model.Text).Frame.Georeference.ToLonLat()(111, 0);
        Assert.Equal(9, lon, 1e-5);
        Assert.Equal(50.001, lat, 1e-5);
    }

    [Theory]
    [InlineData("IFCREVOLVEDAREASOLID($,$,$,1.)", "not supported")]
    [InlineData("IFCCSGSOLID(#9999)", "not in the file")]
    [InlineData("IFCCSGSOLID(#9)", "cycle")]
    [InlineData("IFCBOOLEANRESULT(.DIFFERENCE.,#9,#10)", "cycle")]
    public void A_space_whose_shape_cannot_be_read_is_reported(string item, string reason)
    {
        Assert.Equal("#9", model.Add($"{item}"));
        model.Add($"IFCBLOCK($,1.,1.,1.)");
        model.Space("1", "Broken", "#9");
        model.Space("2", "Office", model.Box(0, 0, 4, 4));

        var finding = Assert.Single(Read(model.Text).Findings).Finding;
        Assert.Equal((FindingCode.BrokenFeature, "space1"), (finding.Code, finding.Source.Id));
        Assert.Contains(reason, finding.Message);
    }

    [Fact]
    public void A_file_that_is_cut_off_anywhere_is_refused()
    {
        string text = new IfcSketch().TwoStoreys().Text;
        for (int length = 13; length < text.Length - 3; length += 97)
            Assert.Matches("hall.ifc.*line", Refusal(text[..length]));
        Assert.Contains("cut off", Refusal(text[..text.LastIndexOf("ENDSEC", StringComparison.Ordinal)]));
    }

    [Fact]
    public void Deep_lists_are_refused()
    {
        model.Space("1", "Deep", model.Add($"IFCCSGSOLID({new string('(', 100_000)})"));
        Assert.Contains("nest more than 64", Refusal(model.Text));
    }

    [Fact]
    public void Shapes_that_multiply_each_other_are_refused()
    {
        string item = model.Add($"IFCGEOMETRICSET(())");
        for (int i = 0; i < 8; i++)
            item = model.Mapped(0, [.. Enumerable.Repeat(item, 100)]);
        model.Space("1", "Many", item);
        Assert.Contains("expand to more than", Refusal(model.Text));
    }

    [Theory]
    [InlineData("IFC4X3_ADD2", "AUTOMOTIVE_DESIGN", "no IFC schema")]
    [InlineData("LENGTHUNIT", "AREAUNIT", "no unit of length")]
    [InlineData("IFC(SPACE|WALL|DOOR)", "IFCPIPESEGMENT", "no storey with spaces")]
    [InlineData("#9=", "#8=", "two records")]
    public void A_file_that_is_no_usable_building_model_is_refused(string pattern, string replacement, string reason) =>
        Assert.Contains(reason, Refusal(Regex.Replace(new IfcSketch().TwoStoreys().Text, pattern, replacement)));

    private static MapContent Read(string text) =>
        MapFormats.Read(new MapInput("hall.ifc", Encoding.UTF8.GetBytes(text)));

    private static string Refusal(string text) => Assert.Throws<InputException>(() => Read(text)).Message;

    private static List<MapObject> With(MapContent content, string key, string value) =>
        content.Objects.FindAll(item => item.Tags[key] == value);
}
