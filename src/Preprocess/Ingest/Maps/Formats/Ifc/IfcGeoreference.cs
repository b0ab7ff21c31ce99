using Preprocess.Ingest.Maps.Crs;
using Preprocess.Ingest.Maps.Formats.Ifc.Shapes;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Reads where a model claims to be on the globe.</summary>
internal static class IfcGeoreference
{
    /// <summary>Prefers a map conversion to the site's position. Returns null if neither is usable.</summary>
    public static FileGeoreference? Read(IfcModel model, Point2D centre)
    {
        var conversion = model.File.All("MAPCONVERSION", "MAPCONVERSIONSCALED").FirstOrDefault();
        var site = model.File.All("SITE").FirstOrDefault(site => site[9] is not null && site[10] is not null);
        return Try(model, conversion, entity => FromConversion(model, entity, centre))
            ?? Try(model, site, entity => FromSite(model, entity));
    }

    private static FileGeoreference? Try(IfcModel model, StepEntity? entity, Func<StepEntity, FileGeoreference> read)
    {
        try
        {
            return entity is null ? null : read(entity);
        }
        catch (Exception error) when (error is EntityException or CrsException)
        {
            model.Content.AddWarning(
                model.FileSource,
                FindingCode.DoubtfulReading,
                $"A location that {model.FileSource.File} states is not used: {error.Message.TrimEnd('.')}.",
                "Check where the building lies, and place it with control_points: if it is off."
            );
            return null;
        }
    }

    private static GridGeoreference FromConversion(IfcModel model, StepEntity conversion, Point2D centre)
    {
        var target = conversion.Entity(1);
        var wkt = model.File.All("WELLKNOWNTEXT").FirstOrDefault(text => text[1] == target);
        string crs = wkt?.Text(0) ?? target.Text(0) ?? throw target.Fault("names no system");
        var system = CrsText.Read(crs);
        if (system.Projection is null)
            throw target.Fault("is not a projected system");
        var origin = new Point2D(conversion.Number(2), conversion.Number(3));
        var xAxis = new Point2D(conversion.OptionalNumber(5) ?? 1, conversion.OptionalNumber(6) ?? 0).Unit;
        if (xAxis == default)
            throw conversion.Fault("has no direction");
        double mapUnitM = target.OptionalEntity(6) is { } unit ? IfcUnits.SizeOf(unit, model.File) : system.Unit;
        // Programs disagree on whether the scale includes the change of unit, so it counts only as a grid's scale.
        double stated = conversion.OptionalNumber(7) ?? 1;
        double[] readings = [stated * mapUnitM / model.MetresPerUnit, stated];
        double scale = readings.FirstOrDefault(reading => Math.Abs(reading - 1) < 0.01, 1);
        var georeference = new GridGeoreference(crs, origin * mapUnitM, xAxis, scale, centre);
        foreach (string doubt in georeference.Locate().Doubts)
        {
            model.Content.AddWarning(
                model.FileSource,
                FindingCode.DoubtfulReading,
                $"{model.FileSource.File} may be misplaced: {doubt}.",
                "Compare it with a base map, and place it with control_points: if it is off."
            );
        }
        return georeference;
    }

    private static SiteGeoreference FromSite(IfcModel model, StepEntity site)
    {
        double lat = Degrees(site, 9);
        double lon = Degrees(site, 10);
        if (Math.Abs(lat) > 89 || Math.Abs(lon) > 180)
            throw site.Fault("is not on the globe");
        var trueNorth = model
            .File.All("GEOMETRICREPRESENTATIONCONTEXT")
            .OrderBy(context => context.Text(1) != "Model")
            .FirstOrDefault()
            ?.OptionalEntity(5);
        var north = trueNorth is null ? default : Point3D.Of(trueNorth).Plan.Unit;
        if (north == default)
            north = new Point2D(0, 1);
        return new SiteGeoreference(lon, lat, model.Solids.PlacementOf(site).Origin.Plan, north);
    }

    /// <summary>The parts are degrees, minutes, seconds and millionths. Some programs sign only the first.</summary>
    private static double Degrees(StepEntity site, int index)
    {
        double[] parts = site.Numbers(site[index]);
        double size = parts.Zip([1, 60, 3600, 3600e6], (part, divisor) => Math.Abs(part) / divisor).Sum();
        return parts.Any(part => part < 0) ? -size : size;
    }
}
