using Preprocess.Common;
using Preprocess.Ingest.Maps.Placing.Fitting;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Plans;

/// <summary>
/// The floor plans of one building, laid on each other. Its coordinates are those of one plan, in metres.
/// </summary>
/// <param name="Base">The plan that stays as it is drawn. Findings about the whole building are reported on it.</param>
/// <param name="UnitM">The length of a unit of the base, which may be an estimate.</param>
/// <param name="Poses">For each plan, the move from its own coordinates to those of the stack.</param>
/// <param name="Objects">The objects of all plans, in the coordinates of the stack.</param>
internal sealed record PlanStack(Plan Base, double UnitM, Dictionary<Plan, Pose> Poses, List<MapObject> Objects)
{
    private const int MaxFloorsFitted = 3;

    public required BuildCache Cache { get; init; }

    /// <summary>Names the files for a message.</summary>
    public string Name => Poses.Count == 1 ? Base.Source.Name : $"{Base.Source.Name} (one of {Poses.Count} files)";

    public static PlanStack Of(List<Plan> plans, double assumedUnitM, BuildCache cache)
    {
        var drawings = Drawings(plans, assumedUnitM, cache);
        var first = drawings.MaxBy(drawing => (drawing.Plans.Max(Authority), drawings.Count > 1 ? drawing.Area : 0))!;
        var moves = new Dictionary<Drawing, Pose> { [first] = Pose.Identity };
        foreach (var drawing in drawings.Except([first]).OrderBy(drawing => Math.Abs(drawing.Level - first.Level)))
        {
            var neighbour = moves.Keys.MinBy(other => Math.Abs(other.Level - drawing.Level))!;
            moves[drawing] = Stack(drawing, neighbour, moves[neighbour]);
        }

        var poses = new Dictionary<Plan, Pose>();
        foreach (var drawing in drawings)
        {
            foreach (var plan in drawing.Plans)
                poses[plan] = moves[drawing] with { Scale = plan.MetresPerUnit ?? assumedUnitM };
        }
        var basePlan = first.Plans.MaxBy(plan => (Authority(plan), plan.Objects.Count))!;
        var objects = plans.SelectMany(plan => poses[plan].Apply(plan.Objects));
        return new PlanStack(basePlan, poses[basePlan].Scale, poses, [.. objects]) { Cache = cache };
    }

    /// <summary>
    /// Lists the outlines that may match the building's: that of all floors together, which is what an aerial image
    /// shows, and those of the largest floors.
    /// </summary>
    public List<Outline> Outlines()
    {
        var levels = Objects.GroupBy(Plan.LevelOf).Select(level => Footprint.Of([.. level], Cache));
        var floors = levels.OfType<Outline>().OrderByDescending(floor => floor.Area.Area).ToList();
        if (floors.Count <= 1)
            return floors;
        var whole = Outline.Of(PlaneGeometry.Union(floors.Select(floor => floor.Area)))!;
        return [.. floors.Prepend(whole).DistinctBy(floor => Math.Round(floor.Area.Area)).Take(MaxFloorsFitted + 1)];
    }

    /// <summary>Converts a position of the stack to longitude and latitude as the base claims.</summary>
    public (double Lon, double Lat) Claimed(Point2D point) => Base.Claim!(point.X / UnitM, point.Y / UnitM);

    private static int Authority(Plan plan) =>
        plan switch
        {
            { Source.ControlPoints.Count: > 0 } => 3,
            { IsClaimDeliberate: true } => 2,
            { Claim: not null } => 1,
            _ => 0,
        };

    /// <summary>Files that share a level, or that state none, are layers of one drawing and have one origin.</summary>
    private static List<Drawing> Drawings(List<Plan> plans, double assumedUnitM, BuildCache cache)
    {
        var sets = new DisjointSet(plans.Count);
        foreach (var (i, plan) in plans.Index())
        {
            for (int j = 0; j < i; j++)
            {
                bool lacksLevels = plan.Levels.Count == 0 || plans[j].Levels.Count == 0;
                if (lacksLevels || plan.Levels.Overlaps(plans[j].Levels))
                    sets.Union(i, j);
            }
        }
        var groups = plans.Index().GroupBy(entry => sets.Find(entry.Index), entry => entry.Item);
        return [.. groups.Select(layers => new Drawing([.. layers], assumedUnitM, cache))];
    }

    private static Pose Stack(Drawing drawing, Drawing neighbour, Pose neighbourPose)
    {
        var plan = drawing.Plans[0];
        if (plan.Source.Fit.IsOff)
            return Pose.Identity;
        var stacking = FloorStacking.Align(drawing.Floor, neighbour.Floor);
        Report(plan, neighbour.Plans[0].Source.Name, stacking);
        return new Pose(stacking.Pose.Angle + neighbourPose.Angle, neighbourPose.Apply(stacking.Pose.Shift));
    }

    private static void Report(Plan plan, string neighbour, Stacking stacking)
    {
        if (!stacking.IsMoved && !stacking.IsDoubtful)
            return;
        string turn = stacking.Pose.Degrees == 0 ? "" : $" and turned by {stacking.Pose.Degrees} degrees";
        string action = stacking.IsMoved ? $"is shifted{turn} to lie on" : "keeps the origin of";
        string doubt = stacking.IsDoubtful ? " That does not settle where the floor lies." : "";
        plan.Report(
            stacking.IsDoubtful ? Severity.Warning : Severity.Info,
            FindingCode.FloorStacked,
            $"{plan.Source.Name} {action} {neighbour}. {stacking.Shafts} of its lifts and stairs and "
                + $"{stacking.WallShare * 100:0}% of its walls coincide with that floor's.{doubt}",
            "Compare the floors in the report. If this one is wrong, give it control_points:, "
                + "or keep it as it is drawn with fit: none."
        );
    }

    private sealed class Drawing(List<Plan> plans, double assumedUnitM, BuildCache cache)
    {
        public List<Plan> Plans => plans;

        public double Level => plans.SelectMany(plan => plan.Levels).DefaultIfEmpty().Average(level => level.Number);

        /// <summary>This is slow to find, and a building with one drawing does not need it.</summary>
        public StackedFloor Floor =>
            field ??= StackedFloor.Of([.. plans.SelectMany(plan => plan.InMetres(assumedUnitM))], cache);

        /// <summary>It is rounded so that the first of several equal floors counts as the largest.</summary>
        public double Area => Math.Round(Floor.Outline?.Area.Area ?? 0);
    }
}
