namespace Preprocess.Common;

/// <summary>Tells which file a path leads to, since many paths can lead to the same one.</summary>
internal static class RealPath
{
    // The operating system gives up at about this number too, so a loop of links ends.
    private const int MaxLinks = 40;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];

    /// <summary>Returns the full path with every symbolic link followed. The file need not exist.</summary>
    public static string Of(string path)
    {
        int linksLeft = MaxLinks;
        return Follow(folder: "", Path.GetFullPath(path), ref linksLeft);
    }

    /// <summary>Returns false for a pipe or a device, which states no length and must not be read twice.</summary>
    public static bool HasContent(string path) =>
        File.Exists(path) && new FileInfo(Of(path)) is { Exists: true, Length: > 0 };

    /// <summary>Names that differ only in case are one file if the disk takes them for one.</summary>
    public static bool IsSameFile(string first, string second)
    {
        first = Of(first);
        second = Of(second);
        if (first == second)
            return true;
        bool mayBeSame = AreAlike(first, second) && File.Exists(first) && File.Exists(second);
        return mayBeSame && SpellAsListed(first, ListNames) == SpellAsListed(second, ListNames);
    }

    /// <summary>Compares as the disks of Windows and macOS do, which ignore case and how accents are encoded.</summary>
    public static bool AreAlike(string first, string second) =>
        string.Equals(first.Normalize(), second.Normalize(), StringComparison.OrdinalIgnoreCase);

    /// <summary>Spells each part of a full path as its folder lists it.</summary>
    public static string SpellAsListed(string path, Func<string, string[]> listNames)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path.ToUpperInvariant();
        string name = Path.GetFileName(path);
        string[] listed = listNames(parent);
        if (!listed.Contains(name))
            name = Array.Find(listed, other => AreAlike(other, name)) ?? name;
        return Path.Join(SpellAsListed(parent, listNames), name);
    }

    private static string Follow(string folder, string path, ref int linksLeft)
    {
        string root = Path.GetPathRoot(path) ?? "";
        string current = root.Length > 0 ? root : folder;
        foreach (string part in path[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries))
        {
            string next = Path.GetFullPath(Path.Join(current, part));
            if (linksLeft > 0 && TargetOf(next) is { } target)
            {
                linksLeft--;
                next = Follow(current, target, ref linksLeft);
            }
            current = next;
        }
        return current;
    }

    private static string? TargetOf(string path)
    {
        try
        {
            return new FileInfo(path).LinkTarget;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static string[] ListNames(string folder)
    {
        try
        {
            return [.. Directory.EnumerateFileSystemEntries(folder).Select(entry => Path.GetFileName(entry))];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
