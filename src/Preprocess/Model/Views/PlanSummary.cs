using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>What a list of the stored route plans shows about one of them.</summary>
/// <param name="Id">The plan's id.</param>
/// <param name="Created">When it was stored, in UTC, as ISO 8601 text.</param>
/// <param name="Revision">The revision that it was solved with.</param>
/// <param name="Algorithm">The algorithm's name.</param>
/// <param name="Robots">The number of robots that it uses.</param>
/// <param name="Orders">The number of orders, including those that are unserved.</param>
/// <param name="Unserved">The number of orders that are unserved.</param>
/// <param name="Cost">Its total cost.</param>
internal sealed record PlanSummary(
    int Id,
    string Created,
    int Revision,
    string Algorithm,
    int Robots,
    int Orders,
    int Unserved,
    double Cost
)
{
    /// <summary>The date of its orders as YYYY-MM-DD, if that is known.</summary>
    public string? Date { get; init; }

    /// <summary>The path of its order file from the database's folder, if that was recorded.</summary>
    public string? OrdersFile { get; init; }

    /// <summary>The plan that it started from, if it is a replan.</summary>
    public int? FromPlan { get; init; }

    /// <summary>The time at which it took over from that plan, if the day had begun.</summary>
    public TimeOfDay? Now { get; init; }

    /// <summary>The plan that verifying this one reads. Only a plan that took over during the day has one.</summary>
    public int? NeededPlan => Now is null ? null : FromPlan;
}
