using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using Preprocess.Ingest.Maps.Formats.Ifc.Shapes;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Finds what stands in the way on each storey.</summary>
internal static class Barriers
{
    public static readonly string[] WallTypes = ["WALL", "WALLSTANDARDCASE", "WALLELEMENTEDCASE", "CURTAINWALL"];

    public static readonly string[] Types =
    [
        .. WallTypes,
        "COLUMN",
        "COLUMNSTANDARDCASE",
        "CHIMNEY",
        "WINDOW",
        "WINDOWSTANDARDCASE",
        "PLATE",
        "PLATESTANDARDCASE",
        "MEMBER",
        "MEMBERSTANDARDCASE",
        "RAILING",
        "BUILDINGELEMENTPART",
        "BUILDINGELEMENTPROXY",
        "TRANSPORTELEMENT",
    ];

    private const double SmallestM2 = 1e-4;
    private const double SimplifyM = 0.005;

    public static void Find(IfcBuilding building, List<Storey> storeys)
    {
        foreach (
            var element in building
                .Entities(Types)
                .Where(e => Counts(e, building.Model))
                .Select(building.Model.Read)
                .OfType<Element>()
        )
        {
            bool isRough = !WallTypes.Contains(element.Entity.Type);
            foreach (var storey in storeys)
            {
                // The top of a wall of the storey below may reach into the floor's finish.
                double low = storey.FloorZ + (element.Bottom < storey.FloorZ - Storey.NearM ? Storey.FinishM : 0.05);
                if (element.Top < storey.FloorZ + Storey.FinishM)
                    continue;
                var area = element.Between(low, storey.FloorZ + Storey.HeadroomM, isRough);
                if (area.Area > SmallestM2)
                    storey.Barriers.Add(new Barrier(element, TopologyPreservingSimplifier.Simplify(area, SimplifyM)));
            }
        }
    }

    /// <summary>Adds a storey's barriers, less the gaps that its doors and openings leave in them.</summary>
    public static void Add(IfcBuilding building, Storey storey, List<Geometry> gaps, Geometry outline)
    {
        var index = BoxTree.Of(gaps, gap => gap.EnvelopeInternal);
        foreach (var (element, whole) in storey.Barriers)
        {
            var area = index.Near(whole.EnvelopeInternal).Aggregate(whole, (rest, i) => rest.Minus(gaps[i]));
            string kind = KindOf(element.Entity, building.Model);
            // A proxy in a lift is its car, and one outside the building is a tree or a parked car.
            bool isScenery =
                kind == "yes" && (storey.RoomAt(whole.Middle()) is { IsLift: true } || !outline.Intersects(whole));
            if (area.Area < SmallestM2 || isScenery)
                continue;
            var tags = building.Add(element.Entity, area, kind, storey);
            // The model does not say what a proxy is, and an unknown barrier is doubtful.
            if (kind == "yes")
            {
                tags["barrier"] = "unclassified_element";
                tags["name"] = element.Entity.Text(2);
            }
        }
    }

    /// <summary>The stringers of stairs go with the stairs, and a lift is a room.</summary>
    private static bool Counts(StepEntity entity, IfcModel model) =>
        entity.Type switch
        {
            "TRANSPORTELEMENT" => !Spaces.IsLift(entity),
            "RAILING" => true,
            "BUILDINGELEMENTPROXY" when entity.Text(8) is "PROVISIONFORVOID" or "PROVISIONFORSPACE" => false,
            _ => model.Within(entity, "STAIR", "RAMP", "SLAB", "ROOF", "DOOR") is null,
        };

    private static string KindOf(StepEntity entity, IfcModel model) =>
        entity.Type.Replace("STANDARDCASE", "") switch
        {
            "COLUMN" or "CHIMNEY" or "TRANSPORTELEMENT" => "column",
            "WINDOW" => "window",
            "RAILING" => "railing",
            "BUILDINGELEMENTPROXY" when model.Within(entity, WallTypes) is null => "yes",
            _ => "wall",
        };
}
