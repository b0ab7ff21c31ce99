using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Floors.Labels;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

internal enum CellKind
{
    Unknown,
    Room,
    Corridor,
    Stairs,
    Lift,
    Void,
    Outside,
}

/// <summary>A connected piece of floor. The steps of this folder fill in what it is.</summary>
internal sealed class Cell(Geometry shape)
{
    public Geometry Shape { get; set; } = shape;

    public CellKind Kind { get; set; }

    /// <summary>The outline, stairs or lift that the plan draws here, if there is one.</summary>
    public MapObject? Drawn { get; set; }

    /// <summary>True if walls or doors cut this piece off from the main part of its outline.</summary>
    public bool IsOffcut { get; init; }

    public List<RoomLabel> Labels { get; } = [];

    public string? Doubt { get; set; }

    public string? Number =>
        Drawn is { } drawn && !IsOffcut && drawn.Tags["ref"] is { } number
            ? number
            : Labels.Find(label => label.IsNumber)?.Text;

    public string? Name =>
        Drawn is { } drawn && !IsOffcut && drawn.Tags["name"] is { } name ? name : RoomLabels.NameAmong(Labels);

    public bool IsNamed => Number is not null || Name is not null;
}

/// <summary>Finds the cell at a point.</summary>
internal sealed class CellIndex(List<Cell> cells, BoxTree tree, List<IndexedPointInAreaLocator> locators)
{
    private const double StepM = 0.025;

    public static CellIndex Of(List<Cell> cells) =>
        new(
            [.. cells],
            BoxTree.Of(cells, cell => cell.Shape.EnvelopeInternal),
            cells.ConvertAll(cell => new IndexedPointInAreaLocator(cell.Shape))
        );

    public Cell? At(Point2D point)
    {
        foreach (int i in tree.Near(point))
            if (locators[i].Locate(point.Coordinate) != Location.Exterior)
                return cells[i];
        return null;
    }

    /// <summary>Returns the first cell in a direction, and the point at which it is met.</summary>
    public (Cell Cell, Point2D At)? First(Point2D start, Point2D direction, double limitM)
    {
        for (double distanceM = StepM; distanceM <= limitM; distanceM += StepM)
        {
            var point = start + (direction * distanceM);
            if (At(point) is { } cell)
                return (cell, point);
        }
        return null;
    }

    public IEnumerable<Cell> Near(Point2D point, double radiusM) =>
        tree.Near(point, radiusM)
            .Select(i => (Cell: cells[i], DistanceM: cells[i].Shape.Distance(point.ToPoint())))
            .Where(near => near.DistanceM <= radiusM)
            .OrderBy(near => near.DistanceM)
            .Select(near => near.Cell);
}
