using System.IO.Hashing;
using System.Text;

namespace Preprocess.Common;

/// <summary>Hashes content, so that a file can be recognised later.</summary>
internal static class ContentHash
{
    /// <summary>Returns null if the file is missing, empty or unreadable.</summary>
    public static string? OfFile(string path)
    {
        if (!RealPath.HasContent(path))
            return null;
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
            var hash = new XxHash128();
            hash.Append(file);
            return Convert.ToHexStringLower(hash.GetCurrentHash());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Gives the hash of a file that holds this text as UTF-8.</summary>
    public static string OfText(string text) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)));
}
