namespace Preprocess.Export.Lp;

/// <summary>
/// Writes equation 11, which orders the times along a route, with the shift and the hard limits on each visit.
/// </summary>
internal static class TimeConstraints
{
    /// <summary>Names the variable for the time at which a node is served.</summary>
    public static string Variable(int node) => $"t_{node}";

    public static void Write(LpWriter lp, ParcelGraph graph)
    {
        foreach (var arc in graph.Arcs)
            WriteArc(lp, graph, arc);
        foreach (int node in graph.ParcelNodes)
            WriteBounds(lp, graph, node);
    }

    private static void WriteArc(LpWriter lp, ParcelGraph graph, Arc arc)
    {
        string name = $"time_{arc.From}_{arc.To}";
        string start = Variable(arc.From);
        string end = Variable(arc.To);
        double horizonS = graph.HorizonS;
        double lagS = arc.DriveTime.Seconds + ServiceSeconds(graph, arc);
        if (arc.From == ParcelGraph.Depot)
            lp.AddConstraint(name, [(1, end), (-lagS, arc.Variable)], ">=", 0);
        else if (arc.To == ParcelGraph.Depot)
            lp.AddConstraint(name, [(1, start), (lagS, arc.Variable)], "<=", horizonS);
        else
            lp.AddConstraint(name, [(1, end), (-1, start), (-horizonS - lagS, arc.Variable)], ">=", -horizonS);
    }

    /// <summary>The service time counts once for each visit, on the arc that leaves the order.</summary>
    private static double ServiceSeconds(ParcelGraph graph, Arc arc)
    {
        if (arc.From == ParcelGraph.Depot || graph.AreOfSameOrder(arc.From, arc.To))
            return 0;
        return graph.Rules.ServiceTimeOf(graph.OrderAt(arc.From)).Seconds;
    }

    private static void WriteBounds(LpWriter lp, ParcelGraph graph, int node)
    {
        var order = graph.OrderAt(node);
        double lowerS = 0;
        double upperS = graph.HorizonS;
        if (graph.Rules.EarliestStart(order) is { } earliest)
            lowerS = Math.Max(lowerS, graph.SecondsIntoShift(earliest));
        if (graph.Rules.LatestStart(order) is { } latest)
            upperS = Math.Min(upperS, graph.SecondsIntoShift(latest));

        lp.AddBounds(Variable(node), lowerS, upperS);
    }
}
