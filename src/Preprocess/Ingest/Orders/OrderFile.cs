using Preprocess.Model;

namespace Preprocess.Ingest.Orders;

/// <summary>What an order file is read against, and the user's choices for reading it.</summary>
internal sealed record OrderFileOptions(SolveRules Rules, StopFinder Stops)
{
    public Setting? Encoding { get; init; }

    /// <summary>If this is set, the rows of other dates are left out.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>
    /// The date of the plan that is replanned. It is chosen if the file has several and no other is set.
    /// </summary>
    public DateOnly? EarlierDate { get; init; }

    public bool SkipsBadRows { get; init; }

    /// <summary>True if robots may already have left with some of the parcels.</summary>
    public bool HasDayBegun { get; init; }
}

/// <summary>The content of an order file.</summary>
/// <param name="Orders">One order for each row that is not left out, in the order of the rows.</param>
/// <param name="IgnoredColumns">The columns that hold something and were not read, for the user to check.</param>
/// <param name="GeneratedIds">The ids given to rows that had none. In another file they may mean other orders.</param>
internal sealed record OrderFile(
    IReadOnlyList<Order> Orders,
    IReadOnlyList<string> IgnoredColumns,
    IReadOnlySet<string> GeneratedIds
)
{
    /// <summary>
    /// True if the rows are parcels, which have yet to be grouped into orders. Their ids may then repeat, and each row
    /// has a tracking number of its own.
    /// </summary>
    public bool HasParcelRows { get; init; }

    /// <summary>The tracking numbers of the rows that are marked as delivered, or else their ids.</summary>
    public IReadOnlyList<string> DeliveredLabels { get; init; } = [];

    public OrderFileSummary Summary { get; init; } = new();

    /// <summary>What the user should check in how the file was read. Each warning names the file.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}
