namespace Preprocess.Model;

/// <summary>
/// A value that the user wrote, and where. Some mistakes in it can be found only after the maps are read.
/// </summary>
internal sealed record Setting(string Text, string File, string? Place)
{
    public InputException Error(string problem, string advice) => InputException.At(File, Place, problem, advice);

    /// <summary>Returns the position of the one stop that this value names, or throws.</summary>
    public int FindStop(IReadOnlyList<Stop> stops, Aliases? aliases = null)
    {
        if (new StopFinder(stops, aliases).TryFind(Text, out int index, out string problem))
            return index;
        throw new InputException(Place is null ? $"{File}: {problem}" : $"{File}, {Place}: {problem}");
    }
}
