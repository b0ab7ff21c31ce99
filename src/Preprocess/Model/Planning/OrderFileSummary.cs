namespace Preprocess.Model;

/// <summary>An address that is not a stop's exact name, and the key of the stop that it was taken to mean.</summary>
internal sealed record InterpretedAddress(string Written, string Stop);

/// <summary>How an order file was read, for the user to check.</summary>
internal sealed record OrderFileSummary
{
    /// <summary>The day that the orders are for, if it is known.</summary>
    public DateOnly? Date { get; init; }

    public IReadOnlyList<InterpretedAddress> Addresses { get; init; } = [];

    public int CancelledRows { get; init; }

    public int DeliveredRows { get; init; }

    public int RowsOfOtherDates { get; init; }

    /// <summary>The rows that have errors. Each is an order with a <see cref="Order.Fault"/>.</summary>
    public int BadRows { get; init; }
}
