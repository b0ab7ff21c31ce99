using Preprocess.Ingest.Maps.Formats;
using Preprocess.Ingest.Text;

namespace Preprocess.Tests.Ingest.Maps.Formats.Dxf;

public sealed class DxfEntityTests
{
    [Theory]
    [InlineData("0=ARC|10=5|20=0|40=2|50=0|51=90", "5 0 7 2")]
    [InlineData("0=ARC|10=5|20=0|40=2|50=0|51=90|230=-1", "-7 0 -5 2")]
    [InlineData("0=CIRCLE|10=1|20=1|40=1", "0 0 2 2")]
    [InlineData("0=LWPOLYLINE|10=0|20=0|42=1|10=2|20=0", "0 -1 2 0")]
    [InlineData("0=POLYLINE|0=VERTEX|10=0|20=0|42=-1|0=VERTEX|10=2|20=0|0=SEQEND", "0 0 2 1")]
    [InlineData("0=ELLIPSE|10=0|20=0|11=2|21=0|40=0.5|41=0|42=3.14159265|230=-1", "-2 -1 2 0")]
    [InlineData("0=SPLINE|71=2|40=0|40=0|40=0|40=1|40=1|40=1|10=0|20=0|10=1|20=2|10=2|20=0", "0 0 2 1")]
    [InlineData("0=SPLINE|71=3|11=0|21=0|11=1|21=1|11=2|21=0", "0 0 2 1")]
    [InlineData("0=HATCH|10=0|20=0|92=1|72=2|10=5|20=5|40=1|50=0|51=180|73=0|75=0|10=99|20=99", "4 4 6 5")]
    [InlineData("0=HATCH|92=2|72=0|10=1|20=1|10=3|20=1|10=3|20=2|75=0|10=99|20=99", "1 1 3 2")]
    [InlineData("0=MLINE|11=0|21=0|13=0|23=1|74=1|41=0.5|11=4|21=0|13=0|23=1|74=1|41=0.5", "0 0.5 4 0.5")]
    public void An_entity_has_the_same_shape_in_text_and_binary_files(string entity, string extent)
    {
        string groups = Cad.Groups(entity);
        foreach (
            byte[] file in new[] { Cad.AsText(groups), Cad.AsBinary(groups), Cad.AsBinary(groups, hasShortCodes: true) }
        )
            Assert.Equal(extent, Assert.Single(Cad.Draw(file).Strokes).Extent.Rounded());
    }

    [Fact]
    public void Nested_blocks_are_mirrored_and_turned_and_pass_on_their_layer()
    {
        string inner = Cad.Block("inner", "10=1|20=0|" + Cad.Line("0", 1, 0, 3, 1) + "|" + Cad.Line("own", 1, 0, 2, 0));
        string outer = Cad.Block("outer", "0=INSERT|2=INNER|8=0|41=-1");

        var strokes = Cad.Draw("0=INSERT|2=outer|8=walls|10=10|20=0|50=90", $"{inner}|{outer}").Strokes;

        Assert.Equal(["walls", "own"], strokes.Select(stroke => stroke.Layer));
        Assert.Equal("9 -2 10 0", strokes[0].Extent.Rounded());
    }

    [Fact]
    public void Paper_space_and_invisible_entities_are_left_out() =>
        Assert.Empty(Cad.Draw($"{Cad.Line("a", 0, 0, 1, 1)}|67=1|{Cad.Line("a", 0, 0, 1, 1)}|60=1").Strokes);

    [Theory]
    [InlineData(@"0=TEXT|1=%%uB\U+00FCro 5%%d", "Büro 5°")]
    [InlineData(@"0=TEXT|1=\M+5C3C5", "门")]
    [InlineData(@"0=MTEXT|3={\fArial;\H2x;Copy|1=\~room}\P1\S1#2;", "Copy room\n11/2")]
    [InlineData("0=INSERT|2=tag|0=ATTRIB|1=101|0=ATTRIB|70=1|1=hidden|0=SEQEND", "101")]
    public void Text_loses_its_codes(string entity, string text) =>
        Assert.Equal(text, Assert.Single(Cad.Draw(entity).Captions).Text);

    [Fact]
    public void Text_is_read_in_the_code_page_of_the_header()
    {
        string groups = Cad.Groups("0=TEXT|1=Склад", header: "9=$DWGCODEPAGE|3=ANSI_1251");

        Assert.Equal("Склад", Cad.Draw(Cad.AsText(groups, EncodingNames.Find("1251"))).Captions[0].Text);
    }

    [Fact]
    public void A_file_that_is_cut_off_anywhere_is_refused()
    {
        string groups = Cad.Groups(Cad.Line("a", 0, 0, 1, 1));
        foreach (byte[] file in new[] { Cad.AsText(groups), Cad.AsBinary(groups) })
        {
            for (int length = 30; length < file.Length - 2; length++)
                Assert.Contains("cut off", Assert.Throws<InputException>(() => Cad.Draw(file[..length])).Message);
        }
    }

    [Fact]
    public void Blocks_that_never_end_are_refused()
    {
        static string Refusal(string insert, string blocks) =>
            Assert.Throws<InputException>(() => Cad.Draw(insert, blocks)).Message;
        string chain = string.Join(
            '|',
            Enumerable.Range(0, 70).Select(i => Cad.Block($"b{i}", $"0=INSERT|2=b{i + 1}"))
        );

        Assert.Contains(
            "contains itself",
            Refusal("0=INSERT|2=a", $"{Cad.Block("a", "0=INSERT|2=b")}|{Cad.Block("b", "0=INSERT|2=a")}")
        );
        Assert.Contains("nested deeper", Refusal("0=INSERT|2=b0", chain));
        Assert.Contains("blocks expanded", Refusal("0=INSERT|2=a|70=30000|71=30000", Cad.Block("a", "0=POINT")));
    }

    [Fact]
    public void DWG_and_Revit_files_are_refused_with_what_to_export()
    {
        static string Refusal(byte[] bytes) =>
            Assert.Throws<InputException>(() => MapFormats.Read(new MapInput("plan", bytes))).Message;

        Assert.Contains("SAVEAS", Refusal([.. "AC1032"u8, 0, 0, 0]));
        Assert.Contains(
            "Export > IFC",
            Refusal([0xD0, 0xCF, 0x11, 0xE0, .. System.Text.Encoding.Unicode.GetBytes("BasicFileInfo")])
        );
    }
}
