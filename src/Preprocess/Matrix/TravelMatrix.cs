using System.Runtime.CompilerServices;
using Preprocess.Model;

namespace Preprocess.Matrix;

/// <summary>
/// Reads cells and rows of the matrix out of the building tables and the campus table. A route goes from its stop to a
/// portal of that building, across the campus to a portal of the other building, and from there to the other stop. A
/// cell is the best of these over all pairs of portals. Within one building, the route that stays inside counts too.
/// </summary>
internal sealed class TravelMatrix
{
    private readonly TravelTables tables;
    private readonly int campusSize;
    private readonly StopRun[] stopRuns;

    // These two have an entry for each building table. The first is the row of its first portal in the campus table.
    private readonly int[] firstPortal;
    private readonly Lazy<int[]>[] portalToStopMs;

    private TravelMatrix(
        TravelTables tables,
        int campusSize,
        StopRun[] stopRuns,
        int[] firstPortal,
        Lazy<int[]>[] portalToStopMs
    )
    {
        this.tables = tables;
        this.campusSize = campusSize;
        this.stopRuns = stopRuns;
        this.firstPortal = firstPortal;
        this.portalToStopMs = portalToStopMs;
    }

    /// <summary>The number of stops.</summary>
    public int StopCount => tables.StopIndexes.Length;

    public bool HasLengths => tables.HasLengths;

    public static TravelMatrix Of(TravelTables tables)
    {
        var buildings = tables.Buildings;
        int campusSize = (int)Math.Round(Math.Sqrt(tables.Campus.Length));
        int[] firstPortal = new int[buildings.Count];
        for (int i = 1; i < buildings.Count; i++)
            firstPortal[i] = firstPortal[i - 1] + buildings[i - 1].Portals;
        var portalToStopMs = buildings.Select(building => new Lazy<int[]>(() => ReadPortalToStopMs(building)));
        return new TravelMatrix(tables, campusSize, FindStopRuns(tables.StopIndexes), firstPortal, [.. portalToStopMs]);
    }

    /// <summary>Returns the <see cref="PackedTravel"/> from one stop to another.</summary>
    public long Between(int from, int to)
    {
        var start = tables.StopIndexes[from];
        var end = tables.StopIndexes[to];
        if (end.Table == MatrixIndex.Outdoors)
            return TravelToCampusRow(start, end.Row);

        var building = tables.Buildings[end.Table];
        long[] cells = building.Cells.Value;
        long best = end.Table == start.Table ? cells[(start.Row * building.Size) + end.Row] : PackedTravel.NoRoute;
        for (int portal = 0; portal < building.Portals; portal++)
        {
            long toPortal = TravelToCampusRow(start, firstPortal[end.Table] + portal);
            best = Math.Min(best, toPortal + cells[((building.Stops + portal) * building.Size) + end.Row]);
        }
        return best;
    }

    /// <summary>Fills a row with the <see cref="PackedTravel"/> to some stops, reading only their buildings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillRow(int from, ReadOnlySpan<int> stops, Span<long> row)
    {
        var start = tables.StopIndexes[from];
        long[] toCampus = TravelToCampusRows(start);
        for (int i = 0; i < stops.Length; i++)
        {
            var end = tables.StopIndexes[stops[i]];
            row[i] = end.Table == MatrixIndex.Outdoors ? toCampus[end.Row] : TravelToIndoorStop(start, end, toCampus);
        }
    }

    /// <summary>
    /// Fills a row with the milliseconds to every stop, and <see cref="PackedTravel.NoRouteMs"/> where there is no
    /// route. This is the hot path of an export.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillMilliseconds(int from, Span<int> row)
    {
        var start = tables.StopIndexes[from];
        long[] toCampus = TravelToCampusRows(start);
        foreach (var (firstStop, first, count) in stopRuns)
        {
            var toStopsMs = row.Slice(firstStop, count);
            if (first.Table == MatrixIndex.Outdoors)
            {
                MinPlus.CopyMilliseconds(toCampus.AsSpan(first.Row, count), toStopsMs);
                continue;
            }
            var building = tables.Buildings[first.Table];
            var toPortals = toCampus.AsSpan(firstPortal[first.Table], building.Portals);
            var fromPortals = building.Portals == 0 ? [] : portalToStopMs[first.Table].Value.AsSpan(first.Row);
            MinPlus.Multiply(toPortals, fromPortals, building.Stops, toStopsMs);
            if (first.Table != start.Table)
                continue;
            var stayingInside = building.Cells.Value.AsSpan((start.Row * building.Size) + first.Row, count);
            for (int i = 0; i < count; i++)
                toStopsMs[i] = Math.Min(toStopsMs[i], MinPlus.MillisecondsOf(stayingInside[i]));
        }
    }

    /// <summary>
    /// Returns the dense matrix among some stops, which are positions in <paramref name="allStops"/>. It holds only
    /// times, and looks up a length when asked, which needs no database.
    /// </summary>
    public DayMatrix Among(IReadOnlyList<Stop> allStops, int[] stops)
    {
        int[] milliseconds = new int[checked(stops.Length * stops.Length)];
        long[] CopyRow(int from, ParallelLoopState _, long[] buffer)
        {
            FillRow(stops[from], stops, buffer);
            var row = milliseconds.AsSpan(from * buffer.Length, buffer.Length);
            for (int to = 0; to < buffer.Length; to++)
                row[to] = PackedTravel.TimeMs(buffer[to]) ?? DayMatrix.NoRoute;
            return buffer;
        }

        int LengthMm(int from, int to) => (int)Math.Min((uint)Between(stops[from], stops[to]), int.MaxValue);

        // Stored tables are read through one connection, so that is done before the threads start.
        LoadBuildingTables(stops);
        Parallel.For(0, stops.Length, localInit: () => new long[stops.Length], CopyRow, localFinally: _ => { });
        return new DayMatrix(Array.ConvertAll(stops, stop => allStops[stop]), milliseconds)
        {
            LookUpMillimetres = HasLengths ? LengthMm : null,
        };
    }

    private static StopRun[] FindStopRuns(MatrixIndex[] stopIndexes)
    {
        var runs = new List<StopRun>();
        foreach (var (stop, index) in stopIndexes.Index())
        {
            if (runs.Count > 0 && runs[^1].Next == index)
                runs[^1] = runs[^1] with { Count = runs[^1].Count + 1 };
            else
                runs.Add(new StopRun(stop, index, Count: 1));
        }
        return [.. runs];
    }

    private static int[] ReadPortalToStopMs(BuildingTable building)
    {
        int[] milliseconds = new int[building.Portals * building.Stops];
        for (int portal = 0; portal < building.Portals; portal++)
        {
            var toStops = building.Cells.Value.AsSpan((building.Stops + portal) * building.Size, building.Stops);
            MinPlus.CopyMilliseconds(toStops, milliseconds.AsSpan(portal * building.Stops));
        }
        return milliseconds;
    }

    private void LoadBuildingTables(int[] stops)
    {
        foreach (int stop in stops)
        {
            int building = tables.StopIndexes[stop].Table;
            if (building != MatrixIndex.Outdoors)
                _ = tables.Buildings[building].Cells.Value;
        }
    }

    private long TravelToCampusRow(MatrixIndex start, int row)
    {
        if (start.Table == MatrixIndex.Outdoors)
            return tables.Campus[(start.Row * campusSize) + row];

        var building = tables.Buildings[start.Table];
        var toPortals = building.Cells.Value.AsSpan((start.Row * building.Size) + building.Stops, building.Portals);
        long best = PackedTravel.NoRoute;
        for (int portal = 0; portal < toPortals.Length; portal++)
            best = Math.Min(
                best,
                toPortals[portal] + tables.Campus[((firstPortal[start.Table] + portal) * campusSize) + row]
            );
        return best;
    }

    /// <summary>
    /// Returns the travel from a stop to each row of the campus table: all portals and outdoor stops.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long[] TravelToCampusRows(MatrixIndex start)
    {
        if (start.Table == MatrixIndex.Outdoors)
            return tables.Campus.AsSpan(start.Row * campusSize, campusSize).ToArray();
        var building = tables.Buildings[start.Table];
        var toPortals = building.Cells.Value.AsSpan((start.Row * building.Size) + building.Stops, building.Portals);
        long[] best = GC.AllocateUninitializedArray<long>(campusSize);
        Array.Fill(best, PackedTravel.NoRoute);
        for (int portal = 0; portal < toPortals.Length; portal++)
        {
            var fromPortal = tables.Campus.AsSpan((firstPortal[start.Table] + portal) * campusSize, campusSize);
            for (int i = 0; i < fromPortal.Length; i++)
                best[i] = Math.Min(best[i], toPortals[portal] + fromPortal[i]);
        }
        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TravelToIndoorStop(MatrixIndex start, MatrixIndex end, long[] toCampus)
    {
        var building = tables.Buildings[end.Table];
        long[] cells = building.Cells.Value;
        long best = end.Table == start.Table ? cells[(start.Row * building.Size) + end.Row] : PackedTravel.NoRoute;
        for (int portal = 0; portal < building.Portals; portal++)
        {
            long toPortal = toCampus[firstPortal[end.Table] + portal];
            long fromPortal = cells[((building.Stops + portal) * building.Size) + end.Row];
            best = Math.Min(best, toPortal + fromPortal);
        }
        return best;
    }

    /// <summary>Consecutive stops whose rows in one table are consecutive too, so that vectors can read them.</summary>
    private readonly record struct StopRun(int FirstStop, MatrixIndex First, int Count)
    {
        public MatrixIndex Next => First with { Row = First.Row + Count };
    }
}
