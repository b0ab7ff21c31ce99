using NetTopologySuite.Algorithm;
using Preprocess.Ingest.Maps.Formats.Ifc.Shapes;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Finds the doors of a storey, and the empty openings that one can walk through.</summary>
internal static class Gaps
{
    private const double NarrowestM = 0.3;
    private const double BesideM = 0.02;

    public static List<Gap> Find(IfcBuilding building, Storey storey, List<Storey> storeys)
    {
        var model = building.Model;
        var index = BoxTree.Of(storey.Barriers, barrier => barrier.Area.EnvelopeInternal);
        var gaps = new List<Gap>();
        foreach (var wall in storey.Barriers)
        {
            var whole = model.Within(wall.Element.Entity, Barriers.WallTypes) ?? wall.Element.Entity;
            var openings = model.Openings[wall.Element.Entity].Union(model.Openings[whole]);
            foreach (var opening in openings.Select(model.Read).OfType<Element>())
            {
                var fillings = model.Fillings[opening.Entity].ToList();
                var door = fillings.Find(filling => Doors.Types.Contains(filling.Type));
                bool isEmptyPassage =
                    fillings.Count == 0
                    && opening.Bottom <= storey.FloorZ + Storey.FinishM
                    && opening.Top >= storey.FloorZ + Storey.HeadroomM;
                if (door is null ? !isEmptyPassage : storeys.At(opening.Bottom) != storey)
                    continue;
                if (InWall(door ?? opening.Entity, opening, wall, storey) is not { } gap)
                    continue;
                var near = index.Near(gap.Area(BesideM).EnvelopeInternal).Select(i => storey.Barriers[i]);
                gaps.AddRange(
                    gap.IsDoor
                        ? [gap]
                        : FreeParts(
                            gap,
                            near.Where(other => other.Element != wall.Element && !IsPierced(other, gap, model))
                        )
                );
            }
        }
        var placed = gaps.Select(gap => gap.Entity).ToHashSet();
        foreach (var door in building.Elements(Doors.Types))
        {
            if (!placed.Contains(door.Entity) && storeys.At(door.Bottom) == storey && OfLeaf(door, model) is { } gap)
                gaps.Add(gap);
        }
        return gaps;
    }

    /// <summary>Returns null for a niche, which does not lead through the wall.</summary>
    private static Gap? InWall(StepEntity entity, Element opening, Barrier wall, Storey storey)
    {
        double low = Math.Max(opening.Bottom, storey.FloorZ) + Storey.FinishM;
        double high = Math.Min(opening.Top - 0.01, storey.FloorZ + Storey.HeadroomM);
        var hole = opening.Between(low, low).Shared(opening.Between(high, high));
        // An opening is often deeper than its wall. The wall's own body may have the hole already.
        var inWall = hole.Shared(wall.Area);
        if (inWall.IsEmpty || inWall.Width() < 0.01)
            inWall = hole.Shared(wall.Element.Hull().Areas());
        if (inWall.IsEmpty)
            return null;
        var corners = MinimumAreaRectangle.GetMinimumRectangle(inWall).Coordinates;
        if (corners.Length < 4)
            return null;
        var side = (Point2D.Of(corners[1]) - Point2D.Of(corners[0])).Unit;
        return new[] { side, side.Left }
            .Select(along => Gap.Around(entity, inWall, along, opening.Bottom))
            .Where(gap => gap.WidthM >= NarrowestM && !gap.Sides(BesideM).Any(wall.Area.CoversPoint))
            .MaxBy(gap => gap.WidthM);
    }

    /// <summary>Each layer of a wall may be an element with an opening of its own.</summary>
    private static bool IsPierced(Barrier layer, Gap gap, IfcModel model) =>
        model
            .OpeningsOf(layer.Element)
            .Where(opening => !model.Fillings[opening.Entity].Any())
            .Where(opening => opening.Bottom < gap.SillZ + Storey.FinishM && opening.Top > gap.SillZ + Storey.HeadroomM)
            .Any(opening => opening.Hull().Distance(gap.Centre.ToPoint()) < gap.DepthM);

    /// <summary>An opening that nothing is said to fill may still hold a curtain wall, a window or a railing.</summary>
    private static IEnumerable<Gap> FreeParts(Gap gap, IEnumerable<Barrier> others)
    {
        var area = gap.Area(BesideM);
        var (start, end) = Gap.Extent(area, gap.Along);
        var blocked = others
            .SelectMany(other => other.Area.Shared(area).Polygons())
            .Select(part => Gap.Extent(part, gap.Along));
        foreach (var (from, to) in blocked.Order().Append((end, end)))
        {
            if (from - start >= NarrowestM)
            {
                var shift = gap.Along * (((start + from) / 2) - gap.Centre.Dot(gap.Along));
                yield return gap with
                {
                    Centre = gap.Centre + shift,
                    WidthM = from - start,
                };
            }
            start = Math.Max(start, to);
        }
    }

    /// <summary>A door in a curtain wall has no opening. By convention its own X axis runs along its width.</summary>
    private static Gap? OfLeaf(Element door, IfcModel model)
    {
        var hull = door.Hull();
        var along = model.Solids.PlacementOf(door.Entity).X.Plan.Unit;
        var gap = Gap.Around(door.Entity, hull, along, door.Bottom);
        // Some programs give a door no placement of its own, and then its shape shows how it is turned.
        if (gap.DepthM > Storey.NearM && new MinimumDiameter(hull) is { Length: < Storey.NearM } thinnest)
        {
            var side = thinnest.SupportingSegment.Coordinates;
            gap = Gap.Around(door.Entity, hull, (Point2D.Of(side[1]) - Point2D.Of(side[0])).Unit, door.Bottom);
        }
        return gap.WidthM >= NarrowestM && door.Top - door.Bottom > Storey.NearM ? gap : null;
    }
}
