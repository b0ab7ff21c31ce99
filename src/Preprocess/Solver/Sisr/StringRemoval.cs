namespace Preprocess.Solver.Sisr;

/// <summary>The ruin step: takes a string of visits out of each of a few routes that pass near one random job.</summary>
internal sealed class StringRemoval(Instance instance, Random random)
{
    private const double MeanRemoved = 12;
    private const double LongestString = 10;
    private const double ChanceOfKeepingMiddle = 0.5;
    private const double ChanceOfMiddleEnding = 0.01;

    private readonly List<(uint Distance, int Slot, int Position)> nearest = [];

    public void Ruin(Solution solution)
    {
        int visits = FindNearestVisits(solution, instance.Jobs[random.Next(instance.JobCount)].Stop);
        if (visits == 0)
            return;
        double longest = Math.Min(LongestString, visits / (double)nearest.Count);
        int strings = (int)(1 + (random.NextDouble() * ((4 * MeanRemoved / (1 + longest)) - 1)));
        for (; strings > 0 && nearest.Count > 0; strings--)
        {
            int next = 0,
                offset = random.Next(nearest.Count);
            for (int i = 0; i < nearest.Count; i++)
            {
                // The offset breaks ties at random.
                int candidate = i + offset < nearest.Count ? i + offset : i + offset - nearest.Count;
                if (i == 0 || nearest[candidate].Distance < nearest[next].Distance)
                    next = candidate;
            }
            RemoveString(solution, nearest[next].Slot, nearest[next].Position, longest);
            nearest.RemoveAt(next);
        }
    }

    /// <summary>One pass over the visits costs less than one insertion, and needs no neighbour lists. Returns their number.</summary>
    private int FindNearestVisits(Solution solution, int seedStop)
    {
        var distances = instance.From(seedStop);
        var routes = solution.Routes;
        int visits = 0,
            firstWinsTies = random.Next(2);
        nearest.Clear();
        for (int slot = 0; slot < routes.Length; slot++)
        {
            var stops = routes[slot].Stops;
            if (stops.Length == 2)
                continue;
            // As an unsigned number, "no route" is the furthest of all.
            (uint Distance, int Position) best = (uint.MaxValue, 1);
            for (int position = 1; position < stops.Length - 1; position++)
            {
                uint distance = (uint)distances[stops[position]];
                if (distance + (long)firstWinsTies <= best.Distance)
                    best = (distance, position);
            }
            nearest.Add((best.Distance, slot, best.Position));
            visits += stops.Length - 2;
        }
        return visits;
    }

    private void RemoveString(Solution solution, int slot, int position, double longest)
    {
        int count = solution.Routes[slot].Count,
            kept = 0;
        int removed = Math.Min(count, (int)(1 + (random.NextDouble() * Math.Min(count, longest))));
        if (removed > 1 && removed < count && random.NextDouble() < ChanceOfKeepingMiddle)
        {
            kept = 1;
            while (removed + kept < count && random.NextDouble() > ChanceOfMiddleEnding)
                kept++;
        }
        int length = removed + kept;
        int first = random.Next(Math.Max(1, position - length + 1), Math.Min(position, count - length + 1) + 1);
        solution.Remove(slot, first, length, kept == 0 ? 0 : first + random.Next(1, removed), kept);
    }
}
