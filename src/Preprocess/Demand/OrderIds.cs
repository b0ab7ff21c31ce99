namespace Preprocess.Demand;

/// <summary>Hands out ids that no order has yet.</summary>
internal sealed class OrderIds(HashSet<string> taken)
{
    private readonly Dictionary<string, int> lastNumbers = [];

    /// <summary>Returns the id, or one such as "T1 (2)" if it is taken.</summary>
    public string Take(string wanted)
    {
        string id = wanted;
        while (!taken.Add(id))
        {
            lastNumbers[wanted] = lastNumbers.GetValueOrDefault(wanted, 1) + 1;
            id = $"{wanted} ({lastNumbers[wanted]})";
        }

        return id;
    }
}
