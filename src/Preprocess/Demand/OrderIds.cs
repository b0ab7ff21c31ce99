namespace Preprocess.Demand;

internal static class OrderIds
{
    /// <summary>Returns the id, or one such as "T1 (2)" if it is taken, and adds the result to those taken.</summary>
    public static string TakeFree(string wanted, HashSet<string> taken)
    {
        string id = wanted;
        for (int number = 2; !taken.Add(id); number++)
            id = $"{wanted} ({number})";

        return id;
    }
}
