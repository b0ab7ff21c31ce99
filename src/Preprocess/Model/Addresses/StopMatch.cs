namespace Preprocess.Model;

/// <summary>The stop that an address names, or the reason why it names none.</summary>
/// <param name="Index">The stop's position in the list of stops, or -1.</param>
/// <param name="IsExact">
/// True for a key, or for a name with or without a name of its building. For anything looser, including an alias, the
/// user should be shown which stop was taken.
/// </param>
/// <param name="NamesBuilding">False if the address is only the number or the name of a room.</param>
/// <param name="Problem">If no stop is found, whole sentences with the candidates and what to do.</param>
internal sealed record StopMatch(int Index, bool IsExact, bool NamesBuilding, string Problem)
{
    public bool IsFound => Index >= 0;

    /// <summary>True if an alias named the stop or its building.</summary>
    public bool UsesAlias { get; init; }

    public static StopMatch Exact(int index, bool namesBuilding) => new(index, IsExact: true, namesBuilding, "");

    public static StopMatch Loose(int index, bool namesBuilding) => new(index, IsExact: false, namesBuilding, "");

    public static StopMatch Refused(string problem) => new(-1, IsExact: false, NamesBuilding: false, problem);
}
