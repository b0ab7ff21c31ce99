using System.Text.RegularExpressions;

namespace Preprocess.Model;

/// <summary>
/// The stops of an imported matrix have only keys. This finds the building and the room in keys such as "Hall A/101",
/// "Physics 237" and "A101", so that they can be addressed like the stops of a map.
/// </summary>
internal static partial class ImportedKeys
{
    /// <summary>Returns the stops in the same order. Those that come from a map are unchanged.</summary>
    public static IReadOnlyList<Stop> WithBuildings(IReadOnlyList<Stop> stops)
    {
        if (!stops.Any(HasOnlyKey))
            return stops;
        var split = stops.Select(stop => HasOnlyKey(stop) ? Split(stop) : stop).ToList();
        var buildings = split.Select(stop => stop.Building).ToHashSet();
        Stop AsBuilding(Stop stop) => stop with { Kind = StopKind.Building, Names = [], BuildingNames = [stop.Key] };
        return
        [
            .. stops.Select(
                (stop, i) => HasOnlyKey(stop) && buildings.Contains(stop.Key) ? AsBuilding(stop) : split[i]
            ),
        ];
    }

    /// <summary>True for a room whose key, like A101, has no slash between the building and the room.</summary>
    public static bool IsOneCode(Stop stop) =>
        stop is { Kind: StopKind.Room, Node: null, Building: not null } && !stop.Key.Contains('/');

    private static bool HasOnlyKey(Stop stop) => stop is { Names: [], BuildingNames: [], Node: null, Source: null };

    private static Stop Split(Stop stop)
    {
        if (stop.Kind == StopKind.Building)
            return stop with { BuildingNames = [stop.Key] };
        var match = new[] { AtSlash(), AtLastSpace(), BetweenNumbers(), BeforeNumber() }
            .Select(pattern => pattern.Match(stop.Key))
            .FirstOrDefault(match => match.Success && CouldBeBuilding(match.Groups["building"].Value));
        if (match is null)
            return stop;
        return stop with
        {
            Kind = StopKind.Room,
            Names = [match.Groups["room"].Value.Trim()],
            BuildingNames = [match.Groups["building"].Value.Trim()],
        };
    }

    /// <summary>"Room 12" and "Hall 3" are each the name of one place.</summary>
    private static bool CouldBeBuilding(string text) =>
        BuildingName.Of(Phrase.Of(text)).Core.Any(word => !AddressWords.BeforeRoom.Contains(word));

    [GeneratedRegex("^(?<building>[^/]+)/(?<room>.+)$")]
    private static partial Regex AtSlash();

    [GeneratedRegex(@"^(?<building>.+) (?<room>[A-Za-z]{0,2}-?\d\S*)$")]
    private static partial Regex AtLastSpace();

    [GeneratedRegex(@"^(?<building>.*\p{L})[-_.]?(?<room>\d[\d.-]*\p{L}?)$")]
    private static partial Regex BeforeNumber();

    [GeneratedRegex(@"^(?<building>.*\d)-(?<room>\d{2,}\p{L}?)$")]
    private static partial Regex BetweenNumbers();
}
