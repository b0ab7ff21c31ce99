using NetTopologySuite.Geometries;

namespace Preprocess.Model;

/// <summary>A position or a vector in the <see cref="LocalProjection"/>, in metres east and north.</summary>
internal readonly record struct Point2D(double X, double Y)
{
    public double Length => Math.Sqrt((X * X) + (Y * Y));

    public Point2D Unit => Length > 0 ? this * (1 / Length) : default;

    /// <summary>The vector turned 90 degrees anticlockwise.</summary>
    public Point2D Left => new(-Y, X);

    public Coordinate Coordinate => new(X, Y);

    public static Point2D Of(Coordinate coordinate) => new(coordinate.X, coordinate.Y);

    /// <summary>Adding zero turns -0.0 into 0.0, which would otherwise change fingerprints.</summary>
    public Point2D InWholeMillimetres() => new(Math.Round(X, 3) + 0.0, Math.Round(Y, 3) + 0.0);

    public static Point2D operator +(Point2D a, Point2D b) => new(a.X + b.X, a.Y + b.Y);

    public static Point2D operator -(Point2D a, Point2D b) => new(a.X - b.X, a.Y - b.Y);

    public static Point2D operator *(Point2D a, double factor) => new(a.X * factor, a.Y * factor);

    public double Dot(Point2D other) => (X * other.X) + (Y * other.Y);

    public double Cross(Point2D other) => (X * other.Y) - (Y * other.X);

    public double DistanceTo(Point2D other) => (other - this).Length;

    public Point2D Interpolate(Point2D other, double fraction) => this + ((other - this) * fraction);

    public Envelope Around(double radius) => new(X - radius, X + radius, Y - radius, Y + radius);

    public Point ToPoint() => PlaneGeometry.Factory.CreatePoint(Coordinate);

    /// <summary>The generated method would never end, because some properties are points themselves.</summary>
    public override string ToString() => FormattableString.Invariant($"({X}, {Y})");
}
