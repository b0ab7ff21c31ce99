namespace Preprocess.Ingest.Maps.Formats.Osm.Pbf;

/// <summary>
/// One node, way or relation of a PBF block, or all of its dense nodes. Keys, values and roles are positions in the
/// block's strings. The lists are reused from one message to the next.
/// </summary>
internal sealed class PbfObjects
{
    /// <summary>Only dense nodes have several.</summary>
    public List<long> Ids { get; } = [];

    public List<long> Keys { get; } = [];

    public List<long> Values { get; } = [];

    /// <summary>The tags of dense nodes. Keys and values alternate, and a 0 ends each node.</summary>
    public List<long> KeysAndValues { get; } = [];

    /// <summary>A way has positions only in a file with the feature LocationsOnWays.</summary>
    public List<long> Lats { get; } = [];

    public List<long> Lons { get; } = [];

    /// <summary>The ids of a way's nodes or of a relation's members.</summary>
    public List<long> Members { get; } = [];

    public List<long> Roles { get; } = [];

    public List<long> MemberTypes { get; } = [];

    private List<long> Versions { get; } = [];

    private List<long> Visibilities { get; } = [];

    public OsmCopy CopyAt(int index) =>
        new(
            Ids[index],
            Version: Versions.Count > 0 ? checked((int)Versions[index]) : 0,
            IsDeleted: Visibilities.Count > 0 && Visibilities[index] == 0
        );

    public void ReadNode(ProtobufMessage message)
    {
        Clear();
        while (message.MoveNext())
        {
            if (message.Field == 1)
                Ids.Add(message.SignedInteger);
            else if (message.Field == 8)
                Lats.Add(message.SignedInteger);
            else if (message.Field == 9)
                Lons.Add(message.SignedInteger);
            else
                ReadTagsOrInfo(message);
        }
    }

    public void ReadDenseNodes(ProtobufMessage message)
    {
        Clear();
        while (message.MoveNext())
        {
            if (message.Field == 1)
                message.AppendDeltaCoded(Ids);
            else if (message.Field == 5)
                ReadInfo(message.Message);
            else if (message.Field == 8)
                message.AppendDeltaCoded(Lats);
            else if (message.Field == 9)
                message.AppendDeltaCoded(Lons);
            else if (message.Field == 10)
                message.AppendIntegers(KeysAndValues);
        }
    }

    public void ReadWay(ProtobufMessage message)
    {
        Clear();
        while (message.MoveNext())
        {
            if (message.Field == 1)
                Ids.Add(message.Integer);
            else if (message.Field == 8)
                message.AppendDeltaCoded(Members);
            else if (message.Field == 9)
                message.AppendDeltaCoded(Lats);
            else if (message.Field == 10)
                message.AppendDeltaCoded(Lons);
            else
                ReadTagsOrInfo(message);
        }
    }

    public void ReadRelation(ProtobufMessage message)
    {
        Clear();
        while (message.MoveNext())
        {
            if (message.Field == 1)
                Ids.Add(message.Integer);
            else if (message.Field == 8)
                message.AppendIntegers(Roles);
            else if (message.Field == 9)
                message.AppendDeltaCoded(Members);
            else if (message.Field == 10)
                message.AppendIntegers(MemberTypes);
            else
                ReadTagsOrInfo(message);
        }
    }

    private void ReadTagsOrInfo(ProtobufMessage message)
    {
        if (message.Field == 2)
            message.AppendIntegers(Keys);
        else if (message.Field == 3)
            message.AppendIntegers(Values);
        else if (message.Field == 4)
            ReadInfo(message.Message);
    }

    private void ReadInfo(ProtobufMessage info)
    {
        while (info.MoveNext())
        {
            if (info.Field == 1)
                info.AppendIntegers(Versions);
            else if (info.Field == 6)
                info.AppendIntegers(Visibilities);
        }
    }

    private void Clear()
    {
        ReadOnlySpan<List<long>> lists =
        [
            Ids,
            Keys,
            Values,
            KeysAndValues,
            Lats,
            Lons,
            Members,
            Roles,
            MemberTypes,
            Versions,
            Visibilities,
        ];
        foreach (var list in lists)
            list.Clear();
    }
}
