using Preprocess.Ingest.Maps.Placing.Fitting;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Plans;

/// <summary>A map in coordinates of its own, which has yet to be placed.</summary>
/// <param name="Map">Its relevant objects, tagged with their levels but still in the file's coordinates.</param>
/// <param name="MetresPerUnit">This is null if neither the file nor its entry gives the unit.</param>
internal sealed record Plan(PlacedMap Map, double? MetresPerUnit)
{
    /// <summary>Where the file, or the files beside it, claim that it lies.</summary>
    public PointTransform? Claim { get; init; }

    /// <summary>
    /// True if somebody has set the claim for this very drawing, so that it is no template's default.
    /// </summary>
    public bool IsClaimDeliberate { get; init; }

    public HashSet<Level> Levels { get; } = [.. Map.Content.Objects.Select(LevelOf).Where(level => !level.IsNone)];

    /// <summary>A unit that the user has set is never overruled by a fit.</summary>
    public bool IsUnitSetByUser => Source.MetresPerUnit is not null;

    public MapSource Source => Map.Source;

    public List<MapObject> Objects => Map.Content.Objects;

    /// <summary>Returns none for an object that is on several levels.</summary>
    public static Level LevelOf(MapObject item) =>
        item.Tags["level"] is { } text && LevelText.Parse(text, out _) is [var level] ? level : Level.None;

    public List<MapObject> InMetres(double assumedUnitM) =>
        (Pose.Identity with { Scale = MetresPerUnit ?? assumedUnitM }).Apply(Objects);

    public void Report(Severity severity, FindingCode code, string message, string advice)
    {
        var source = Model.Source.OfFile(Source.Name);
        var finding = new Finding(severity, code, message, advice) { Source = source };
        Map.Content.Findings.Add(new PendingFinding(finding, CampusProjection.MedianPosition(Objects)));
    }
}
