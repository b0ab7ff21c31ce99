using Preprocess.Common;
using Preprocess.Matrix;
using Preprocess.Model;
using Preprocess.Store;

namespace Preprocess.Pipeline.Queries;

/// <summary>The quickest route between two stops, or the reasons why there is none.</summary>
internal sealed record Journey(Stop From, Stop To)
{
    /// <summary>This is null if there is no route.</summary>
    public Duration? Time { get; init; }

    public double? Seconds => Time?.Seconds;

    /// <summary>This is null if there is no route, or if the matrix was imported.</summary>
    public double? Metres { get; init; }

    /// <summary>This is empty if there is no route, or if the matrix was imported.</summary>
    public IReadOnlyList<Leg> Legs { get; init; } = [];

    /// <summary>If there is no route, these are the findings that cut off either stop, each with its advice.</summary>
    public IReadOnlyList<string> Causes { get; init; } = [];

    public bool Guessed => Legs.Any(leg => leg.Guessed);

    /// <summary>
    /// If a stop was named loosely, this is the error for a caller that cannot show which stop was taken.
    /// </summary>
    public string? LooseNameProblem { get; private init; }

    /// <summary>Each stop is given by an address that fits only that stop.</summary>
    public static Journey Find(Database database, string from, string to)
    {
        var campus = CampusView.Newest(database);
        var finder = new StopFinder(campus.Stops, campus.Aliases);
        int RowOf(string address)
        {
            var match = finder.Find(address);
            return match.IsFound ? match.Index : throw new InputException($"{database.Path}: {match.Problem}");
        }
        string? ProblemIfLoose(string address) =>
            finder.TryFind(address, out _, out string problem) ? null : $"{database.Path}: {problem}";

        var journey = Between(database, campus, RowOf(from), RowOf(to));
        return journey with { LooseNameProblem = ProblemIfLoose(from) ?? ProblemIfLoose(to) };
    }

    private static Journey Between(Database database, CampusView campus, int fromRow, int toRow)
    {
        var start = campus.Stops[fromRow];
        var end = campus.Stops[toRow];
        int? matrixMs = PackedTravel.TimeMs(campus.Matrix.Between(fromRow, toRow));
        if (!campus.Matrix.HasLengths)
            return new Journey(start, end) { Time = matrixMs is { } known ? new Duration(known) : null };

        var graph = NetworkTables.ReadGraph(database);
        var edges = Router.Of(graph).Between(start.Node!.Value, end.Node!.Value);
        long routedMs = edges?.Sum(edge => (long)edge.TimeMs) ?? PackedTravel.NoRouteMs;
        // The matrix has checksums and the edges have none, so a difference shows that the edges were changed.
        if (Math.Min(routedMs, PackedTravel.NoRouteMs) != (matrixMs ?? PackedTravel.NoRouteMs))
            throw database.Damaged($"its edges and its matrix disagree on the time from {start.Key} to {end.Key}");

        if (edges is null)
            return new Journey(start, end) { Causes = DescribeCauses(campus, [start, end]) };
        return new Journey(start, end)
        {
            Time = new Duration(routedMs),
            Metres = edges.Sum(edge => (long)edge.LengthMm) / 1000.0,
            Legs = Leg.Of(edges, graph),
        };
    }

    private static List<string> DescribeCauses(CampusView campus, Stop[] stops)
    {
        var findings = stops.Select(campus.WhyUnreachable).OfType<Finding>();
        return [.. findings.Select(finding => $"{finding.Message} {finding.Advice}").Distinct()];
    }
}
