using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>Everything on one side of a plane, which cuts a wall or a room off under a roof.</summary>
/// <param name="origin">A point of the plane.</param>
/// <param name="inward">The direction from the plane into the half space.</param>
/// <param name="bounds">A prism to which it is confined, if there is one.</param>
internal sealed class HalfSpace(Point3D origin, Point3D inward, Solid? bounds) : Solid
{
    public override IReadOnlyList<Face> Faces => [];

    public override Geometry Between(double low, double high, bool isRough) =>
        throw new EntityException("its body is an endless half space");

    public override Geometry At(double height, Envelope extent)
    {
        var centre = new Point3D(extent.Centre.X, extent.Centre.Y, height);
        var square = Array.ConvertAll(ProfileReader.Rectangle(extent.Width + 2, extent.Height + 2), p => p + centre);
        var area = Outlines.Enclosed(Face.Clip(square, point => (point - origin).Dot(inward)).Select(p => p.Plan));
        return bounds is null || area.IsEmpty ? area : area.Shared(bounds.At(height, extent));
    }
}
