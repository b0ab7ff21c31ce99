namespace Preprocess.Graph;

/// <summary>Dijkstra over a draft's links, ignoring their direction, with a weight of the caller's choice.</summary>
internal sealed class LinkSearch
{
    public const long Unreached = long.MaxValue;
    public const int NoLink = -1;

    private readonly List<Link> links;
    private readonly int[] first;
    private readonly int[] incident;

    public LinkSearch(Draft draft)
    {
        links = draft.Links;
        first = new int[draft.Nodes.Count + 1];
        foreach (var link in links)
        {
            first[link.A]++;
            first[link.B]++;
        }
        for (int node = 1; node < first.Length; node++)
            first[node] += first[node - 1];
        incident = new int[2 * links.Count];
        for (int i = links.Count - 1; i >= 0; i--)
        {
            incident[--first[links[i].A]] = i;
            incident[--first[links[i].B]] = i;
        }
    }

    public ReadOnlySpan<int> LinksAt(int node) => incident.AsSpan(first[node]..first[node + 1]);

    /// <param name="weights">For each link; <see cref="Unreached"/> for one that is not to be taken.</param>
    /// <param name="waves">Sources. Those of a later wave count only where no earlier wave has arrived.</param>
    /// <returns>Each node's distance and the link that it was reached by, and the nodes in the order reached.</returns>
    public (long[] Distance, int[] Via, List<int> Order) From(long[] weights, params IEnumerable<int>[] waves)
    {
        long[] distance = new long[first.Length - 1];
        int[] via = new int[distance.Length];
        Array.Fill(distance, Unreached);
        Array.Fill(via, NoLink);
        var order = new List<int>();
        var queue = new PriorityQueue<int, long>();
        var all = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(links);
        foreach (var wave in waves)
        {
            foreach (int source in wave.Where(source => distance[source] == Unreached))
                queue.Enqueue(source, distance[source] = 0);
            while (queue.TryDequeue(out int node, out long reached))
            {
                if (reached > distance[node])
                    continue;
                order.Add(node);
                foreach (int link in LinksAt(node))
                {
                    int next = all[link].Other(node);
                    if (weights[link] == Unreached || reached + weights[link] >= distance[next])
                        continue;
                    via[next] = link;
                    queue.Enqueue(next, distance[next] = reached + weights[link]);
                }
            }
        }
        return (distance, via, order);
    }
}
