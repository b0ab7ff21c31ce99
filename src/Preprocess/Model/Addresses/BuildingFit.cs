namespace Preprocess.Model;

/// <summary>How closely some words fit the name of a building. The closest comes first.</summary>
internal enum Closeness
{
    Alias,
    Whole,

    /// <summary>The whole name, apart from abbreviations and words such as "hall".</summary>
    Core,

    /// <summary>Some words of the name, or its initials.</summary>
    Part,
}

/// <summary>The buildings that some words could name.</summary>
/// <param name="Keys">The keys of the buildings that fit best. It is empty for an alias whose target is gone.</param>
/// <param name="Closeness">How well they fit.</param>
internal sealed record BuildingFit(IReadOnlySet<string> Keys, Closeness Closeness)
{
    /// <summary>
    /// True if the words do not say which building is meant, whatever rooms the buildings have. It is false for
    /// buildings that share one whole name, because nothing longer can be written for them.
    /// </summary>
    public bool IsAmbiguous { get; init; }

    /// <summary>
    /// Buildings with a longer name that contains the words, as Physics Annex does for "Physics". An address is
    /// refused if one of them has the room too.
    /// </summary>
    public IReadOnlySet<string> Rivals { get; init; } = new HashSet<string>();

    /// <summary>Why an alias cannot be used, if it cannot.</summary>
    public string? Problem { get; init; }

    public bool Holds(Stop stop) => stop.Building is { } key && Keys.Contains(key);

    public bool MayHold(Stop stop) => stop.Building is { } key && (Keys.Contains(key) || Rivals.Contains(key));
}
