using Preprocess.Matrix;
using Preprocess.Model;
using Preprocess.Store;

namespace Preprocess.Pipeline;

/// <summary>One revision's stops and matrix, whether just built or stored.</summary>
internal sealed record CampusView(IReadOnlyList<Stop> Stops, TravelMatrix Matrix, IReadOnlyList<Finding> Findings)
{
    public static CampusView Of(Built built) => new(built.Network.Stops, new(built.Tables), built.Network.Findings);

    public static CampusView Newest(Database database) =>
        Checked(
            database,
            new(
                NetworkTables.Stops(database),
                new(RevisionTables.Tables(database, RevisionTables.Newest(database).Id)),
                NetworkTables.Findings(database).ConvertAll(stored => stored.Finding)
            )
        );

    /// <summary>An earlier revision keeps its stops' keys and times, but not their names or findings.</summary>
    public static CampusView Of(Database database, int revision) =>
        Checked(database, new(RevisionTables.Stops(database, revision), new(RevisionTables.Tables(database, revision)), []));

    /// <summary>The depot, then each of the other stops once. Keys that this revision lacks are left out.</summary>
    public StopTimes TimesAmong(string depot, IEnumerable<string> keys)
    {
        var rows = Stops.Index().ToDictionary(stop => stop.Item.Key, stop => stop.Index);
        return Matrix.Among(Stops, [.. keys.Prepend(depot).Distinct().Where(rows.ContainsKey).Select(key => rows[key])]);
    }

    private static CampusView Checked(Database database, CampusView view) =>
        view.Stops.Count == view.Matrix.Count
        && view.Stops.DistinctBy(stop => stop.Key).Count() == view.Stops.Count
        && view.Stops.All(stop => stop.Cause is null || (uint)stop.Cause < view.Findings.Count)
            ? view
            : throw database.Damaged("its stops do not fit its matrix");
}
