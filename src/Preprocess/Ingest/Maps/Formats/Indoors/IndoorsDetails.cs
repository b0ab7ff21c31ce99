using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Indoors;

/// <summary>Translates the Details of ArcGIS Indoors, which are the lines of a CAD plan.</summary>
internal static class IndoorsDetails
{
    private const string Ignored = "";
    private const int MaxKindsNamed = 5;

    // The short words are those of the AIA's layer names, in their long and short forms.
    private static readonly UseTypes Kinds = new(
        ("iden anno annotation text label dims dimension grid patt hatch ovhd overhead ceiling clng", Ignored),
        ("door doorway ado", "door=yes"),
        ("window glaz glazing glass curtain agl", "indoor=window"),
        ("column col pillar", "indoor=column"),
        ("wall partition prtn awa", "indoor=wall"),
        ("rail railing handrail hral guardrail", "indoor=railing"),
        ("void below shaft", "indoor=void"),
        // The treads of a few steps in a corridor stop wheels, as a kerb does.
        ("stair stairway stairwell staircase step strs risr escalator", "barrier=kerb kerb=raised"),
        ("elevator evtr lift furniture furn fixture fixt pfix plumbing casework case equipment eqpm", Ignored)
    );

    /// <summary>A line of an unknown kind may be a wall, so it becomes a doubtful barrier.</summary>
    public static void Translate(List<MapObject> details, MapContent content)
    {
        var unknown = new List<MapObject>();
        foreach (var detail in details)
        {
            if (Kinds.TryTranslate(detail.Tags))
                continue;
            detail.Tags["barrier"] = "unknown";
            unknown.Add(detail);
        }
        if (unknown.Count == 0)
            return;

        var kinds = unknown
            .CountBy(detail => detail.Tags[UseTypes.Key] ?? "no value")
            .OrderByDescending(kind => kind.Value)
            .ToList();
        string named = string.Join(", ", kinds.Take(MaxKindsNamed).Select(kind => $"{kind.Key} ({kind.Value})"));
        content.AddWarning(
            unknown[0].Source,
            FindingCode.UnreadableValue,
            $"Some details have a {UseTypes.Key} that is not understood, "
                + $"so they are read as doubtful barriers: {named}.",
            $"Translate each with a mapping such as \"{UseTypes.Key}={kinds[0].Key}: indoor=wall\". "
                + "Use door=yes for doors, and barrier=no for lines that block nothing.",
            unknown[0].Shape.Coordinate
        );
    }
}
