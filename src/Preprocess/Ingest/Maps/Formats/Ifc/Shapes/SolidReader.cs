using Preprocess.Ingest.Maps.Formats.Ifc.Step;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>Reads the bodies of elements, and places them in the model's coordinates in metres.</summary>
internal sealed class SolidReader(StepFile file, double metresPerUnit, CurveReader curves)
{
    private const double EndlessM = 1000;
    private const double AssumedRoomHeightM = 2.5;

    private readonly ProfileReader profiles = new(file, curves);
    private readonly FaceReader faces = new(file, curves);

    public Placement PlacementOf(StepEntity element) =>
        Placement.Scaling(metresPerUnit).Place(Placement.OfChain(element.OptionalEntity(5), file));

    /// <summary>Returns no solids if the element has no body.</summary>
    public List<Solid> ReadBody(StepEntity element)
    {
        var shapes = ShapesOf(element);
        var body = shapes.Find(shape => Is(shape, "Body"))
            ?? shapes.Find(shape => Is(shape, "Body-Fallback") || Is(shape, "Reference") || Is(shape, "Facetation"))
            ?? shapes.Find(shape => shape.Text(2) is "SweptSolid" or "Brep" or "Clipping" or "Tessellation")
            ?? shapes.Find(shape =>
                shape.Text(1) is null or "IAI" && shape.Text(2) is "MappedRepresentation" or "SurfaceModel"
            );
        return body is null ? [] : ReadItems(body, PlacementOf(element), 0);
    }

    public List<Solid> ReadBox(StepEntity element) =>
        ShapesOf(element).Find(shape => shape.Text(2) == "BoundingBox") is { } box
            ? ReadItems(box, PlacementOf(element), 0)
            : [];

    /// <summary>Makes a body from the outline that a space may have besides its body, or instead of one.</summary>
    public List<Solid> ReadFootprint(StepEntity element)
    {
        if (ShapesOf(element).Find(shape => Is(shape, "FootPrint")) is not { } footprint)
            return [];
        var outlines = footprint
            .Entities(3)
            .SelectMany(item => item.Type is "GEOMETRICCURVESET" or "GEOMETRICSET" ? item.Entities(0) : [item]);
        var floor = new Face([.. outlines.Select(curve => curves.Read(curve, 0))]).Placed(PlacementOf(element));
        return [Polyhedron.Extrude(floor, Point3D.Up * AssumedRoomHeightM)];
    }

    private static List<StepEntity> ShapesOf(StepEntity element) => [.. element.OptionalEntity(6)?.Entities(2) ?? []];

    private static bool Is(StepEntity shape, string identifier) =>
        identifier.Equals(shape.Text(1), StringComparison.OrdinalIgnoreCase);

    private List<Solid> ReadItems(StepEntity shape, Placement placement, int depth) =>
        [.. shape.Entities(3).SelectMany(item => Read(item, placement, depth + 1))];

    private List<Solid> Read(StepEntity item, Placement placement, int depth)
    {
        // A solid takes about as much memory and time as this many points.
        const int PointsPerSolid = 20;
        file.Spend(PointsPerSolid, depth);
        Solid Bounded(List<Face> sides) => new Polyhedron(sides.ConvertAll(face => face.Placed(placement)));
        Placement Own(int index) => placement.Place(Placement.Of(item.OptionalEntity(index)));
        return item.Type switch
        {
            "MAPPEDITEM" => ReadItems(
                item.Entity(0).Entity(1),
                Own(1).Place(Placement.Of(item.Entity(0).Entity(0))),
                depth
            ),
            "EXTRUDEDAREASOLID" => ReadExtrusion(item, Own(1), depth),
            "FACETEDBREP" or "FACETEDBREPWITHVOIDS" or "ADVANCEDBREP" or "ADVANCEDBREPWITHVOIDS" =>
            [
                Bounded(faces.ReadShell(item.Entity(0), depth)),
            ],
            "FACEBASEDSURFACEMODEL" or "SHELLBASEDSURFACEMODEL" =>
            [
                .. item.Entities(0).Select(shell => Bounded(faces.ReadShell(shell, depth))),
            ],
            "TRIANGULATEDFACESET" or "POLYGONALFACESET" => [Bounded(faces.ReadMesh(item))],
            "BOOLEANRESULT" or "BOOLEANCLIPPINGRESULT" => ReadBoolean(item, placement, depth),
            "HALFSPACESOLID" or "BOXEDHALFSPACE" or "POLYGONALBOUNDEDHALFSPACE" =>
            [
                ReadHalfSpace(item, placement, depth),
            ],
            "CSGSOLID" => Read(item.Entity(0), placement, depth + 1),
            "BLOCK" => [Block(item, Own(0))],
            "BOUNDINGBOX" => [Block(item, placement with { Origin = placement.Place(Point3D.Of(item.Entity(0))) })],
            "RIGHTCIRCULARCYLINDER" =>
            [
                Prism(ProfileReader.Ellipse(item.Number(2), item.Number(2)), Own(0), item.Number(1)),
            ],
            "SWEPTDISKSOLID" or "SWEPTDISKSOLIDPOLYGONAL" => ReadTube(item, placement, depth),
            "GEOMETRICSET" or "GEOMETRICCURVESET" or "POLYLINE" => [],
            _ => throw item.Unsupported(),
        };
    }

    private List<Solid> ReadExtrusion(StepEntity item, Placement placement, int depth)
    {
        var by = placement.Turn(Point3D.Of(item.Entity(2)).Unit * item.Number(3));
        var bases = profiles.Read(item.Entity(0), depth + 1);
        // Each corner of a profile is also in the top face and in two sides.
        file.Spend(5 * bases.Sum(face => face.Points.Count()));
        return [.. bases.Select(face => Polyhedron.Extrude(face.Placed(placement), by))];
    }

    /// <summary>A wall may be clipped hundreds of times, so a chain of cuts does not count as nesting.</summary>
    private List<Solid> ReadBoolean(StepEntity item, Placement placement, int depth)
    {
        var cutters = new List<Solid>();
        var seen = new HashSet<StepEntity>();
        while (item.Type is "BOOLEANRESULT" or "BOOLEANCLIPPINGRESULT" && item.Text(0) == "DIFFERENCE")
        {
            if (!seen.Add(item))
                throw item.Fault("is part of a cycle of references");
            cutters.AddRange(Read(item.Entity(2), placement, depth + 1));
            item = item.Entity(1);
        }
        if (seen.Count > 0)
            return [.. Read(item, placement, depth + 1).Select(body => new CutSolid(body, cutters))];
        if (item.Text(0) != "UNION")
            throw item.Unsupported();
        return [.. Read(item.Entity(1), placement, depth + 1), .. Read(item.Entity(2), placement, depth + 1)];
    }

    private HalfSpace ReadHalfSpace(StepEntity item, Placement placement, int depth)
    {
        var plane = placement.Place(Placement.Of(item.Entity(0).Entity(0)));
        var inward = plane.Z * (item.Text(1) == "T" ? -1 : 1);
        if (item.Type != "POLYGONALBOUNDEDHALFSPACE")
            return new HalfSpace(plane.Origin, inward, null);
        var axes = placement.Place(Placement.Of(item.Entity(2)));
        var reach = axes.Z.Unit * EndlessM;
        var end = new Face([curves.Read(item.Entity(3), depth + 1)]).Placed(axes with { Origin = axes.Origin - reach });
        return new HalfSpace(plane.Origin, inward, Polyhedron.Extrude(end, reach * 2));
    }

    /// <summary>A tube, such as a handrail, is taken as a chain of square bars.</summary>
    private List<Solid> ReadTube(StepEntity item, Placement placement, int depth)
    {
        var path = curves.Read(item.Entity(0), depth + 1);
        file.Spend(24 * path.Length);
        var square = ProfileReader.Rectangle(2 * item.Number(1), 2 * item.Number(1));
        Solid Bar(Point3D from, Point3D to) =>
            Prism(square, placement.Place(Placement.FromAxes(from, (to - from).Unit, null)), (to - from).Length);
        var pieces = path.Zip(path.Skip(1)).Where(ends => (ends.Second - ends.First).Length > 1e-6);
        return [.. pieces.Select(ends => Bar(ends.First, ends.Second))];
    }

    private static Polyhedron Block(StepEntity item, Placement corner)
    {
        var centre = corner.Place(new Point3D(item.Number(1) / 2, item.Number(2) / 2, 0));
        return Prism(
            ProfileReader.Rectangle(item.Number(1), item.Number(2)),
            corner with
            {
                Origin = centre,
            },
            item.Number(3)
        );
    }

    private static Polyhedron Prism(Point3D[] ring, Placement placement, double height) =>
        Polyhedron.Extrude(new Face([ring]).Placed(placement), placement.Z * height);
}
