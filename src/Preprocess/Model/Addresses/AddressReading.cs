namespace Preprocess.Model;

/// <summary>One way to divide an address into a building and a room.</summary>
/// <param name="Fit">The buildings that it names, or null if all of it is read as a room.</param>
/// <param name="Building">The words that name the building.</param>
/// <param name="Room">The other words. There are none if the address is only a building.</param>
/// <param name="Stops">The stops that this reading leads to.</param>
internal sealed record AddressReading(BuildingFit? Fit, Phrase Building, Phrase Room, int[] Stops)
{
    /// <summary>True if it divides a word such as A101, which is more often the number of a room.</summary>
    public bool SplitsWord { get; init; }

    private int Start => Building.Words.Offset;

    private int End => Start + Building.Length;

    /// <summary>
    /// Tells whether this reading has the better claim to the other's building words. "Science A 101" names the
    /// building Science A, so it must not go to room A101 of Science merely because Science A has no 101.
    /// </summary>
    public bool Overrules(AddressReading other)
    {
        if (Fit is null || SplitsWord)
            return false;
        if (other.Fit is null || Contains(other))
            return true;
        bool overlaps = Start < other.End && other.Start < End;
        return overlaps && !other.Contains(this) && Fit.Closeness < other.Fit.Closeness;
    }

    private bool Contains(AddressReading other) =>
        Start <= other.Start && End >= other.End && Building.Length > other.Building.Length;
}
