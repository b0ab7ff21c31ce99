namespace Preprocess.Model;

internal enum Severity
{
    Error,
    Warning,
    Info,
}

/// <summary>The kinds of data problem. docs/reference/findings.md explains each one.</summary>
internal enum FindingCode
{
    // These arise while the files are read.
    BrokenFeature,
    RepairedGeometry,
    MissingNodes,
    UnreadableValue,
    LevelFromFileName,
    NothingRecognised,
    MuchIgnored,
    DoubtfulReading,
    DerivedFloor,
    PlanFitted,
    FloorStacked,
    GeoreferenceUnused,
    NotPlaced,
    EditNotApplied,
    ClosureOverruled,

    // These are mistakes in how the map is drawn.
    SharedNodeAcrossLevels,
    LineCrossesWall,
    DoorOnNoWall,
    UnclearRise,
    LiftGoesNowhere,
    ClosureBypassed,
    UnusedDoor,

    // These report what was guessed.
    GuessedDoor,
    GuessedEntrance,
    GuessedLink,
    GuessedLanding,
    GuessedRamp,
    GuessedStairs,
    GuessedCorridor,
    AssumedPlan,
    Doubtful,

    // These explain why stops are unreachable.
    NoLevel,
    NoDoor,
    DoorToNowhere,
    NoPathNearby,
    Island,
    OnlyStairs,
    TooNarrow,
    TooSteep,
    Impassable,
    NoAccess,
    Closed,
    OneWay,
    GuessOff,
}

internal static class FindingCodes
{
    /// <summary>True for the guesses that an edit can confirm or reject.</summary>
    public static bool IsGuess(this FindingCode code) =>
        code is (>= FindingCode.GuessedDoor and <= FindingCode.GuessedCorridor) or FindingCode.Doubtful;
}

/// <summary>A problem in the data, with its location and advice on how to fix it.</summary>
internal sealed record Finding(Severity Severity, FindingCode Code, string Message, string Advice)
{
    public Source? Source { get; init; }

    public Point2D? Location { get; init; }

    public Level Level { get; init; }

    /// <summary>The height of its level above the ground floor of its building.</summary>
    public double HeightM { get; init; }

    public int StopsAffected { get; init; }

    public bool IsConfirmedGuess => Severity == Severity.Info && Code.IsGuess();

    public static Finding About(Feature feature, Severity severity, FindingCode code, string message, string advice) =>
        new(severity, code, message, advice)
        {
            Source = feature.Source,
            Location = feature.Location,
            Level = feature.Levels is [var lowest, ..] ? lowest : Level.None,
        };
}

/// <summary>A finding as it is read back from the database, with its longitude and latitude.</summary>
internal sealed record StoredFinding(int Id, Finding Finding, double? Lon, double? Lat);
