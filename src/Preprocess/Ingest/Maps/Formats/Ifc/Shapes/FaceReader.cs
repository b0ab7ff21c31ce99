using Preprocess.Ingest.Maps.Formats.Ifc.Step;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>Reads boundary representations and meshes. A curved face is taken as the polygon of its edges.</summary>
internal sealed class FaceReader(StepFile file, CurveReader curves)
{
    public List<Face> ReadShell(StepEntity shell, int depth)
    {
        Face ReadFace(StepEntity face)
        {
            file.Spend(1);
            var loops = face.Entities(0).Select(bound => bound.Entity(0)).Where(loop => loop.Type != "VERTEXLOOP");
            return new Face([.. loops.Select(loop => curves.Read(loop, depth + 1))]);
        }
        return [.. shell.Entities(0).Select(ReadFace)];
    }

    public List<Face> ReadMesh(StepEntity mesh)
    {
        bool isTriangles = mesh.Type != "POLYGONALFACESET";
        var points = CurveReader.PointList(mesh.Entity(0));
        file.Spend(points.Length);
        // The first edition of IFC4 has indices of normals, in a list of lists, where later ones renumber the points.
        if (mesh[isTriangles ? 4 : 3] is object?[] and [double, ..] renumbering)
            points = CurveReader.Pick(points, mesh, renumbering);
        Point3D[] Ring(object? indices)
        {
            var ring = CurveReader.Pick(points, mesh, indices);
            file.Spend(ring.Length + 1);
            return ring;
        }
        if (isTriangles)
            return [.. mesh.List(3).Select(triangle => new Face([Ring(triangle)]))];
        return [.. mesh.Entities(2).Select(face => new Face([Ring(face[0]), .. face.List(1).Select(Ring)]))];
    }
}
