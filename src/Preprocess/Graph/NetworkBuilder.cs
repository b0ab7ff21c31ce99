using Preprocess.Common;
using Preprocess.Graph.Guessing;
using Preprocess.Graph.Linking.Entrances;
using Preprocess.Graph.Linking.Floors;
using Preprocess.Graph.Linking.Shafts;
using Preprocess.Graph.Linking.Stops;
using Preprocess.Graph.Meshing;
using Preprocess.Graph.Preparing;
using Preprocess.Graph.Selecting;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph;

/// <summary>
/// Turns a campus into a network. It first adds every link that might exist, including blocked and guessed ones, and
/// then selects those that stay. Each step takes the result of the step before it.
/// </summary>
internal static class NetworkBuilder
{
    public static Network Build(Campus campus, NetworkRules rules, MeshCache meshes, CancellationToken cancel = default)
    {
        // The pipeline file's edits come first, because closures and ground levels affect every later step.
        PreparedCampus prepared = CampusPreparation.Prepare(campus, rules);

        // The gaps between rooms are slow to find and need only the floors, so that work fills the idle cores.
        var gaps = InParallel.Start(() => GuessedCorridors.FindShapes(prepared, meshes.Cache, cancel));

        // A mesh has a point for each door, line and stop on its floor, so they must all have their levels by now.
        MeshedCampus meshed = CampusMeshing.Mesh(prepared, meshes, cancel);

        // The meshes tell which spaces each door and each line touches, so the links within a floor can be made.
        LinkedFloors linkedFloors = FloorLinking.Link(meshed);

        // A guessed corridor starts at the doors and lines that turned out to lead nowhere.
        CompleteFloors completeFloors = GuessedCorridors.Add(linkedFloors, gaps.Join(), meshes, cancel);

        // Lifts and stairs wait for the complete floors, because a guessed corridor may be their only landing.
        LinkedShafts linkedShafts = GuessedStairs.Add(ShaftLinks.Add(completeFloors));

        // An entrance is joined to the nearest corridor node behind it, which may be a lift's landing.
        LinkedBuildings linkedBuildings = EntranceLinks.Add(linkedShafts);

        // Everything that the map shows is linked, so it is clear which buildings still have no way in.
        CompleteEntrances completeEntrances = GuessedEntrances.Add(linkedBuildings);

        // An assumed floor plan has its lift near the building's first entrance, whether mapped or guessed.
        GraphBeforeStops beforeStops = AssumedFloorPlans.Add(completeEntrances);

        // Stops are linked last, because a stop may join an assumed corridor or a guessed entrance.
        CandidateNetwork candidates = StopLinking.Link(beforeStops);

        // An optional link is kept only if a stop needs it, so all links and all stops must be known.
        SelectedNetwork selected = Selection.Select(candidates);

        // The paper's formula replaces indoor times, and takes its default values from the selected routes.
        if (rules.Formula is { } formula)
            selected = FormulaWeights.Apply(selected, formula);

        // The diagnosis needs the blocked links to explain why a stop is unreachable, so it runs before they go.
        DiagnosedNetwork diagnosed = Reachability.Diagnose(selected);

        // Compaction renumbers the nodes, which makes every earlier id invalid.
        return Compaction.Compact(diagnosed) with
        {
            GuessedCorridors = completeFloors.GuessedCorridors,
            Verdicts = Passability.VerdictsOn(prepared.Campus),
        };
    }
}
