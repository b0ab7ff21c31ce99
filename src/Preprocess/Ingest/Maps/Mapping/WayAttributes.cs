using System.Text.RegularExpressions;

namespace Preprocess.Ingest.Maps.Mapping;

/// <summary>Proposes rules for the columns of a path network that say who can use a path.</summary>
internal static class WayAttributes
{
    private const string Yes = "y|yes|t|true|1|ja|oui|si";
    private const string No = "n|no|f|false|0|none|nein|non";

    private static readonly Column[] Columns =
    [
        new(
            "(?!no_?s|.*free).*(stair|step|riser).*",
            [($"{Yes}|[1-9][0-9]*", "highway=steps"), (No, "stairs=no")],
            "highway=steps"
        ),
        new("(pedestrians?|ped|foot|walkable)(_?a[a-z]*)?", [(Yes, null), (No, "foot=no")], "foot=unknown"),
        new(
            "(is_?)?(ada|accessible|accessibility|accessibil|wheelchair"
                + "|(step|stair)_?free|no_?(stairs?|steps))(_?a[a-z]*)?",
            [(Yes, "wheelchair=yes"), (No, "wheelchair=no")],
            "wheelchair=limited"
        ),
        new("one_?way", [("ft|y|yes|1", "oneway=yes"), ("tf|-1", "oneway=-1"), ($"{No}|b|both", "oneway=no")]),
        new("(is_?)?bridge", [(Yes, "bridge=yes"), (No, "bridge=no")]),
        new("(is_?)?tunnel", [(Yes, "tunnel=yes"), (No, "tunnel=no")]),
        new(
            "status|lifecycle",
            [
                ("open|active|existing|built|in use|in service", null),
                ("closed|inactive|proposed|planned|future|demolished|removed|abandoned|.*construction", "access=no"),
            ],
            "access=unknown"
        ),
    ];

    private static readonly (Regex Key, string OsmKey)[] Renamed =
    [
        (Whole("surf(ace)?_?(ty(pe?)?|mat?(erial)?)|surf|material|paving"), "surface"),
        (Whole("width_?m"), "width"),
        (Whole("(slope|grade|gradient)_?(pct|percent)"), "incline"),
    ];

    public static IEnumerable<ProposedRule> Propose(List<MapObject> ways)
    {
        foreach (var (key, osmKey) in Renamed)
        {
            foreach (var use in KeyUse.Matching(ways, key).Take(1))
                yield return new ProposedRule(use.Key, osmKey);
        }
        foreach (var use in KeyUse.Matching(ways, Whole(".*(width|slope|grade).*")))
        {
            if (
                !Whole("width|.*:.*|(est_|max)width").IsMatch(use.Key)
                && !Renamed.Any(known => known.Key.IsMatch(use.Key))
            )
                yield return new ProposedRule(use.Key, To: null)
                {
                    Doubt = "This column is not used, because its unit is not known to fit.",
                };
        }
        foreach (var column in Columns)
        {
            var values = KeyUse.Matching(ways, Whole(column.Key)).SelectMany(use => use.Values());
            foreach (var rule in values.Select(column.RuleFor).OfType<ProposedRule>())
                yield return rule;
        }
    }

    private static Regex Whole(string pattern) =>
        new($"^({pattern})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    /// <param name="Key">A pattern for the column's name. A Shapefile cuts it to ten letters.</param>
    /// <param name="Meanings">The tag for each pattern of values, or null if the value needs none.</param>
    /// <param name="Otherwise">The cautious reading of any other value.</param>
    private sealed record Column(string Key, (string Values, string? Tag)[] Meanings, string? Otherwise = null)
    {
        public ProposedRule? RuleFor(ValueUse use)
        {
            bool isOsmTag =
                use.AreMostly(item => item.Tags["highway"] is not null) && SiteVocabulary.LooksLikeOsmValue(use.Key);
            if (isOsmTag && !Whole("y|n|t|f|ft|tf").IsMatch(use.Value))
                return null;
            foreach (var (values, tag) in Meanings)
            {
                if (!Whole(values).IsMatch(use.Value))
                    continue;
                bool isNeeded = tag is not null && !tag.Equals(use.Tag, StringComparison.OrdinalIgnoreCase);
                return isNeeded ? new ProposedRule(use.Tag, tag) : null;
            }
            string outcome = Otherwise is null ? "" : ", so the cautious reading is taken";
            return new ProposedRule(use.Tag, Otherwise) { Doubt = $"This value of {use.Counted} is unknown{outcome}." };
        }
    }
}
