namespace Preprocess.Model;

/// <summary>
/// The dash in B-108 usually means nothing. A building that has both a B-108 and a B108 uses it for its basement, so
/// there it must be written as the map has it, even for a number that is mapped only once.
/// </summary>
internal sealed class BasementDashes(HashSet<string?> buildings)
{
    public static BasementDashes Of(IReadOnlyList<Stop> stops)
    {
        var withBothForms = stops
            .Where(stop => stop.Kind == StopKind.Room)
            .Select(stop => (stop.Building, Name: Phrase.Of(stop.Name)))
            .GroupBy(room => (room.Building, Text: room.Name.Joined()), room => GapAfterLetters(room.Name))
            .Where(gaps => gaps.Contains("-") && gaps.Contains(""));
        return new BasementDashes([.. withBothForms.Select(gaps => gaps.Key.Building)]);
    }

    public bool Allow(Phrase written, Stop room)
    {
        if (!buildings.Contains(room.Building))
            return true;
        var gaps = (GapAfterLetters(written), GapAfterLetters(Phrase.Of(room.Name)));
        return gaps is not (("-", "") or ("", "-"));
    }

    private static string? GapAfterLetters(Phrase name)
    {
        if (name.Length < 2 || name[0].IsNumber || !name[1].IsNumber)
            return null;
        return name[1].Gap.Contains('-') ? "-" : name[1].Gap;
    }
}
