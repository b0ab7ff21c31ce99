using Preprocess.Model;

namespace Preprocess.Graph;

/// <summary>Turns the draft into the network: the links taken, less the spare nodes that no route needs, with findings worst first.</summary>
internal static class Compaction
{
    public static Network Of(Draft draft, Selection selection, List<Stop> stops)
    {
        bool[] kept = KeptNodes(draft, selection);
        int[] renumbered = new int[kept.Length];
        var nodes = new List<Node>();
        // Each building's nodes are numbered together, in the order made, so that its part of the network does not change with the others.
        foreach (
            int node in Enumerable
                .Range(0, kept.Length)
                .Where(node => kept[node])
                .GroupBy(node => draft.Nodes[node].Building)
                .OrderBy(building => building.Key)
                .SelectMany(building => building)
        )
        {
            renumbered[node] = nodes.Count;
            nodes.Add(draft.Nodes[node]);
        }

        var edges = new List<Edge>(2 * draft.Links.Count);
        foreach (var (i, link) in draft.Links.Index())
        {
            if (!selection.Taken[i] || !kept[link.A] || !kept[link.B] || link.A == link.B)
                continue;
            edges.Add(
                new(
                    renumbered[link.A],
                    renumbered[link.B],
                    link.Kind,
                    link.Ms + link.WaitMs,
                    link.Mm,
                    link.Terms.IsGuess || link.InGuessedArea,
                    link.Source
                )
            );
            if (!link.OneWay)
                edges.Add(
                    new(
                        renumbered[link.B],
                        renumbered[link.A],
                        link.Kind,
                        link.Ms,
                        link.Mm,
                        link.Terms.IsGuess || link.InGuessedArea,
                        link.Source
                    )
                );
        }

        var order = Enumerable
            .Range(0, draft.Findings.Count)
            .OrderBy(i => (draft.Findings[i].Severity, -draft.Findings[i].StopsAffected, draft.Findings[i].Code))
            .ToList();
        var position = order.Index().ToDictionary(item => item.Item, item => item.Index);
        return new(
            [.. nodes],
            [.. edges],
            stops.ConvertAll(stop =>
                stop with
                {
                    Node = renumbered[stop.Node!.Value],
                    Cause = stop.Cause is { } cause ? position[cause] : null,
                }
            ),
            order.ConvertAll(i => draft.Findings[i])
        );
    }

    private static bool[] KeptNodes(Draft draft, Selection selection)
    {
        bool[] wanted = [.. draft.Spare.Select(spare => !spare)];
        foreach (var berth in selection.Berths)
            wanted[berth.Node] = true;
        var parts = new Groups(wanted.Length);
        int[] degree = new int[wanted.Length],
            neighbours = new int[wanted.Length];
        foreach (var (i, link) in draft.Links.Index())
        {
            if (!selection.Taken[i])
                continue;
            parts.Join(link.A, link.B);
            // XOR of the neighbours: once a node has one left, this is it.
            (degree[link.A], neighbours[link.A]) = (degree[link.A] + 1, neighbours[link.A] ^ link.B);
            (degree[link.B], neighbours[link.B]) = (degree[link.B] + 1, neighbours[link.B] ^ link.A);
        }
        bool[] partWanted = new bool[wanted.Length];
        for (int node = 0; node < wanted.Length; node++)
            partWanted[parts.Of(node)] |= wanted[node];
        bool[] kept = [.. Enumerable.Range(0, wanted.Length).Select(node => partWanted[parts.Of(node)])];
        for (int start = 0; start < kept.Length; start++)
        {
            for (int node = start; kept[node] && !wanted[node] && degree[node] == 1; node = neighbours[node])
            {
                kept[node] = false;
                degree[neighbours[node]]--;
                neighbours[neighbours[node]] ^= node;
            }
        }
        return kept;
    }
}
