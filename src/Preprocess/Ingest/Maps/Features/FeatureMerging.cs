using NetTopologySuite.Geometries;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Features;

/// <summary>Merges the features of all maps into one list.</summary>
internal static class FeatureMerging
{
    /// <summary>
    /// Drops duplicates and sorts by position, so that neither the format nor the ids affect a result. Overlapping
    /// extracts repeat objects, but unrelated files may use one id for different things. A duplicate therefore needs
    /// both the same id and the same place.
    /// </summary>
    public static List<Feature> Merge(List<Feature> features)
    {
        var places = InParallel.MapQuick(features, Place.Of);

        int Compare(int a, int b)
        {
            int order = places[a].CompareTo(places[b]);
            return order != 0 ? order : string.CompareOrdinal(features[a].Source.Id, features[b].Source.Id);
        }

        int[] sorted = [.. Enumerable.Range(0, features.Count)];
        Array.Sort(sorted, (a, b) => Compare(a, b) is not 0 and var order ? order : a.CompareTo(b));

        var merged = new List<Feature>(features.Count);
        int firstHere = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            var feature = features[sorted[i]];
            if (i == 0 || Compare(sorted[i - 1], sorted[i]) != 0)
                firstHere = merged.Count;
            else if (HasSameRole(merged, firstHere, feature))
                continue;
            merged.Add(feature);
        }
        return merged;
    }

    private static bool HasSameRole(List<Feature> merged, int first, Feature feature) =>
        merged.FindIndex(first, other => RoleOf(other) == RoleOf(feature)) >= 0;

    /// <summary>One object may be several obstacles, such as a lawn and the fence around it.</summary>
    private static (Type, ObstacleKind?, int Layer) RoleOf(Feature feature) =>
        feature is Obstacle obstacle ? (typeof(Obstacle), obstacle.Kind, obstacle.Layer) : (feature.GetType(), null, 0);

    /// <summary>A feature's lowest level and its extent.</summary>
    private readonly record struct Place(Level Level, double MinX, double MinY, double MaxX, double MaxY)
    {
        public static Place Of(Feature feature)
        {
            var extent = feature switch
            {
                Space space => space.Shape.EnvelopeInternal,
                Obstacle obstacle => obstacle.Shape.EnvelopeInternal,
                Building building => building.Outline.EnvelopeInternal,
                Way way => new Envelope(way.Points[0].Coordinate, way.Points[^1].Coordinate),
                _ => feature.Location.Around(0),
            };
            var level = feature.Levels is [var lowest, ..] ? lowest : Level.None;
            return new Place(level, extent.MinX, extent.MinY, extent.MaxX, extent.MaxY);
        }

        public int CompareTo(in Place other)
        {
            if (Level != other.Level)
                return Level.CompareTo(other.Level);
            if (MinX != other.MinX)
                return MinX.CompareTo(other.MinX);
            if (MinY != other.MinY)
                return MinY.CompareTo(other.MinY);
            return MaxX != other.MaxX ? MaxX.CompareTo(other.MaxX) : MaxY.CompareTo(other.MaxY);
        }
    }
}
