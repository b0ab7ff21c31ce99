using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Levels;

/// <summary>
/// Finds the floor of a corridor that states no level. If every floor of its building has a corridor except one, it
/// belongs to that one. Some exports write level 0 as an empty value.
/// </summary>
internal static class StrayCorridors
{
    // Fewer rooms are a fragment of a floor, which may well have no corridor.
    private const int FewestRooms = 8;

    public static Campus Place(Campus campus)
    {
        if (!campus.Spaces.Any(IsStray))
            return campus;
        var spaces = campus.Spaces.ToList();
        var findings = campus.Findings.ToList();
        var byBuilding = campus.Spaces.ToLookup(space => space.Building);
        foreach (var (index, space) in campus.Spaces.Index())
        {
            if (!IsStray(space))
                continue;
            var floors = byBuilding[space.Building]
                .SelectMany(other => other.Levels, (other, level) => (Level: level, Space: other))
                .ToLookup(item => item.Level, item => item.Space);
            var lacking = floors.Where(floor => floor.All(other => other.Kind != SpaceKind.Open)).ToList();
            if (floors.Count < 2 || lacking is not [var only] || only.Count() < FewestRooms)
                continue;
            spaces[index] = space with { Levels = [only.Key] };
            findings.Add(Assumed(space, only.Key));
        }
        return campus with { Spaces = spaces, Findings = findings };
    }

    private static bool IsStray(Space space) =>
        space is { Kind: SpaceKind.Open, Levels.Count: 0, Building.IsNone: false };

    private static Finding Assumed(Space corridor, Level level) =>
        new(
            Severity.Warning,
            FindingCode.DoubtfulReading,
            $"A corridor states no level. It is put on level {level}, which is the only floor that has none.",
            "Tag its level."
        )
        {
            Source = corridor.Source,
            Level = level,
        };
}
