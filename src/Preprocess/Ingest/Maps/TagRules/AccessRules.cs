using System.Text.RegularExpressions;
using Preprocess.Ingest.Maps.Tagging;
using static Preprocess.Ingest.Maps.Tagging.TagCondition;
using static Preprocess.Model.Restrictions;
using static Preprocess.Model.Verdict;

namespace Preprocess.Ingest.Maps.TagRules;

/// <summary>Where and when a robot is allowed. The columns are wheeled, legged and foot.</summary>
internal static partial class AccessRules
{
    // The robots belong to the campus, so they may go wherever its own people may.
    private const string Allowed =
        "yes|designated|official|permissive|public|open|destination|delivery|customers|customer|visitors"
        + "|private|permit|restricted|residents|employees|staff|students";

    private static readonly string[] AllowedValues = Allowed.Split('|');

    public static readonly TagCondition OpenOnFoot = Tag("foot", AllowedValues);

    /// <summary>The tags of such an object describe the place, and not the way through it.</summary>
    public static readonly TagCondition Place = AnyOf(
        HasAnyKey("amenity", "shop", "office", "craft", "healthcare", "tourism", "leisure", "public_transport"),
        Tag("highway", "bus_stop")
    );

    /// <summary>The key foot is more specific than access, so it takes precedence.</summary>
    private static readonly TagCondition AccessDecides = Not(OpenOnFoot);

    private static readonly TagCondition OpenAtTimes = AnyOf(
        Value("foot:conditional", text => ConditionalValues(text).Any(AllowedValues.Contains)),
        AllOf(
            LacksKey("foot"),
            Value("access:conditional", text => ConditionalValues(text).Any(AllowedValues.Contains))
        )
    );

    public static readonly VerdictRow[] Rows =
    [
        new(Open, Open, Open, $"foot|access={Allowed}", Reason: NoAccess),
        new(Doubtful, Doubtful, Doubtful, "foot|access=no", AllOf(OpenAtTimes, AccessDecides), NoAccess),
        new(Closed, Closed, Closed, "foot|access=no|closed|locked|military|use_sidepath", AccessDecides, NoAccess),
        new(Closed, Closed, Closed, "foot|access=emergency", AccessDecides, EmergencyExit),
        new(Doubtful, Doubtful, Doubtful, "foot|access=*", AccessDecides, NoAccess),
        // A plan does not know when a robot will arrive at each gate, so a closure at any time is a doubt.
        new(Doubtful, Doubtful, Doubtful, "foot:conditional=*", ShutAtTimes("foot:conditional")),
        new(
            Doubtful,
            Doubtful,
            Doubtful,
            "access:conditional=*",
            AllOf(ShutAtTimes("access:conditional"), AccessDecides)
        ),
        new(Doubtful, Doubtful, Doubtful, "locked:conditional|oneway:foot:conditional=*"),
        new(Doubtful, Open, Open, "wheelchair:conditional=*"),
        // Doors that stay shut.
        new(Closed, Closed, Closed, "locked=yes|1", Reason: NoAccess),
        new(Doubtful, Doubtful, Doubtful, "locked=*", Not(Tag("locked", "no", "0")), NoAccess),
        new(Closed, Closed, Closed, "entrance|exit|door=emergency|emergency_exit", Reason: EmergencyExit),
        new(Closed, Closed, Open, "door=revolving"),
        // Things that are not in use. A lifecycle prefix beside the plain key only records what was there before.
        new(Closed, Closed, Closed, "disused|abandoned|demolished|razed|removed=yes"),
        new(Closed, Closed, Closed, "operational_status=closed|broken|out_of_order|non_operational"),
        new(Doubtful, Doubtful, Doubtful, "construction|proposed=yes"),
        new(Closed, Closed, Closed, $"{NotInUse("highway")}=*", AllOf(LacksKey("highway"), LevelChangeRules.Any)),
        new(Closed, Closed, Closed, $"{NotInUse("entrance")}=*", LacksKey("entrance")),
        new(Closed, Closed, Closed, $"{NotInUse("door")}=*", LacksKey("door")),
    ];

    public static readonly VerdictRow[] Hours =
    [
        new(Open, Open, Open, "opening_hours=24/7|00:00-24:00|mo-su 00:00-24:00"),
        new(Closed, Closed, Closed, "opening_hours=closed|off", Reason: NoAccess),
        new(Doubtful, Doubtful, Doubtful, "opening_hours=*", AnyOf(Not(Place), IsSet("barrier"))),
        new(Doubtful, Doubtful, Doubtful, "seasonal=*", IsSet("seasonal")),
    ];

    private static string NotInUse(string key) => $"disused:{key}|abandoned:{key}|construction:{key}|proposed:{key}";

    /// <summary>A condition that cannot be read may shut the way too.</summary>
    private static TagCondition ShutAtTimes(string key) =>
        Value(key, text => !ConditionalValues(text).DefaultIfEmpty("").All(AllowedValues.Contains));

    /// <summary>Gives "no" and "yes" for "no @ (22:00-06:00); yes @ (Su)".</summary>
    private static IEnumerable<string> ConditionalValues(string text) =>
        ValueBeforeCondition().Matches(text).Select(match => match.Value.ToLowerInvariant());

    [GeneratedRegex(@"\w+(?=\s*@)")]
    private static partial Regex ValueBeforeCondition();
}
