using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using static Preprocess.Ingest.Maps.Tagging.TagCondition;

namespace Preprocess.Ingest.Maps.Mapping;

/// <summary>A kind of object that a site may name in its own words.</summary>
/// <param name="Words">A pattern for the last words of the values that name this kind.</param>
/// <param name="AlreadyTagged">Matches the objects that need no mapping to be understood.</param>
internal sealed record ObjectKind(string Words, TagCondition AlreadyTagged)
{
    private readonly Regex pattern = new($"(^| )({Words})s?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <summary>The tag to propose for each shape. The words do not name this kind on a shape that has none.</summary>
    public string? Area { get; init; }

    public string? Line { get; init; }

    public string? Point { get; init; }

    /// <summary>Only a floor plan has objects of this kind.</summary>
    public bool ImpliesFloorPlan { get; init; }

    /// <summary>The words have this meaning only in a floor plan.</summary>
    public bool NeedsFloorPlan { get; init; }

    /// <summary>A layer of this kind may hold narrower kinds, as a layer of rooms holds lifts.</summary>
    public bool IsBroad { get; init; }

    /// <summary>Some robots cannot pass it.</summary>
    public bool IsHazard { get; init; }

    public bool IsWay => Line?.StartsWith("highway=", StringComparison.Ordinal) ?? false;

    public bool IsNamedBy(string words) => pattern.IsMatch(words);

    public string? TagFor(ValueUse use) =>
        use.Dimension switch
        {
            Dimension.Surface => Area,
            Dimension.Curve => use.AreRings ? Area ?? Line : Line,
            _ => Point,
        };
}

/// <summary>The words that sites commonly use for each kind of object, in several languages.</summary>
internal static partial class ObjectKinds
{
    public static readonly ObjectKind Room = new(
        "(class|bath|rest|wash)?room|unit|^space|(room|space|unit) (outline|polygon|boundary|boundarie)"
            + "|raum|räume|salle|房间",
        AnyOf(HasKey("indoor"), HasKey("room"), HasKey("highway"))
    )
    {
        Area = "indoor=room",
        Point = "indoor=room",
        ImpliesFloorPlan = true,
        IsBroad = true,
    };

    public static readonly ObjectKind Wall = Obstacle("wall|partition|wand|wände|mur|墙", "indoor=wall");

    public static readonly ObjectKind Door = new(
        "door(way)?|opening|room entry|room entrie|tür(en)?|tuer|porte|puerta|门|дверь",
        DoorRules.Door
    )
    {
        Area = "door=yes",
        Line = "door=yes",
        Point = "door=yes",
        ImpliesFloorPlan = true,
    };

    public static readonly ObjectKind Building = new(
        "building|bldg|footprint|outline|gebäude|bâtiment|edificio|建筑",
        AnyOf(PlaceRules.Building, IsSet("indoor"))
    )
    {
        Area = "building=yes",
    };

    public static readonly ObjectKind FloorOutline = new("outline|floor ?plate|^floor|slab", IsSet("indoor"))
    {
        Area = "indoor=level",
        NeedsFloorPlan = true,
    };

    /// <summary>No table knows this class, so such a way is doubtful.</summary>
    public static readonly ObjectKind UnknownWay = Way("unknown", "highway=unknown");

    /// <summary>The first kind whose words match a value decides, so "floor opening" comes before "opening".</summary>
    private static readonly ObjectKind[] All =
    [
        Obstacle(
            "(stair|chair|platform|wheelchair|dumbwaiter|book|dock|scissor) ?(lift|elevator)|dumbwaiter",
            "indoor=obstacle"
        ),
        new("elevator|lift|aufzug|fahrstuhl|ascenseur|ascensor|电梯|лифт", LevelChangeRules.Lift)
        {
            Area = "highway=elevator",
            Line = "highway=elevator",
            Point = "highway=elevator",
        },
        new(
            "(stair(s|well|case|way)?|steps|stepped)( (?!.*(room|lobby|landing|door)).*)?|strs"
                + "|escalator|treppe(nhaus)?|escalier|escalera|楼梯间?|лестница",
            LevelChangeRules.Stairs
        )
        {
            Area = "room=stairs",
            Line = "highway=steps",
            Point = "room=stairs",
            IsHazard = true,
        },
        Obstacle("void|hole|shaft|(floor|slab|ceiling) opening|open to below|luftraum", "indoor=void"),
        Obstacle("window|glazing|glass|fenster|fenêtre|ventana|窗", "indoor=window"),
        Obstacle("column|pillar|stütze|柱", "indoor=column"),
        Obstacle("furniture|obstacle|fixture|railing|(inaccessible|non ?walkable)( space| area)?", "indoor=obstacle"),
        Wall,
        new("corridor|hallway|walkway|circulation|flur|korridor|couloir|pasillo|走廊|коридор", SpaceRules.Corridor)
        {
            Area = "indoor=corridor",
            ImpliesFloorPlan = true,
        },
        new("lobby|lobbie|foyer|vestibule|atrium|大厅", AnyOf(SpaceRules.Corridor, SpaceRules.Lobby))
        {
            Area = "room=lobby",
        },
        Door,
        new("entrance|entry|entrie|eingang|entrée|entrada|入口", AnyOf(IsSet("entrance"), SpaceRules.Room))
        {
            Area = "entrance=yes",
            Line = "entrance=yes",
            Point = "entrance=yes",
        },
        Room,
        FloorOutline,
        Building,
        new("fence|hedge|zaun|clôture", IsSet("barrier")) { Line = "barrier=fence", Area = "barrier=fence" },
        new("plaza|pedestrian area", WayRules.Way) { Area = "highway=pedestrian" },
        Way("ramp", "[highway=footway, incline=yes]"),
        Way("trail", "[highway=path, informal=yes]"),
        Way("(cycle|bike) ?(way|path|lane|route)", "highway=cycleway"),
        Way(
            "(foot)?path(way)?|footway|walk(way)?|sidewalk|pavement|cross(walk|ing)|corridor|hallway|(geh|fuß)?weg",
            "highway=footway"
        ),
        Way("motorway|freeway|highway|expressway|autobahn", "highway=motorway"),
        Way("(arterial|collector|primary|secondary|main|major)( road| street)?", "[highway=secondary, sidewalk=no]"),
        Way("service( road)?|driveway|alley|lane", "highway=service"),
        Way("local|residential|road|street|straße|strasse|rue|calle", "highway=residential"),
    ];

    public static ObjectKind? Find(ValueUse use, bool isFloorPlan)
    {
        string words = WordsOf(use.Value);
        return Array.Find(All, kind =>
            kind.TagFor(use) is not null && (isFloorPlan || !kind.NeedsFloorPlan) && kind.IsNamedBy(words)
        );
    }

    private static string WordsOf(string value) => Separators().Replace(TrailingNumber().Replace(value, ""), " ");

    private static ObjectKind Obstacle(string words, string tag) =>
        new(words, ObstacleRules.IndoorObstacle)
        {
            Area = tag,
            Line = tag,
            Point = tag,
            IsHazard = true,
        };

    private static ObjectKind Way(string words, string tag) => new(words, WayRules.Way) { Line = tag, IsBroad = true };

    /// <summary>Matches the end of "Stair 2" and of "rooms_floor_1".</summary>
    [GeneratedRegex(@"[\s_.-]+((floor|level|lvl|l|f)[\s_-]*)?\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex TrailingNumber();

    [GeneratedRegex(@"[\s_./-]+|(?<=\p{Ll})(?=\p{Lu})")]
    private static partial Regex Separators();
}
