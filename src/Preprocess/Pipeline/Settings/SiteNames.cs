using Preprocess.Model;

namespace Preprocess.Pipeline.Settings;

/// <summary>
/// The names of places in a pipeline file's rules, each with its line. A list is null if the file lacks that key, so
/// that the names in the rules are stored ones.
/// </summary>
/// <param name="Parking">One name for each item of <see cref="SolveRules.Parking"/>.</param>
/// <param name="Hours">One name for each item of <see cref="SolveRules.Hours"/>.</param>
internal sealed record SiteNames(IReadOnlyList<Setting>? Parking, IReadOnlyList<Setting>? Hours)
{
    public static SiteNames Stored { get; } = new(Parking: null, Hours: null);
}
