using System.Globalization;
using System.Text.Json.Serialization;

namespace Preprocess.Model;

/// <summary>One size of cell, and how many of them a robot has.</summary>
internal sealed record CellSize(string Name, int Count)
{
    /// <summary>The largest parcel of this size. It is set for all sizes or for none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dimensions? Dimensions { get; init; }

    /// <summary>Gives a name such as large-3. The cells of each size are numbered from 1.</summary>
    public string CellName(int number) => $"{Name}-{number}";
}

/// <summary>A robot's cells, which are the compartments that hold its parcels.</summary>
/// <param name="Sizes">The sizes, largest first.</param>
/// <param name="Nesting">How many parcels of the next smaller size one cell holds.</param>
internal sealed record CellLayout(IReadOnlyList<CellSize> Sizes, int Nesting)
{
    public static CellLayout Default { get; } = new([new("large", 20), new("small", 10)], 4);

    [JsonIgnore]
    public bool HasDimensions => Sizes[0].Dimensions is not null;

    /// <summary>A parcel also fits in any larger cell.</summary>
    public bool HasCellFor(string size) => Sizes.Take(SizeNamed(size) + 1).Any(larger => larger.Count > 0);

    /// <summary>Compares the numbers of cells, which is all that a route plan depends on.</summary>
    public bool HasSameCellsAs(CellLayout other) =>
        Nesting == other.Nesting
        && Sizes
            .Select(size => (size.Name, size.Count))
            .SequenceEqual(other.Sizes.Select(size => (size.Name, size.Count)));

    /// <summary>Returns a position in <see cref="Sizes"/>, or -1 if no size has the name.</summary>
    public int SizeNamed(string name)
    {
        int size = Sizes.Count - 1;
        while (size >= 0 && Sizes[size].Name != name)
            size--;
        return size;
    }

    /// <summary>Parses a name that <see cref="CellSize.CellName"/> made.</summary>
    public (int Size, int Number) CellNamed(string name)
    {
        int dash = name.LastIndexOf('-');
        int number = int.Parse(name.AsSpan(dash + 1), CultureInfo.InvariantCulture);
        return (SizeNamed(name[..dash]), number);
    }

    public bool Equals(CellLayout? other) => Nesting == other?.Nesting && Sizes.SequenceEqual(other.Sizes);

    public override int GetHashCode() => HashCode.Combine(Nesting, Sizes.Count);
}
