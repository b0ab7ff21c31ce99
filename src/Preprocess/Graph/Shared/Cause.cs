using Preprocess.Model;

namespace Preprocess.Graph.Shared;

/// <summary>
/// Something that blocks a link, that a link assumes, or that leaves a stop isolated. It becomes a finding only if it
/// turns out to affect a stop. Equal causes share one finding, and the wording plays no part in their equality.
/// </summary>
/// <param name="Code">The kind of finding that it becomes.</param>
/// <param name="Source">The map object that it concerns.</param>
/// <param name="At">The position that the finding points at.</param>
/// <param name="Level">The level of that position.</param>
internal sealed record Cause(FindingCode Code, Source? Source, Point2D At, Level Level)
{
    /// <summary>A clause that can stand alone, or follow words such as "12 rooms of Physics:".</summary>
    public required string Clause { get; init; }

    /// <summary>A sentence that says how to fix it.</summary>
    public required string Advice { get; init; }

    /// <summary>
    /// The facts that tell it apart from other causes with the same code, object and position, such as the length of
    /// a guessed link. They are compared by value.
    /// </summary>
    public object? Facts { get; init; }

    /// <summary>If it is a guess, this is the edit that confirms it.</summary>
    public Source? ConfirmedBy { get; init; }

    public bool Equals(Cause? other) =>
        other is not null
        && Code == other.Code
        && Source == other.Source
        && At == other.At
        && Level == other.Level
        && Equals(Facts, other.Facts);

    public override int GetHashCode() => HashCode.Combine(Code, Source, At, Level);

    /// <summary>Rounds a number as a message shows it, so that causes which read the same are equal.</summary>
    public static double Round(double value, int decimals) =>
        Math.Round(value, decimals, MidpointRounding.AwayFromZero);

    public Finding ToFinding(Severity severity, string message, int stopsAffected) =>
        new(severity, Code, message, Advice)
        {
            Source = Source,
            Location = At,
            Level = Level,
            StopsAffected = stopsAffected,
        };
}
