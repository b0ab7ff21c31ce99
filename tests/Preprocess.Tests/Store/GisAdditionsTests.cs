namespace Preprocess.Tests.Store;

/// <summary>A rebuild after QGIS or GDAL has worked on the database.</summary>
public sealed class GisAdditionsTests : IDisposable
{
    private static readonly string[] Layers = ["nodes", "edges", "stops", "findings", "shapes"];

    private readonly Site site = Site.Generated(buildings: 1);
    private readonly Site larger = Site.Generated(buildings: 3);

    public GisAdditionsTests() => site.Build();

    [Fact]
    public void A_spatial_index_follows_the_new_rows()
    {
        site.Sql(
            """
            CREATE VIRTUAL TABLE rtree_edges_geom USING rtree(id, minx, maxx, miny, maxy);
            INSERT INTO rtree_edges_geom SELECT id, 118.8, 118.8, 32.1, 32.1 FROM edges;
            CREATE TRIGGER rtree_edges_geom_delete AFTER DELETE ON edges BEGIN
              DELETE FROM rtree_edges_geom WHERE id = OLD.id;
            END;
            CREATE TRIGGER rtree_edges_geom_insert AFTER INSERT ON edges WHEN NOT ST_IsEmpty(NEW.geom) BEGIN
              INSERT INTO rtree_edges_geom
              VALUES (NEW.id, ST_MinX(NEW.geom), ST_MaxX(NEW.geom), ST_MinY(NEW.geom), ST_MaxY(NEW.geom));
            END;
            CREATE TRIGGER check_geometry BEFORE INSERT ON edges BEGIN
              SELECT RAISE(ABORT, 'wrong geometry')
              WHERE NOT GPKG_IsAssignable('LINESTRING', ST_GeometryType(NEW.geom)) OR ST_SRID(NEW.geom) != 4326;
            END
            """
        );

        Rebuild();

        const string OnCampus = "minx > 118.7 AND maxx < 118.9 AND miny > 32 AND maxy < 32.2";
        Assert.Equal(site.Count("edges"), site.Count($"rtree_edges_geom WHERE {OnCampus}"));
    }

    [Fact]
    public void The_extent_and_the_count_are_not_left_stale()
    {
        site.Sql(
            """
            UPDATE gpkg_contents SET min_x = 1, min_y = 1, max_x = 2, max_y = 2;
            CREATE TABLE gpkg_ogr_contents (table_name TEXT PRIMARY KEY, feature_count INTEGER);
            INSERT INTO gpkg_ogr_contents VALUES ('stops', 1)
            """
        );

        Rebuild();

        Assert.Equal(0, site.Count("gpkg_contents WHERE data_type = 'features' AND max_x NOT NULL"));
        Assert.Equal([site.Count("stops")], site.Column<long>("SELECT feature_count FROM gpkg_ogr_contents"));
    }

    [Fact]
    public void The_tables_of_the_user_survive()
    {
        site.Sql(
            """
            ALTER TABLE stops ADD COLUMN note TEXT;
            CREATE TABLE layer_styles (f_table_name TEXT, styleQML TEXT);
            INSERT INTO layer_styles VALUES ('stops', '<qgis/>');
            CREATE TABLE lockers (stop TEXT REFERENCES stops (key) ON DELETE CASCADE);
            INSERT INTO lockers SELECT key FROM stops LIMIT 1;
            INSERT INTO gpkg_contents (table_name, data_type, last_change, max_x) VALUES ('lockers', 'features', 'x', 7)
            """
        );

        Rebuild();

        Assert.Equal((1, 1), (site.Count("layer_styles"), site.Count("lockers")));
        Assert.Equal(1, site.Count("gpkg_contents WHERE last_change = 'x' AND max_x = 7"));
    }

    [SkippableFact]
    public void GDAL_reads_the_same_as_from_a_fresh_database()
    {
        string ogrinfo = Outside.Find("ogrinfo");
        string indexes = string.Join(", ", Layers.Select(layer => $"CreateSpatialIndex('{layer}', 'geom')"));
        Outside.Run(ogrinfo, site.Database, "-sql", $"SELECT {indexes}");
        Outside.Run(ogrinfo, site.Database, "-sql", "RECOMPUTE EXTENT ON stops");
        Assert.Equal(site.Count("edges"), site.Count("rtree_edges_geom"));

        Rebuild();
        larger.Build();

        string[] Read(Site from, params string[] options) =>
            Outside.Run(ogrinfo, ["-ro", .. options, from.Database, "stops", "edges", "shapes"]).Out.Split('\n');
        string[] window = ["-q", "-spat", "118.8005", "32", "119", "33"];
        Assert.Contains(Read(site, window), line => line.Contains("LINESTRING"));
        Assert.Equal(
            Read(larger, window).Where(line => line.Contains(" Z (")).Order(),
            Read(site, window).Where(line => line.Contains(" Z (")).Order()
        );
        Assert.Equal(site.Count("edges"), site.Count("rtree_edges_geom"));
    }

    public void Dispose()
    {
        site.Dispose();
        larger.Dispose();
    }

    private void Rebuild()
    {
        site.Json("build", larger.Pipeline);
        Assert.Equal(2, site.Count("revisions"));
    }
}
