using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Preprocess.Model;

namespace Preprocess.Store;

/// <summary>
/// The settings of the last build. They are stored so that solving needs no pipeline file, and so that the next build
/// can tell what has changed.
/// </summary>
/// <param name="Pipeline">The text of the pipeline file, kept as a record.</param>
/// <param name="Profile">The profile's name, which is empty for an imported matrix.</param>
/// <param name="Depot">The depot's key, if one is set.</param>
/// <param name="Rules">The rules for solving.</param>
/// <param name="NetworkKeys">The pipeline keys that shape the network, with their values.</param>
/// <param name="Product">Identifies the build of Preprocess that wrote the meshes.</param>
/// <param name="Inputs">A fingerprint of the maps' bytes, those keys and the product.</param>
internal sealed record StoredSettings(
    string Pipeline,
    string Profile,
    string? Depot,
    SolveRules Rules,
    string NetworkKeys,
    string Product,
    string Inputs
)
{
    public Aliases Aliases { get; init; } = Aliases.None;
}

/// <summary>An alias as the database holds it.</summary>
internal sealed record StoredAlias(string Name, string Target);

internal static class SettingTables
{
    public const string ShapeTraitsKey = "shape_traits";
    private const string AliasesKey = "aliases";
    private const string InventoryKey = "inventory";

    public static StoredSettings Read(Database database)
    {
        var values = database
            .Query("SELECT key, value FROM settings", row => (Key: row.GetText("key"), Value: row.GetText("value")))
            .DistinctBy(setting => setting.Key)
            .ToDictionary();

        string Required(string key) =>
            values.GetValueOrDefault(key) ?? throw database.Damaged($"the setting \"{key}\" is missing");

        var rules = database.Query("SELECT value FROM settings WHERE key = 'rules'", row => row.GetRules("value"));
        if (rules.Count == 0)
            throw database.Damaged("the rules for solving are missing");
        return new StoredSettings(
            Required("pipeline"),
            Required("profile"),
            values.GetValueOrDefault("depot"),
            rules[0],
            Required("network_keys"),
            Required("product"),
            Required("inputs")
        )
        {
            Aliases = ReadAliases(database),
        };
    }

    /// <summary>The key is absent if there are no aliases, as in every database of an earlier version.</summary>
    public static Aliases ReadAliases(Database database)
    {
        if (ReadJson(database, AliasesKey, MapJson.Default.StoredAliasArray) is not { } stored)
            return Aliases.None;
        return new Aliases([
            .. stored.Select(alias => new Alias(alias.Name, new Setting(alias.Target, database.Path, Place: null))),
        ]);
    }

    /// <summary>
    /// Keeps the settings that describe the maps, because a build that reads no map cannot renew them.
    /// </summary>
    public static void Replace(Database database, StoredSettings settings)
    {
        database.Execute("DELETE FROM settings WHERE key NOT IN ($0, $1)", InventoryKey, ShapeTraitsKey);
        using var rows = database.PrepareInsert("settings", "key, value");
        (string Key, string? Value)[] values =
        [
            ("pipeline", settings.Pipeline),
            ("profile", settings.Profile),
            ("depot", settings.Depot),
            ("rules", StoredValues.Json(settings.Rules)),
            ("network_keys", settings.NetworkKeys),
            ("product", settings.Product),
            ("inputs", settings.Inputs),
            (AliasesKey, ToJson(settings.Aliases)),
        ];
        foreach (var (key, value) in values.Where(setting => setting.Value is not null))
            rows.Text(key).Text(value).Insert();
    }

    /// <summary>Returns null if the database was built by a version that stored no inventory.</summary>
    public static ObjectCount[]? ReadInventory(Database database) =>
        ReadJson(database, InventoryKey, MapJson.Default.ObjectCountArray);

    public static void ReplaceInventory(Database database, IEnumerable<ObjectCount> inventory) =>
        ReplaceJson(database, InventoryKey, [.. inventory], MapJson.Default.ObjectCountArray);

    /// <summary>Returns null if the key is absent.</summary>
    public static T[]? ReadJson<T>(Database database, string key, JsonTypeInfo<T[]> type)
    {
        T[] Parse(string json)
        {
            var items = JsonSerializer.Deserialize(json, type);
            return items is null || items.Any(item => item is null) ? throw new JsonException() : items;
        }

        const string Sql = "SELECT value FROM settings WHERE key = $0";
        return database.Query(Sql, row => Parse(row.GetText("value")), key).FirstOrDefault();
    }

    public static void ReplaceJson<T>(Database database, string key, T[] items, JsonTypeInfo<T[]> type)
    {
        string json = JsonSerializer.Serialize(items, type);
        database.Execute("INSERT OR REPLACE INTO settings (key, value) VALUES ($0, $1)", key, json);
    }

    private static string? ToJson(Aliases aliases)
    {
        StoredAlias[] stored = [.. aliases.All.Select(alias => new StoredAlias(alias.Name, alias.Target.Text))];
        return stored.Length == 0 ? null : JsonSerializer.Serialize(stored, MapJson.Default.StoredAliasArray);
    }
}
