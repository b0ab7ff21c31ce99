using Preprocess.Model;

namespace Preprocess.Audit;

/// <summary>
/// Decides whether the build has told the user of a fault. A guess excuses only what it is a guess about, so a guessed
/// link may leave the floor but may not cross a railway.
/// </summary>
internal sealed class Reports(ILookup<string?, FindingCode> codesBySource, List<(Point2D At, Level Level)> openings)
{
    private const double OpeningReachM = 1.5;

    public static Reports Of(IReadOnlyList<StoredFinding> findings, LocalProjection projection)
    {
        var openings = new List<(Point2D, Level)>();
        foreach (var stored in findings.Where(stored => NamesAnOpening(stored.Finding.Code)))
        {
            if (stored is { Lon: { } lon, Lat: { } lat })
                openings.Add((projection.Project(lon, lat), stored.Finding.Level));
        }
        var named = findings.Select(stored => stored.Finding).Where(finding => finding.Source is not null);
        return new Reports(named.ToLookup(finding => finding.Source?.Id, finding => finding.Code), openings);
    }

    public bool Cover(Fault fault) =>
        CoverStretch(fault) || fault.Meeting.Any(stretch => CoverStretch(fault with { Stretch = stretch }));

    private bool CoverStretch(Fault fault)
    {
        var stretch = fault.Stretch;
        if (stretch.Edge.Kind != EdgeKind.Outdoor && Names(stretch.Source, FindingCode.AssumedPlan))
            return true;
        return fault.Kind switch
        {
            CrossingKind.GuessedLevel => Names(stretch.Source, FindingCode.GuessedRamp)
                || Names(stretch.Source, FindingCode.GuessedStairs),
            CrossingKind.OffFloor or CrossingKind.Level or CrossingKind.Layer => false,
            _ => IsDoubted(fault) || HasNamedOpening(fault) || IsNamedWallCrossing(fault) || IsWayIn(stretch),
        };
    }

    /// <summary>
    /// Such a space is stored on the ground floor for want of a level, but its walls may be anywhere.
    /// </summary>
    public bool SayHasNoLevel(MapShape shape) => shape.IsSpace && Names(shape.Source, FindingCode.NoLevel);

    private static bool NamesAnOpening(FindingCode code) =>
        code is FindingCode.GuessedDoor or FindingCode.GuessedEntrance or FindingCode.LineCrossesWall;

    private bool Names(string? source, FindingCode code) => codesBySource[source].Contains(code);

    /// <summary>A guessed entrance includes the way from it to the corridor, and its finding says so.</summary>
    private bool IsWayIn(Stretch stretch) =>
        stretch is { Edge: { Guessed: true, Kind: EdgeKind.Indoor }, Origin.Map.Kind: ShapeKind.Building }
        && Names(stretch.Source, FindingCode.GuessedEntrance);

    private bool IsDoubted(Fault fault) =>
        fault.Stretch.Edge.Guessed
        && (
            Names(fault.Stretch.Source, FindingCode.Doubtful) || Names(fault.Crossed?.Map.Source, FindingCode.Doubtful)
        );

    private bool HasNamedOpening(Fault fault) =>
        fault.Kind == CrossingKind.Wall
        && openings.Exists(opening =>
            opening.Level == fault.Stretch.Level && opening.At.DistanceTo(fault.At) <= OpeningReachM
        );

    /// <summary>A line is reported once however many walls it crosses, and so is a room that overlaps others.</summary>
    private bool IsNamedWallCrossing(Fault fault)
    {
        var stretch = fault.Stretch;
        if (stretch.IsDrawn)
            return Names(stretch.Source, FindingCode.LineCrossesWall);
        bool isGuessFromRoom = stretch is { Edge.Guessed: true, Origin.Map.IsSpace: true };
        return fault.Kind == CrossingKind.Wall && isGuessFromRoom && Names(stretch.Source, FindingCode.GuessedLink);
    }
}
