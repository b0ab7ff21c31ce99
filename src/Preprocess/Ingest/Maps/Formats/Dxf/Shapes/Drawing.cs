using NetTopologySuite.Geometries;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Shapes;

/// <summary>One use of a block.</summary>
internal sealed record Symbol(string Name, Symbol? Parent);

/// <summary>A line of the drawing, with its curves flattened. A closed one ends at its first point.</summary>
/// <param name="Layer">Its layer, after inheritance from the blocks that it is in.</param>
/// <param name="Points">At least two points.</param>
internal sealed record Stroke(string Layer, Coordinate[] Points)
{
    /// <summary>The handle of the entity in model space that it belongs to, if that has one.</summary>
    public string Handle { get; init; } = "";

    /// <summary>The innermost block that it is in.</summary>
    public Symbol? Symbol { get; init; }

    /// <summary>The width of a wide polyline.</summary>
    public double Width { get; init; }

    public bool IsHatch { get; init; }

    public bool IsLeader { get; init; }

    public bool IsClosed => Points.Length > 3 && Points[0].Equals2D(Points[^1]);

    /// <summary>The area that it encloses, which is zero unless it is closed.</summary>
    public double Area => IsClosed ? NetTopologySuite.Algorithm.Area.OfRing(Points) : 0;

    public Envelope Extent => new(Points);

    public IEnumerable<LineSegment> Segments => Points.Skip(1).Select((end, i) => new LineSegment(Points[i], end));

    public LineString ToLine() => Model.PlaneGeometry.Factory.CreateLineString(Points);
}

/// <summary>A text of the drawing. Its size is estimated, because the fonts are not known.</summary>
internal sealed record Caption(string Layer, string Text, Coordinate Centre, double Width, double Height)
{
    public string Handle { get; init; } = "";

    /// <summary>The point that it describes, if it has a leader of its own.</summary>
    public Coordinate? Tip { get; init; }
}

/// <summary>What model space shows, with all blocks expanded.</summary>
internal sealed record Drawing(List<Stroke> Strokes, List<Caption> Captions)
{
    /// <summary>The layer and the type of each entity whose shape cannot be read.</summary>
    public List<(string Layer, string Type)> Unread { get; init; } = [];

    /// <summary>The blocks that are used but are not in the file, such as external references.</summary>
    public SortedSet<string> MissingBlocks { get; init; } = new(StringComparer.Ordinal);

    public Drawing Scaled(double factor)
    {
        Coordinate Scale(Coordinate point) => new(point.X * factor, point.Y * factor);

        return this with
        {
            Strokes = Strokes.ConvertAll(stroke =>
                stroke with
                {
                    Points = Array.ConvertAll(stroke.Points, Scale),
                    Width = stroke.Width * factor,
                }
            ),
            Captions = Captions.ConvertAll(caption =>
                caption with
                {
                    Centre = Scale(caption.Centre),
                    Tip = caption.Tip is { } tip ? Scale(tip) : null,
                    Width = caption.Width * factor,
                    Height = caption.Height * factor,
                }
            ),
        };
    }
}
