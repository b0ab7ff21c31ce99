using NetTopologySuite.Geometries;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Parsing;

/// <summary>The groups from one code 0 up to the next.</summary>
internal sealed class Entity(GroupReader reader, string type, int offset, Group[] groups)
{
    public string Type => type;

    public Group[] Groups => groups;

    /// <summary>The vertices of a polyline, the attributes of an insert, or the contents of a block.</summary>
    public List<Entity> Children => field ??= [];

    public string Layer => field ??= DxfText.Unescape(Text(8)).Trim() is { Length: > 0 } name ? name : "0";

    public string Name => field ??= DxfText.Unescape(Text(2)).Trim();

    public bool Has(int code) => IndexOf(code) >= 0;

    public bool HasFlag(int bits) => (Integer(70) & bits) != 0;

    public int IndexOf(int code, int from = 0)
    {
        for (int i = from; i < groups.Length; i++)
        {
            if (groups[i].Code == code)
                return i;
        }
        return -1;
    }

    public string Text(int code) => IndexOf(code) is >= 0 and var index ? TextAt(index) : "";

    public string TextAt(int index) => reader.Text(groups[index]);

    public double Number(int code, double absent = 0) => IndexOf(code) is >= 0 and var index ? NumberAt(index) : absent;

    public double NumberAt(int index) => reader.Number(groups[index]);

    public int Integer(int code) => (int)Number(code);

    /// <summary>The code of a point's y is ten more than that of its x.</summary>
    public Coordinate Point(int code) => new(Number(code), Number(code + 10));

    public Coordinate PointAt(int index)
    {
        bool hasY = index + 1 < groups.Length && groups[index + 1].Code == groups[index].Code + 10;
        return hasY
            ? new(NumberAt(index), NumberAt(index + 1))
            : throw Error("a point has no y.", GroupReader.ExportAgain);
    }

    public IEnumerable<int> IndicesOf(int code) =>
        Enumerable.Range(0, groups.Length).Where(i => groups[i].Code == code);

    public List<double> Numbers(int code) => [.. IndicesOf(code).Select(NumberAt)];

    public List<Coordinate> Points(int code) => [.. IndicesOf(code).Select(PointAt)];

    /// <summary>Splits off a part at each group with this code. The groups before the first one are left out.</summary>
    public IEnumerable<Entity> SplitAt(int code)
    {
        int start = IndexOf(code);
        while (start >= 0)
        {
            int next = IndexOf(code, start + 1);
            yield return Slice(start, next < 0 ? groups.Length : next);
            start = next;
        }
    }

    public Entity Before(int code) => IndexOf(code) is >= 0 and var end ? Slice(0, end) : this;

    public Entity Slice(int start, int end) => new(reader, type, offset, groups[start..end]);

    public InputException Error(string problem, string advice) => reader.Error(offset, problem, advice);
}
