using Preprocess.Common;
using Preprocess.Export.Matrices;
using Preprocess.Model;
using Preprocess.Pipeline.Queries;
using Preprocess.Store;

namespace Preprocess.Pipeline.Outputs;

/// <summary>What the cells of a matrix file hold.</summary>
internal enum Metric
{
    Seconds,
    Metres,
}

/// <summary>Writes the newest matrix for all stops, or for those that a file lists.</summary>
internal static class MatrixOutput
{
    /// <summary>Returns the number of stops written.</summary>
    public static int WriteFile(
        Database database,
        string path,
        string? stopListFile,
        Metric metric,
        CancellationToken cancel
    )
    {
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (extension is not (".csv" or ".npy"))
            throw InputException.At(
                path,
                null,
                "the matrix can be written only as .csv or .npy.",
                "End the name in one of them."
            );
        var campus = CampusView.Newest(database);
        if (metric == Metric.Metres && !campus.Matrix.HasLengths)
            throw InputException.At(
                database.Path,
                null,
                "its matrix was imported, so it has times but no lengths.",
                "Leave out --metric, or build from maps."
            );

        int[] stops = ChooseStops(campus, stopListFile);
        // The matrix has a quicker way to fill a whole row of times.
        bool wantsAllTimes = stopListFile is null && metric == Metric.Seconds;
        RowFiller fillRow = wantsAllTimes
            ? campus.Matrix.FillMilliseconds
            : (row, thousandths) => Unpack(ReadRow(campus, stops, row), metric, thousandths);
        OutputFile.Write(path, file =>
        {
            if (extension == ".npy")
                MatrixNpy.Write(file, stops.Length, fillRow, cancel);
            else
                MatrixCsv.Write(file, KeysOf(campus, stops), fillRow, cancel);
        });
        return stops.Length;
    }

    /// <summary>Replaces the rows of the table travel_times. Returns the number of stops written.</summary>
    public static int WriteTable(Database database, string? stopListFile)
    {
        var campus = CampusView.Newest(database);
        int[] stops = ChooseStops(campus, stopListFile);
        if ((long)stops.Length * stops.Length > Limits.TravelTimeRows)
            throw InputException.At(
                database.Path,
                null,
                $"{stops.Length:N0} stops would make more than {Limits.TravelTimeRows:N0} rows.",
                "Choose some with --stops, or write a file with --out."
            );
        NetworkTables.WriteTravelTimes(
            database,
            KeysOf(campus, stops),
            row => ReadRow(campus, stops, row),
            campus.Matrix.HasLengths
        );
        return stops.Length;
    }

    private static int[] ChooseStops(CampusView campus, string? stopListFile) =>
        stopListFile is null
            ? [.. Enumerable.Range(0, campus.Stops.Count)]
            : StopListFile.Read(stopListFile, campus.Stops, campus.Aliases);

    private static string[] KeysOf(CampusView campus, int[] stops) =>
        Array.ConvertAll(stops, stop => campus.Stops[stop].Key);

    /// <summary>Returns <see cref="PackedTravel"/> values from one of the chosen stops to each of them.</summary>
    private static long[] ReadRow(CampusView campus, int[] stops, int row)
    {
        long[] travels = new long[stops.Length];
        campus.Matrix.FillRow(stops[row], stops, travels);
        return travels;
    }

    /// <summary>A packed value has milliseconds in its high 32 bits and millimetres in its low 32 bits.</summary>
    private static void Unpack(long[] travels, Metric metric, Span<int> thousandths)
    {
        int shift = metric == Metric.Seconds ? 32 : 0;
        for (int i = 0; i < travels.Length; i++)
            thousandths[i] = travels[i] >= PackedTravel.NoRoute ? PackedTravel.NoRouteMs : (int)(travels[i] >> shift);
    }
}
