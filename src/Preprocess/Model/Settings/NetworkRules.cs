namespace Preprocess.Model;

/// <summary>
/// The kinds of thing that may be guessed where a map lacks them. Their names are keys of the pipeline file.
/// </summary>
[Flags]
internal enum Guesses
{
    None = 0,
    Doors = 1,
    Entrances = 2,
    Links = 4,
    Landings = 8,
    Ramps = 16,
    Corridors = 32,
    Doubtful = 64,
    Stairs = 128,
    All = Doors | Entrances | Links | Landings | Ramps | Corridors | Doubtful | Stairs,
}

/// <summary>An entry under stops in the pipeline file.</summary>
internal sealed record NamedStop(Setting Name, double Lat, double Lon, Level Level);

/// <summary>Settings for the buildings whose names match. <see cref="Rooms"/> is the number on each floor.</summary>
internal sealed record BuildingRule(Setting Match, int? Floors, int? Rooms, Level GroundLevel);

/// <summary>Times for the doors or lifts whose ids or names match.</summary>
internal sealed record TimesRule(Setting Match, TimeOverrides Times);

/// <summary>
/// The constants τ and D of the paper's Algorithm 4. A null value is derived from the profile and the map.
/// </summary>
internal sealed record Formula(double? FloorS, double? DoorS);

/// <summary>Everything that shapes the network, apart from the maps.</summary>
internal sealed record NetworkRules
{
    public Profile Profile { get; init; } = Profile.Wheeled;

    public Guesses Guesses { get; init; } = Guesses.All;

    public double FloorHeightM { get; init; } = 3.5;

    public IReadOnlyList<NamedStop> Stops { get; init; } = [];

    public IReadOnlyList<BuildingRule> Buildings { get; init; } = [];

    public IReadOnlyList<Setting> Closed { get; init; } = [];

    public IReadOnlyList<TimesRule> Doors { get; init; } = [];

    public IReadOnlyList<TimesRule> Lifts { get; init; } = [];

    /// <summary>If this is set, indoor times come from the paper's formula instead of the floor plans.</summary>
    public Formula? Formula { get; init; }

    public Setting? Depot { get; init; }

    /// <summary>The site's own names. They shape the network only if the depot is named by one.</summary>
    public Aliases Aliases { get; init; } = Aliases.None;
}
