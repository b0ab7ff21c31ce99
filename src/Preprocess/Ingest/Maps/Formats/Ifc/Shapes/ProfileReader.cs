using Preprocess.Ingest.Maps.Formats.Ifc.Step;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>Reads the flat shapes that solids are extruded from.</summary>
internal sealed class ProfileReader(StepFile file, CurveReader curves)
{
    public List<Face> Read(StepEntity profile, int depth)
    {
        file.Spend(1, depth);
        Point3D[] Ring(StepEntity curve) => curves.Read(curve, depth + 1);
        return profile.Type switch
        {
            "ARBITRARYCLOSEDPROFILEDEF" => [new([Ring(profile.Entity(2))])],
            "ARBITRARYPROFILEDEFWITHVOIDS" => [new([Ring(profile.Entity(2)), .. profile.Entities(3).Select(Ring)])],
            "COMPOSITEPROFILEDEF" => [.. profile.Entities(2).SelectMany(part => Read(part, depth + 1))],
            "DERIVEDPROFILEDEF" => Read(profile.Entity(2), depth + 1)
                .ConvertAll(face => face.Placed(Placement.Of(profile.Entity(3)))),
            _ => [new Face([Parametric(profile)]).Placed(Placement.Of(profile.OptionalEntity(2)))],
        };
    }

    public static Point3D[] Rectangle(double width, double depth) =>
        [
            new(-width / 2, -depth / 2, 0),
            new(width / 2, -depth / 2, 0),
            new(width / 2, depth / 2, 0),
            new(-width / 2, depth / 2, 0),
        ];

    public static Point3D[] Ellipse(double radiusX, double radiusY)
    {
        var axes = new Placement(default, Point3D.East * radiusX, Point3D.North * radiusY, Point3D.Up);
        return CurveReader.Arc(axes, 0, Math.Tau)[..^1];
    }

    /// <summary>A steel section counts as its bounding rectangle, since no robot fits between its flanges.</summary>
    private static Point3D[] Parametric(StepEntity profile) =>
        profile.Type.Replace("PROFILEDEF", "") switch
        {
            "RECTANGLE" or "ROUNDEDRECTANGLE" or "RECTANGLEHOLLOW" or "ISHAPE" or "ASYMMETRICISHAPE" => Rectangle(
                profile.Number(3),
                profile.Number(4)
            ),
            "LSHAPE" or "USHAPE" or "TSHAPE" or "CSHAPE" or "ZSHAPE" => Rectangle(
                profile.OptionalNumber(4) ?? profile.Number(3),
                profile.Number(3)
            ),
            "CIRCLE" or "CIRCLEHOLLOW" => Ellipse(profile.Number(3), profile.Number(3)),
            "ELLIPSE" => Ellipse(profile.Number(3), profile.Number(4)),
            _ => throw profile.Unsupported(),
        };
}
