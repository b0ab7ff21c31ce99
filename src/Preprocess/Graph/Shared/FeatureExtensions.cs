using Preprocess.Model;

namespace Preprocess.Graph.Shared;

/// <summary>Questions about features that several phases ask.</summary>
internal static class FeatureExtensions
{
    public static Building BuildingWithId(this Campus campus, BuildingId id) => campus.Buildings[id.Index];

    /// <summary>Tells whether the pipeline file or an edit closes the feature.</summary>
    public static bool IsClosed(this Feature feature) => feature.Accessibility.Has(Restrictions.ClosedBySettings);

    /// <summary>Tells whether the feature is out of bounds for every profile.</summary>
    public static bool IsForbidden(this Feature feature) =>
        feature.Accessibility.Has(Restrictions.ClosedBySettings | Restrictions.NoAccess | Restrictions.EmergencyExit);

    /// <summary>Tells whether the robot can pass the feature beyond doubt.</summary>
    public static bool IsOpen(this Profile profile, Feature feature) =>
        profile.CanPass(feature) && profile.DoubtAbout(feature, Level.None) is null;

    public static bool IsEmergencyExit(this Door door) => door.Accessibility.Has(Restrictions.EmergencyExit);

    public static bool IsTaggedEntrance(this Door door) => door.Entrance != EntranceKind.None;

    /// <summary>Tells whether a route may cross the space freely, as it may a corridor, a plaza or a lobby.</summary>
    public static bool IsThoroughfare(this Space space) => space.Kind is SpaceKind.Open or SpaceKind.Lobby;

    /// <summary>
    /// A lift or stairwell with no stated levels serves them all, and any of them serves the outdoors.
    /// </summary>
    public static bool Serves(this Feature shaft, Level level) =>
        shaft.Levels.Count == 0 || level.IsNone || shaft.Levels.Contains(level);
}
