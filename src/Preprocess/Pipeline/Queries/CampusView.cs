using Preprocess.Matrix;
using Preprocess.Model;
using Preprocess.Store;

namespace Preprocess.Pipeline.Queries;

/// <summary>
/// One revision's stops, matrix and findings. A stored matrix is read as it is needed, so the database must stay open
/// while the view is in use.
/// </summary>
internal sealed record CampusView(IReadOnlyList<Stop> Stops, TravelMatrix Matrix, IReadOnlyList<Finding> Findings)
{
    /// <summary>The stored aliases. Only a view of the newest revision has them.</summary>
    public Aliases Aliases { get; init; } = Aliases.None;

    /// <summary>Gives a view of a build that has not been stored yet.</summary>
    public static CampusView Of(Network network, TravelTables tables) =>
        new(network.Stops, TravelMatrix.Of(tables), network.Findings);

    public static CampusView Newest(Database database)
    {
        var revision = OfRevision(database, RevisionTables.ReadNewest(database).Id);
        var stops = NetworkTables.ReadStops(database);
        var findings = NetworkTables.ReadFindings(database).ConvertAll(stored => stored.Finding);

        // Both lists hold the keys, so a stop that was renamed or moved in one cannot take another stop's times.
        bool keysMatch = stops.Select(stop => stop.Key).SequenceEqual(revision.Stops.Select(stop => stop.Key));
        bool lacksFinding = stops.Exists(stop => stop.FindingIndex < 0 || stop.FindingIndex >= findings.Count);
        // A campus that was built from maps has both nodes and lengths, and an imported matrix has neither.
        bool nodesMatch = stops.TrueForAll(stop => stop.Node.HasValue == revision.Matrix.HasLengths);
        if (!keysMatch || lacksFinding || !nodesMatch)
            throw Mismatch(database);
        return new CampusView(stops, revision.Matrix, findings) { Aliases = SettingTables.ReadAliases(database) };
    }

    /// <summary>A revision keeps its stops' keys, reachability and times, but not their names or findings.</summary>
    public static CampusView OfRevision(Database database, int revision)
    {
        var stops = RevisionTables.ReadStops(database, revision);
        var matrix = TravelMatrix.Of(RevisionTables.ReadTables(database, revision));
        bool keysDiffer = stops.DistinctBy(stop => stop.Key).Count() == stops.Count;
        if (stops.Count != matrix.StopCount || !keysDiffer)
            throw Mismatch(database);
        return new CampusView(stops, matrix, Findings: []);
    }

    /// <summary>
    /// The rows are the depot and then each other stop once. Keys that the revision lacks are left out.
    /// </summary>
    public DayMatrix TimesAmong(string depot, IEnumerable<string> keys)
    {
        var rowByKey = Stops.Index().ToDictionary(stop => stop.Item.Key, stop => stop.Index);
        var knownKeys = keys.Prepend(depot).Distinct().Where(rowByKey.ContainsKey);
        return Matrix.Among(Stops, [.. knownKeys.Select(key => rowByKey[key])]);
    }

    /// <summary>Returns the finding that explains why a stop is unreachable, or null if there is none.</summary>
    public Finding? WhyUnreachable(Stop stop) =>
        stop is { Reachable: false, FindingIndex: { } index } ? Findings[index] : null;

    private static InputException Mismatch(Database database) => database.Damaged("its stops do not match its matrix");
}
