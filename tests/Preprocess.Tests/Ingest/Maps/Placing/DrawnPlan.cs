using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Ingest.Maps.Placing.Fitting;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Tests.Ingest.Maps.Placing;

/// <summary>Draws a map in metres on the ground, and hands it over in degrees or in coordinates of its own.</summary>
internal sealed class DrawnPlan(string name)
{
    public static readonly LocalProjection Ground = LocalProjection.Near(13, 52);
    public static readonly Point2D[] Ell = [new(0, 0), new(60, 0), new(60, 14), new(18, 14), new(18, 35), new(0, 35)];

    private readonly List<MapObject> objects = [];

    public static Point2D[] Box(double west, double south, double east, double north) =>
        [new(west, south), new(east, south), new(east, north), new(west, north)];

    public static PointTransform InDegrees(Pose pose) => (x, y) => Ground.ToLonLat(pose.Apply(new Point2D(x, y)));

    public DrawnPlan Area(string tags, Point2D[] corners) =>
        Add(
            tags,
            PlaneGeometry.Factory.CreatePolygon([.. corners.Append(corners[0]).Select(point => point.Coordinate)])
        );

    public DrawnPlan Walls(Point2D[] corners)
    {
        foreach (var (index, corner) in corners.Index())
            Add(
                "indoor=wall",
                PlaneGeometry.Line(corner, corner.Interpolate(corners[(index + 1) % corners.Length], 0.98))
            );
        return this;
    }

    public DrawnPlan Point(string tags, double x, double y) => Add(tags, new Point2D(x, y).ToPoint());

    public LoadedMap OnGround() =>
        new(
            new MapSource(name, name),
            new MapContent
            {
                Objects = objects.ConvertAll(item =>
                    item with
                    {
                        Shape = item.Shape.Transformed(InDegrees(Pose.Identity)),
                    }
                ),
            }
        );

    public LoadedMap Moved(Pose pose, LocalFrame frame, string building = "Hall", FitSetting fit = default) =>
        new(
            new MapSource(name, name) { Building = building, Fit = fit },
            new MapContent { Objects = pose.Apply(objects), Frame = frame }
        );

    /// <summary>The furthest that a vertex has been placed from where it was drawn.</summary>
    public double ErrorM(PlacedMap placed) =>
        objects
            .SelectMany(item => item.Shape.Coordinates)
            .Zip(placed.Content.Objects.SelectMany(item => item.Shape.Coordinates))
            .Max(pair => Point2D.Of(pair.First).DistanceTo(Ground.Project(pair.Second.X, pair.Second.Y)));

    private DrawnPlan Add(string pairs, Geometry shape)
    {
        var tags = new Tags();
        foreach (string[] pair in pairs.Split(' ').Select(pair => pair.Split('=')))
            tags[pair[0]] = pair[1];
        objects.Add(new MapObject(new Source(name, $"{name}#{objects.Count}"), tags, shape));
        return this;
    }
}
