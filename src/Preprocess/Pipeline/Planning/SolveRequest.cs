using Preprocess.Ingest.Text;
using Preprocess.Model;

namespace Preprocess.Pipeline.Planning;

/// <summary>What to solve. Whatever it leaves null is taken from the database.</summary>
internal sealed record SolveRequest(SearchSettings Search)
{
    /// <summary>A replan may leave this null, to keep the orders of the plan that it starts from.</summary>
    public string? OrdersFile { get; init; }

    /// <summary>The name of the order file's encoding, which is otherwise recognised from its content.</summary>
    public string? Encoding { get; init; }

    /// <summary>The day to plan, if the order file has several.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>True to list the rows that have errors as unserved, instead of refusing the order file.</summary>
    public bool SkipsBadRows { get; init; }

    /// <summary>The options that were given and that say how to read the order file.</summary>
    public IEnumerable<string> OrderFileOptionNames
    {
        get
        {
            if (Date is not null)
                yield return "--date";
            if (SkipsBadRows)
                yield return "--skip-bad-rows";
        }
    }

    /// <summary>A pipeline file whose depot, cells and solve section replace the stored ones.</summary>
    public string? PipelineFile { get; init; }

    /// <summary>The name of a stop that replaces the depot.</summary>
    public string? Depot { get; init; }

    public ReplanRequest? Replan { get; init; }

    /// <summary>The depot as a setting, whose errors name the option that it was given with.</summary>
    public Setting? DepotSetting => Depot is null ? null : new Setting(Depot, "--depot", Place: null);

    /// <summary>The encoding as a setting. Asking for it throws if the name is unknown.</summary>
    public Setting? EncodingSetting =>
        Encoding is null ? null : EncodingNames.Checked(new Setting(Encoding, "--encoding", Place: null));
}
