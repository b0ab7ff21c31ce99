using System.IO.Compression;
using System.IO.Hashing;

namespace Preprocess.Ingest;

/// <summary>
/// Reads input from the disk or out of a zip. All input passes through here, so none exceeds its limit.
/// </summary>
internal static class InputFile
{
    private const int BytesPerMegabyte = 1_000_000;
    private const int CopyBufferBytes = 1 << 15;

    /// <param name="path">The path to open.</param>
    /// <param name="name">The path as the user wrote it, for messages.</param>
    /// <param name="maxBytes">The size limit for this kind of file.</param>
    public static byte[] ReadBytes(string path, string name, int maxBytes)
    {
        if (Directory.Exists(path))
            throw InputException.At(name, null, "this is a folder.", "Name a file.");
        try
        {
            return ReadWithinLimit(path, name, maxBytes);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw NotFound(path, name, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(name, error);
        }
    }

    /// <summary>Lists the paths of a folder's files, in the same order on every machine.</summary>
    public static List<string> ListFiles(string folder)
    {
        try
        {
            return [.. Directory.EnumerateFiles(folder).Order(StringComparer.Ordinal)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Unreadable(folder, error);
        }
    }

    /// <summary>
    /// Unpacks an entry and verifies its checksum. The library does not, and a changed digit would be read as another
    /// place or count. Call <see cref="UnpacksToMoreThan"/> first to limit the size.
    /// </summary>
    public static byte[] Unpack(ZipArchiveEntry entry)
    {
        using var packed = entry.Open();
        using var unpacked = new MemoryStream();
        bool fitsStatedSize = TryCopy(packed, unpacked, entry.Length);
        byte[] bytes = unpacked.ToArray();
        if (!fitsStatedSize || Crc32.HashToUInt32(bytes) != entry.Crc32)
            throw new InvalidDataException($"{entry.FullName} fails its checksum");
        return bytes;
    }

    /// <summary>The sizes are added as unsigned doubles, because a damaged zip can state any 64-bit number.</summary>
    public static bool UnpacksToMoreThan(IEnumerable<ZipArchiveEntry> entries, int maxBytes) =>
        entries.Sum(entry => (double)(ulong)entry.Length) > maxBytes;

    /// <summary>Appends a stream to the target. Returns false as soon as the target would exceed the limit.</summary>
    public static bool TryCopy(Stream source, MemoryStream target, long maxBytes)
    {
        Span<byte> buffer = stackalloc byte[CopyBufferBytes];
        while (true)
        {
            int count = source.Read(buffer);
            if (count == 0)
                return true;
            if (target.Length + count > maxBytes)
                return false;
            target.Write(buffer[..count]);
        }
    }

    public static int ToMegabytes(int bytes) => bytes / BytesPerMegabyte;

    public static InputException TooLarge(string name, int maxBytes) =>
        InputException.At(
            name,
            null,
            $"it holds more than {ToMegabytes(maxBytes):N0} MB, the limit for such a file.",
            "Check that it is the right file, and keep only what is needed. "
                + "For an OSM map, osmium extract can cut out the campus."
        );

    private static byte[] ReadWithinLimit(string path, string name, int maxBytes)
    {
        // A spreadsheet program keeps its file open for writing.
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        // A pipe states no length, so the limit is checked again while copying.
        long statedLength = file.CanSeek ? file.Length : 0;
        if (statedLength > maxBytes)
            throw TooLarge(name, maxBytes);
        using var content = new MemoryStream((int)statedLength);
        if (!TryCopy(file, content, maxBytes))
            throw TooLarge(name, maxBytes);
        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }

    private static InputException NotFound(string path, string name, Exception error)
    {
        bool isValidPath = error is not ArgumentException;
        string fullPath = isValidPath ? Path.GetFullPath(path) : name;
        string problem = fullPath == name ? "there is no such file." : $"there is no such file ({fullPath}).";
        return InputException.At(
            name,
            null,
            problem,
            "Check the path. A path in a pipeline file is relative to that file.",
            error
        );
    }

    private static InputException Unreadable(string name, Exception error) =>
        InputException.At(
            name,
            null,
            $"it cannot be read: {error.Message}",
            "Close any program that has it open, and check its permissions.",
            error
        );
}
