namespace Preprocess.Model;

/// <summary>
/// Identifies the features that come from one object, also after the maps have been read again. A building that no map
/// draws has the source of one of its rooms, so the source alone is not enough.
/// </summary>
internal readonly record struct FeatureKey(Source Source, bool IsBuilding)
{
    public static FeatureKey Of(Feature feature) => new(feature.Source, feature is Building);
}
