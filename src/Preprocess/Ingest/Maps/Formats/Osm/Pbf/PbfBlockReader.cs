using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Tagging;

namespace Preprocess.Ingest.Maps.Formats.Osm.Pbf;

/// <summary>Decodes the objects of one block. It throws if the block's lists do not fit together.</summary>
internal sealed class PbfBlockReader(OsmData data)
{
    private const double NanodegreesPerDegree = 1e9;

    private readonly List<string> strings = [];
    private readonly PbfObjects objects = new();
    private long nanodegreesPerUnit = 100;
    private long latOffsetNanodegrees;
    private long lonOffsetNanodegrees;

    public static void Read(ProtobufMessage block, OsmData data)
    {
        var reader = new PbfBlockReader(data);
        // The strings and the scale may follow the groups that use them.
        foreach (var group in reader.ReadHead(block))
            reader.ReadGroup(group);
    }

    /// <summary>Returns the groups of objects.</summary>
    private List<ProtobufMessage> ReadHead(ProtobufMessage block)
    {
        var groups = new List<ProtobufMessage>();
        while (block.MoveNext())
        {
            if (block.Field == 1)
                ReadStrings(block.Message);
            else if (block.Field == 2)
                groups.Add(block.Message);
            else if (block.Field == 17)
                nanodegreesPerUnit = block.SmallInteger;
            else if (block.Field == 19)
                latOffsetNanodegrees = block.Integer;
            else if (block.Field == 20)
                lonOffsetNanodegrees = block.Integer;
        }
        return groups;
    }

    private void ReadStrings(ProtobufMessage table)
    {
        while (table.MoveNext())
        {
            if (table.Field == 1)
                strings.Add(table.Text);
        }
    }

    private void ReadGroup(ProtobufMessage group)
    {
        while (group.MoveNext())
        {
            if (group.Field == 1)
                AddNode(group.Message);
            else if (group.Field == 2)
                AddDenseNodes(group.Message);
            else if (group.Field == 3)
                AddWay(group.Message);
            else if (group.Field == 4)
                AddRelation(group.Message);
        }
    }

    private void AddNode(ProtobufMessage node)
    {
        objects.ReadNode(node);
        data.AddNode(objects.CopyAt(0), PositionAt(0), ReadTags());
    }

    private void AddDenseNodes(ProtobufMessage nodes)
    {
        objects.ReadDenseNodes(nodes);
        ReadOnlySpan<long> unreadTags = CollectionsMarshal.AsSpan(objects.KeysAndValues);
        for (int i = 0; i < objects.Ids.Count; i++)
            data.AddNode(objects.CopyAt(i), PositionAt(i), TakeTags(ref unreadTags));
    }

    private void AddWay(ProtobufMessage way)
    {
        objects.ReadWay(way);
        int positions = Math.Min(objects.Lons.Count, objects.Lats.Count);
        var vertices = new List<OsmVertex>(objects.Members.Count);
        for (int i = 0; i < objects.Members.Count; i++)
            vertices.Add(new OsmVertex(objects.Members[i], i < positions ? PositionAt(i) : null));
        data.AddWay(objects.CopyAt(0), vertices, ReadTags());
    }

    private void AddRelation(ProtobufMessage relation)
    {
        objects.ReadRelation(relation);
        OsmMember MemberAt(long id, int i) => new((OsmType)objects.MemberTypes[i], id, StringAt(objects.Roles[i]), []);
        data.AddRelation(objects.CopyAt(0), [.. objects.Members.Select(MemberAt)], ReadTags());
    }

    private Tags TakeTags(ref ReadOnlySpan<long> unread)
    {
        var tags = new Tags();
        while (unread is [not 0, ..])
        {
            tags[StringAt(unread[0])] = StringAt(unread[1]);
            unread = unread[2..];
        }
        if (!unread.IsEmpty)
            unread = unread[1..];
        return tags;
    }

    private Tags ReadTags()
    {
        var tags = new Tags();
        for (int i = 0; i < objects.Keys.Count; i++)
            tags[StringAt(objects.Keys[i])] = StringAt(objects.Values[i]);
        return tags;
    }

    /// <summary>Dividing whole nanodegrees gives exactly the number that XML would have.</summary>
    private Coordinate? PositionAt(int index) =>
        OsmData.ValidPosition(
            (lonOffsetNanodegrees + (nanodegreesPerUnit * objects.Lons[index])) / NanodegreesPerDegree,
            (latOffsetNanodegrees + (nanodegreesPerUnit * objects.Lats[index])) / NanodegreesPerDegree
        );

    private string StringAt(long index) => strings[checked((int)index)];
}
