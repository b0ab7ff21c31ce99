using CsCheck;
using Preprocess.Ingest.Maps.Formats;
using Preprocess.Tests.Ingest.Maps.Formats.Dxf;

namespace Preprocess.Tests.Input;

public sealed class DxfMutationTests
{
    private static readonly string Groups = Cad.Groups(
        string.Join(
            '|',
            Cad.Floor(),
            Cad.Floor(east: 20),
            Cad.Text("T", 5, -2, "Level 1"),
            Cad.Text("T", 25, -2, "Level 2"),
            Cad.Box("A-AREA", 0, 2.2, 4.9, 6.2),
            Cad.Box("GROS", -0.2, -0.2, 30.2, 6.4),
            Cad.Line("STAIRS", 8, 0, 10, 2),
            Cad.Line("STAIRS", 8, 2, 10, 0),
            Cad.Box("A-DOOR", 3, -0.2, 4, 0),
            "0=INSERT|8=S-COLS|2=post|10=3|20=1|41=-1|50=30|70=2|44=3|0=ATTRIB|8=A-AREA-IDEN|1=Hall|40=0.2|0=SEQEND",
            "0=LWPOLYLINE|8=A-WALL|43=0.1|10=0|20=5|42=0.4|10=2|20=5",
            "0=SPLINE|8=A-WALL|71=2|40=0|40=0|40=0|40=1|40=1|40=1|10=6|20=5|10=7|20=6|10=8|20=5",
            "0=HATCH|8=A-WALL|92=1|72=3|10=9|20=5|11=0.2|21=0|40=0.5|50=0|51=360|73=1|75=0",
            @"0=MTEXT|8=A-AREA-IDEN|10=7|20=3|40=0.2|71=5|1={\H2x;B\U+00FCro}\P7"
        ),
        Cad.Block("post", "0=CIRCLE|10=0|20=0|40=0.2"),
        "9=$INSUNITS|70=6|9=$DWGCODEPAGE|3=ANSI_1252"
    );

    private static readonly string[] OddValues =
    [
        "0",
        "-1",
        "1",
        "3",
        "0.001",
        "1e9",
        "-1e11",
        "1e99",
        "1e-300",
        "NaN",
        "32767",
        "",
        "post",
        "INSERT",
        "ENDSEC",
        "BLOCK",
    ];

    [Fact]
    public void A_drawing_with_odd_values_is_read_or_refused_by_name()
    {
        var edits = Gen.Select(Mutations.Choice, Mutations.Choice).Array[1, 6];
        edits.Try(150, changes =>
        {
            string[] groups = Groups.Split('|');
            foreach (var (place, value) in changes)
                groups[place % groups.Length] = $"{groups.Pick(place).Split('=')[0]}={OddValues.Pick(value)}";
            ReadOrRefuse(Cad.AsText(string.Join('|', groups)));
        });
    }

    [Fact]
    public void A_changed_text_file_is_read_or_refused_by_name() =>
        FileMutation.Any.Try(60, mutation => ReadOrRefuse(mutation.ApplyTo(Cad.AsText(Groups))));

    [Fact]
    public void A_changed_binary_file_is_read_or_refused_by_name() =>
        ByteMutation.Any.Try(60, mutation => ReadOrRefuse(mutation.ApplyTo(Cad.AsBinary(Groups))));

    private static void ReadOrRefuse(byte[] bytes)
    {
        var error = Record.Exception(() => MapFormats.Read(new MapInput("plan.dxf", bytes)));
        Assert.True(
            error is null
                || (error is InputException && error.Message.StartsWith("plan.dxf", StringComparison.Ordinal)),
            error?.ToString()
        );
    }
}
