using Preprocess.Graph.Meshing;
using Preprocess.Graph.Preparing;
using Preprocess.Model;

namespace Preprocess.Tests.Graph.Meshing;

public class FloorMeshTests
{
    [Fact]
    public void A_stored_mesh_holds_its_numbers_and_no_padding()
    {
        const int Lists = 9;
        const int Positions = 4;
        const int Indices = 23;
        var mesh = new FloorMesh(
            [new MeshPoint(new Point2D(1, 2), new SpaceId(3))],
            [default],
            [default],
            [default],
            [default],
            [default],
            [default],
            [default],
            [default]
        );

        var cache = BuildCache.Empty();
        cache.Add(1, mesh);

        Assert.Equal(((Lists + Indices) * sizeof(int)) + (Positions * 2 * sizeof(double)), cache.Current[1].Length);
        Assert.Equal(mesh.Points, cache.Find<FloorMesh>(1).Points);
    }
}
