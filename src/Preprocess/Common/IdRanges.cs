namespace Preprocess.Common;

/// <summary>Names a set of ids briefly, without implying an id that is not in it.</summary>
internal static class IdRanges
{
    /// <summary>Gives "1 to 4, 7 and 9 to 12". There must be at least one id.</summary>
    public static string Describe(IEnumerable<int> ids)
    {
        // Consecutive ids are all the same distance from their positions in the sorted list.
        var runs = ids.Distinct().Order().Index().GroupBy(id => id.Item - id.Index, id => id.Item);
        string[] parts =
        [
            .. runs.Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()} to {run.Last()}"),
        ];
        return parts is [var only] ? only : $"{string.Join(", ", parts[..^1])} and {parts[^1]}";
    }

    /// <summary>Gives "plan 3" or "plans 1 to 4 and 7".</summary>
    public static string OfPlans(IReadOnlyCollection<int> ids) => (ids.Count == 1 ? "plan " : "plans ") + Describe(ids);
}
