namespace Preprocess.Model;

/// <summary>A position in the network's list of nodes.</summary>
internal readonly record struct NodeId(int Index) : IComparable<NodeId>
{
    public int CompareTo(NodeId other) => Index.CompareTo(other.Index);
}
