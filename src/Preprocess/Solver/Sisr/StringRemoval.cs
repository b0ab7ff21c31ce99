namespace Preprocess.Solver.Sisr;

/// <summary>The ruin step: takes a string of visits out of each of a few routes that pass near one random job.</summary>
internal sealed class StringRemoval(Instance instance, Random random)
{
    private const double MeanRemoved = 12;
    private const double LongestString = 10;
    private const double ChanceOfKeepingMiddle = 0.5;
    private const double ChanceOfMiddleEnding = 0.1;

    private const double ChanceOfExchange = 0.3;
    private const double ChanceNearWaiting = 0.3;

    private readonly List<(uint Distance, int Slot, int Position)> nearest = [];

    public void Ruin(Solution solution)
    {
        // Room for a waiting job is most likely to be made near it.
        var waiting = solution.WaitingJobs;
        int seed =
            waiting.Count > 0 && random.NextDouble() < ChanceNearWaiting
                ? waiting[random.Next(waiting.Count)]
                : random.Next(instance.JobCount);
        int visits = FindNearestVisits(solution, instance.Jobs[seed].Stop);
        if (visits == 0)
            return;
        double longest = Math.Min(LongestString, visits / (double)nearest.Count);
        int strings = (int)(1 + (random.NextDouble() * ((4 * MeanRemoved / (1 + longest)) - 1)));
        (int Slot, int After)? firstGap = null;
        bool exchanges = random.NextDouble() < ChanceOfExchange;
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
            int slot = nearest[next].Slot,
                after = RemoveString(solution, slot, nearest[next].Position, longest, mayKeepMiddle: !exchanges);
            // Strings alone cannot hand a long run of visits from one robot to another, but their gaps are where that fits.
            if (exchanges && firstGap is var (otherSlot, otherAfter))
                solution.ExchangeTails(slot, after, otherSlot, otherAfter);
            (exchanges, firstGap) = (exchanges && firstGap is null, (slot, after));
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

    /// <summary>Returns the position before the gap.</summary>
    private int RemoveString(Solution solution, int slot, int position, double longest, bool mayKeepMiddle)
    {
        int count = solution.Routes[slot].Count,
            kept = 0;
        int removed = Math.Min(count, (int)(1 + (random.NextDouble() * Math.Min(count, longest))));
        if (mayKeepMiddle && removed > 1 && removed < count && random.NextDouble() < ChanceOfKeepingMiddle)
        {
            kept = 1;
            while (removed + kept < count && random.NextDouble() > ChanceOfMiddleEnding)
                kept++;
        }
        int length = removed + kept;
        int first = random.Next(Math.Max(1, position - length + 1), Math.Min(position, count - length + 1) + 1);
        solution.Remove(slot, first, length, kept == 0 ? 0 : first + random.Next(1, removed), kept);
        return Math.Min(first - 1, solution.Routes[slot].Count);
    }
}
