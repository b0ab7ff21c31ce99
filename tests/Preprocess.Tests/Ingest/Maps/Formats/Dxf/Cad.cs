using System.Globalization;
using System.Text;
using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Maps.Formats;
using Preprocess.Ingest.Maps.Formats.Dxf;
using Preprocess.Ingest.Maps.Formats.Dxf.Parsing;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;
using Preprocess.Model;

namespace Preprocess.Tests.Ingest.Maps.Formats.Dxf;

/// <summary>Writes small drawings. Groups are written as "code=value", with a bar between them.</summary>
internal static class Cad
{
    public static string Line(string layer, double x1, double y1, double x2, double y2) =>
        FormattableString.Invariant($"0=LINE|8={layer}|10={x1}|20={y1}|11={x2}|21={y2}");

    public static string Box(string layer, double x1, double y1, double x2, double y2) =>
        FormattableString.Invariant(
            $"0=LWPOLYLINE|8={layer}|70=1|10={x1}|20={y1}|10={x2}|20={y1}|10={x2}|20={y2}|10={x1}|20={y2}"
        );

    public static string Arc(string layer, double x, double y, double radius, double from, double to) =>
        FormattableString.Invariant($"0=ARC|8={layer}|10={x}|20={y}|40={radius}|50={from}|51={to}");

    public static string Text(string layer, double x, double y, string text, double height = 0.2) =>
        FormattableString.Invariant($"0=TEXT|8={layer}|10=0|20=0|11={x}|21={y}|40={height}|72=4|1={text}");

    public static string Block(string name, string contents) => $"0=BLOCK|2={name}|{contents}|0=ENDBLK";

    /// <summary>
    /// Two rooms of 5 by 4 m on a corridor. One metre is so many units, and it starts so many metres east.
    /// </summary>
    public static string Floor(double metre = 1, double east = 0, string walls = "A-WALL", int firstRoom = 101)
    {
        double X(double x) => (east + x) * metre;
        string Wall(double x1, double y1, double x2, double y2) => Box(walls, X(x1), y1 * metre, X(x2), y2 * metre);
        string Room(int index) =>
            string.Join(
                '|',
                Arc("A-DOOR", X(1 + (5 * index)), 2.2 * metre, 0.9 * metre, 0, 90),
                Line("A-DOOR", X(1 + (5 * index)), 2.2 * metre, X(1 + (5 * index)), 3.1 * metre),
                Text("A-AREA-IDEN", X(3 + (5 * index)), 4 * metre, $"{firstRoom + index}", 0.2 * metre)
            );

        return string.Join(
            '|',
            Wall(-0.2, -0.2, 10.2, 0),
            Wall(-0.2, 6.2, 10.2, 6.4),
            Wall(-0.2, 0, 0, 6.2),
            Wall(10, 0, 10.2, 6.2),
            Wall(0, 2, 1, 2.2),
            Wall(1.9, 2, 6, 2.2),
            Wall(6.9, 2, 10, 2.2),
            Wall(4.9, 2.2, 5.1, 6.2),
            Room(0),
            Room(1)
        );
    }

    public static string Groups(string entities, string blocks = "999=none", string header = "999=none") =>
        $"0=SECTION|2=HEADER|{header}|0=ENDSEC|0=SECTION|2=BLOCKS|{blocks}|0=ENDSEC"
        + $"|0=SECTION|2=ENTITIES|{entities}|0=ENDSEC|0=EOF";

    public static byte[] AsText(string groups, Encoding encoding = null) =>
        (encoding ?? Encoding.UTF8).GetBytes(
            string.Concat(Pairs(groups).Select(pair => $"{pair.Code, 3}\r\n{pair.Value}\r\n"))
        );

    public static byte[] AsBinary(string groups, bool hasShortCodes = false)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write("AutoCAD Binary DXF\r\n\u001A\0"u8);
        foreach (var (code, value) in Pairs(groups).Where(pair => pair.Code != 999))
        {
            writer.Write(BitConverter.GetBytes(code), 0, hasShortCodes ? 1 : 2);
            if (code is (>= 10 and < 60) or (>= 210 and < 240))
                writer.Write(double.Parse(value, CultureInfo.InvariantCulture));
            else if (code is >= 60 and < 80)
                writer.Write(short.Parse(value, CultureInfo.InvariantCulture));
            else if (code is >= 90 and < 100)
                writer.Write(int.Parse(value, CultureInfo.InvariantCulture));
            else
                writer.Write(Encoding.UTF8.GetBytes(value + "\0"));
        }
        return bytes.ToArray();
    }

    public static Drawing Draw(byte[] bytes) => BlockExpansion.Expand(DxfFile.Parse(new MapInput("plan.dxf", bytes)));

    public static Drawing Draw(string entities, string blocks = "999=none") => Draw(AsText(Groups(entities, blocks)));

    public static MapContent Read(string groups, MapSource map = null) =>
        DxfReader.Read(new MapInput(map?.Name ?? "plan.dxf", AsText(groups)) { Map = map });

    public static List<MapObject> Tagged(this MapContent content, string key, string value) =>
        content.Objects.FindAll(item => item.Tags[key] == value);

    public static string Warnings(this MapContent content) =>
        string.Join(
            '\n',
            content
                .Findings.Where(item => item.Finding.Severity == Severity.Warning)
                .Select(item => item.Finding.Message)
        );

    /// <summary>Gives the extent as "left bottom right top", to the nearest hundredth.</summary>
    public static string Rounded(this NetTopologySuite.Geometries.Envelope extent) =>
        string.Join(
            ' ',
            new[] { extent.MinX, extent.MinY, extent.MaxX, extent.MaxY }.Select(value =>
                (Math.Round(value, 2) + 0).ToString(CultureInfo.InvariantCulture)
            )
        );

    private static IEnumerable<(int Code, string Value)> Pairs(string groups) =>
        groups
            .Split('|')
            .Select(group => group.Split('=', 2))
            .Select(pair => (int.Parse(pair[0], CultureInfo.InvariantCulture), pair[1]));
}
