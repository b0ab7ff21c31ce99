using Preprocess.Common;
using Preprocess.Ingest.Tables;

namespace Preprocess.Ingest.Orders.Rows;

/// <summary>Gives the cells of one row by field, and collects the errors in them.</summary>
/// <param name="row">The cells.</param>
/// <param name="position">Its position below the header, from 1, which a title or blank rows do not shift.</param>
/// <param name="table">The table that it belongs to.</param>
internal sealed class OrderRow(TableRow row, int position, OrderTable table)
{
    private readonly List<(int? Column, string Message)> errors = [];

    public TableRow Cells => row;

    public int Number => row.Number;

    public int Position => position;

    /// <summary>If the row has more cells than there are headings, no cell can be trusted.</summary>
    public bool IsAligned => row.Width <= table.Header.Cells.Length;

    public bool HasErrors => errors.Count > 0;

    /// <summary>The errors as whole sentences, for a row that is skipped.</summary>
    public string Fault => $"Row {Number} was skipped. {string.Join(' ', SortedErrors.Select(Describe))}";

    private IEnumerable<(int? Column, string Message)> SortedErrors => errors.OrderBy(error => error.Column);

    /// <summary>
    /// A field that has no column gives an empty cell. A name or an id is given as a workbook shows it, and anything
    /// else by its true value.
    /// </summary>
    public string this[OrderField field]
    {
        get
        {
            if (!table.Columns.TryGetValue(field, out int column))
                return "";

            bool isName = field.Kind is FieldKind.Id or FieldKind.Stop or FieldKind.Building or FieldKind.Tracking;
            return isName ? row.Shown(column) : row[column];
        }
    }

    public string HeadingOf(OrderField field) => table.Header[table.Columns[field]];

    /// <summary>Tells whether a workbook stores the cell as a number, which has no thousands separator.</summary>
    public bool IsStoredNumber(OrderField field) => row.SheetCellAt(table.Columns[field]) is { IsNumber: true };

    /// <summary>A dash counts as blank, because a spreadsheet's accounting format shows zero as one.</summary>
    public bool IsBlank(OrderField field) => this[field] is "" or "-" or "–" or "—";

    public void AddError(string message) => errors.Add((null, message));

    /// <summary>Only the first error in a cell is kept, because later ones follow from it.</summary>
    public void AddError(OrderField field, string message)
    {
        int? column = table.Columns.TryGetValue(field, out int found) ? found : null;
        if (column is null || !errors.Exists(error => error.Column == column))
            errors.Add((column, SheetProblemAt(column) ?? message));
    }

    /// <summary>The problem continues a sentence that starts with the cell's text.</summary>
    public void AddValueError(OrderField field, string problem) =>
        AddError(field, $"{DisplayText.Quote(this[field])} {problem}");

    /// <summary>Adds the faults of a workbook's cells. A fault in a column that is not read does no harm.</summary>
    public void AddSheetErrors()
    {
        foreach (var (field, column) in table.Columns)
        {
            if (SheetProblemAt(column) is { } problem)
                AddError(field, problem);
        }
    }

    /// <summary>
    /// Replaces the errors in single cells, which mean nothing if the cells are under the wrong headings.
    /// </summary>
    public void ReplaceErrors(string message)
    {
        errors.Clear();
        AddError(message);
    }

    public void ReportTo(TableErrors report)
    {
        foreach (var (column, message) in SortedErrors)
        {
            if (column is { } known)
                report.Add(row, known, table.Header[known], message);
            else
                report.Add(row, message);
        }
    }

    private string? SheetProblemAt(int? column) => column is { } known ? row.SheetCellAt(known)?.Problem : null;

    private string Describe((int? Column, string Message) error) =>
        error.Column is { } column ? $"{table.Header[column]}: {error.Message}" : error.Message;
}
