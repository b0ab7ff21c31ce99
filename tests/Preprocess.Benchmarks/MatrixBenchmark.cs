using System.Diagnostics;
using Preprocess.Graph;
using Preprocess.Ingest.Maps;
using Preprocess.Matrix;
using Preprocess.Model;
using Preprocess.Pipeline.Settings;
using QuikGraph;
using QuikGraph.Algorithms.ShortestPath;

namespace Preprocess.Benchmarks;

/// <summary>
/// Times the way from a network to a dense matrix, on all cores. The methods must all give the same cells.
/// </summary>
internal static class MatrixBenchmark
{
    private delegate void RowMaker(int stop, Span<int> row);

    public static void Run(Bench bench)
    {
        Bench.Header(
            "Campus",
            "Stops",
            "Edges",
            "Tables, ms",
            "Tables and every cell, ms",
            "Array Dijkstra",
            "QuikGraph",
            "Only writing the memory"
        );
        Compare("generated", bench.Campus(50));
        string real = bench.Data("maps/milwaukee/campus.osm.pbf");
        if (File.Exists(real))
            Compare("milwaukee", real);
    }

    private static void Compare(string name, string path)
    {
        var settings = PipelineFile.ForBuild([path], profile: null);
        var network = NetworkBuilder.Build(
            CampusReader.Read(MapList.Expand(settings.Maps), settings.Network.Profile),
            settings.Network,
            new(BuildCache.Empty())
        );
        int count = network.Stops.Count;
        int[] cells = new int[count * count];
        TravelTables Tables() => TableBuilder.Build(network, new Dictionary<UInt128, BuildingTable>()).Tables;
        void Fill(Func<RowMaker> forEachThread) => Parallel.For(0, Environment.ProcessorCount, thread =>
            {
                var make = forEachThread();
                for (
                    int stop = count * thread / Environment.ProcessorCount;
                    stop < count * (thread + 1) / Environment.ProcessorCount;
                    stop++
                )
                    make(stop, cells.AsSpan(stop * count, count));
            });

        double writing = Time(21, () => Fill(() => (stop, row) => row.Fill(stop)));
        double ours = Time(21, () =>
        {
            var matrix = TravelMatrix.Of(Tables());
            Fill(() => matrix.FillMilliseconds);
        });
        double tables = Time(21, () => Tables());
        int[] expected = [.. cells];
        double Rival(int runs, Func<RowMaker> forEachThread)
        {
            Array.Clear(cells);
            double seconds = Time(runs, () => Fill(forEachThread));
            return cells.AsSpan().SequenceEqual(expected)
                ? seconds
                : throw new InvalidOperationException("The matrices differ.");
        }
        double arrays = Rival(3, () => new ArrayDijkstra(network).Row);
        double library = Rival(1, () => WithQuikGraph(network));
        string Against(double seconds) => $"{seconds / ours:0.0#}x ({1000 * seconds:N0} ms)";
        Bench.Row(
            name,
            $"{count:N0}",
            $"{network.Edges.Length:N0}",
            $"{1000 * tables:0.0}",
            $"{1000 * ours:0.0}",
            Against(arrays),
            Against(library),
            Against(writing)
        );
    }

    private static RowMaker WithQuikGraph(Network network)
    {
        var graph = new AdjacencyGraph<int, TaggedEdge<int, int>>();
        graph.AddVertexRange(Enumerable.Range(0, network.Nodes.Length));
        graph.AddEdgeRange(
            network.Edges.Select(edge => new TaggedEdge<int, int>(edge.From.Index, edge.To.Index, edge.TimeMs))
        );
        return (stop, row) =>
        {
            var search = new DijkstraShortestPathAlgorithm<int, TaggedEdge<int, int>>(graph, edge => edge.Tag);
            search.Compute(network.Stops[stop].Node!.Value.Index);
            for (int to = 0; to < row.Length; to++)
                row[to] = (int)
                    Math.Min(search.GetDistance(network.Stops[to].Node!.Value.Index), PackedTravel.NoRouteMs);
        };
    }

    private static double Time(int runs, Action work) =>
        Bench.Median(
            runs,
            () =>
            {
                long start = Stopwatch.GetTimestamp();
                work();
                return Stopwatch.GetElapsedTime(start).TotalSeconds;
            },
            seconds => seconds
        );
}
