namespace Preprocess.Model;

/// <summary>The settings that the paper's ant colony needs and the paper does not give.</summary>
/// <param name="TimeClusters">Periods that the orders are sorted into by their windows.</param>
/// <param name="SpaceClusters">Clusters of places within each period.</param>
/// <param name="TabuTenure">How many draws of an edge are turned down after an ant has taken it.</param>
/// <param name="Lookahead">How many more orders an ant tries before it closes a route.</param>
internal sealed record AntRules(int TimeClusters = 2, int SpaceClusters = 4, int TabuTenure = 3, int Lookahead = 20);
