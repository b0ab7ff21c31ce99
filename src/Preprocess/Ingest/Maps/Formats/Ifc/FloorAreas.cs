using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Ifc.Shapes;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Works out how far each storey extends, and where it has no floor.</summary>
internal static class FloorAreas
{
    private const double SliverM = 0.15;
    private const double LeastCoveredShare = 0.5;

    /// <summary>Gives the area that a storey's rooms and walls enclose.</summary>
    public static Geometry Outline(Storey storey, List<Gap> gaps)
    {
        var walls = storey.Barriers.Where(barrier =>
            barrier.Element.Entity.Type is not ("RAILING" or "BUILDINGELEMENTPROXY")
        );
        Geometry[] parts =
        [
            .. storey.Rooms.Select(room => room.Area),
            .. walls.Select(wall => wall.Area),
            .. gaps.Select(gap => gap.Area(0.01)),
        ];
        var enclosed = PlaneGeometry.Union(parts.Select(part => part.Offset(SliverM))).WithoutHoles().Offset(-SliverM);
        // A column or a garden wall that stands apart encloses nothing.
        return PlaneGeometry.Union(enclosed.Polygons().Where(part => !part.Offset(-Storey.NearM).IsEmpty)).Areas();
    }

    /// <summary>
    /// Finds the holes in a storey's slabs, and the parts of its rooms that have no slab. The latter count only on
    /// upper storeys whose slabs are modelled, since nobody can fall from the lowest.
    /// </summary>
    public static Geometry Voids(IfcBuilding building, Storey storey, bool isLowest)
    {
        var floors = new List<Geometry>();
        var whole = new List<Geometry>();
        var heights = storey.Rooms.Select(room => room.FloorZ).Append(storey.FloorZ).ToList();
        double low = heights.Min() - Storey.NearM;
        double high = storey.FloorZ + Storey.FinishM;
        foreach (var slab in building.Elements("SLAB", "SLABSTANDARDCASE", "SLABELEMENTEDCASE"))
        {
            var area = slab.Between(low, high);
            if (area.IsEmpty)
                continue;
            whole.Add(area.WithoutHoles());
            var holes = building
                .Model.OpeningsOf(slab)
                .Where(hole => hole.Bottom < slab.Bottom + 0.05 && hole.Top > slab.Top - 0.05);
            floors.Add(holes.Aggregate(area, (rest, hole) => rest.Minus(hole.Between(hole.Bottom, hole.Top))));
        }
        var floor = PlaneGeometry.Union(floors);
        var rooms = PlaneGeometry.Union(storey.Rooms.Select(room => room.Area));
        if (!isLowest && storey.Number > 0 && rooms.Shared(floor).Area > LeastCoveredShare * rooms.Area)
            whole.Add(rooms);
        var lifts = PlaneGeometry.Union(
            storey.Rooms.Where(room => room.IsLift).Select(room => room.Area.Offset(2 * SliverM))
        );
        return PlaneGeometry.Union(whole).Minus(floor).Minus(lifts).Offset(-SliverM).Offset(SliverM).Areas();
    }
}
