using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Buffer;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Imdf.Layout;

/// <summary>
/// Draws the walls between units of open floor. In IMDF a boundary without an opening is a wall, whereas in OSM two
/// corridors that touch are joined.
/// </summary>
internal static class UnitWalls
{
    // With flat ends, the gap in a wall is as wide as its opening.
    private static readonly BufferParameters FlatEnds = new() { EndCapStyle = EndCapStyle.Flat };

    public static void Add(VenuePlan plan, List<Crossing> oneWays)
    {
        var gaps = plan.Openings.Where(IsPlainGap).Except(oneWays.Select(crossing => crossing.Opening)).ToList();
        var gapIndex = BoxTree.Of(gaps, gap => gap.Shape.EnvelopeInternal);
        // Only the smaller of two neighbours draws their wall, which also encloses a unit that lies on top of another.
        var drawn = new HashSet<Part>();
        foreach (var unit in plan.Units.Where(unit => unit.IsOpenFloor).OrderBy(unit => unit.Shape.Area))
        {
            drawn.Add(unit);
            var neighbours = plan.UnitsNear(unit.Shape, unit.Ordinal, VenuePlan.ThickestWallM)
                .Where(other => !drawn.Contains(other) && HaveWallBetween(unit, other))
                .Select(other => other.Shape.Offset(VenuePlan.ThickestWallM))
                .ToList();
            if (neighbours.Count == 0)
                continue;
            var openings = gapIndex
                .Near(unit.Shape.EnvelopeInternal, VenuePlan.ThickestWallM)
                .Select(i => gaps[i])
                .Where(gap => gap.Ordinal == unit.Ordinal)
                .Select(gap => gap.Shape.Buffer(VenuePlan.ThickestWallM / 2, FlatEnds));
            var walled = PlaneGeometry.Union(neighbours).RobustDifference(PlaneGeometry.Union(openings));
            AddWall(plan, unit, unit.Shape.Boundary.RobustIntersection(walled));
        }
    }

    /// <summary>Any other opening is passed at its door, where its time and its restrictions apply.</summary>
    private static bool IsPlainGap(Part opening) =>
        opening.Shape is ILineal
        && opening.Tags.Keyword("door") == "no"
        && opening.Tags[ImdfTags.DoubtKey] is null
        && opening.Tags["access"] is null
        && opening.Tags.Keyword("entrance") != "emergency";

    private static bool HaveWallBetween(Part unit, Part other)
    {
        if (!other.IsOpenFloor || unit.IsOutdoors != other.IsOutdoors)
            return false;
        UnitUse[] uses = [ImdfCategories.UseOf(unit.Category), ImdfCategories.UseOf(other.Category)];
        // Ramps, steps and conveyors have sides, even next to an unenclosed area.
        bool areFlat = Array.TrueForAll(uses, use => use is UnitUse.Floor or UnitUse.Unenclosed or UnitUse.Road);
        return !(areFlat && uses.Contains(UnitUse.Unenclosed));
    }

    private static void AddWall(VenuePlan plan, Part unit, Geometry wall)
    {
        // Single segments are never taken for a ring, which the tag rules would fill if it were narrow.
        var segments = wall.Lines().SelectMany(line => line.Zip(line.Skip(1), (a, b) => PlaneGeometry.Line(a, b)));
        var shape = PlaneGeometry.Factory.CreateMultiLineString([.. segments]);
        if (shape.IsEmpty)
            return;
        var tags = plan.AddBeside(unit, unit.Source, shape);
        tags[unit.IsOutdoors ? "barrier" : "indoor"] = "wall";
    }
}
