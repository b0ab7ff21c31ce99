using Preprocess.Graph.Shared;

namespace Preprocess.Graph.Linking;

/// <summary>
/// Tells whether a link goes into the network. The members between <see cref="Open"/> and <see cref="Blocked"/> are
/// optional. Such links are considered in the order of this list, and one is taken only if nothing earlier in
/// the list joins its ends.
/// </summary>
internal enum LinkStatus : byte
{
    /// <summary>The map shows it and the robot can use it, so it is always taken.</summary>
    Open,

    /// <summary>It leads into a room, which is crossed only if there is no other way.</summary>
    ThroughRoom,

    /// <summary>It is part of a floor plan that the pipeline file asks to assume.</summary>
    Assumed,

    /// <summary>The map shows it, but the robot may be unable to pass it.</summary>
    Doubtful,

    /// <summary>It is a guessed door, landing, ramp or corridor.</summary>
    GuessedOpening,

    /// <summary>It spans a gap between two things that are mapped.</summary>
    GuessedLink,

    /// <summary>It is a guessed entrance, or it relies on one.</summary>
    GuessedEntrance,

    /// <summary>It is a straight line between two buildings, on a campus with no outdoor map.</summary>
    BetweenBuildings,

    /// <summary>It is never taken, and is kept only to explain why a stop is unreachable.</summary>
    Blocked,
}

/// <summary>A link's status, with the cause that blocks it or the guess that it relies on.</summary>
internal readonly record struct LinkCondition(LinkStatus Status, Cause? Cause = null)
{
    public static LinkCondition Open => default;

    public bool IsOpen => Status == LinkStatus.Open;

    public bool IsBlocked => Status == LinkStatus.Blocked;

    public bool IsOptional => !IsOpen && !IsBlocked;

    public bool IsGuess => Status is > LinkStatus.ThroughRoom and < LinkStatus.Blocked;

    /// <summary>
    /// True for a guess that an edit confirms. It is selected like any other guess, so confirming changes no route.
    /// </summary>
    public bool IsConfirmed => IsGuess && Cause?.ConfirmedBy is not null;

    public bool IsUnconfirmed => IsGuess && !IsConfirmed;

    /// <summary>True if the map shows the link, whether or not the robot can use it.</summary>
    public bool IsDrawn => !IsGuess || Status == LinkStatus.Doubtful;

    public static LinkCondition OpenUnless(Cause? blocker) =>
        blocker is null ? Open : new LinkCondition(LinkStatus.Blocked, blocker);

    /// <summary>
    /// Returns the stricter of two conditions, or this one if they are equally strict. A confirmed guess never hides
    /// the cause of an unconfirmed one.
    /// </summary>
    public LinkCondition And(LinkCondition other)
    {
        var (stricter, milder) = other.Status > Status ? (other, this) : (this, other);
        return stricter.IsConfirmed && milder.IsUnconfirmed ? stricter with { Cause = milder.Cause } : stricter;
    }
}
