using Preprocess.Model;
using Preprocess.Store.Rows;

namespace Preprocess.Store;

/// <summary>The ids of the shapes that have the same traits.</summary>
internal sealed record TraitGroup(ShapeTraits Traits, long[] Shapes);

/// <summary>The features of the newest revision's maps, which are stored to be drawn and for the audit.</summary>
internal static class ShapeTables
{
    public static TraitGroup[] GroupTraits(List<MapShape> shapes, long[] ids) =>
        [
            .. Enumerable
                .Range(0, shapes.Count)
                .GroupBy(i => shapes[i].Traits, i => ids[i])
                .Select(group => new TraitGroup(group.Key, [.. group])),
        ];

    /// <summary>The table has no columns for the traits, so they are a setting that refers to its rows.</summary>
    public static void ReplaceTraits(Database database, TraitGroup[] groups) =>
        SettingTables.ReplaceJson(database, SettingTables.ShapeTraitsKey, groups, MapJson.Default.TraitGroupArray);

    /// <summary>False if the database was built by a version that stored no traits, doors or ways.</summary>
    public static bool HasTraits(Database database) => ReadTraitGroups(database) is not null;

    /// <summary>Returns the shapes in longitude and latitude.</summary>
    public static List<MapShape> Read(Database database)
    {
        var traits = new Dictionary<long, ShapeTraits>();
        foreach (var group in ReadTraitGroups(database) ?? [])
        {
            foreach (long id in group.Shapes)
                traits[id] = group.Traits;
        }
        var blobs = new GeometryBlobs();
        return database.Query("SELECT id, kind, name, building, level, source, geom FROM shapes ORDER BY id", row =>
        {
            var geometry = blobs.Decode(row.GetBytes("geom"));
            double heightM = geometry.Coordinate?.Z ?? 0;
            return new MapShape(
                row.GetEnum<ShapeKind>("kind"),
                row.GetTextOrNull("name"),
                row.GetTextOrNull("building"),
                row.GetLevel("level"),
                double.IsFinite(heightM) ? heightM : 0,
                row.GetText("source"),
                geometry
            )
            {
                Traits = traits.GetValueOrDefault(row.GetLong("id")),
            };
        });
    }

    private static TraitGroup[]? ReadTraitGroups(Database database) =>
        SettingTables.ReadJson(database, SettingTables.ShapeTraitsKey, MapJson.Default.TraitGroupArray);
}
