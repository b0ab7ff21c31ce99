using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Maps.Features;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>
/// Applies the edits that depend on a position, in their order. A floor plan that moves takes along what earlier edits
/// have put on it, so that a barrier still spans its corridor.
/// </summary>
internal sealed class PlacedEdits
{
    // A plan whose middle is further than this from the start of its move has been redrawn or placed anew.
    private const double SameMiddleM = 1;

    private readonly List<(Move Edit, PlanMotion Motion, HashSet<Source> Carried)> moves = [];
    private readonly Dictionary<Source, int> numbersOfAdditions = [];
    private readonly PlanContents contents = new();
    private readonly LocalProjection projection;

    private PlacedEdits(CampusParts mapped)
    {
        Parts = mapped;
        projection = mapped.Projection;
    }

    public CampusParts Parts { get; private set; }

    public List<GuessDecision> Decisions { get; private set; } = [];

    /// <summary>The lists of <paramref name="mapped"/> are changed.</summary>
    public static PlacedEdits Apply(List<Edit> edits, ObjectChanges changes, CampusParts mapped, Profile profile)
    {
        var placed = new PlacedEdits(mapped);
        var objects = new List<InterpretedObject>();
        foreach (var edit in edits)
        {
            switch (edit)
            {
                case Addition addition:
                    objects.AddRange(placed.Add(addition, changes, profile));
                    break;
                case Decision decision:
                    placed.Add(decision);
                    break;
                case Move move:
                    placed.Carry(move);
                    break;
            }
        }
        placed.Parts.Inventory.AddRange(MapInventory.Count(objects).Select(count => count with { IsMissed = false }));
        return placed;
    }

    /// <summary>Gives the place that a change marks, after the later moves of its target.</summary>
    public Geometry MarkerOf(Change change, Source target) =>
        moves
            .Where(move => move.Edit.Number > change.Number)
            .Where(move => Names(move.Edit, target.File) || move.Carried.Contains(target))
            .Aggregate(change.InMetres(change.Shape, projection), (marker, move) => move.Motion.Apply(marker));

    public bool IsAddedAfter(Change change, Feature feature) =>
        feature.IsFromEdits && numbersOfAdditions.GetValueOrDefault(feature.Source) > change.Number;

    /// <summary>A folder or a zip stands for the files in it.</summary>
    private static bool Names(Move move, string? file) =>
        file?.Replace('\\', '/') is { } path
        && Array.Exists(move.Files, name => path == name || path.StartsWith($"{name}/", StringComparison.Ordinal));

    private List<InterpretedObject> Add(Addition addition, ObjectChanges changes, Profile profile)
    {
        Parts.Findings.AddRange(
            addition.Content.Findings.Select(pending => CampusProjection.Project(pending, projection))
        );
        var objects = new List<InterpretedObject>();
        foreach (var drawn in addition.Content.Objects)
        {
            var item = drawn with { Tags = drawn.Tags.Copy(), Shape = addition.InMetres(drawn.Shape, projection) };
            numbersOfAdditions[item.Source] = addition.Number;
            if (!changes.Apply(item))
                continue;
            var features = FeatureFactory.Create(item, profile, Parts.Findings);
            Parts.Features.AddRange(features.Select(feature => feature with { IsFromEdits = true }));
            objects.Add(new InterpretedObject(item, features));
            if (features.Count > 0)
                continue;
            Parts.Ignored.Add(item.Source);
            Report(
                addition,
                FindingCode.EditNotApplied,
                "is not applied, because its tags describe no path, room, door, lift, obstacle or building.",
                "Give it OSM tags that suit its shape. To change an existing object, name that as its target."
            );
        }
        return objects;
    }

    private void Add(Decision decision)
    {
        var place = decision.InMetres(decision.Shape, projection);
        Decisions.Add(new GuessDecision(decision.Source, decision.Code, decision.Level, place, decision.Confirms));
    }

    private void Carry(Move move)
    {
        bool IsMoved(Source? source) => Names(move, source?.File);
        bool IsKnown(string name) =>
            Parts.Features.Exists(feature => Names(move with { Files = [name] }, feature.Source.File));

        if (Array.Find(move.Files, name => !IsKnown(name)) is { } missing)
        {
            const string Advice = "Write the file's name as the pipeline file does, or delete the edit.";
            Report(move, FindingCode.EditNotApplied, $"is not applied, because no map is called {missing}.", Advice);
            return;
        }

        var motion = PlanMotion.Along(move.InMetres(move.Shape, projection), move.Degrees);
        CheckMiddle(move, motion);
        var carried = AddedTo(move);
        moves.Add((move, motion, carried));
        Decisions = Decisions.ConvertAll(decision =>
            carried.Contains(decision.Edit) ? decision with { Place = motion.Apply(decision.Place) } : decision
        );
        Shift(move, motion, feature => IsMoved(feature.Source) || carried.Contains(feature.Source));
        Parts.Findings.RemoveAll(finding => IsMoved(finding.Source) && finding.Code == FindingCode.NotPlaced);
        Parts = Parts with
        {
            UnplacedGroups = Parts.UnplacedGroups.Where(file => !Names(move, file.Key)).ToDictionary(),
        };
    }

    /// <summary>A lift that also stops on a floor in another file stays with that floor.</summary>
    private HashSet<Source> AddedTo(Move move)
    {
        var spaces = Parts.Features.OfType<Space>().Where(space => !space.IsFromEdits).ToList();
        var levels = SpacesOf(move).SelectMany(space => space.Levels).ToHashSet();
        var added = Parts
            .Features.Where(feature => feature.IsFromEdits)
            .Select(feature => (feature.Source, Shape: feature.ToGeometry(), feature.Levels))
            .Concat(
                Decisions.Select(decision => (decision.Edit, decision.Place, (IReadOnlyList<Level>)[decision.Level]))
            );
        var carried = new HashSet<Source>();
        foreach (var (source, shape, ownLevels) in added)
        {
            contents.Settle(source, shape, ownLevels, spaces);
            var isMoved = contents.FilesUnder(source).ToLookup(file => Names(move, file));
            if (!isMoved[true].Any())
                continue;
            if (!isMoved[false].Any() || levels.IsSupersetOf(ownLevels))
                carried.Add(source);
            if (isMoved[false].Any())
                Report(
                    move,
                    FindingCode.DoubtfulReading,
                    $"moves only one of the floor plans that {source.Id} was added on.",
                    $"Check where {source.Id} lies now. If that is wrong, delete it and add it again."
                );
        }
        return carried;
    }

    private List<Space> SpacesOf(Move move) =>
        [.. Parts.Features.OfType<Space>().Where(space => Names(move, space.Source.File))];

    private void CheckMiddle(Move move, PlanMotion motion)
    {
        if (PlaneGeometry.ExtentOf(SpacesOf(move).Select(space => space.Shape)).Centre is not { } centre)
            return;
        var middle = Point2D.Of(centre);
        double offsetM = middle.DistanceTo(motion.From);
        if (offsetM <= SameMiddleM)
            return;

        // Where a plan is set aside depends on the other maps, so it is first brought back to the start of its move.
        bool isSetAside = Parts.UnplacedGroups.Keys.Any(file => Names(move, file));
        if (isSetAside)
            Shift(move, new PlanMotion(middle, motion.From, Cos: 1, Sin: 0), feature =>
                Names(move, feature.Source.File)
            );
        Report(
            move,
            FindingCode.DoubtfulReading,
            $"moves a floor plan whose middle is {offsetM:0.#} m from the start of the move, "
                + (isSetAside ? "so that middle is put at its end." : "so it may end up in the wrong place."),
            "Check where the floor plan lies. If it is wrong, delete the edit and move the plan again."
        );
    }

    private void Shift(Move move, PlanMotion motion, Func<Feature, bool> isCarried) =>
        Parts = Parts with
        {
            Features = Parts.Features.ConvertAll(feature => isCarried(feature) ? motion.Apply(feature) : feature),
            Findings = Parts.Findings.ConvertAll(finding =>
                Names(move, finding.Source?.File) ? motion.Apply(finding) : finding
            ),
        };

    private void Report(Edit edit, FindingCode code, string problem, string advice) =>
        Parts.Findings.Add(edit.Report(code, problem, advice, projection));
}
