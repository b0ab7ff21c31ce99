namespace Preprocess.Model;

/// <summary>Disjoint sets of the numbers below a count. A group is named by its lowest member.</summary>
internal sealed class Groups
{
    private readonly int[] parent;

    public Groups(int count) => parent = Enumerable.Range(0, count).ToArray();

    private Groups(int[] parent) => this.parent = parent;

    public Groups Copy() => new([.. parent]);

    public int Of(int member)
    {
        while (parent[member] != member)
        {
            parent[member] = parent[parent[member]];
            member = parent[member];
        }
        return member;
    }

    /// <summary>False when they were in one group already.</summary>
    public bool Join(int a, int b)
    {
        (a, b) = (Of(a), Of(b));
        parent[Math.Max(a, b)] = Math.Min(a, b);
        return a != b;
    }
}
