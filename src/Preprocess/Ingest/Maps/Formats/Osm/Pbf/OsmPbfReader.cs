using System.Buffers.Binary;
using System.IO.Compression;
using Preprocess.Ingest.Text;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Osm.Pbf;

/// <summary>
/// Reads OSM's binary format. OsmSharp is not used, because it returns deleted objects as live ones, drops the
/// positions that ways may carry, and reads a cut-off file as a shorter one.
/// </summary>
internal sealed class OsmPbfReader
{
    // The format has no signature, but the type of the first block lies within this many bytes of the start.
    private const int FirstHeaderBytes = 32;

    private const string ConvertIt = "Convert it to an ordinary PBF, as in: osmium cat map.pbf -o plain.osm.pbf";

    private static readonly string[] KnownFeatures =
    [
        "OsmSchema-V0.6",
        "DenseNodes",
        "HistoricalInformation",
        "LocationsOnWays",
        "Has_Metadata",
        "Sort.Type_then_ID",
        "Sort.Geographic",
    ];

    // These are the fields of a blob that hold its content in a compression which cannot be read.
    private static readonly Dictionary<int, string> OtherCompressions = new()
    {
        [4] = "lzma",
        [5] = "bzip2",
        [6] = "lz4",
        [7] = "zstd",
    };

    private readonly MapInput input;
    private readonly OsmData data = new();
    private long bytesAllowed = Limits.MapBytes;
    private int position;

    private OsmPbfReader(MapInput input) => this.input = input;

    public static bool Recognises(MapInput input)
    {
        var start = input.Bytes.AsSpan(0, Math.Min(input.Bytes.Length, FirstHeaderBytes));
        return start is [0, ..] && start.IndexOf("OSMHeader"u8) >= 0;
    }

    public static MapContent Read(MapInput input)
    {
        var reader = new OsmPbfReader(input);
        reader.ReadBlocks();
        return OsmAssembler.Assemble(reader.data, input.File);
    }

    private void ReadBlocks()
    {
        try
        {
            while (position < input.Bytes.Length)
                ReadBlock();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The decoder has no single exception type, so a damaged file can cause any exception.
            throw InputException.At(
                input.File,
                $"near byte {position}",
                "the PBF is damaged or cut off.",
                "Download or export it again.",
                error
            );
        }
    }

    /// <summary>
    /// A block consists of the length of its header, the header, and the blob that the header describes.
    /// </summary>
    private void ReadBlock()
    {
        int headerBytes = BinaryPrimitives.ReadInt32BigEndian(Take(sizeof(int)).Span);
        var header = new ProtobufMessage(Take(headerBytes));
        string type = "";
        int blobBytes = 0;
        while (header.MoveNext())
        {
            if (header.Field == 1)
                type = header.Text;
            else if (header.Field == 3)
                blobBytes = header.SmallInteger;
        }
        var blob = new ProtobufMessage(Take(blobBytes));
        if (type == "OSMHeader")
            CheckFeatures(Unpack(blob));
        else if (type == "OSMData")
            PbfBlockReader.Read(Unpack(blob), data);
        else
            throw UnknownBlock(type);
    }

    /// <summary>The format lets a reader skip such a block, but a block whose type is garbled looks the same.</summary>
    private InputException UnknownBlock(string type) =>
        InputException.At(
            input.File,
            $"near byte {position}",
            $"the PBF is damaged, or has a block of the unsupported type \"{TextFile.Clean(type)}\".",
            "Download it again, or export the map as OSM XML."
        );

    private ReadOnlyMemory<byte> Take(int count)
    {
        var bytes = input.Bytes.AsMemory(position, count);
        position += count;
        return bytes;
    }

    private void CheckFeatures(ProtobufMessage header)
    {
        const int RequiredFeature = 4;
        while (header.MoveNext())
        {
            if (header.Field != RequiredFeature || KnownFeatures.Contains(header.Text))
                continue;
            string problem = $"the PBF requires the feature \"{TextFile.Clean(header.Text)}\", which is not supported.";
            throw InputException.At(input.File, "header", problem, "Export the map as an ordinary PBF or as OSM XML.");
        }
    }

    private ProtobufMessage Unpack(ProtobufMessage blob)
    {
        ReadOnlyMemory<byte>? content = null;
        int? statedBytes = null;
        while (blob.MoveNext())
        {
            if (blob.Field == 1)
                return blob.Message;
            if (blob.Field == 2)
                statedBytes = blob.SmallInteger;
            else if (blob.Field == 3)
                content = Inflate(blob.Bytes);
            else if (OtherCompressions.TryGetValue(blob.Field, out string? method))
                throw UnsupportedCompression(method);
        }
        if (content is not { } bytes || bytes.Length != (statedBytes ?? bytes.Length))
            throw new InvalidDataException("A block has no content, or is not of its stated size.");
        return new ProtobufMessage(bytes);
    }

    private ReadOnlyMemory<byte> Inflate(ReadOnlyMemory<byte> zlib)
    {
        using var packed = new ZLibStream(new MemoryStream(zlib.ToArray()), CompressionMode.Decompress);
        using var unpacked = new MemoryStream();
        if (!InputFile.TryCopy(packed, unpacked, bytesAllowed))
            throw InputFile.TooLarge(input.File, Limits.MapBytes);
        bytesAllowed -= unpacked.Length;
        return unpacked.GetBuffer().AsMemory(0, (int)unpacked.Length);
    }

    private InputException UnsupportedCompression(string method)
    {
        string problem = $"the PBF is compressed with {method}, which is unsupported. Only zlib can be read.";
        return InputException.At(input.File, null, problem, ConvertIt);
    }
}
