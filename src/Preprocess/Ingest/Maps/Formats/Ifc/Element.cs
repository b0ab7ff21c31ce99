using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Ifc.Shapes;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>A part of a building, such as a wall or a space, with its body.</summary>
internal sealed record Element(StepEntity Entity, List<Solid> Solids, double Bottom, double Top)
{
    public IEnumerable<Face> Faces => Solids.SelectMany(solid => solid.Faces);

    /// <summary>Gives the area in plan that the element occupies anywhere between two heights.</summary>
    public Geometry Between(double low, double high, bool isRough = false)
    {
        if (Top < low || Bottom > high)
            return Outlines.Empty;
        var parts = Solids.ConvertAll(solid => solid.Between(low, high, isRough));
        return parts is [var only] ? only : PlaneGeometry.Union(parts).Areas();
    }

    public Geometry Hull() => Outlines.Hull(Faces.SelectMany(face => face.Points).Select(point => point.Plan));
}
