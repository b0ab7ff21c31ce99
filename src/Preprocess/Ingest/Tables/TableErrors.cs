namespace Preprocess.Ingest.Tables;

/// <summary>Collects a table's errors, so that the user can fix them all at once.</summary>
internal sealed class TableErrors(string path, string? sheet)
{
    private const int MaxListed = 1000;

    private readonly List<string> errors = [];

    /// <summary>A sentence to add after the errors, which applies to all of them.</summary>
    public string? Advice { get; init; }

    /// <summary>The message is whole sentences that give the cause and then the fix.</summary>
    public void Add(TableRow row, string message) => Add($"row {row.Number}: {message}");

    /// <summary>The heading may be empty.</summary>
    public void Add(TableRow row, int column, string heading, string message)
    {
        string place = $"row {row.Number}, column {ColumnLetters.FromIndex(column)}";
        Add(heading.Length > 0 ? $"{place} ({heading}): {message}" : $"{place}: {message}");
    }

    public void ThrowIfAny()
    {
        if (errors.Count == 0)
            return;
        string file = sheet is null ? path : $"{path}, sheet \"{sheet}\"";
        string[] advice = Advice is null ? [] : [Advice];
        if (errors is [var only])
            throw new InputException([$"{file}, {only}", .. advice]);
        string summary =
            errors.Count < MaxListed
                ? $"{errors.Count} errors to fix"
                : $"reading stopped at {MaxListed} errors to fix";
        throw new InputException([$"{file}: {summary}.", .. errors.Select(error => $"  {error}"), .. advice]);
    }

    private void Add(string error)
    {
        errors.Add(error);
        if (errors.Count == MaxListed)
            ThrowIfAny();
    }
}
