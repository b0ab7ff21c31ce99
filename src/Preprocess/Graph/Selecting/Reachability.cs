using Preprocess.Model;

namespace Preprocess.Graph.Selecting;

/// <summary>The selected network with its finished stops and all its findings, which are not yet sorted.</summary>
internal sealed record DiagnosedNetwork(
    SelectedNetwork Selected,
    IReadOnlyList<Stop> Stops,
    IReadOnlyList<Finding> Findings
);

/// <summary>A finding, with the positions of the stops that should refer to it.</summary>
internal sealed record StopFinding(Finding Finding, IReadOnlyList<int> Stops);

/// <summary>
/// Marks which stops are reachable and which of those need a guess, and adds the findings that explain both. A stop is
/// reachable if routes lead both to and from the depot or, without a depot, the largest group of stops.
/// </summary>
internal static class Reachability
{
    public static DiagnosedNetwork Diagnose(SelectedNetwork selected)
    {
        var graph = selected.Graph;
        var stops = CreateStops(selected);
        var findings = selected.Candidates.Findings.ToList();
        if (stops.Count == 0)
            return new DiagnosedNetwork(selected, stops, findings);

        var guessedLinks = selected.Taken.Find(graph, condition => condition.IsGuess);
        var withGuesses = StrongComponents.Of(graph, selected.Taken);
        var certain = selected.Taken.Copy();
        foreach (var link in guessedLinks)
            certain[link] = graph[link].Condition.IsConfirmed;
        var withoutGuesses = guessedLinks.Count > 0 ? StrongComponents.Of(graph, certain) : withGuesses;
        var stopNodes = selected.StopAccess.Select(point => point.Node).ToList();
        var rules = selected.Candidates.Rules;
        NodeId? depot = rules.Depot is { } setting ? stopNodes[setting.FindStop(stops, rules.Aliases)] : null;
        var reachable = MainComponent.Find(withGuesses, depot, stopNodes, graph.NodeCount);
        var mapped = MainComponent.Find(withoutGuesses, depot, stopNodes.FindAll(reachable.Contains), graph.NodeCount);

        for (int i = 0; i < stops.Count; i++)
        {
            if (!reachable.Contains(stopNodes[i]))
                stops[i] = stops[i] with { Reachable = false };
            else if (!mapped.Contains(stopNodes[i]))
                stops[i] = stops[i] with { Guessed = true };
        }

        var ofGuesses = GuessReport.Of(selected, guessedLinks, stops, mapped);
        var ofUnreachableStops = Diagnosis.Explain(selected, stops, reachable);
        foreach (var (finding, affected) in ofGuesses.Concat(ofUnreachableStops))
        {
            foreach (int i in affected)
                stops[i] = stops[i] with { FindingIndex = findings.Count };
            findings.Add(finding);
        }
        return new DiagnosedNetwork(selected, stops, findings);
    }

    private static List<Stop> CreateStops(SelectedNetwork selected)
    {
        var network = selected.Candidates;
        var buildingNames = network
            .Campus.Buildings.Select(building => building.Names.Prepend(building.Key).Distinct().ToArray())
            .ToList();
        var stops = new List<Stop>(network.Stops.Count);
        foreach (var (candidate, access) in network.Stops.Zip(selected.StopAccess))
        {
            var feature = candidate.Feature;
            var nodeLevel = network.Graph[access.Node].Level;
            var stop = new Stop(candidate.Key, candidate.Kind)
            {
                Names = feature.Names,
                BuildingNames = feature.Building.IsNone ? [] : buildingNames[feature.Building.Index],
                Source = feature.Source.Id,
                Node = access.Node,
                Level = nodeLevel.IsNone ? candidate.Level : nodeLevel,
            };
            stops.Add(stop);
        }
        return stops;
    }
}
