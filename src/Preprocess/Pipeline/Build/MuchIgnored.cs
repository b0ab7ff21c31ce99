using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Pipeline.Build;

/// <summary>
/// Warns of each file of which much was ignored. It needs only the inventory, so a build that reads no map can repeat
/// the warnings of the last one.
/// </summary>
internal static class MuchIgnored
{
    private const int MaxKindsNamed = 3;

    public static List<string> Warnings(IEnumerable<ObjectCount> inventory) =>
        [.. Findings(inventory).Select(finding => $"{finding.Message} {finding.Advice}")];

    /// <summary>A map in which nothing was recognised has a finding already.</summary>
    public static Campus AddFindings(Campus campus)
    {
        var unrecognised = campus
            .Findings.Where(finding => finding.Code == FindingCode.NothingRecognised)
            .Select(finding => finding.Source?.File)
            .ToHashSet();
        var added = Findings(campus.Inventory).Where(finding => !unrecognised.Contains(finding.Source?.File));
        return campus with { Findings = [.. campus.Findings, .. added] };
    }

    private static IEnumerable<Finding> Findings(IEnumerable<ObjectCount> inventory) =>
        FileAccount
            .AllOf(inventory, findings: [])
            .Where(file => file.Ignored.Any(kind => kind.IsMissed))
            .Select(ToFinding);

    private static Finding ToFinding(FileAccount file)
    {
        var missed = file.Ignored.Where(kind => kind.IsMissed).ToList();
        string total = Wording.Count(file.Read.Concat(file.Ignored).Sum(kind => kind.Count), "object");
        string examples = string.Join(
            ", ",
            missed.Take(MaxKindsNamed).Select(kind => $"{kind.Kind} ({kind.Count:N0})")
        );
        string message =
            $"Much of {file.File} was ignored. {missed.Sum(kind => kind.Count):N0} of its {total} may be rooms, "
            + $"doors or paths that were not understood, such as {examples}.";
        const string Advice = "Translate them with a mapping in the pipeline file. preprocess inspect lists each kind.";
        return new Finding(Severity.Warning, FindingCode.MuchIgnored, message, Advice)
        {
            Source = Source.OfFile(file.File),
        };
    }
}
