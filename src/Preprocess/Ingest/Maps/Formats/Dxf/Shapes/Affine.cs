using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Dxf.Parsing;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Shapes;

/// <summary>A point or a direction in space.</summary>
internal readonly record struct Vector(double X, double Y, double Z)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y) + (Z * Z));

    public static Vector operator +(Vector a, Vector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector operator *(Vector a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public static Vector Read(Entity entity, int code) =>
        new(entity.Number(code), entity.Number(code + 10), entity.Number(code + 20));

    /// <summary>Returns the unit normal of an entity's plane. It points down if the entity has been mirrored.</summary>
    public static Vector Extrusion(Entity entity) =>
        Read(entity, 210) is { Length: > 0 } normal ? normal.Unit() : new Vector(0, 0, 1);

    public Vector Cross(Vector b) => new((Y * b.Z) - (Z * b.Y), (Z * b.X) - (X * b.Z), (X * b.Y) - (Y * b.X));

    public Vector Unit() => this * (1 / Length);
}

/// <summary>A transformation in space, given by the images of the axes and of the origin.</summary>
internal readonly record struct Affine(Vector X, Vector Y, Vector Z, Vector Origin)
{
    public static Affine Identity => Scale(1, 1, 1);

    /// <summary>The mean factor by which it stretches a length in the plan.</summary>
    public double PlanScale => Math.Sqrt(Math.Abs(X.Cross(Y).Z));

    public static Affine Scale(double x, double y, double z) => new(new(x, 0, 0), new(0, y, 0), new(0, 0, z), default);

    public static Affine Shift(Vector offset) => Identity with { Origin = offset };

    public static Affine Rotation(double degrees)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180);
        return Identity with { X = new(cos, sin, 0), Y = new(-sin, cos, 0) };
    }

    /// <summary>Gives an entity's own coordinate system by the arbitrary axis algorithm of the DXF reference.</summary>
    public static Affine PlaneOf(Entity entity)
    {
        const double NearPole = 1.0 / 64;
        var z = Vector.Extrusion(entity);
        bool isNearPole = Math.Abs(z.X) < NearPole && Math.Abs(z.Y) < NearPole;
        var x = (isNearPole ? Identity.Y : Identity.Z).Cross(z).Unit();
        return new Affine(x, z.Cross(x), z, default);
    }

    /// <summary>Returns the transformation that applies the inner one first.</summary>
    public Affine After(Affine inner) => new(Turn(inner.X), Turn(inner.Y), Turn(inner.Z), Turn(inner.Origin) + Origin);

    public Coordinate Apply(Coordinate point)
    {
        var image = (X * point.X) + (Y * point.Y) + Origin;
        return new Coordinate(image.X, image.Y);
    }

    private Vector Turn(Vector vector) => (X * vector.X) + (Y * vector.Y) + (Z * vector.Z);
}
