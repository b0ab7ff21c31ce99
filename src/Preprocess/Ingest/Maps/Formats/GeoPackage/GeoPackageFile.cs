using Microsoft.Data.Sqlite;
using Preprocess.Common;

namespace Preprocess.Ingest.Maps.Formats.GeoPackage;

/// <summary>Tells whether a GeoPackage on the disk is fit to be read as a map.</summary>
internal static class GeoPackageFile
{
    /// <summary>
    /// A campus database is a GeoPackage too, and often lies in the folder of its maps. It is empty until its first
    /// build ends.
    /// </summary>
    public static bool IsCampusDatabase(string path)
    {
        if (!Sidecars.HasEnding(path, ".gpkg") || !File.Exists(path))
            return false;
        if (!RealPath.HasContent(path))
            return true;

        // An immutable database is opened without locks, and no files are created beside it.
        string escaped = string.Join(
            '/',
            Path.GetFullPath(path).Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString)
        );
        var options = new SqliteConnectionStringBuilder
        {
            DataSource = $"file:///{escaped.TrimStart('/')}?immutable=1",
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        try
        {
            using var connection = new SqliteConnection(options.ToString());
            connection.Open();
            return IsCampusDatabase(connection);
        }
        catch (SqliteException)
        {
            // The reader will say what is wrong with it.
            return false;
        }
    }

    public static bool IsCampusDatabase(SqliteConnection connection) =>
        TableNames(connection).IsSupersetOf(["format", "revisions", "revision_stops"]);

    public static HashSet<string> TableNames(SqliteConnection connection) =>
        connection
            .Query("SELECT name FROM sqlite_schema WHERE name NOT NULL")
            .Select(row => row.GetString(0))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);

    /// <summary>QGIS keeps saved edits in a log beside the file until it closes the layer.</summary>
    public static void ThrowIfLogHoldsEdits(string path, string name)
    {
        if (!RealPath.HasContent($"{path}-wal"))
            return;
        throw InputException.At(
            name,
            null,
            $"its latest edits may still be in {Path.GetFileName(path)}-wal, because another program has it open.",
            "Close it in that program. If none has it open, open it in QGIS and close it again."
        );
    }
}
