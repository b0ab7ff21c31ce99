using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.Data.Sqlite;
using Preprocess.Model;

namespace Preprocess.Store;

/// <summary>How values that are not plain numbers or text are kept in a column.</summary>
internal static class Columns
{
    public static string Now => DateTime.UtcNow.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    public static string? TextOrNull(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    public static double? RealOrNull(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetDouble(column);

    /// <summary>Stored ids count from 1, and positions in lists from 0.</summary>
    public static int? PositionOrNull(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetInt32(column) - 1;

    public static Level Level(this SqliteDataReader row, int column) => Model.Level.FromNumber(row.RealOrNull(column));

    public static byte[] Bytes(this SqliteDataReader row, int column) => (byte[])row.GetValue(column);

    public static byte[] Bytes(UInt128 fingerprint) => BitConverter.GetBytes(fingerprint);

    public static UInt128 Fingerprint(this SqliteDataReader row, int column) => BitConverter.ToUInt128(row.Bytes(column));

    /// <summary>Names are kept one a line, which reads well in a GIS and needs no parser.</summary>
    public static string Lines(IReadOnlyList<string> names) => string.Join('\n', names.Select(name => name.Replace('\n', ' ')));

    public static string[] Lines(this SqliteDataReader row, int column) =>
        row.GetString(column).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public static string Json(SolveRules rules) => JsonSerializer.Serialize(rules, StoredJson.Default.SolveRules);

    public static SolveRules Rules(this SqliteDataReader row, int column) =>
        JsonSerializer.Deserialize(row.GetString(column), StoredJson.Default.SolveRules) ?? throw new JsonException();

    public static string Json(IReadOnlyList<int> counts) => JsonSerializer.Serialize(counts, StoredJson.Default.IReadOnlyListInt32);

    public static IReadOnlyList<int> Counts(this SqliteDataReader row, int column) =>
        JsonSerializer.Deserialize(row.GetString(column), StoredJson.Default.IReadOnlyListInt32) ?? throw new JsonException();
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true
)]
[JsonSerializable(typeof(SolveRules))]
[JsonSerializable(typeof(IReadOnlyList<int>))]
internal sealed partial class StoredJson : JsonSerializerContext;
