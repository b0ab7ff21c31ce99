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
    // An added object this near to a floor plan's rooms belongs to that plan.
    private const double OnPlanM = 1;

    // A plan whose middle is further than this from the start of its move has been redrawn or placed anew.
    private const double SameMiddleM = 1;

    private readonly List<(Move Edit, PlanMotion Motion)> moves = [];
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

    /// <summary>Gives the place that a change marks, after the later moves of the file that its target is in.</summary>
    public Geometry MarkerOf(Change change, string file) =>
        moves
            .Where(move => move.Edit.Number > change.Number && Names(move.Edit, file))
            .Aggregate(change.InMetres(change.Shape, projection), (marker, move) => move.Motion.Apply(marker));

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
        var spaces = Parts.Features.OfType<Space>().Where(space => IsMoved(space.Source)).ToList();
        CheckMiddle(move, motion, spaces);
        var levels = spaces.SelectMany(space => space.Levels).ToHashSet();

        bool IsOnPlan(Geometry shape, IReadOnlyList<Level> ownLevels) =>
            ownLevels.Count > 0
            && levels.IsSupersetOf(ownLevels)
            && spaces.Exists(space => space.Shape.IsWithinDistance(shape, OnPlanM));

        bool MovesToo(Feature feature) =>
            IsMoved(feature.Source) || (feature.IsFromEdits && IsOnPlan(feature.ToGeometry(), feature.Levels));

        moves.Add((move, motion));
        Decisions = Decisions.ConvertAll(decision =>
            IsOnPlan(decision.Place, [decision.Level])
                ? decision with
                {
                    Place = motion.Apply(decision.Place),
                }
                : decision
        );
        var findings = Parts.Findings.Where(finding =>
            !(IsMoved(finding.Source) && finding.Code == FindingCode.NotPlaced)
        );
        Parts = Parts with
        {
            Features = Parts.Features.ConvertAll(feature => MovesToo(feature) ? motion.Apply(feature) : feature),
            Findings = [.. findings.Select(finding => IsMoved(finding.Source) ? motion.Apply(finding) : finding)],
            UnplacedGroups = Parts.UnplacedGroups.Where(file => !Names(move, file.Key)).ToDictionary(),
        };
    }

    private void CheckMiddle(Move move, PlanMotion motion, List<Space> spaces)
    {
        if (PlaneGeometry.ExtentOf(spaces.Select(space => space.Shape)).Centre is not { } middle)
            return;
        double offsetM = Point2D.Of(middle).DistanceTo(motion.From);
        if (offsetM <= SameMiddleM)
            return;
        Report(
            move,
            FindingCode.DoubtfulReading,
            $"moves a floor plan whose middle is {offsetM:0.#} m from the start of the move, "
                + "so it may end up in the wrong place.",
            "If the floor plan or its position has changed, delete the edit and move the plan again."
        );
    }

    private void Report(Edit edit, FindingCode code, string problem, string advice) =>
        Parts.Findings.Add(edit.Report(code, problem, advice, projection));
}
