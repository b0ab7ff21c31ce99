using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Polygonize;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>A body that is given by its faces.</summary>
internal sealed class Polyhedron(List<Face> faces) : Solid
{
    private const double SlenderM = 0.3;
    private const double SheetHalfThicknessM = 0.01;
    private static readonly PrecisionModel Grid = new(10_000);

    public override IReadOnlyList<Face> Faces => faces;

    /// <summary>The base of an upright prism, which most walls and rooms are. Every slice of one is the same.</summary>
    private Face? UprightBase { get; init; }

    public static Polyhedron Extrude(Face profile, Point3D by)
    {
        var top = profile.Placed(Placement.Identity with { Origin = by });
        var edges = profile.Rings.SelectMany(Face.Edges);
        var sides = edges.Select(edge => new Face([
            [edge.From, edge.To, edge.To + by, edge.From + by],
        ]));
        bool isUpright = by.Plan.Length < 1e-6 && profile.Normal.Plan.Length < 1e-6;
        return new Polyhedron([profile, top, .. sides]) { UprightBase = isUpright ? profile : null };
    }

    public override Geometry Between(double low, double high, bool isRough)
    {
        var points = faces.SelectMany(face => face.Points);
        if (points.All(point => point.Z < low) || points.All(point => point.Z > high))
            return Outlines.Empty;
        if (UprightBase is not null)
            return UprightBase.Plan();
        var parts = faces.ConvertAll(face => face.Between(low, high));
        if (isRough)
        {
            var hull = Outlines.Hull(parts.SelectMany(part => part.Points).Select(point => point.Plan));
            if (hull.Width() < SlenderM)
                return hull.Area > 0 ? hull : hull.Offset(SheetHalfThicknessM);
        }
        var shadows = parts.Where(part => Math.Abs(part.Normal.Z) > 1e-4).Select(part => part.Plan());
        return PlaneGeometry.Union(shadows.Append(Section((low + high) / 2))).Areas();
    }

    private Geometry Section(double height)
    {
        var cuts = faces
            .SelectMany(face => face.CutsAt(height))
            .Select(ends => PlaneGeometry.Line(ends.Select(Outlines.Rounded)))
            .Where(line => line.Length > 0);
        var lines = UnaryUnionNG.Union((Geometry)PlaneGeometry.Factory.CreateMultiLineString([.. cuts]), Grid);
        if (lines is null || lines.IsEmpty)
            return Outlines.Empty;
        var polygonizer = new Polygonizer(extractOnlyPolygonal: true);
        polygonizer.Add(lines);
        // A surface that encloses nothing, such as a pane without thickness, still blocks the way.
        var sheets = polygonizer.GetDangles().Select(line => line.Offset(SheetHalfThicknessM));
        return PlaneGeometry.Union(polygonizer.GetPolygons().Concat(sheets));
    }
}
