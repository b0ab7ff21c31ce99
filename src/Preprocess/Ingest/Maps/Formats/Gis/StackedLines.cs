using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Levels;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Gis;

/// <summary>
/// Reports paths that only their heights keep apart. Heights are not used, so such paths would be joined, and a robot
/// would change floors where there is no lift.
/// </summary>
internal static class StackedLines
{
    // This is in the file's unit. It is more than the error of a survey in feet, and less than a floor in metres.
    private const double LeastHeightApart = 2;

    public static void Report(MapContent content)
    {
        var heights = new Dictionary<Coordinate, double>();
        foreach (var way in content.Objects.Where(IsPathWithOnlyHeights))
        {
            foreach (var vertex in way.Shape.Coordinates)
            {
                if (heights.TryAdd(vertex, vertex.Z) || !(Math.Abs(heights[vertex] - vertex.Z) > LeastHeightApart))
                    continue;
                content.AddWarning(
                    way.Source,
                    FindingCode.DoubtfulReading,
                    $"Paths of {way.Source.File} share a position at different heights. Heights are not read, "
                        + "so the paths are joined there.",
                    "If they are on different floors, map the column that holds the floor to level.",
                    vertex
                );
                return;
            }
        }
    }

    private static bool IsPathWithOnlyHeights(MapObject item) =>
        item.Shape is { Dimension: Dimension.Curve, Coordinate: CoordinateZ }
        && WayRules.Way.Matches(item.Tags)
        && item.Tags["level"] is null
        && LevelLayers.IdKeyOf(item.Tags) is null;
}
