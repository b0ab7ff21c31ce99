using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Ifc.Shapes;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Reads a building model in IFC's STEP text form as a floor plan for each storey.</summary>
internal static class IfcReader
{
    private const string ExportAdvice = "Export the architectural model as IFC 2x3, 4 or 4.3, with its spaces.";

    public static bool Recognises(MapInput input) => StepFile.Recognises(input);

    public static MapContent Read(MapInput input)
    {
        var file = StepFile.Read(input);
        try
        {
            if (!file.Schema.StartsWith("IFC", StringComparison.OrdinalIgnoreCase))
                throw new EntityException("its header names no IFC schema");
            double metresPerUnit = IfcUnits.Of(file, "LENGTHUNIT")
                ?? throw new EntityException("it has no unit of length");
            var curves = new CurveReader(file, IfcUnits.Of(file, "PLANEANGLEUNIT") ?? 1);
            return Read(new IfcModel(file, input.File, metresPerUnit, new SolidReader(file, metresPerUnit, curves)));
        }
        catch (Exception error) when (error is EntityException or TopologyException)
        {
            string problem = $"this cannot be read as a building model: {error.Message}.";
            throw InputException.At(input.File, null, problem, ExportAdvice, error);
        }
    }

    private static MapContent Read(IfcModel model)
    {
        foreach (var (i, entity) in model.File.All("BUILDING").DefaultIfEmpty().Index())
            AddBuilding(new IfcBuilding(model, entity, IsFirst: i == 0));
        if (model.Content.Objects is not [var first, ..])
        {
            string reason = model.Content.Findings is [var finding, ..]
                ? $". {finding.Finding.Message.TrimEnd('.')}"
                : "";
            throw new EntityException($"it has no storey with spaces, doors or walls{reason}");
        }
        var georeference = IfcGeoreference.Read(model, first.Shape.Middle());
        return model.Content with { Frame = new LocalFrame(1) { Georeference = georeference } };
    }

    private static void AddBuilding(IfcBuilding building)
    {
        var storeys = Storeys.Read(building);
        if (storeys.Count == 0)
            return;
        Spaces.Add(building, storeys);
        Barriers.Find(building, storeys);
        var flights = FlightPaths.Chain(FlightPaths.Read(building), storeys);
        var outlines = new List<Geometry>();
        var voids = new Dictionary<Storey, Geometry>();
        var placedDoors = new HashSet<StepEntity>();
        foreach (var storey in storeys)
        {
            var gaps = Gaps.Find(building, storey, storeys);
            placedDoors.UnionWith(gaps.Select(gap => gap.Entity));
            var outline = FloorAreas.Outline(storey, gaps);
            outlines.Add(outline);
            Barriers.Add(building, storey, Doors.Add(building, storey, gaps, outline, flights), outline);
            voids[storey] = FloorAreas.Voids(building, storey, isLowest: storey == storeys[0]);
        }
        flights.ForEach(flight => FlightWays.Add(building, storeys, flight, voids));
        foreach (var storey in storeys)
        foreach (var hole in voids[storey].Polygons())
            building.Add(storey.Entity, hole, "void", storey);
        foreach (var door in building.Entities(Doors.Types).Where(door => !placedDoors.Contains(door)))
        {
            const string Problem = "is left out, because it has no opening or body that one could walk through";
            building.Model.Warn(door, FindingCode.BrokenFeature, Problem, "Correct the door in the model.");
        }
        if (PlaneGeometry.Union(outlines).Areas() is { IsEmpty: false } whole)
            building.Model.Add(building.Entity ?? storeys[0].Entity, whole, "building", "yes")["name"] = building.Name;
    }
}
