using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using Preprocess.Ingest.Maps.Formats.Gis;
using Preprocess.Ingest.Maps.Formats.Imdf;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.GeoJson;

/// <summary>A geometry that was read, and whether one of its rings had to be closed.</summary>
internal sealed record JsonGeometry(Geometry Shape, bool HadOpenRing = false)
{
    public static JsonGeometry None { get; } = new(PlaneGeometry.Factory.CreatePoint());
}

/// <summary>A feature of JSON or of a GIS layer. Its geometry is null if it cannot be read.</summary>
internal sealed record JsonFeature(string? Id, JsonElement? Properties, JsonGeometry? Geometry, string? ImdfType = null)
{
    /// <summary>Its attributes, if they are not simply its properties.</summary>
    public Tags? Columns { get; init; }

    public string? Layer { get; init; }

    /// <summary>The id that its table gives it, which is used if its attributes state none.</summary>
    public string? RowId { get; init; }
}

/// <summary>Turns the features of one JSON file or GIS layer into map objects, whichever tool wrote them.</summary>
internal sealed class FeatureCollector(string file)
{
    private readonly MapContent content = new();
    private readonly List<LevelMember<Coordinate>> levelMembers = [];
    private string? crs;
    private int count;

    /// <summary>Notes the coordinate system that a part of the file declares, if it declares one.</summary>
    public void Declare(string? declaredCrs)
    {
        crs ??= declaredCrs;
        if (declaredCrs is null || declaredCrs == crs)
            return;
        throw InputException.At(
            file,
            $"feature {count + 1}",
            $"its features are in different coordinate systems, {crs} and {declaredCrs}.",
            "Export them in one coordinate system, or as separate files."
        );
    }

    public void Add(JsonFeature feature)
    {
        count++;
        var tags = feature.Columns ?? feature.Properties.ToTags();
        tags[SourceLayer.Key] ??= feature.Layer;
        var shape = feature.Geometry?.Shape ?? JsonGeometry.None.Shape;
        bool hasAllTags = OgrColumns.TryRestoreTags(tags);
        string id = FeatureIds.Stated(feature, tags, shape) ?? feature.RowId ?? $"{Path.GetFileName(file)}#{count}";
        if (feature.ImdfType is not null)
            tags[ImdfTags.FeatureTypeKey] = feature.ImdfType;

        var item = new MapObject(new Source(file, id), tags, shape);
        ReportGeometry(item, feature.Geometry);
        if (!hasAllTags)
            ReportLostTags(item);
        levelMembers.AddRange(OsmExports.LevelMemberships(item, feature.Properties));
        content.Objects.Add(item);
    }

    public MapContent ToContent()
    {
        if (levelMembers.Count > 0)
        {
            var points = content.Objects.Where(item => item.Shape is Point { IsEmpty: false });
            var byPosition = points.ToLookup(point => point.Shape.Coordinate);
            LevelMembers.SetLevels(levelMembers, position => byPosition[position], content);
        }
        var objects = OsmExports
            .WithoutAreasOfLoops(content.Objects)
            .Select(item => OsmExports.AsInOsm(item, content))
            .SelectMany(SplitByDimension);
        return content with { Objects = FeatureIds.MakeDistinct(objects, content), Crs = crs };
    }

    /// <summary>An object is points, lines or areas, so a collection that mixes them becomes several objects.</summary>
    private static IEnumerable<MapObject> SplitByDimension(MapObject item)
    {
        if (item.Shape.OgcGeometryType != OgcGeometryType.GeometryCollection || item.Shape.IsEmpty)
            return [item];
        IEnumerable<Geometry>[] kinds =
        [
            PolygonExtracter.GetPolygons(item.Shape),
            LineStringExtracter.GetLines(item.Shape),
            PointExtracter.GetPoints(item.Shape),
        ];
        var shapes = kinds.Select(PlaneGeometry.Factory.BuildGeometry).Where(shape => !shape.IsEmpty);
        return shapes.Select(shape => new MapObject(item.Source, item.Tags.Copy(), shape));
    }

    private void ReportGeometry(MapObject item, JsonGeometry? geometry)
    {
        // A site's own keys get their meaning later, from the user's mapping, so any such feature may matter.
        if (geometry is null && (!FeatureIds.IsFromOsm(item.Source.Id) || RelevanceRules.IsRelevant(item.Tags)))
        {
            content.AddWarning(
                item.Source,
                FindingCode.BrokenFeature,
                "A feature's geometry cannot be read, so it is left out.",
                "Give it a known type and enough [longitude, latitude] positions."
            );
        }
        // IMDF's buildings and occupants have no geometry by design.
        else if (item.Shape.IsEmpty && !ImdfTags.IsImdf(item.Tags) && RelevanceRules.IsRelevant(item.Tags))
        {
            content.AddWarning(
                item.Source,
                FindingCode.BrokenFeature,
                "A feature has no geometry and is left out.",
                "Draw it, or delete it."
            );
        }
        else if (geometry?.HadOpenRing == true)
        {
            content.AddInfo(
                item.Source,
                FindingCode.RepairedGeometry,
                "A ring did not end where it began, and was closed.",
                "Repeat its first position at its end.",
                item.Shape.Coordinate
            );
        }
    }

    private void ReportLostTags(MapObject item) =>
        content.AddWarning(
            item.Source,
            FindingCode.UnreadableValue,
            "A feature's list of tags is cut off or broken, so a tag that closes it may be lost.",
            "Export the map again without passing through a shapefile, which cuts text to 254 characters.",
            item.Shape.Coordinate
        );
}
