namespace Preprocess.Model;

/// <summary>An event as it was written. Its order may still be a tracking number or a part of a joined id.</summary>
/// <param name="Number">The row's number, as a spreadsheet shows it.</param>
/// <param name="Event">What the row says.</param>
internal sealed record EventRow(int Number, DayEvent Event);

/// <summary>The content of an events file, which may repeat events that earlier plans have applied.</summary>
internal sealed record EventFile(string Path, IReadOnlyList<EventRow> Rows)
{
    public static EventFile None { get; } = new(Path: "", Rows: []);

    public IReadOnlyList<InterpretedAddress> Addresses { get; init; } = [];

    /// <summary>What the user should check in how the file was read. Each warning names the file.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
