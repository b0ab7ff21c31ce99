using Preprocess.Ingest.Maps.Placing;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps;

/// <summary>Joins the files and layers of one map, each of which may declare a coordinate system of its own.</summary>
internal static class MapParts
{
    public static MapContent Join(List<MapContent> parts, MapSource map)
    {
        if (parts.Count == 1)
            return parts[0];
        var drawn = parts.FindAll(part => part.Objects.Exists(item => !item.Shape.IsEmpty));
        var first = drawn.FirstOrDefault() ?? parts[0];
        bool hasOneUnit = drawn.TrueForAll(part => part.Frame?.MetresPerUnit == first.Frame?.MetresPerUnit);
        if (hasOneUnit && (drawn.TrueForAll(part => part.Crs == first.Crs) || map.Crs is not null))
            return Concatenate(parts) with { Crs = first.Crs, Frame = first.Frame };
        if (map.ControlPoints.Count > 0 || parts.Exists(part => part.Frame is not null))
        {
            throw InputException.At(
                map.Name,
                null,
                hasOneUnit ? "its files are in different coordinate systems." : "its files are in different units.",
                "Unpack it and list the files one by one."
            );
        }
        return Concatenate(parts.ConvertAll(part => InLonLat(part, map)));
    }

    private static MapContent Concatenate(List<MapContent> parts) =>
        new()
        {
            Objects = [.. parts.SelectMany(part => part.Objects)],
            Findings = [.. parts.SelectMany(part => part.Findings)],
        };

    private static MapContent InLonLat(MapContent part, MapSource map)
    {
        var drawn = part with { Objects = part.Objects.FindAll(item => !item.Shape.IsEmpty) };
        if (drawn.Objects.Count == 0)
            return part;
        var layer = map with { Name = drawn.Objects[0].Source.File };
        try
        {
            var placed = CoordinateSystems.TransformToLonLat(layer, drawn) is { } toLonLat
                ? MapPlacement.Transform(part, toLonLat)
                : part;
            LonLatCheck.ThrowIfImplausible(placed.Objects.FindAll(item => !item.Shape.IsEmpty), layer);
            return placed;
        }
        catch (InputException) when (!drawn.Objects.Exists(item => RelevanceRules.IsRelevant(item.Tags)))
        {
            // A layer that is only counted as ignored needs no place.
            return part;
        }
    }
}
