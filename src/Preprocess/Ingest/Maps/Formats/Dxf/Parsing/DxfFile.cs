using System.Text;
using Preprocess.Ingest.Text;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Parsing;

/// <summary>The parts of a DXF file that a floor plan needs.</summary>
internal sealed class DxfFile
{
    private const string FirstUnicodeVersion = "AC1021";

    /// <summary>The value of $INSUNITS, which is zero if the file states no unit.</summary>
    public int UnitCode { get; private set; }

    public Dictionary<string, Entity> Blocks { get; } = new(StringComparer.OrdinalIgnoreCase);

    public List<Entity> Entities { get; } = [];

    public static DxfFile Parse(MapInput input)
    {
        if (input.Bytes.Length > Limits.DrawingBytes)
        {
            string problem = $"the drawing is larger than the limit of {Limits.DrawingBytes / 1_000_000} MB.";
            throw InputException.At(input.File, null, problem, "Purge it, and save each floor as a file of its own.");
        }
        var reader = new GroupReader(input.File, input.Bytes);
        var stated = input.Encoding is { } name ? EncodingNames.Resolve(name) : null;
        UseCodePage(reader, stated ?? EncodingNames.Find("1252")!, isUnicodeVersion: false);

        var file = new DxfFile();
        string section = "";
        List<Entity>? owner = null;
        foreach (var entity in ReadEntities(reader))
        {
            switch (entity.Type)
            {
                case "SECTION":
                    section = entity.Name.ToUpperInvariant();
                    owner = section == "ENTITIES" ? file.Entities : null;
                    if (section == "HEADER")
                        file.ReadHeader(entity, reader, stated);
                    break;
                case "BLOCK" when section == "BLOCKS":
                    file.Blocks[entity.Name] = entity;
                    owner = entity.Children;
                    break;
                case "ENDBLK" when section == "BLOCKS":
                case "ENDSEC":
                    owner = null;
                    break;
                case "VERTEX" or "ATTRIB" when owner is [.., { Type: "POLYLINE" or "INSERT" } parent]:
                    parent.Children.Add(entity);
                    break;
                default:
                    owner?.Add(entity);
                    break;
            }
        }
        return file;
    }

    private static IEnumerable<Entity> ReadEntities(GroupReader reader)
    {
        var groups = new List<Group>();
        var head = reader.Next();
        while (head.Code != 0)
            head = reader.Next();
        for (string type = reader.Keyword(head); type != "EOF"; type = reader.Keyword(head))
        {
            groups.Clear();
            int offset = head.Start;
            for (head = reader.Next(); head.Code != 0; head = reader.Next())
                groups.Add(head);

            // Code 101 starts an embedded object, whose codes would be mistaken for those of the entity.
            yield return new Entity(reader, type, offset, [.. groups]).Before(101);
        }
    }

    private static void UseCodePage(GroupReader reader, Encoding codePage, bool isUnicodeVersion)
    {
        // One damaged note must not make the whole drawing unreadable.
        var lenient = (Encoding)codePage.Clone();
        lenient.DecoderFallback = new DecoderReplacementFallback(TextFile.ReplacementCharacter.ToString());
        reader.CodePage = lenient;
        reader.PrefersUtf8 = isUnicodeVersion || codePage.IsSingleByte;
    }

    private void ReadHeader(Entity header, GroupReader reader, Encoding? stated)
    {
        var variables = header.SplitAt(9).ToLookup(variable => variable.Text(9).Trim());
        UnitCode = variables["$INSUNITS"].FirstOrDefault()?.Integer(70) ?? 0;
        string version = variables["$ACADVER"].FirstOrDefault()?.Text(1) ?? "";
        string codePage = variables["$DWGCODEPAGE"].FirstOrDefault()?.Text(3) ?? "";
        var declared = EncodingNames.Find(codePage.ToUpperInvariant().Replace("ANSI_", "").Replace("DOS", ""));
        UseCodePage(
            reader,
            stated ?? declared ?? reader.CodePage,
            string.CompareOrdinal(version, FirstUnicodeVersion) >= 0
        );
    }
}
