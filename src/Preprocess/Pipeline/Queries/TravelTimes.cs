using Preprocess.Model;
using Preprocess.Store;

namespace Preprocess.Pipeline.Queries;

/// <summary>Reads a small part of the newest matrix into memory.</summary>
internal static class TravelTimes
{
    /// <summary>The rows and columns are the named stops, in the order given.</summary>
    public static DayMatrix Read(Database database, IReadOnlyList<string> stopNames)
    {
        var campus = CampusView.Newest(database);
        var finder = new StopFinder(campus.Stops, campus.Aliases);
        int[] rows = new int[stopNames.Count];
        for (int i = 0; i < rows.Length; i++)
            if (!finder.TryFind(stopNames[i], out rows[i], out string problem))
                throw new InputException($"{database.Path}: {problem}");
        return campus.Matrix.Among(campus.Stops, rows);
    }
}
