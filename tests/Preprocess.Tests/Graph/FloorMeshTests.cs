using Preprocess.Graph.Floors;

namespace Preprocess.Tests.Graph;

public class FloorMeshTests
{
    [Fact]
    public void A_stored_mesh_holds_its_numbers_and_no_padding()
    {
        const int Lists = 9,
            Spots = 4,
            Indices = 23;
        var mesh = new FloorMesh(
            [new(new(1, 2), 3)],
            [default],
            [default],
            [default],
            [default],
            [default],
            [default],
            [default],
            [default]
        );

        byte[] bytes = mesh.ToBytes();

        Assert.Equal(((Lists + Indices) * sizeof(int)) + (Spots * 2 * sizeof(double)), bytes.Length);
        Assert.Equal(mesh.Points, FloorMesh.FromBytes(bytes).Points);
    }
}
