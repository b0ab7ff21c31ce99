using NetTopologySuite.Geometries;
using Preprocess.Common;
using Preprocess.Ingest.Maps.Formats.Dxf.Parsing;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Shapes;

/// <summary>Draws model space, replacing each insert by the contents of its block.</summary>
internal sealed class BlockExpansion(DxfFile file)
{
    private const double MaxCoordinate = 1e12;
    private const int ExternalReference = 4;

    private static readonly HashSet<string> Annotations =
    [
        "SEQEND",
        "POINT",
        "DIMENSION",
        "ARC_DIMENSION",
        "LARGE_RADIAL_DIMENSION",
        "TOLERANCE",
        "VIEWPORT",
        "XLINE",
        "RAY",
        "WIPEOUT",
        "ACAD_TABLE",
        "OLE2FRAME",
        "LIGHT",
        "TEXT",
        "MTEXT",
        "ATTRIB",
        "ATTDEF",
        "MULTILEADER",
        "MLEADER",
    ];

    private readonly Drawing drawing = new([], []);
    private readonly List<Entity> openBlocks = [];
    private readonly Dictionary<Entity, Piece> pieces = [];
    private long size;

    public static Drawing Expand(DxfFile file)
    {
        var expansion = new BlockExpansion(file);
        foreach (var entity in file.Entities.Where(entity => entity.Integer(67) != 1))
            expansion.Add(entity, new Context(Affine.Identity, "0", entity.Text(5).Trim(), Symbol: null));
        return expansion.drawing;
    }

    private static Coordinate Place(Entity entity, Context context, Coordinate point)
    {
        var placed = context.Transform.Apply(point);
        if (Math.Abs(placed.X) < MaxCoordinate && Math.Abs(placed.Y) < MaxCoordinate)
            return placed;
        throw entity.Error(
            "an entity has coordinates that are far too large.",
            "Delete it, or run AUDIT on the drawing."
        );
    }

    private static Piece ReadPiece(Entity entity)
    {
        // The hidden states of a dynamic block are saved as invisible entities.
        if (entity.Integer(60) == 1)
            return new Piece([], Caption: null, Width: 0) { IsInvisible = true };
        var lines = Annotations.Contains(entity.Type) ? [] : EntityLines.Read(entity);
        return new Piece(lines, EntityCaptions.Read(entity), EntityLines.Width(entity));
    }

    private void Add(Entity entity, Context context)
    {
        Count(entity, 1);
        if (!pieces.TryGetValue(entity, out var piece))
            pieces[entity] = piece = ReadPiece(entity);
        if (piece.IsInvisible)
            return;

        // What a block draws on layer 0 takes the layer of its insert.
        if (entity.Layer != "0")
            context = context with { Layer = entity.Layer };
        if (entity.Type == "INSERT")
            AddInsert(entity, context);
        else if (piece.Caption is { } caption)
            AddCaption(entity, caption, context);
        else if (piece.Lines is null)
            drawing.Unread.Add((context.Layer, entity.Type));
        else
            piece.Lines.ForEach(line => AddStroke(entity, line, piece.Width, context));
    }

    private void AddStroke(Entity entity, List<Coordinate> line, double width, Context context)
    {
        Count(entity, line.Count);
        var placed = line.Select(point => Place(entity, context, point));
        var points = new CoordinateList([.. placed], allowRepeated: false).ToCoordinateArray();
        if (points.Length < 2)
            return;
        drawing.Strokes.Add(
            new Stroke(context.Layer, points)
            {
                Handle = context.Handle,
                Symbol = context.Symbol,
                Width = width * context.Transform.PlanScale,
                IsHatch = entity.Type == "HATCH",
                IsLeader = entity.Type == "LEADER",
            }
        );
    }

    private void AddCaption(Entity entity, Caption caption, Context context)
    {
        Count(entity, caption.Text.Length);
        double scale = context.Transform.PlanScale;
        var centre = Place(entity, context, caption.Centre);
        drawing.Captions.Add(
            new Caption(
                context.Layer,
                caption.Text,
                centre,
                Math.Abs(caption.Width * scale),
                Math.Abs(caption.Height * scale)
            )
            {
                Handle = context.Handle,
                Tip = caption.Tip is { } tip ? Place(entity, context, tip) : null,
            }
        );
    }

    private void AddInsert(Entity insert, Context context)
    {
        // Attributes have already been placed, so the insert's transformation does not apply to them.
        insert.Children.ForEach(attribute => Add(attribute, context));
        if (
            !file.Blocks.TryGetValue(insert.Name, out var block)
            || (block.HasFlag(ExternalReference) && block.Children.Count == 0)
        )
        {
            drawing.MissingBlocks.Add(insert.Name);
            return;
        }
        Open(block, insert);
        var frame = context
            .Transform.After(Affine.PlaneOf(insert))
            .After(Affine.Shift(Vector.Read(insert, 10)))
            .After(Affine.Rotation(insert.Number(50)));
        var scale = Affine.Scale(
            insert.Number(41, absent: 1),
            insert.Number(42, absent: 1),
            insert.Number(43, absent: 1)
        );
        var fromBlock = scale.After(Affine.Shift(Vector.Read(block, 10) * -1));
        var inside = context with { Symbol = new Symbol(insert.Name, context.Symbol) };
        var spacing = new Coordinate(insert.Number(44), insert.Number(45));
        long columns = Math.Max(1, insert.Integer(70));
        long copies = columns * Math.Max(1, insert.Integer(71));
        Count(insert, copies);
        for (long copy = 0; copy < copies; copy++)
        {
            var (row, column) = Math.DivRem(copy, columns);
            var cell = Affine.Shift(new Vector(column * spacing.X, row * spacing.Y, 0));
            var placed = inside with { Transform = frame.After(cell).After(fromBlock) };
            block.Children.ForEach(child => Add(child, placed));
        }
        openBlocks.RemoveAt(openBlocks.Count - 1);
    }

    private void Open(Entity block, Entity insert)
    {
        if (openBlocks.Contains(block))
            throw insert.Error(
                $"the block {DisplayText.Quote(block.Name)} contains itself.",
                "Run AUDIT on the drawing, and save it again."
            );
        if (openBlocks.Count == Limits.Nesting)
            throw insert.Error(
                $"blocks are nested deeper than the limit of {Limits.Nesting}.",
                "Explode the outer blocks."
            );
        openBlocks.Add(block);
    }

    private void Count(Entity entity, long amount)
    {
        size += amount;
        if (size <= Limits.DrawingPoints)
            return;
        throw entity.Error(
            "with its blocks expanded, "
                + $"the drawing has more than the limit of {Limits.DrawingPoints} entities and points.",
            "Delete the furniture and other details, or save each floor as a file of its own."
        );
    }

    private readonly record struct Context(Affine Transform, string Layer, string Handle, Symbol? Symbol);

    /// <summary>What an entity draws. It is read once, however often its block is inserted.</summary>
    private sealed record Piece(List<List<Coordinate>>? Lines, Caption? Caption, double Width)
    {
        public bool IsInvisible { get; init; }
    }
}
