using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>A position or a direction in a model, with Z upwards.</summary>
internal readonly record struct Point3D(double X, double Y, double Z)
{
    public static Point3D East => new(1, 0, 0);

    public static Point3D North => new(0, 1, 0);

    public static Point3D Up => new(0, 0, 1);

    public double Length => Math.Sqrt(Dot(this));

    public Point3D Unit => Length > 0 ? this * (1 / Length) : default;

    /// <summary>The position as seen from above.</summary>
    public Point2D Plan => new(X, Y);

    /// <summary>Reads a point or a direction, which may have two coordinates or three.</summary>
    public static Point3D Of(StepEntity entity) => Of(entity, entity[0]);

    public static Point3D Of(StepEntity owner, object? coordinates) =>
        owner.Numbers(coordinates) switch
        {
            [var x, var y] => new(x, y, 0),
            [var x, var y, var z] => new(x, y, z),
            _ => throw owner.Fault("has a point without two or three coordinates"),
        };

    public static Point3D operator +(Point3D a, Point3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point3D operator -(Point3D a, Point3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point3D operator *(Point3D a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public double Dot(Point3D b) => (X * b.X) + (Y * b.Y) + (Z * b.Z);

    public Point3D Cross(Point3D b) => new((Y * b.Z) - (Z * b.Y), (Z * b.X) - (X * b.Z), (X * b.Y) - (Y * b.X));

    /// <summary>The generated method would never end, because one property is a point itself.</summary>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y}, {Z})");
}
