using Preprocess.Model;

namespace Preprocess.Pipeline.Hours;

/// <summary>Works out the opening hours of whole buildings from those of their stops.</summary>
internal static class BuildingHours
{
    /// <summary>Returns an entry under the key of each building that has hours, or null if none has.</summary>
    public static List<HoursEntry>? Of(IReadOnlyDictionary<string, OpeningHours> hoursByStop, IReadOnlyList<Stop> stops)
    {
        if (hoursByStop.Count == 0)
            return null;

        var entries = new List<HoursEntry>();
        foreach (var inBuilding in ImportedKeys.WithBuildings(stops).GroupBy(stop => stop.Building))
        {
            // The hours of one room do not close its building, so the building's own stop decides if there is one.
            var own = inBuilding.Where(stop => stop.Kind == StopKind.Building && stop.Key == inBuilding.Key).ToList();
            var deciding = own.Count > 0 ? own : [.. inBuilding];
            var allHours = deciding.Select(stop => hoursByStop.GetValueOrDefault(stop.Key)).Distinct().ToList();
            if (inBuilding.Key is { } building && allHours is [{ } hours])
                entries.Add(new HoursEntry(building, hours));
        }

        return entries.Count > 0 ? entries : null;
    }
}
