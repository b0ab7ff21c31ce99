using NetTopologySuite.Geometries;

namespace Preprocess.Model;

/// <summary>A position or an offset in the campus's plan, in metres east and north.</summary>
internal readonly record struct Spot(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    public Spot Unit => Length is var length and > 0 ? this * (1 / length) : default;

    /// <summary>Turned a quarter to the left.</summary>
    public Spot Left => new(-Y, X);

    public Coordinate Coordinate => new(X, Y);

    public static Spot Of(Coordinate coordinate) => new(coordinate.X, coordinate.Y);

    public static Spot operator +(Spot a, Spot b) => new(a.X + b.X, a.Y + b.Y);

    public static Spot operator -(Spot a, Spot b) => new(a.X - b.X, a.Y - b.Y);

    public static Spot operator *(Spot a, double factor) => new(a.X * factor, a.Y * factor);

    public double Dot(Spot other) => (X * other.X) + (Y * other.Y);

    public double Cross(Spot other) => (X * other.Y) - (Y * other.X);

    public double DistanceTo(Spot other) => (other - this).Length;

    public Spot Towards(Spot other, double fraction) => this + ((other - this) * fraction);

    public Envelope Around(double radius) => new(X - radius, X + radius, Y - radius, Y + radius);

    public Point ToPoint() => Shapes.Factory.CreatePoint(Coordinate);
}
