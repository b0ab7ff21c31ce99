using Preprocess.Common;
using Preprocess.Graph.Linking;
using Preprocess.Model;

namespace Preprocess.Graph.Selecting;

/// <summary>
/// Produces the final network. It turns the taken links into edges, drops the spare nodes that no route needs,
/// renumbers the rest, and sorts the findings with the most serious first.
/// </summary>
internal static class Compaction
{
    public static Network Compact(DiagnosedNetwork diagnosed)
    {
        var selected = diagnosed.Selected;
        bool[] isKept = SpareNodes.FindKeptNodes(selected);
        var heights = selected.Candidates.Heights;
        var finishing = InParallel.Start(() =>
        {
            var unusedDoors = UnusedDoors.Find(selected, isKept, diagnosed.Findings);
            return Sort(
                FindingHeights.Add([.. diagnosed.Findings, .. unusedDoors], selected.Candidates.Campus, heights)
            );
        });
        var (nodes, newIds) = Renumber(selected.Graph, isKept, selected.Candidates.Campus.Buildings.Count);
        var edges = CreateEdges(selected, isKept, newIds);
        var (findings, newFindingIndexes) = finishing.Join();
        var stops = diagnosed.Stops.Select(stop =>
            stop with
            {
                Node = newIds[stop.Node!.Value.Index],
                FindingIndex = stop.FindingIndex is { } index ? newFindingIndexes[index] : null,
            }
        );
        return new Network(nodes, edges, [.. stops], findings)
        {
            Heights = heights,
            Obstacles = selected.Candidates.Campus.Obstacles,
        };
    }

    /// <summary>
    /// Numbers the outdoor nodes first, and then each building's nodes together, in the order in which they were added.
    /// A building's part of the network then stays the same when another building changes.
    /// </summary>
    private static (Node[] Nodes, NodeId[] NewIds) Renumber(LinkGraph graph, bool[] isKept, int buildingCount)
    {
        // This is a counting sort. Group 0 is the outdoors, whose building index is -1.
        static int GroupOf(in Node node) => node.Building.Index + 1;

        int groupCount = buildingCount + 1;
        int[] nextIndex = new int[groupCount + 1];
        for (int i = 0; i < isKept.Length; i++)
            if (isKept[i])
                nextIndex[GroupOf(graph[new NodeId(i)]) + 1]++;
        for (int group = 1; group <= groupCount; group++)
            nextIndex[group] += nextIndex[group - 1];

        var nodes = new Node[nextIndex[groupCount]];
        var newIds = new NodeId[isKept.Length];
        for (int i = 0; i < isKept.Length; i++)
        {
            if (!isKept[i])
                continue;
            ref readonly var node = ref graph[new NodeId(i)];
            int index = nextIndex[GroupOf(node)]++;
            nodes[index] = node;
            newIds[i] = new NodeId(index);
        }
        return (nodes, newIds);
    }

    private static Edge[] CreateEdges(SelectedNetwork selected, bool[] isKept, NodeId[] newIds)
    {
        bool BecomesEdges(int index, in Link link) =>
            selected.Taken[new LinkId(index)]
            && isKept[link.From.Index]
            && isKept[link.To.Index]
            && link.From != link.To;

        // The edges are counted first, because this is the largest array of the network.
        var links = selected.Graph.Links;
        int count = 0;
        for (int i = 0; i < links.Length; i++)
            if (BecomesEdges(i, links[i]))
                count += links[i].IsOneWay ? 1 : 2;

        var edges = new Edge[count];
        int next = 0;
        for (int i = 0; i < links.Length; i++)
        {
            ref readonly var link = ref links[i];
            if (!BecomesEdges(i, link))
                continue;
            var from = newIds[link.From.Index];
            var to = newIds[link.To.Index];
            bool isGuessed = link.Condition.IsUnconfirmed || link.IsInGuessedArea;
            edges[next++] = new Edge(
                from,
                to,
                link.Kind,
                link.TimeMs + link.WaitMs,
                link.LengthMm,
                isGuessed,
                link.Source
            );
            if (!link.IsOneWay)
                edges[next++] = new Edge(to, from, link.Kind, link.TimeMs, link.LengthMm, isGuessed, link.Source);
        }
        return edges;
    }

    private static (List<Finding> Sorted, int[] NewIndexes) Sort(List<Finding> findings)
    {
        var order = Enumerable
            .Range(0, findings.Count)
            .OrderBy(i => findings[i].Severity)
            .ThenByDescending(i => findings[i].StopsAffected)
            .ThenBy(i => findings[i].Code)
            .ToList();
        int[] newIndexes = new int[order.Count];
        for (int i = 0; i < order.Count; i++)
            newIndexes[order[i]] = i;
        return (order.ConvertAll(i => findings[i]), newIndexes);
    }
}
