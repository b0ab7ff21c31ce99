using Preprocess.Common;
using Preprocess.Store.History;

namespace Preprocess.Pipeline.Inputs;

/// <summary>
/// Converts between files and their records in one database. A record's path is relative to the database's folder, so
/// it stays true when the project is moved, and tells nothing about the machine.
/// </summary>
/// <param name="Folder">The real path of the folder that holds the database.</param>
internal sealed record InputPlaces(string Folder)
{
    public static InputPlaces Of(string databasePath) => new(Path.GetDirectoryName(RealPath.Of(databasePath))!);

    /// <summary>
    /// A file that is named through a link has a record for each end, because the link moves with the project and may
    /// later lead elsewhere. A pipe has no record.
    /// </summary>
    public IEnumerable<StoredInput> RecordsOf(InputKind kind, string file)
    {
        if (ContentHash.OfFile(file) is not { } content)
            return [];
        string[] paths = [AsNamed(Path.GetFullPath(file)), RealPath.Of(file)];
        return paths.Select(path => ToRecord(kind, path, content)).Distinct();
    }

    /// <summary>Returns null if the record holds only the hash of its path.</summary>
    public string? PathOf(StoredInput input)
    {
        bool hasPath = input.PathHash is null && !input.Path.Contains('\0', StringComparison.Ordinal);
        return hasPath ? Path.Combine(Folder, input.Path) : null;
    }

    public bool IsAt(StoredInput input, string file) =>
        PathOf(input) is { } path ? RealPath.IsSameFile(path, file) : input.PathHash == HashOfPath(file);

    public bool IsMissing(StoredInput input) => PathOf(input) is { } path && !File.Exists(path);

    // Case is ignored, because a hash cannot be compared with the spelling on the disk later.
    private static string HashOfPath(string file) => ContentHash.OfText(RealPath.Of(file).ToUpperInvariant());

    private StoredInput ToRecord(InputKind kind, string path, string content)
    {
        // If the two share only the root, as on different drives, a relative path would spell out the full one.
        if (!RealPath.AreAlike(TopFolderOf(path), TopFolderOf(Folder)))
            return new StoredInput(kind, Path.GetFileName(path), HashOfPath(path), content);
        string relative = Path.GetRelativePath(Folder, path).Replace(Path.DirectorySeparatorChar, '/');
        return new StoredInput(kind, relative, PathHash: null, content);
    }

    private static string TopFolderOf(string path)
    {
        int end = path.IndexOf(Path.DirectorySeparatorChar, Path.GetPathRoot(path)!.Length);
        return end < 0 ? path : path[..end];
    }

    /// <summary>Follows the links that lead towards the database's folder, but none after that.</summary>
    private string AsNamed(string path)
    {
        string ownFolder = Folder + Path.DirectorySeparatorChar;
        for (string? above = Path.GetDirectoryName(path); above is not null; above = Path.GetDirectoryName(above))
        {
            string real = RealPath.Of(above);
            if (ownFolder.StartsWith(real + Path.DirectorySeparatorChar, StringComparison.Ordinal))
                return Path.Combine(real, Path.GetRelativePath(above, path));
        }
        return path;
    }
}
