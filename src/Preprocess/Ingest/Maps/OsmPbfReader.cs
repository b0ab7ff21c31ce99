using OsmSharp;
using OsmSharp.Streams;

namespace Preprocess.Ingest.Maps;

internal static class OsmPbfReader
{
    // PBF holds whole multiples of 100 nanodegrees; rounding gives the very numbers that XML has.
    private const int Decimals = 7;

    public static MapContent Read(byte[] bytes, string file)
    {
        var data = new OsmData(file);
        var stream = new MemoryStream(bytes);
        try
        {
            CheckBlocksAreWhole(bytes);
            using var source = new PBFOsmStreamSource(stream);
            foreach (var item in source.Where(item => item.Visible != false))
                Add(item, data);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The decoder has no exception type of its own: damage surfaces as whatever it trips over.
            throw InputException.At(
                file,
                $"near byte {stream.Position}",
                "the PBF is damaged or cut off.",
                "Download or export it again.",
                error
            );
        }
        return data.ToContent();
    }

    /// <summary>The library takes a cut-off file for a shorter one, so walk the block sizes first.</summary>
    private static void CheckBlocksAreWhole(ReadOnlySpan<byte> rest)
    {
        while (!rest.IsEmpty)
        {
            int headerBytes = System.Buffers.Binary.BinaryPrimitives.ReadInt32BigEndian(rest);
            var header = ProtoBuf.Serializer.Deserialize<OsmSharp.IO.PBF.BlobHeader>(rest.Slice(sizeof(int), headerBytes));
            rest = rest[(sizeof(int) + headerBytes)..][header.datasize..];
        }
    }

    private static void Add(OsmGeo item, OsmData data)
    {
        var tags = new Tags();
        if (item.Tags is not null)
            foreach (var tag in item.Tags)
                tags[tag.Key] = tag.Value;
        long id = item.Id ?? 0;
        switch (item)
        {
            case Node node:
                data.AddNode(
                    id,
                    node is { Longitude: { } lon, Latitude: { } lat } ? new(Math.Round(lon, Decimals), Math.Round(lat, Decimals)) : null,
                    tags
                );
                break;
            case Way way:
                data.AddWay(id, [.. (way.Nodes ?? []).Select(node => new OsmVertex(node))], tags);
                break;
            case Relation relation:
                data.AddRelation(
                    id,
                    [
                        .. (relation.Members ?? [])
                            .Where(member => member.Type == OsmGeoType.Way)
                            .Select(member => new OsmMember(member.Id, [])),
                    ],
                    tags
                );
                break;
        }
    }
}
