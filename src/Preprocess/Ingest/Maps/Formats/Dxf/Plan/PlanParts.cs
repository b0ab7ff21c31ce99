using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Dxf.Layers;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Plan;

/// <summary>A part of a floor plan in metres, with the one tag that says what it is.</summary>
internal sealed record PlanPart(string Key, string Value, Geometry Shape, string Layer, string Handle)
{
    public string? Name { get; init; }

    public Level Level { get; init; }

    /// <summary>A sentence on what was assumed about it, if its layer does not say what it is.</summary>
    public string? Doubt { get; init; }
}

/// <summary>
/// Turns the strokes and texts of a drawing into walls, doors, rooms and labels, by their layers' roles.
/// </summary>
internal static class PlanParts
{
    private const string CrossIsLift = "A crossed box on a layer of stairs is taken to be a lift.";
    private const double MinSpaceM2 = 0.5;
    private const double MinStairwellM2 = 4;
    private const double MinLiftM2 = 1;
    private const double MaxColumnM = 2.5;
    private const double MaxWallWidthM = 2;

    public static List<PlanPart> Of(Drawing drawing, List<LayerChoice> choices)
    {
        var roles = choices.ToDictionary(
            choice => choice.Layer,
            choice => choice.Role,
            StringComparer.OrdinalIgnoreCase
        );
        var symbolRoles = new Dictionary<string, LayerRole?>();
        var strokes = drawing
            .Strokes.Where(stroke => !stroke.IsLeader)
            .ToLookup(stroke => RoleOf(stroke, roles[stroke.Layer], symbolRoles));
        var walls = SegmentIndex.Of(
            strokes[LayerRole.Wall].Concat(strokes[LayerRole.Window]).Concat(strokes[LayerRole.Column])
        );
        var (doors, swingless) = DoorSymbols.FindSwinging([.. strokes[LayerRole.Door]], walls);
        var (doorsAmongWindows, windows) = DoorSymbols.FindSwinging([.. strokes[LayerRole.Opening]], walls);
        var allDoors = doors.Concat(doorsAmongWindows).Concat(DoorSymbols.FindOthers(swingless));

        var (lifts, stairs) = LiftCrosses.Find([.. strokes[LayerRole.Stairs]]);

        // The long lines on a layer of columns are the lines of their grid.
        var columns = strokes[LayerRole.Column]
            .Where(stroke => stroke.IsClosed || stroke.Extent.MaxExtent <= MaxColumnM);
        return
        [
            .. Solids("wall", strokes[LayerRole.Wall]),
            .. Solids("window", strokes[LayerRole.Window].Concat(windows)),
            .. Solids("column", columns),
            .. Solids("obstacle", strokes[LayerRole.Obstacle]),
            .. allDoors.Select(door => Part("door", "yes", door.Line, door.From)),
            .. Areas("room", strokes[LayerRole.Room]),
            .. Areas("corridor", strokes[LayerRole.Corridor]),
            .. Outermost([.. Areas("level", strokes[LayerRole.Outline])]),
            .. AreasOrLines("indoor", "void", strokes[LayerRole.Void], MinSpaceM2),
            .. AreasOrLines("room", "elevator", strokes[LayerRole.Lift], MinLiftM2),
            .. lifts.Select(lift => Part("room", "elevator", lift.Area, lift.From) with { Doubt = CrossIsLift }),
            .. AreasOrLines("room", "stairs", stairs, MinStairwellM2),
            .. LabelsOf(WithoutMarks(drawing, choices), roles),
        ];
    }

    /// <summary>
    /// Doors and chairs are often inserted on the layer of the walls, and only their blocks' names tell.
    /// </summary>
    private static LayerRole RoleOf(Stroke stroke, LayerRole layerRole, Dictionary<string, LayerRole?> symbolRoles)
    {
        if (
            layerRole is not (LayerRole.Wall or LayerRole.Window or LayerRole.Opening)
            || stroke.Symbol is not { } symbol
        )
            return layerRole;
        if (!symbolRoles.TryGetValue(symbol.Name, out var role))
            symbolRoles[symbol.Name] = role =
                LayerNames.IsFurniture(symbol.Name) ? LayerRole.Ignore
                : LayerNames.RoleOf(symbol.Name) is LayerRole.Door ? LayerRole.Door
                : null;

        // A block that holds a whole floor may have any name, so a long line stays what its layer says.
        return stroke.Extent.MaxExtent <= MaxColumnM ? role ?? layerRole : layerRole;
    }

    private static PlanPart Part(string key, string value, Geometry shape, Stroke from) =>
        new(key, value, shape, from.Layer, from.Handle);

    private static IEnumerable<PlanPart> Solids(string kind, IEnumerable<Stroke> strokes) =>
        strokes.SelectMany(stroke => SolidShapes(kind, stroke).Select(shape => Part("indoor", kind, shape, stroke)));

    private static IEnumerable<Geometry> SolidShapes(string kind, Stroke stroke)
    {
        const double MinWidthM = 0.02;
        if (stroke.Width is > MinWidthM and < MaxWallWidthM)
        {
            var flatEnds = new NetTopologySuite.Operation.Buffer.BufferParameters(
                2,
                NetTopologySuite.Operation.Buffer.EndCapStyle.Flat,
                NetTopologySuite.Operation.Buffer.JoinStyle.Mitre,
                2
            );
            return stroke.ToLine().Buffer(stroke.Width / 2, flatEnds).Polygons();
        }
        bool isColumn = kind == "column" && stroke.IsClosed && stroke.Extent.MaxExtent <= MaxColumnM;
        List<Polygon> areas = isColumn || Outlines.IsThin(stroke) ? [.. Outlines.Fill(stroke)] : [];
        return areas.Count > 0 ? areas : [stroke.ToLine()];
    }

    private static IEnumerable<PlanPart> Areas(string kind, IEnumerable<Stroke> strokes) =>
        strokes
            .GroupBy(stroke => stroke.Layer)
            .SelectMany(layer =>
                Outlines.Of(layer, MinSpaceM2).Select(area => new PlanPart("indoor", kind, area, layer.Key, Handle: ""))
            );

    /// <summary>
    /// Plans often have one outline along the outer face of the walls and another along the inner face.
    /// </summary>
    private static List<PlanPart> Outermost(List<PlanPart> outlines)
    {
        var kept = new List<PlanPart>();
        foreach (var outline in outlines.OrderByDescending(outline => outline.Shape.Area))
        {
            if (!kept.Exists(larger => larger.Shape.Covers(outline.Shape.InteriorPoint)))
                kept.Add(outline);
        }
        return kept;
    }

    private static IEnumerable<PlanPart> AreasOrLines(
        string key,
        string value,
        IEnumerable<Stroke> strokes,
        double minAreaM2
    )
    {
        foreach (var stroke in strokes)
        {
            IEnumerable<Geometry> shapes = stroke.Area >= minAreaM2 ? Outlines.Fill(stroke) : [stroke.ToLine()];
            foreach (var shape in shapes)
                yield return Part(key, value, shape, stroke);
        }
    }

    /// <summary>
    /// Among notes, a number that is repeated marks a section or a type of door, and is no room's number.
    /// </summary>
    private static Drawing WithoutMarks(Drawing drawing, List<LayerChoice> choices)
    {
        const int MinRepeats = 3;
        var notes = choices.Where(choice => choice.Doubt is not null).Select(choice => choice.Layer).ToHashSet();
        var numbers = drawing.Captions.Where(caption =>
            notes.Contains(caption.Layer) && caption.Text.Any(char.IsDigit)
        );
        var marks = numbers
            .GroupBy(caption => caption.Text)
            .Where(same => same.Count() >= MinRepeats)
            .SelectMany(same => same)
            .ToHashSet();
        return drawing with { Captions = drawing.Captions.FindAll(caption => !marks.Contains(caption)) };
    }

    private static IEnumerable<PlanPart> LabelsOf(Drawing drawing, Dictionary<string, LayerRole> roles)
    {
        // Without a layer of labels, the names of the rooms are often on the layer of the walls.
        bool hasLabelLayer = roles.ContainsValue(LayerRole.Label);
        bool IsLabel(Caption caption) =>
            roles[caption.Layer] is LayerRole.Label or LayerRole.Room or LayerRole.Corridor or LayerRole.Lift
            || (!hasLabelLayer && roles[caption.Layer] == LayerRole.Wall);

        var labels = drawing.Captions.FindAll(caption => IsLabel(caption) && Labels.MayNameRoom(caption));
        var leaders = drawing.Strokes.FindAll(stroke => stroke.IsLeader || roles[stroke.Layer] == LayerRole.Label);
        foreach (var label in Labels.FollowLeaders(labels, leaders))
        {
            var point = PlaneGeometry.Factory.CreatePoint(label.Tip ?? label.Centre);

            // A number is a label of its own, whereas words on several lines are one name.
            foreach (var lines in Labels.NameLines(label).GroupBy(line => line.Any(char.IsDigit) ? line : ""))
                yield return new PlanPart("indoor", "label", point, label.Layer, label.Handle)
                {
                    Name = string.Join(' ', lines),
                };
        }
    }
}
