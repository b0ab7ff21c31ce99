using Preprocess.Ingest.Maps.Tagging;

namespace Preprocess.Ingest.Maps.Formats.Indoors;

/// <summary>Translates the Units of ArcGIS Indoors, which are the spaces of a floor.</summary>
internal static class IndoorsUnits
{
    private const string Room = "indoor=room";

    // The order matters: an "Elevator Machine Room" and an "Elevator Lobby" are no lifts, but an "Elevator Shaft" is.
    private static readonly UseTypes Kinds = new(
        ("machine machinery equipment equip control storage closet office", Room),
        ("escalator", $"{Room} room=escalator stairs=yes conveying=yes"),
        ("stair stairway stairwell staircase steps", $"{Room} room=stairs stairs=yes"),
        ("ramp", $"{Room} room=ramp"),
        ("corridor hallway circulation walkway concourse passage lobby foyer vestibule", "indoor=corridor"),
        ("elevator elev lift", $"{Room} room=elevator elevator=yes"),
        ("void below shaft chase duct", "indoor=void"),
        ("wall column", "indoor=column")
    );

    /// <summary>Any other unit is a room, so no route takes a shortcut through it.</summary>
    public static void Translate(Tags tags)
    {
        if (!Kinds.TryTranslate(tags))
            UseTypes.SetMissing(tags, Room);
    }
}
