using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.GeoJson;
using Preprocess.Ingest.Maps.Formats.Gis;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Shapefile;

/// <summary>Reads one record of a .shp file. Only lines keep their heights, for <see cref="StackedLines"/>.</summary>
internal static class ShpGeometry
{
    private const int BoxBytes = 4 * sizeof(double);
    private const int PositionBytes = 2 * sizeof(double);

    /// <summary>Returns null if the geometry cannot be read.</summary>
    public static JsonGeometry? Read(ReadOnlyMemory<byte> record)
    {
        var cursor = new ByteCursor(record);
        try
        {
            // Each type has a variant with heights, whose code is 10 more, and one with measures, 20 more.
            return cursor.ReadInt() switch
            {
                0 => JsonGeometry.None,
                1 or 11 or 21 => new JsonGeometry(PlaneGeometry.Factory.CreatePoint(cursor.ReadPosition())),
                3 or 23 => GisShapes.ToLines(ReadParts(cursor)),
                13 => GisShapes.ToLines(WithHeights(ReadParts(cursor), cursor)),
                5 or 15 or 25 => GisShapes.ToArea(ReadParts(cursor)),
                8 or 18 or 28 => ReadMultiPoint(cursor),
                _ => null,
            };
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static JsonGeometry ReadMultiPoint(ByteCursor cursor)
    {
        cursor.Skip(BoxBytes);
        var positions = ReadPositions(cursor, cursor.ReadCount(PositionBytes));
        return new JsonGeometry(PlaneGeometry.Factory.CreateMultiPointFromCoords([.. positions]));
    }

    private static List<List<Coordinate>> ReadParts(ByteCursor cursor)
    {
        cursor.Skip(BoxBytes);
        int partCount = cursor.ReadCount(sizeof(int));
        int positionCount = cursor.ReadCount(PositionBytes);
        int[] starts = [.. Enumerable.Range(0, partCount).Select(_ => cursor.ReadInt()), positionCount];
        var parts = starts.Zip(starts.Skip(1), (start, end) => (Start: start, End: end)).ToList();
        if (starts[0] != 0 || parts.Exists(part => part.End < part.Start))
            throw new InvalidDataException("The parts are out of order.");
        return parts.ConvertAll(part => ReadPositions(cursor, part.End - part.Start));
    }

    /// <summary>The heights follow the positions, after their own least and greatest value.</summary>
    private static List<List<Coordinate>> WithHeights(List<List<Coordinate>> parts, ByteCursor cursor)
    {
        cursor.Skip(2 * sizeof(double));
        return parts.ConvertAll(part =>
            part.ConvertAll<Coordinate>(flat => new CoordinateZ(flat.X, flat.Y, cursor.ReadDouble()))
        );
    }

    private static List<Coordinate> ReadPositions(ByteCursor cursor, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => cursor.ReadPosition())];
}
