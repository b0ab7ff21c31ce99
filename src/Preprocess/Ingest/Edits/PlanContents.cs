using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>
/// Remembers which floor plans each added object or decision was put on. A plan that is moved across another must not
/// pick up what belongs to that one.
/// </summary>
internal sealed class PlanContents
{
    // An added object this near to a floor plan's rooms belongs to that plan.
    private const double OnPlanM = 1;

    private readonly Dictionary<Source, string[]> filesUnder = [];

    /// <summary>Call this for everything that has been added, before any plan moves.</summary>
    public void Settle(Source thing, Geometry shape, IReadOnlyList<Level> levels, List<Space> spaces)
    {
        if (FilesUnder(thing).Length > 0)
            return;
        var nearest = spaces
            .Where(space => space.Levels.Any(levels.Contains) && space.Shape.IsWithinDistance(shape, OnPlanM))
            .GroupBy(space => space.Shape.Distance(shape), space => space.Source.File)
            .MinBy(files => files.Key);
        filesUnder[thing] = [.. nearest?.Distinct() ?? []];
    }

    /// <summary>There are several if their rooms overlap, or if the thing is on several floors.</summary>
    public string[] FilesUnder(Source thing) => filesUnder.GetValueOrDefault(thing, []);
}
