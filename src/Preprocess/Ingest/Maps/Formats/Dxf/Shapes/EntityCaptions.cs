using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Dxf.Parsing;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Shapes;

/// <summary>Reads texts, and finds their middles, since the corner of a label is often outside its room.</summary>
internal static class EntityCaptions
{
    private const double LetterWidth = 0.8;
    private const double LineSpacing = 5.0 / 3;

    /// <summary>Returns null if the entity shows no text.</summary>
    public static Caption? Read(Entity entity)
    {
        const int Invisible = 1;
        const int Constant = 2;
        var caption = entity.Type switch
        {
            "TEXT" => SingleLine(entity, verticalCode: 73),
            "ATTRIB" when !entity.HasFlag(Invisible) => SingleLine(entity, verticalCode: 74),
            "ATTDEF" when entity.HasFlag(Constant) && !entity.HasFlag(Invisible) => SingleLine(
                entity,
                verticalCode: 74
            ),
            "MTEXT" => Paragraphs(entity),
            "MULTILEADER" or "MLEADER" => WithLeader(entity),
            _ => null,
        };
        return string.IsNullOrWhiteSpace(caption?.Text) ? null : caption;
    }

    private static Caption SingleLine(Entity entity, int verticalCode)
    {
        const int Aligned = 3;
        const int Middle = 4;
        const int Fitted = 5;
        string text = DxfText.FromText(entity.Text(1));
        double height = entity.Number(40);
        double width = text.Length * height * LetterWidth * entity.Number(41, absent: 1);
        int horizontal = entity.Integer(72);
        int vertical = entity.Integer(verticalCode);
        bool usesSecondPoint = (horizontal != 0 || vertical != 0) && entity.Has(11);
        var anchor = Vector.Read(entity, usesSecondPoint ? 11 : 10);
        if (horizontal is Aligned or Fitted)
            anchor = (anchor + Vector.Read(entity, 10)) * 0.5;

        double right = horizontal switch
        {
            0 => 0.5,
            2 => -0.5,
            _ => 0,
        };
        double up = vertical switch
        {
            2 => 0,
            3 => -0.5,
            _ => horizontal == Middle ? 0 : 0.5,
        };
        var frame = Affine.PlaneOf(entity).After(Affine.Shift(anchor)).After(Affine.Rotation(entity.Number(50)));
        return new Caption(entity.Layer, text, frame.Apply(new Coordinate(right * width, up * height)), width, height);
    }

    private static Caption Paragraphs(Entity entity)
    {
        string text = DxfText.FromMText(string.Concat(entity.IndicesOf(3).Select(entity.TextAt)) + entity.Text(1));
        string[] lines = text.Split('\n');
        double letterHeight = entity.Number(40);
        double width = lines.Max(line => line.Length) * letterHeight * LetterWidth;
        if (entity.Number(41) > letterHeight)
            width = Math.Min(width, entity.Number(41));
        double height = letterHeight * (1 + ((lines.Length - 1) * LineSpacing));

        // The nine points of attachment are numbered by rows from the top left.
        var (row, column) = Math.DivRem(Math.Clamp(entity.Integer(71), 1, 9) - 1, 3);
        var middle = new Coordinate((1 - column) * width / 2, (row - 1) * height / 2);
        double degrees = entity.Has(11)
            ? double.RadiansToDegrees(Math.Atan2(entity.Number(21), entity.Number(11)))
            : entity.Number(50);
        var frame = Affine.Shift(Vector.Read(entity, 10)).After(Affine.Rotation(degrees));
        return new Caption(entity.Layer, text, frame.Apply(middle), width, height);
    }

    /// <summary>Code 304 holds the text, and also opens each leader line, whose first point is its tip.</summary>
    private static Caption? WithLeader(Entity entity)
    {
        var parts = entity.SplitAt(304).ToLookup(part => part.Text(304) == "LEADER_LINE{");
        if (parts[false].FirstOrDefault() is not { } content)
            return null;
        string text = DxfText.FromMText(content.Text(304));
        double height = entity.Number(41);
        return new Caption(entity.Layer, text, content.Point(12), text.Length * height * LetterWidth, height)
        {
            Tip = parts[true].FirstOrDefault(line => line.Has(10))?.Point(10),
        };
    }
}
