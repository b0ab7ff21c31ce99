using System.IO.Hashing;
using Preprocess.Model;

namespace Preprocess.Store;

/// <summary>The entries of the build cache. The table floor_meshes holds them all, and not only the meshes.</summary>
internal static class CacheTables
{
    private const int KeyBytes = 16;

    /// <summary>An entry that fails its checksum is left out, so the build simply computes it again.</summary>
    public static Dictionary<UInt128, byte[]> Read(Database database) =>
        database
            .Query("SELECT fingerprint, checksum, mesh FROM floor_meshes", row =>
                (Key: row.GetFingerprint("fingerprint"), Sum: row.GetLong("checksum"), Bytes: row.GetBytes("mesh"))
            )
            .Where(entry => ChecksumOf(entry.Bytes) == entry.Sum)
            .DistinctBy(entry => entry.Key)
            .ToDictionary(entry => entry.Key, entry => entry.Bytes);

    /// <summary>Stores exactly these entries. The rows of those that were read from the last build stay.</summary>
    public static void Replace(Database database, BuildCache cache)
    {
        var missing = cache.Current.ToDictionary();
        var stored = database.Query("SELECT rowid AS id, fingerprint, checksum FROM floor_meshes", row =>
            (Id: row.GetLong("id"), Key: row.GetSpan("fingerprint").ToArray(), Sum: row.GetLong("checksum"))
        );
        using var deletions = database.PrepareDelete("floor_meshes");
        foreach (var (id, keyBytes, sum) in stored)
        {
            var key = keyBytes.Length == KeyBytes ? BitConverter.ToUInt128(keyBytes) : default;
            // Another build may have replaced the row since it was read.
            if (cache.IsFromLastBuild(key) && missing.TryGetValue(key, out byte[]? bytes) && ChecksumOf(bytes) == sum)
                missing.Remove(key);
            else
                deletions.Integer(id).Run();
        }

        using var rows = database.PrepareInsert("floor_meshes", "fingerprint, checksum, mesh");
        foreach (var (key, bytes) in missing.OrderBy(entry => entry.Key))
            rows.Blob(StoredValues.Bytes(key)).Integer(ChecksumOf(bytes)).Blob(bytes).Insert();
    }

    private static long ChecksumOf(byte[] bytes) => (long)XxHash3.HashToUInt64(bytes);
}
