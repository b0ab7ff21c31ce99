using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;
using static Preprocess.Ingest.Maps.Tagging.TagCondition;
using static Preprocess.Model.Verdict;

namespace Preprocess.Ingest.Maps.TagRules;

/// <summary>Who can pass a door, a gate or another point on a way. The columns are wheeled, legged and foot.</summary>
internal static class GateRules
{
    /// <summary>These barriers have a leaf or a bar to open.</summary>
    public const string Gates = "gate|wicket_gate|sliding_gate|swing_gate|lift_gate|sliding_beam|sally_port|door";

    private const string Entrances =
        "yes|no|1|true|main|secondary|side|back|rear|service|delivery|staff"
        + "|staircase|home|shop|restaurant|office|garage"
        + "|parking|gate|door|subway|exit|exit_only|entrance|entrance_only|entry_only|emergency";

    public static readonly TagCondition Gate = Tag("barrier", Gates.Split('|'));

    /// <summary>These points carry a way over tracks.</summary>
    public static readonly TagCondition RailCrossing = Tag(
        "railway",
        "crossing|level_crossing|tram_crossing|tram_level_crossing".Split('|')
    );

    /// <summary>These points become gates even if they are open, because they let a way through an obstacle.</summary>
    public static readonly TagCondition Passage = AnyOf(
        IsSet("barrier"),
        HasAnyKey("kerb", "kerb:height"),
        IsSet("ford"),
        IsSet("obstacle"),
        Tag("highway", "ford", "ladder"),
        RailCrossing
    );

    private static readonly TagCondition HasLeaf = AnyOf(
        Gate,
        Tag("barrier", "kissing_gate", "hampshire_gate", "bump_gate")
    );

    /// <summary>A stated width is compared with the robot's instead.</summary>
    private static readonly TagCondition GapIsKnown = AnyOf(
        StepRules.FitForWheels,
        HasAnyKey("maxwidth:physical", "opening")
    );

    private static readonly TagCondition DirectionIsUnknown = AllOf(
        IsSet("oneway"),
        LacksKey("oneway:foot"),
        Not(Tag("barrier", "lift_gate")),
        Not(DoorRules.StatesDirection)
    );

    private static readonly TagRow<DoorKind>[] Openings =
    [
        new(DoorKind.Doorway, Not(HasLeaf)),
        new(DoorKind.Automatic, AnyOf(IsSet("automatic_door"), IsSet("automatic"))),
    ];

    public static readonly VerdictRow[] Rows =
    [
        new(Open, Open, Open, $"barrier={Gates}"),
        new(Open, Open, Open, "barrier=no|entrance|bollard|height_restrictor|toll_booth|bus_trap|sump_buster"),
        // These leave a gap for people, which may be too tight or too winding for a robot.
        new(Open, Open, Open, "barrier=cycle_barrier|chicane|block|stone|planter|motorcycle_barrier", GapIsKnown),
        new(Open, Open, Open, "barrier=kissing_gate|chain|rope|bar|cattle_grid", StepRules.FitForWheels),
        new(Doubtful, Open, Open, "barrier=cycle_barrier|chicane|block|stone|planter"),
        new(Doubtful, Doubtful, Open, "barrier=motorcycle_barrier|kent_carriage_gap|chain|rope|bar|jersey_barrier"),
        new(Doubtful, Doubtful, Open, "barrier=bump_gate|hampshire_gate|cattle_grid|spikes|tank_trap"),
        // These have to be climbed or pushed through.
        new(Closed, Doubtful, Open, "barrier=log|fallen_tree|horse_stile"),
        new(Closed, Doubtful, Doubtful, "barrier=debris|ditch"),
        new(Closed, Closed, Open, "barrier=stile|turnstile|full-height_turnstile|kissing_gate"),
        new(Closed, Closed, Closed, $"barrier={ObstacleRules.Walls}"),
        new(Doubtful, Doubtful, Doubtful, "barrier=*", Not(Tag("barrier", "kerb"))),
        // Doors by their kind.
        new(Open, Open, Open, "door=yes|no|1|hinged|sliding|folding|swing|swinging|single|double|manual|automatic"),
        new(Open, Open, Open, "door=door|glass|opening|elevator|gate"),
        new(Closed, Closed, Doubtful, "door=trapdoor|hatch"),
        new(Doubtful, Doubtful, Doubtful, "door=*"),
        new(Closed, Closed, Doubtful, "highway=ladder"),
        new(Closed, Closed, Closed, "entrance=sealed|closed|blocked|disused"),
        new(Open, Open, Open, $"entrance={Entrances}"),
        new(Doubtful, Doubtful, Doubtful, "entrance=*"),
        // A point has no direction of drawing, so these tags do not say which way it may be passed.
        new(Doubtful, Doubtful, Doubtful, "oneway=*", DirectionIsUnknown),
        new(Doubtful, Doubtful, Doubtful, "oneway:foot=*", AllOf(IsSet("oneway:foot"), Not(DoorRules.StatesDirection))),
    ];

    /// <summary>Returns the value for <see cref="Door.GateOpensAs"/>.</summary>
    public static DoorKind OpeningOf(Tags tags) => Openings.FirstMatch(tags, otherwise: DoorKind.Manual);
}
