using Preprocess.Common;
using Preprocess.Export.Lp;
using Preprocess.Export.Missions;
using Preprocess.Store;

namespace Preprocess.Pipeline.Outputs;

/// <summary>What a format exports, which decides the options that it accepts.</summary>
internal enum ExportSubject
{
    /// <summary>A stored route plan.</summary>
    Plan,

    /// <summary>A day's routing problem, taken from a stored plan or from an order file.</summary>
    Problem,

    /// <summary>The newest network.</summary>
    Network,
}

/// <summary>One format of the export command. To add a format, add an entry to <see cref="All"/>.</summary>
/// <param name="Name">The value of --format.</param>
/// <param name="Description">What the output holds, for the help text.</param>
/// <param name="Subject">What it exports.</param>
/// <param name="Write">Writes the output.</param>
internal sealed record ExportFormat(
    string Name,
    string Description,
    ExportSubject Subject,
    Func<Database, ExportRequest, CancellationToken, ExportResult> Write
)
{
    public static IReadOnlyList<ExportFormat> All { get; } =
    [
        new ExportFormat(
            "loading",
            "what goes into each cell for each trip (.csv, .xlsx)",
            ExportSubject.Plan,
            (database, request, _) => PlanOutput.WriteLoadingList(database, request)
        ),
        new ExportFormat(
            "arrivals",
            "when each customer is visited (.csv, .xlsx)",
            ExportSubject.Plan,
            (database, request, _) => PlanOutput.WriteArrivals(database, request)
        ),
        new ExportFormat(
            "missions",
            "each robot's timed steps and 3D path (a folder, .json, .geojson)",
            ExportSubject.Plan,
            PlanOutput.WriteMissions
        )
        {
            FilesAt = MissionFiles.FilesAt,
        },
        new ExportFormat(
            "lp",
            $"the exact model in CPLEX LP format, for at most {RoutingMip.MaxParcels} parcels",
            ExportSubject.Problem,
            (database, request, _) => ProblemOutput.WriteLp(database, request)
        ),
        new ExportFormat(
            "vroom",
            "the day as a problem for the VROOM solver (.json)",
            ExportSubject.Problem,
            (database, request, _) => ProblemOutput.WriteVroom(database, request)
        ),
        new ExportFormat(
            "geojson",
            "the network's edges and stops in 3D, for a map",
            ExportSubject.Network,
            NetworkOutput.WriteGeoJson
        ),
        new ExportFormat(
            "graphml",
            "the directed network, for graph tools",
            ExportSubject.Network,
            NetworkOutput.WriteGraphMl
        ),
        new ExportFormat(
            "rmf",
            "the network as an Open-RMF nav graph (.yaml)",
            ExportSubject.Network,
            NetworkOutput.WriteRmf
        ),
    ];

    /// <summary>Lists the files that may be replaced. A format that writes several must set this.</summary>
    public Func<string, List<string>> FilesAt { get; init; } = path => [path];

    public static ExportFormat Find(string name) =>
        All.FirstOrDefault(format => format.Name == NameMatching.Normalize(name))
        ?? throw new InputException($"There is no format \"{name}\". Choose from {ListNames(All)}.");

    /// <summary>Refuses an option that this format would ignore.</summary>
    public void CheckRequest(ExportRequest request)
    {
        if (string.IsNullOrWhiteSpace(request.Path))
            throw new InputException("--out is empty. Name the file or folder to write.");
        if (request.PlanId is not null)
            CheckOption("--plan", [ExportSubject.Plan, ExportSubject.Problem]);
        if (request.OrdersFile is not null)
            CheckOption("--orders", [ExportSubject.Problem]);
    }

    private static string ListNames(IEnumerable<ExportFormat> formats) =>
        string.Join(", ", formats.Select(format => format.Name));

    private void CheckOption(string option, ExportSubject[] appliesTo)
    {
        if (appliesTo.Contains(Subject))
            return;
        string formats = ListNames(All.Where(format => appliesTo.Contains(format.Subject)));
        throw new InputException($"The format {Name} does not use {option}, which is for {formats}. Leave it out.");
    }
}
