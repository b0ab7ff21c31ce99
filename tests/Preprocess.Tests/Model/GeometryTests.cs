using CsCheck;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Preprocess.Model;
using Preprocess.Store.Changes;
using Preprocess.Store.Rows;

namespace Preprocess.Tests.Model;

/// <summary>The quick geometry must give what the library gives.</summary>
public class GeometryTests
{
    // A coarse grid makes points fall on edges and vertices often.
    private static readonly Gen<Point2D> Points = Gen.Select(Gen.Int[0, 8], Gen.Int[0, 8], (x, y) =>
        new Point2D(x * 0.1, y * 0.1)
    );

    public static TheoryData<string> Shapes =>
        [
            "POINT (1 2)",
            "LINESTRING (0 0, 3 4, 5 4)",
            "POLYGON ((0 0, 0 9, 9 9, 9 0, 0 0), (1 1, 2 1, 2 2, 1 1))",
            "MULTILINESTRING ((0 0, 1 1), (2 2, 3 3))",
            "MULTIPOLYGON (((0 0, 0 1, 1 1, 0 0)), ((5 5, 5 6, 6 6, 5 5)))",
            "GEOMETRYCOLLECTION (LINESTRING (0 0, 1 1), POLYGON ((5 5, 5 6, 6 6, 5 5)))",
        ];

    [Fact]
    public void A_polygon_covers_the_points_that_the_library_finds_in_it() =>
        Gen.Select(Points.Array[3, 7], Points.Array[3], Points)
            .Holds(5000, sample =>
            {
                var (shell, hole, point) = sample;
                var area = PlaneGeometry.Factory.CreatePolygon(RingOf(shell), [RingOf(hole)]);

                Assert.Equal(
                    SimplePointInAreaLocator.Locate(point.Coordinate, area) != Location.Exterior,
                    area.CoversPoint(point)
                );
            });

    [Fact]
    public void A_quadrilateral_is_normalised_quickly_only_if_it_is_valid()
    {
        int quick = 0;
        Points
            .Array[4]
            .Holds(2000, corners =>
            {
                var area = PlaneGeometry.Factory.CreatePolygon(RingOf(corners));
                if (SimpleShapes.NormalizedQuadrilateral(area) is not { } normalized)
                    return;
                quick++;
                Assert.True(area.IsValid);
                Assert.Equal(area.Normalized().AsText(), normalized.AsText());
            });
        Assert.InRange(quick, 200, 1000);
    }

    [Fact]
    public void A_tree_finds_the_boxes_that_a_scan_finds()
    {
        var boxes = Gen.Select(Points, Points, (a, b) =>
            a == b ? new Envelope() : new Envelope(a.Coordinate, b.Coordinate)
        );
        Gen.Select(boxes.Array[0, 600], boxes)
            .Holds(200, sample =>
            {
                var (items, query) = sample;

                Assert.Equal(
                    Enumerable.Range(0, items.Length).Where(i => items[i].Intersects(query)),
                    BoxTree.Of(items, box => box).Near(query)
                );
            });
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    [InlineData("POINT EMPTY")]
    [InlineData("POLYGON EMPTY")]
    [InlineData("GEOMETRYCOLLECTION EMPTY")]
    [InlineData("MULTIPOINT ((1 2), (3 4))")]
    [InlineData("LINEARRING (0 0, 0 1, 1 1, 0 0)")]
    public void A_shape_comes_out_of_the_cache_as_it_went_in(string text)
    {
        var cache = BuildCache.Empty();
        cache.GetOrAddShape(1, () => new WKTReader().Read(text));

        Assert.Equal(text, cache.GetOrAddShape(1, () => null).AsText());
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_library_reads_a_stored_shape_back(string text)
    {
        var shape = new WKTReader().Read(text);
        var projection = LocalProjection.Near(13, 52);

        var read = new GeometryBlobs().Decode(new GeometryWriter(projection).Shape(shape, heightM: 7).ToArray());

        Assert.Equal(shape.GeometryType, read.GeometryType);
        Assert.Equal(
            shape.Coordinates.Select(Point2D.Of),
            read.Coordinates.Select(at => projection.Project(at.X, at.Y))
        );
        Assert.All(read.Coordinates, at => Assert.Equal(7, at.Z));
    }

    private static LinearRing RingOf(Point2D[] corners) =>
        PlaneGeometry.Factory.CreateLinearRing([.. corners.Append(corners[0]).Select(corner => corner.Coordinate)]);
}
