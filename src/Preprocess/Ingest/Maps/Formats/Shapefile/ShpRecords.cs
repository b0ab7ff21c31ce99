using System.Buffers.Binary;
using Preprocess.Ingest.Maps.Formats.Gis;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Shapefile;

/// <summary>Splits a .shp file into its records.</summary>
internal static class ShpRecords
{
    private const int HeaderBytes = 100;
    private const int FileLengthOffset = 24;

    // A record starts with its number and its length. An entry of the index has the record's offset and its length.
    private const int RecordHeaderBytes = 8;
    private const int IndexEntryBytes = 8;

    /// <summary>
    /// The index is used if there is one, because an editor may append a changed shape and leave the old one in place.
    /// </summary>
    public static List<ReadOnlyMemory<byte>> Split(byte[] shapes, byte[]? index, string file)
    {
        int end = StatedLength(shapes, ".shp", file);
        var records = new List<ReadOnlyMemory<byte>>();
        if (index is not null)
        {
            int indexEnd = StatedLength(index, ".shx", file);
            for (int entry = HeaderBytes; entry + IndexEntryBytes <= indexEnd; entry += IndexEntryBytes)
                Add(ReadLength(index, entry));
            return records;
        }
        for (long offset = HeaderBytes; offset < end; offset += RecordHeaderBytes + records[^1].Length)
            Add(offset);
        return records;

        void Add(long offset)
        {
            if (records.Count == Limits.FeaturesPerGisFile)
                throw GisErrors.TooManyFeatures(file);
            records.Add(
                RecordAt(shapes, offset)
                    ?? throw GisErrors.Damaged(file, $"shape {records.Count + 1} lies outside the file")
            );
        }
    }

    private static ReadOnlyMemory<byte>? RecordAt(byte[] shapes, long offset)
    {
        long start = offset + RecordHeaderBytes;
        if (offset < HeaderBytes || start > shapes.Length)
            return null;
        long length = ReadLength(shapes, (int)start - sizeof(int));
        if (start + length > shapes.Length)
            return null;
        return shapes.AsMemory((int)start, (int)length);
    }

    private static int StatedLength(byte[] bytes, string extension, string file)
    {
        if (bytes.Length < HeaderBytes)
            throw GisErrors.Damaged(file, $"the {extension} file ends within its header");
        long stated = ReadLength(bytes, FileLengthOffset);
        if (stated > bytes.Length)
            throw GisErrors.Damaged(file, $"the {extension} file has {bytes.Length:N0} of its {stated:N0} bytes");
        return (int)stated;
    }

    /// <summary>Lengths and offsets are counted in words of two bytes.</summary>
    private static long ReadLength(byte[] bytes, int offset) =>
        2L * BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(offset));
}
