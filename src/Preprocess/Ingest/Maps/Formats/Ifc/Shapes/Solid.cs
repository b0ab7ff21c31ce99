using NetTopologySuite.Geometries;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>A body in the model's coordinates, in metres. Only level slices of it are ever computed.</summary>
internal abstract class Solid
{
    /// <summary>The faces of the body before anything is cut from it.</summary>
    public abstract IReadOnlyList<Face> Faces { get; }

    /// <summary>Gives the area in plan that the body occupies anywhere between two heights.</summary>
    /// <param name="low">The lower height.</param>
    /// <param name="high">The upper height.</param>
    /// <param name="isRough">Allows a slender part to be replaced by its convex hull, which is much quicker.</param>
    public abstract Geometry Between(double low, double high, bool isRough);

    /// <summary>Gives the area that the body occupies at one height. An endless body stops beyond the extent.</summary>
    public virtual Geometry At(double height, Envelope extent) => Between(height, height, isRough: false);
}
