using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Dxf.Plan;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Layers;

/// <summary>The role of one layer.</summary>
internal sealed record LayerChoice(string Layer, LayerRole Role)
{
    /// <summary>True if the pipeline file gives the role.</summary>
    public bool IsStated { get; init; }

    /// <summary>
    /// Why the role may be wrong, as words that can follow the layer's name. It is null if there is no doubt.
    /// </summary>
    public string? Doubt { get; init; }
}

/// <summary>
/// Proposes a role for each layer, from its name and otherwise from its shapes. Lengths are in metres.
/// </summary>
internal static class LayerProposal
{
    private const double MinRoomM2 = 2;
    private const double MinWallPieceM = 1;
    private const double MinWallsM = 3;
    private const double MaxWallThicknessM = 0.6;
    private const double SameLineM = 0.15;
    private const int MaxSamples = 500;

    public static List<LayerChoice> Propose(Drawing drawing, Func<string, LayerRole?> stated)
    {
        var strokes = drawing.Strokes.ToLookup(stroke => stroke.Layer, StringComparer.OrdinalIgnoreCase);
        var captions = drawing.Captions.ToLookup(caption => caption.Layer, StringComparer.OrdinalIgnoreCase);
        var layers = strokes
            .Select(layer => layer.Key)
            .Concat(captions.Select(layer => layer.Key))
            .Concat(drawing.Unread.Select(entity => entity.Layer))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .Order(StringComparer.OrdinalIgnoreCase)
            .Select(name => new Layer(
                name,
                [.. strokes[name]],
                [.. captions[name]],
                stated(name) ?? LayerNames.RoleOf(name)
            ))
            .ToList();
        var walls = layers
            .Where(layer => layer.Role is LayerRole.Wall or LayerRole.Window)
            .SelectMany(layer => layer.Strokes)
            .ToList();
        var known = new Known(
            SegmentIndex.Of(walls),
            WallPoints: Sample([.. walls.Select(wall => wall.Points[0])]),
            LabelPoints: Sample([
                .. layers
                    .Where(layer => layer.Role is null or LayerRole.Label)
                    .SelectMany(layer => layer.Captions)
                    .Select(caption => caption.Centre),
            ]),
            Roles:
            [
                .. layers
                    .Where(layer => layer.Role is not null && HasContent(layer))
                    .Select(layer => layer.Role!.Value),
            ]
        )
        {
            BestLikeness = layers
                .Where(layer => layer.Role is null)
                .Select(layer => Labels.Likeness(layer.Captions))
                .DefaultIfEmpty()
                .Max(),
        };
        return layers.ConvertAll(layer =>
            stated(layer.Name) is { } role
                ? new LayerChoice(layer.Name, role) { IsStated = true }
                : Choose(layer, known)
        );
    }

    private static bool HasContent(Layer layer) =>
        layer.Role switch
        {
            LayerRole.Label => layer.Captions.Count > 0,
            LayerRole.Room => layer.Strokes.Exists(stroke => stroke.Area >= MinRoomM2),
            _ => layer.Strokes.Count > 0,
        };

    private static LayerChoice Choose(Layer layer, Known known) =>
        layer.Role switch
        {
            null => FromShapes(layer, known),
            LayerRole.Room or LayerRole.Corridor when Outlines.Of(layer.Strokes, MinRoomM2).Count == 0 => layer
                .Captions
                .Count > 0
                ? new LayerChoice(layer.Name, LayerRole.Label)
                : FromShapes(layer, known),
            LayerRole.Label when layer.Captions.Count == 0 => FromShapes(layer, known),
            LayerRole.Outline when !SurroundsWalls(layer, known) => FromShapes(layer, known),
            { } role => new LayerChoice(layer.Name, role),
        };

    private static LayerChoice FromShapes(Layer layer, Known known)
    {
        LayerChoice Unsure(LayerRole role, string doubt) => new(layer.Name, role) { Doubt = doubt };

        bool isForText = LayerNames.IsForText(layer.Name) && layer.Captions.Count > 0;
        if (isForText || layer.Captions.Count > layer.Strokes.Count)
        {
            // Such layers also hold the sizes of doors and notes for the builders, so only the likeliest are used.
            int names = layer.Captions.Count(Labels.MayNameRoom);
            bool isAmongBest = Labels.Likeness(layer.Captions) * 2 >= known.BestLikeness;
            bool isNeeded = !known.Roles.Contains(LayerRole.Label) && names * 3 > layer.Captions.Count && isAmongBest;
            return isNeeded
                ? Unsure(LayerRole.Label, "has short texts, which may be notes rather than the names of rooms")
                : new(layer.Name, LayerRole.Ignore);
        }
        if (!known.Roles.Contains(LayerRole.Door) && LooksLikeDoors(layer))
            return Unsure(LayerRole.Opening, "has arcs that look like the swings of doors");
        if (LooksLikeRooms(layer, known))
            return Unsure(LayerRole.Room, "has closed outlines that look like rooms");

        var pieces = layer
            .Strokes.Where(stroke => !stroke.IsLeader)
            .SelectMany(stroke => stroke.Segments)
            .Where(piece => piece.Length >= MinWallPieceM)
            .ToList();
        var apart = pieces.FindAll(piece => !RunsAlongWalls(piece, known.Walls));
        if (apart.Sum(piece => piece.Length) < MinWallsM)
            return new LayerChoice(layer.Name, LayerRole.Ignore);
        bool isOnlySource = !known.Roles.Contains(LayerRole.Room) && layer.Name == "0";
        if (!known.Roles.Contains(LayerRole.Wall) && (isOnlySource || AreInPairs(layer, pieces)))
            return Unsure(LayerRole.Wall, "has lines that look like walls");
        return Unsure(LayerRole.Ignore, "has long lines that may be walls");
    }

    /// <summary>One point would not tell a line that follows a wall from one that crosses it.</summary>
    private static bool RunsAlongWalls(LineSegment piece, SegmentIndex walls)
    {
        double[] shares = [0.1, 0.3, 0.5, 0.7, 0.9];
        return shares.Count(share => walls.Distance(piece.PointAlong(share), SameLineM) >= SameLineM) <= 1;
    }

    private static bool LooksLikeDoors(Layer layer)
    {
        const int MaxStrokesPerDoor = 8;
        int swings = layer.Strokes.SelectMany(Swing.FindAll).Count(swing => swing.HasDoorSize);
        bool hasLongLines = layer.Strokes.Exists(stroke => stroke.Extent.MaxExtent > 2 * Swing.MaxRadiusM);
        return swings > 0 && !hasLongLines && swings * MaxStrokesPerDoor >= layer.Strokes.Count;
    }

    /// <summary>A large table or a frame is a closed outline too, so most of the outlines must hold a label.</summary>
    private static bool LooksLikeRooms(Layer layer, Known known)
    {
        var closed = layer.Strokes.FindAll(stroke => stroke.Area >= MinRoomM2 && !Outlines.IsThin(stroke));
        if (known.Roles.Contains(LayerRole.Room) || closed.Count < 2 || closed.Count * 2 < layer.Strokes.Count)
            return false;
        var sample = Sample(closed);
        int labelled = sample.Count(room => known.LabelPoints.Exists(point => Encloses(room, point)));
        return labelled * 2 > sample.Count;
    }

    private static bool SurroundsWalls(Layer layer, Known known)
    {
        const double MarginM = 1;
        var outlines = Outlines.Of(layer.Strokes, MinRoomM2);
        int inside = known.WallPoints.Count(point =>
            outlines.Exists(outline => outline.IsWithinDistance(PlaneGeometry.Factory.CreatePoint(point), MarginM))
        );
        return outlines.Count > 0 && inside >= 0.8 * known.WallPoints.Count;
    }

    private static bool AreInPairs(Layer layer, List<LineSegment> pieces)
    {
        var index = SegmentIndex.Of(layer.Strokes);
        var sample = Sample(pieces);
        return sample.Count(piece => index.GapBeside(piece, MaxWallThicknessM) is not null) * 2 > sample.Count;
    }

    private static bool Encloses(Stroke ring, Coordinate point) =>
        NetTopologySuite.Algorithm.PointLocation.IsInRing(point, ring.Points);

    private static List<T> Sample<T>(List<T> items) =>
        [.. items.Where((_, i) => i % ((items.Count / MaxSamples) + 1) == 0)];

    private sealed record Layer(string Name, List<Stroke> Strokes, List<Caption> Captions, LayerRole? Role);

    /// <summary>What the layers with a known role show.</summary>
    private sealed record Known(
        SegmentIndex Walls,
        List<Coordinate> WallPoints,
        List<Coordinate> LabelPoints,
        HashSet<LayerRole> Roles
    )
    {
        /// <summary>The highest likeness to the labels of rooms that a layer without a role has.</summary>
        public int BestLikeness { get; init; }
    }
}
