using Preprocess.Graph.Floors;
using Preprocess.Model;

namespace Preprocess.Graph;

/// <summary>Adds drawn lines to the draft, and joins them to each other.</summary>
internal sealed class LineNetwork(Draft draft, FloorSet floors, List<Run> runs, BuildingIndex outlines)
{
    private const double NearMissM = 0.1;

    public Lanes Lanes { get; } = new();

    /// <summary>Tells each floor where lines stand on it, before it is meshed.</summary>
    public void AddAnchors(Doorways doorways)
    {
        foreach (var run in runs)
        {
            foreach (var (i, at) in run.Points.Index())
            {
                bool end = i == 0 || i == run.Points.Count - 1;
                if (
                    (!end && (!run.IsFlat || run.Way.OffGround || run.Way.Kind == WayKind.Stairs))
                    || doorways.At(at, run.Levels[i]) is not null
                )
                    continue;
                if (!run.Levels[i].IsNone)
                    floors.At(at, run.Levels[i], DoorFitting.ReachM)?.AddAnchor(at, end);
                if (IsOutdoor(run, run.Levels[i], at))
                    floors.At(at, Level.None, DoorFitting.ReachM)?.AddAnchor(at, end);
            }
        }
    }

    public void AddLinks(Junctions junctions)
    {
        var closedAreas = draft.Campus.Spaces.Where(space => space.Passage.Has(Hindrances.ClosedBySettings)).ToList();
        foreach (var run in runs)
        {
            var terms = Terms.Unless(draft.Profile.Against(run.Way, run.Levels[0]));
            for (int i = 1; i < run.Points.Count; i++)
                AddPiece(run, i, terms.And(ClosedAreaOn(run, i, closedAreas)), junctions);
        }
        JoinLevelsToOutdoors(junctions);
        JoinNearMisses(junctions);
    }

    private bool IsOutdoor(Run run, Level level, Spot at) =>
        level.IsNone || (level == Level.Zero && !run.Way.Indoor && outlines.At(at) == Feature.NoBuilding);

    private void AddPiece(Run run, int i, Terms terms, Junctions junctions)
    {
        var (way, line) = (run.Way, new Segment(run.Points[i - 1], run.Points[i]));
        bool outdoor = IsOutdoor(run, run.Levels[i], line.A.Towards(line.B, 0.5));
        var (a, b) = (junctions.For(run, i - 1, i, outdoor), junctions.For(run, i, i - 1, outdoor));
        var kind =
            way.Kind == WayKind.Stairs ? EdgeKind.Stairs
            : way.Kind == WayKind.Ramp || !run.IsFlat ? EdgeKind.Ramp
            : outdoor ? EdgeKind.Outdoor
            : EdgeKind.Indoor;
        if (run.IsGuessedRamp && run.Levels[i - 1] != run.Levels[i])
        {
            terms = terms.And(
                draft.Guess(
                    Guesses.Ramps,
                    Standing.GuessedOpening,
                    Cause.Guess(
                        FindingCode.GuessedRamp,
                        way,
                        way.At,
                        way.Levels[0],
                        $"{Passability.Called(way)} joins levels {run.Levels[0]} and {run.Levels[^1]} and is taken for a ramp"
                    )
                )
            );
        }
        if (way.OneWay < 0)
            (a, b, line) = (b, a, new(line.B, line.A));
        int link = draft.Add(draft.Drive(a, b, kind, way.Source, terms) with { OneWay = way.OneWay != 0 });
        if (run.IsFlat)
            Lanes.Add(
                new(line, link, run.Levels[0], outdoor)
                {
                    IsJoinable = way.Kind != WayKind.Stairs && !way.OffGround && !way.Passage.Has(Hindrances.MajorRoad),
                }
            );
    }

    /// <summary>Closing a corridor's polygon closes the centre line in it too.</summary>
    private Terms ClosedAreaOn(Run run, int i, List<Space> closedAreas) =>
        closedAreas.Count > 0
        && Shapes.Line(run.Points[i - 1], run.Points[i]) is var piece
        && closedAreas.Find(area =>
            (
                area.Outdoor
                    ? run.Levels[i].Number == 0 && !run.Way.OffGround
                    : area.Levels.DefaultIfEmpty(draft.Campus.GroundOf(area.Building)).Contains(run.Levels[i])
            )
            && area.Shape.EnvelopeInternal.Intersects(piece.EnvelopeInternal)
            && area.Shape.Offset(-NearMissM).Intersects(piece)
        )
            is { } closed
            ? Terms.Unless(draft.Profile.Against(closed, run.Levels[i]))
            : Terms.Open;

    /// <summary>
    /// Away from a door, a way with no level joins one with a level at the foot of steps, and where both are outdoor ways on
    /// the ground. Any other shared point is reported.
    /// </summary>
    private void JoinLevelsToOutdoors(Junctions junctions)
    {
        var shared = junctions.Shared.ToHashSet();
        var meetings = runs.SelectMany(run =>
                run.Points.Select((at, i) => (At: at, Level: run.Levels[i], Run: run, End: i == 0 || i == run.Points.Count - 1))
            )
            .Where(meeting => shared.Contains(meeting.At))
            .ToLookup(meeting => meeting.At);
        var shafts = draft
            .Campus.Shafts.Select(shaft => shaft.At)
            .Concat(draft.Campus.Ways.Where(way => way.Kind == WayKind.Lift).SelectMany(way => way.Points))
            .ToHashSet();
        foreach (var here in meetings)
        {
            var levelled = here.Where(meeting => !meeting.Level.IsNone && junctions.At(here.Key, meeting.Level) is not null).ToList();
            if (junctions.At(here.Key, Level.None) is { } outside && levelled.Count > 0)
            {
                var lowest = levelled.MinBy(meeting =>
                    Math.Abs(meeting.Level.Number - draft.Campus.GroundOf(meeting.Run.Way.Building).Number)
                );
                bool onGround = lowest.Level == draft.Campus.GroundOf(lowest.Run.Way.Building);
                bool foot = here.Any(meeting => meeting.End && (meeting.Run.Way.Kind == WayKind.Stairs || !meeting.Run.IsFlat));
                int inside = junctions.At(here.Key, lowest.Level)!.Value;
                if (foot || (onGround && levelled.Exists(meeting => meeting.Level == lowest.Level && !meeting.Run.Way.Indoor)))
                    draft.AddDrive(outside, inside, EdgeKind.Outdoor, lowest.Run.Way.Source);
                else if (onGround)
                    draft.AddTimed(
                        outside,
                        inside,
                        EdgeKind.Door,
                        draft.Profile.ManualDoorS,
                        lowest.Run.Way.Source,
                        draft.Guess(
                            Guesses.Entrances,
                            Standing.GuessedLink,
                            Cause.Guess(
                                FindingCode.GuessedEntrance,
                                lowest.Run.Way,
                                here.Key,
                                lowest.Level,
                                $"an entrance is guessed where {Passability.Called(lowest.Run.Way)} meets an outdoor way"
                            )
                        )
                    );
                else if (!shafts.Contains(here.Key))
                    ReportShared(
                        lowest.Run.Way,
                        here.Key,
                        lowest.Level,
                        $"an outdoor way and level {lowest.Level}",
                        "Tag the point entrance=yes if it is a way in."
                    );
            }
            var plain = levelled.FindAll(meeting => meeting.Run.IsFlat && meeting.Run.Way.Levels.Count == 1);
            if (
                plain.DistinctBy(meeting => meeting.Level).Count() > 1
                && plain.DistinctBy(meeting => meeting.Run.Way.Source).Count() > 1
                && levelled.TrueForAll(meeting => meeting.Run.IsFlat)
                && !shafts.Contains(here.Key)
            )
            {
                ReportShared(
                    plain[0].Run.Way,
                    here.Key,
                    plain[0].Level,
                    $"levels {string.Join(" and ", plain.Select(meeting => meeting.Level).Distinct().Order())}",
                    "Tag the point highway=elevator if it is a lift, or draw the stairs or the ramp."
                );
            }
        }
    }

    private void ReportShared(Way way, Spot at, Level level, string sharers, string mend) =>
        draft.Findings.Add(
            new(
                Severity.Warning,
                FindingCode.SharedNodeAcrossLevels,
                $"A plain point of {Passability.Called(way)} is shared by {sharers}, and does not join them.",
                mend
            )
            {
                Source = way.Source,
                At = at,
                Level = level,
            }
        );

    /// <summary>Drawing programs snap an end onto a line without adding a point to that line.</summary>
    private void JoinNearMisses(Junctions junctions)
    {
        var uses = runs.SelectMany(run => run.Points.Zip(run.Levels)).CountBy(point => point).ToDictionary();
        foreach (var run in runs.Where(run => !run.Way.OffGround))
        {
            foreach (int end in (int[])[0, run.Points.Count - 1])
            {
                var (at, level) = (run.Points[end], run.Levels[end]);
                if (uses[(at, level)] > 1 || junctions.IsLift(at) || junctions.At(at, level) is not { } node)
                    continue;
                var (lane, near) = Lanes
                    .Near(at, NearMissM)
                    .FirstOrDefault(near =>
                        near.Lane.Level == level
                        && near.Lane.IsJoinable
                        && !ReferenceEquals(draft.Links[near.Lane.Link].Source, run.Way.Source)
                    );
                if (lane is not null && !floors.Near(new Segment(at, near), level).Any(floor => floor.SolidWalls.Blocks(at, near)))
                    draft.AddDrive(node, lane.NodeNearest(at, draft), lane.Outdoor ? EdgeKind.Outdoor : EdgeKind.Indoor, run.Way.Source);
            }
        }
    }
}
