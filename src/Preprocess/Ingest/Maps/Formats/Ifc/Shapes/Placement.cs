using Preprocess.Ingest.Maps.Formats.Ifc.Step;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>An origin and three axes, which take an element's own coordinates to those of what contains it.</summary>
internal sealed record Placement(Point3D Origin, Point3D X, Point3D Y, Point3D Z)
{
    private const double FarthestCoordinate = 1e11;

    public static Placement Identity { get; } = Scaling(1);

    public static Placement Scaling(double factor) =>
        new(default, Point3D.East * factor, Point3D.North * factor, Point3D.Up * factor);

    /// <summary>Reads an IfcAxis2Placement or a transformation operator. Null leaves everything in place.</summary>
    public static Placement Of(StepEntity? entity) =>
        entity?.Type switch
        {
            null => Identity,
            "AXIS2PLACEMENT2D" => FromAxes(Point3D.Of(entity.Entity(0)), null, Direction(entity, 1)),
            "AXIS2PLACEMENT3D" => FromAxes(Point3D.Of(entity.Entity(0)), Direction(entity, 1), Direction(entity, 2)),
            var type when type.StartsWith("CARTESIANTRANSFORMATION", StringComparison.Ordinal) => OfOperator(entity),
            _ => throw entity.Unsupported(),
        };

    /// <summary>Follows a chain of IfcLocalPlacement up to the model's own coordinates.</summary>
    public static Placement OfChain(StepEntity? link, StepFile file, int depth = 0)
    {
        file.Spend(1, depth);
        if (link is null)
            return Identity;
        if (link.Type != "LOCALPLACEMENT")
            throw link.Unsupported();
        return OfChain(link.OptionalEntity(0), file, depth + 1).Place(Of(link.Entity(1)));
    }

    public static Placement FromAxes(Point3D origin, Point3D? axis, Point3D? reference)
    {
        var z = axis ?? Point3D.Up;
        var towards = reference ?? (Math.Abs(z.X) > 0.9999 ? Point3D.North : Point3D.East);
        var x = (towards - (z * towards.Dot(z))).Unit;
        if (x == default || z == default)
            throw new EntityException("one of its placements has axes that are parallel or have no length");
        return new Placement(origin, x, z.Cross(x), z);
    }

    public Point3D Turn(Point3D direction) => (X * direction.X) + (Y * direction.Y) + (Z * direction.Z);

    public Point3D Place(Point3D point)
    {
        var placed = Origin + Turn(point);
        return placed.Length < FarthestCoordinate ? placed : throw new EntityException("a coordinate is too large");
    }

    public Point3D[] Place(IEnumerable<Point3D> points) => [.. points.Select(Place)];

    public Placement Place(Placement inner) => new(Place(inner.Origin), Turn(inner.X), Turn(inner.Y), Turn(inner.Z));

    private static Point3D? Direction(StepEntity entity, int index) =>
        entity.OptionalEntity(index) is { } direction ? Point3D.Of(direction).Unit : null;

    private static Placement OfOperator(StepEntity entity)
    {
        bool isSolid = entity.Type.Contains("3D", StringComparison.Ordinal);
        var axes = FromAxes(Point3D.Of(entity.Entity(2)), isSolid ? Direction(entity, 4) : null, Direction(entity, 0));
        double mirror = Direction(entity, 1)?.Dot(axes.Y) < 0 ? -1 : 1;
        double scale = entity.OptionalNumber(3) ?? 1;
        double scaleY = entity.OptionalNumber(isSolid ? 5 : 4) ?? scale;
        double scaleZ = entity.OptionalNumber(6) ?? scale;
        return new Placement(axes.Origin, axes.X * scale, axes.Y * (scaleY * mirror), axes.Z * scaleZ);
    }
}
