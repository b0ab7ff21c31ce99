using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Ifc.Shapes;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>The rectangle that a door or an empty opening takes up in a wall.</summary>
/// <param name="Entity">The door, or the opening if it is empty.</param>
/// <param name="Centre">The middle of the rectangle.</param>
/// <param name="Along">A unit vector along the wall.</param>
/// <param name="WidthM">Its size along the wall.</param>
/// <param name="DepthM">Its size across the wall.</param>
/// <param name="SillZ">The height of its lower edge.</param>
internal sealed record Gap(StepEntity Entity, Point2D Centre, Point2D Along, double WidthM, double DepthM, double SillZ)
{
    public bool IsDoor => Doors.Types.Contains(Entity.Type);

    public static Gap Around(StepEntity entity, Geometry area, Point2D along, double sillZ)
    {
        var (left, right) = Extent(area, along);
        var (front, back) = Extent(area, along.Left);
        var centre = (along * ((left + right) / 2)) + (along.Left * ((front + back) / 2));
        return new Gap(entity, centre, along, right - left, back - front, sillZ);
    }

    public static (double From, double To) Extent(Geometry area, Point2D direction)
    {
        double[] positions = Array.ConvertAll(area.Coordinates, corner => Point2D.Of(corner).Dot(direction));
        return (positions.Min(), positions.Max());
    }

    /// <summary>Gives a point on each side of the wall, at a distance from its faces.</summary>
    public Point2D[] Sides(double distanceM)
    {
        var across = Along.Left * ((DepthM / 2) + distanceM);
        return [Centre + across, Centre - across];
    }

    public Geometry Area(double marginAcrossM)
    {
        var half = Along * (WidthM / 2);
        var sides = Sides(marginAcrossM);
        return Outlines.Enclosed([sides[0] - half, sides[0] + half, sides[1] + half, sides[1] - half]);
    }
}
