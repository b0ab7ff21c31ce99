using System.Text;
using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Maps.Formats;
using Preprocess.Ingest.Maps.Formats.GeoPackage;
using Preprocess.Model;

namespace Preprocess.Tests.Ingest.Maps.Formats.Gis;

public class GisLayerTests
{
    internal static readonly Sketch Stops = new(10, "S\n\n\n    T", "S stop=out | T stop=out");

    internal static readonly GisLayer Paths = new("paths", "LINESTRING (0 0, 50 0) | kind=walk");

    /// <summary>This ends 4 cm short of the other path, which has no vertex there.</summary>
    internal static readonly GisLayer Lanes = new("lanes", "LINESTRING (40 -0.04, 40 -30) | kind=walk")
    {
        InMercator = true,
    };

    private const string Mapping =
        "mapping: {source_layer=paths: highway=footway, source_layer=lanes: highway=service}";

    [Theory]
    [InlineData("layers.gpkg")]
    [InlineData("layers.zip")]
    [InlineData("packed.zip")]
    [InlineData("'*.shp'")]
    public void Layers_in_different_systems_meet_at_a_junction_without_a_vertex(string map)
    {
        byte[] geoPackage = GisLayer.GeoPackage([Paths, Lanes]);
        (string, byte[])[] shapefiles = [.. Paths.Shapefile(), .. Lanes.Shapefile()];
        using var site = Stops.BuiltFrom(
            $"{{file: {map}, {Mapping}}}",
            [
                .. shapefiles,
                ("layers.gpkg", geoPackage),
                ("layers.zip", MapBytes.Zip(shapefiles)),
                ("packed.zip", MapBytes.Zip(("a.gpkg", geoPackage))),
            ]
        );
        site.Takes(70);
    }

    [Fact]
    public void A_folder_may_hold_sidecars_and_the_campus_database_and_a_changed_sidecar_is_noticed()
    {
        using var site = Stops.BuiltFrom(
            $"{{file: ., {Mapping}}}",
            [.. Paths.Shapefile(), .. Lanes.Shapefile(), ("paths.shp.xml", "<metadata/>".Utf8())]
        );
        var (name, bytes) = new GisLayer("paths", "LINESTRING (0 0, 50 0) | access=no").Shapefile()[2];
        site.Files.Write(name, bytes);
        site.Build();
        site.Takes(null);
        Assert.Contains(
            "paths.dbf",
            site.Refused("export", "--format", "graphml", "--out", site.Files.PathOf("paths.dbf"))
        );
    }

    [Theory]
    [InlineData(".shp")]
    [InlineData(".shx")]
    [InlineData(".dbf")]
    public void A_shapefile_that_is_cut_off_anywhere_is_refused(string extension)
    {
        var files = Paths.Shapefile();
        var (name, bytes) = Array.Find(files, file => file.Name.EndsWith(extension, StringComparison.Ordinal));
        for (int length = 4; length < bytes.Length; length += 7)
            Assert.Contains("cut off", Refusal([.. files, (name, bytes[..length])]));
    }

    [Fact]
    public void A_shapefile_needs_its_attributes_but_no_index()
    {
        var files = Paths.Shapefile();
        Assert.Contains(".dbf file with its attributes is missing", Refusal(files[..2]));
        Assert.Equal("walk", Read(files[0], ("PATHS.DBF", files[2].Bytes)).Objects[0].Tags["kind"]);
        var twice = Paths with { Rows = [.. Paths.Rows, .. Paths.Rows] };
        Assert.Contains("1 shapes, but the .dbf file has 2 rows", Refusal(files[0], twice.Shapefile()[2]));
    }

    [Theory]
    [InlineData(1251, "ANSI 1251", 0)]
    [InlineData(28595, "88595", 0)]
    [InlineData(65001, "", 0)]
    [InlineData(1251, "", 1)]
    public void Names_are_read_in_the_stated_encoding_and_a_guess_is_reported(int codePage, string stated, int findings)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;
        var layer = new GisLayer("rooms", "POINT (0 0) | name=Библиотека", "POINT (1 0) | name=Столовая")
        {
            Encoding = encoding,
        };
        var content = Read([.. layer.Shapefile(), ("rooms.cpg", stated.Utf8())]);
        Assert.Equal("Библиотека", content.Objects[0].Tags["name"]);
        Assert.Equal(findings, content.Findings.Count);
    }

    [Fact]
    public void A_hole_stays_a_hole()
    {
        var yard = new GisLayer("yard", "POLYGON ((0 0, 0 4, 4 4, 4 0, 0 0), (1 1, 1 2, 2 2, 2 1, 1 1)) | a=b");
        MapContent[] contents = [Read(yard.Shapefile()), Read(("yard.gpkg", GisLayer.GeoPackage([yard])))];
        Assert.All(contents, content =>
            Assert.Equal(15.0 / 16, content.Objects[0].Shape.Area / content.Objects[0].Shape.Envelope.Area, 3)
        );
    }

    [Fact]
    public void Paths_that_only_their_heights_keep_apart_are_reported()
    {
        var stacked = new GisLayer(
            "paths",
            "LINESTRING Z (0 0 0, 9 0 0) | highway=footway",
            "LINESTRING Z (9 0 4, 9 9 4) | highway=footway"
        );
        MapContent[] contents = [Read(stacked.Shapefile()), Read(("a.gpkg", GisLayer.GeoPackage([stacked])))];
        Assert.All(contents, content =>
            Assert.Contains("different heights", Assert.Single(content.Findings).Finding.Message)
        );
    }

    [Fact]
    public void A_declared_system_that_the_coordinates_do_not_fit_is_refused()
    {
        var paths = new GisLayer("paths", "LINESTRING (0 0, 50 0) | highway=footway");
        using var site = Stops.SavedAs("paths.shp", [.. paths.Shapefile(), ("paths.prj", GisLayer.MercatorWkt.Utf8())]);
        Assert.Contains("look like longitudes and latitudes", site.Refused("build", site.Pipeline));
    }

    [Fact]
    public void An_arc_with_heights_becomes_straight_segments()
    {
        double[] positions = [0, 0, 7, 1, 1, 7, 2, 0, 7];
        byte[] arc = [1, .. BitConverter.GetBytes(1008), 3, 0, 0, 0, .. positions.SelectMany(BitConverter.GetBytes)];
        byte[] compound = [1, .. BitConverter.GetBytes(1009), 1, 0, 0, 0, .. arc];
        var content = Read(
            ("a.gpkg", GisLayer.GeoPackage([Paths], $"UPDATE paths SET geom = {GisLayer.Blob(compound)}"))
        );
        Assert.Equal(Math.PI, content.Objects[0].Shape.Length, 0.01);
        Assert.Equal("paths.1", content.Objects[0].Source.Id);
    }

    [Fact]
    public void A_GeoPackage_is_never_changed_and_is_refused_while_its_log_holds_edits()
    {
        byte[] intact = GisLayer.GeoPackage([Paths, Lanes], "PRAGMA journal_mode = WAL");
        using var site = Stops.BuiltFrom($"{{file: '*.gpkg', {Mapping}}}", ("layers.gpkg", intact));
        Assert.Equal(intact, File.ReadAllBytes(Assert.Single(Directory.GetFiles(site.Files.Folder, "layers*"))));
        site.Files.Write("layers.gpkg-wal", "edits");
        Assert.Contains("another program has it open", site.Refused("build", site.Pipeline, "--full"));
    }

    [Fact]
    public void A_GeoPackage_that_is_cut_off_and_a_campus_database_are_refused()
    {
        Assert.Contains("cut off", Refusal(("a.gpkg", GisLayer.GeoPackage([Paths])[..^1])));
        using var site = Site.OfFormat(1);
        Assert.Contains("this is a campus database", Refusal(("a.gpkg", File.ReadAllBytes(site.Database))));
    }

    [Theory]
    [InlineData(
        """{"order": [1], "paths": {"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": LINE, "properties": {"z": 2}}]}}"""
    )]
    [InlineData(
        """{"data": {"paths": [{"z": 2, "point": {"type": "Point", "coordinates": [1, 2]}, "geometry": LINE}]}}"""
    )]
    public void GeoJSON_is_found_inside_other_JSON(string wrapper)
    {
        string json = wrapper.Replace("LINE", """{"type": "LineString", "coordinates": [[0, 0], [1, 0]]}""");
        var tags = Assert.Single(Read(("a.json", json.Utf8())).Objects).Tags;
        Assert.Equal(["source_layer=paths", "z=2"], tags.All.Select(tag => $"{tag.Key}={tag.Value}").Order());
    }

    [Fact]
    public void Without_GDAL_a_geodatabase_is_refused_with_the_command_that_converts_it()
    {
        using var empty = new Scratch();
        BundledFile[] tables = [new("a00000001.gdbtable", [])];
        var error = Assert.Throws<InputException>(() => Geodatabase.Read(tables, "site.gdb", empty.PathOf("ogr2ogr")));
        Assert.Contains("ogr2ogr -f GPKG map.gpkg \"site.gdb\"", error.Message);
    }

    [SkippableTheory]
    [InlineData("OpenFileGDB", "copy.gdb")]
    [InlineData("GPKG", "copy.gpkg")]
    [InlineData("ESRI Shapefile", "copy")]
    public void What_GDAL_writes_gives_the_same_time(string driver, string map)
    {
        using var site = Stops.SavedAs(
            $"{{file: {map}, {Mapping}}}",
            Paths.GeoJson(),
            (Lanes with { InMercator = false }).GeoJson()
        );
        string copy = site.Files.PathOf(map);
        string ogr2ogr = Outside.Find("ogr2ogr");
        var first = Outside.Run(
            ogr2ogr,
            "-f",
            driver,
            "-t_srs",
            "EPSG:32650",
            copy,
            site.Files.PathOf("paths.geojson")
        );
        Skip.If(first.Status != 0 && driver == "OpenFileGDB", "GDAL writes geodatabases only since version 3.6.");
        Outside.Run(
            ogr2ogr,
            "-update",
            "-t_srs",
            "EPSG:4326",
            "-dim",
            "XYZM",
            copy,
            site.Files.PathOf("lanes.geojson")
        );
        site.Build();
        site.Takes(70);

        string largest = (
            Directory.Exists(copy)
                ? Directory.GetFiles(copy, driver == "OpenFileGDB" ? "*a.gdbtable" : "*.shp")
                : [copy]
        )[0];
        File.WriteAllBytes(largest, File.ReadAllBytes(largest)[..^20]);
        Assert.Contains("cut off", site.Refused("build", site.Pipeline));
    }

    /// <summary>Reads the first file, with the others beside it.</summary>
    private static MapContent Read(params (string Name, byte[] Bytes)[] files)
    {
        using var scratch = new Scratch();
        foreach (var (name, bytes) in files)
            scratch.Write(name, bytes);
        return MapFile.Read(new MapSource(scratch.PathOf(files[0].Name), files[0].Name));
    }

    private static string Refusal(params (string Name, byte[] Bytes)[] files) =>
        Assert.Throws<InputException>(() => Read(files)).Message;
}
