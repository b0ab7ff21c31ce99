using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>
/// Reads the maps with the edits applied. A target is named as the campus names it, but its tags have to change before
/// the campus is made. The maps are therefore read first as they are, and then again with the changes that were found.
/// That repeats if an edit uses a name that another one gives. The cache holds the result of each reading.
/// </summary>
internal static class EditedCampus
{
    public static Campus Read(
        IReadOnlyList<MapVersion> maps,
        EditList edits,
        Profile profile,
        BuildCache cache,
        CancellationToken cancel
    )
    {
        var targets = new Targets(edits.Edits);
        while (true)
        {
            var changes = targets.ObjectChanges();
            var mapped = CampusParts.Read([.. maps.Select(map => map.With(changes))], profile, cache, cancel);
            var placed = PlacedEdits.Apply(edits.Edits, changes, mapped, profile);
            var campus = CampusReader.Assemble(placed.Parts, maps, cache);
            if (targets.FindMore(campus, placed))
                continue;
            campus = AddedGates.PutOnWays(Closures.Apply(targets, campus, profile));
            return campus with
            {
                GuessDecisions = placed.Decisions,
                Findings =
                [
                    .. campus.Findings,
                    .. edits.Findings,
                    .. targets.Report(campus.Projection),
                    .. StrayBarriers.Find(campus),
                ],
            };
        }
    }
}
