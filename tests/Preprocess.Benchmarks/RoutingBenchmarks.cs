using Preprocess.Common;
using Preprocess.Generate;
using Preprocess.Model;
using Preprocess.Pipeline.Planning;
using Preprocess.Pipeline.Queries;
using Preprocess.Pipeline.Settings;
using Preprocess.Solver;
using Preprocess.Solver.Ants;
using Preprocess.Store;

namespace Preprocess.Benchmarks;

/// <summary>The solver's benchmarks. Each logs its results and prints the table of this run alone.</summary>
internal sealed class RoutingBenchmarks(Bench bench, ResultLog log, string? only, double timeShare, int threads)
{
    private readonly CommandRuns command = new(bench, threads);

    public void Dorms(bool withAntColony)
    {
        var cases = Chosen(RoutingCase.Dorms(bench));
        string[] antColony = withAntColony ? [Variant.All[0].Name] : [];
        string[] algorithms = [Planner.Sisr, .. antColony, Planner.Baseline];
        RoutingTables.Dorms(cases, RunEach("dorms", cases, algorithms, day => day.Seconds));
    }

    /// <summary>Sets the counts-only rule against the results that <see cref="Dorms"/> has logged.</summary>
    public void Cells()
    {
        var cases = Chosen(RoutingCase.Dorms(bench));
        var counted = RunEach("cells", cases.ConvertAll(day => day.With(bench, "cells: counts")), [Planner.Sisr], day =>
            day.Seconds
        );
        RoutingTables.Cells(cases, log.Read("dorms"), counted);
    }

    public void Fleet()
    {
        const int LeastOrders = 300;
        var cases = Chosen(RoutingCase.Dorms(bench).Where(day => day.OrderCount() >= LeastOrders));
        RoutingTables.Fleet(
            cases,
            RunEach(
                "fleet",
                cases.ConvertAll(day => day.With(bench, "robots: 8", "reload_s: 300")),
                [Planner.Sisr],
                day => day.Seconds
            )
        );
    }

    public void Published()
    {
        var cases = Chosen(RoutingCase.Published(bench));
        RoutingTables.AgainstRecords(cases, RunEach("public", cases, [Planner.Sisr], day => day.Seconds));
    }

    public void Ablation()
    {
        const double CapS = 60;
        var cases = Chosen(RoutingCase.Dorms(bench));
        string[] algorithms = [.. Variant.All.Select(variant => variant.Name), Planner.Baseline];
        RoutingTables.Ablation(
            cases,
            RunEach("ablation", cases, algorithms, _ => CapS, "--iterations", $"{Equations.Iterations}")
        );
    }

    /// <summary>
    /// OR-Tools searches on one thread, so cases run side by side. Its model has one trip for each robot.
    /// </summary>
    public void OrTools()
    {
        var cases = Chosen([
            .. RoutingCase.Published(bench).Where(day => !day.IsMultiTrip),
            .. RoutingCase.Dorms(bench),
        ]);
        var results = new Result[cases.Count];
        int next = -1;
        Parallel.For(0, threads, _ =>
        {
            for (int i; (i = Interlocked.Increment(ref next)) < cases.Count; )
                log.Append(
                    "ortools",
                    results[i] = OrToolsRouting.Solve(cases[i].Name, Load(cases[i]), cases[i].Seconds * timeShare)
                );
        });
        RoutingTables.AgainstRecords(cases, [.. results]);
    }

    public void Large()
    {
        const int Buildings = 25;
        const int Orders = 5000;
        const int ParcelsEach = 4;
        // Leaves time to read the orders and to check and store the plan, within ten seconds in all.
        const double SearchS = 7;
        string database = bench.Scratch("large.gpkg");
        string file = bench.Scratch("large.csv");
        bench.Preprocess("build", bench.Campus(Buildings), "--db", database);
        var (stops, rules) = Database.Read(database, stored =>
            (NetworkTables.ReadStops(stored), SettingTables.Read(stored).Rules)
        );
        var rooms = stops.FindAll(stop => stop.Reachable && stop.Kind == StopKind.Room);
        var random = new Random(1);
        int sizes = rules.Cells.Sizes.Count;
        Order Filled(Order order, int index)
        {
            int[] parcels = new int[2 * sizes];
            for (int i = 0; i < ParcelsEach; i++)
                parcels[random.Next(parcels.Length)]++;
            // A room for each order makes the day's matrix as large as it can be.
            return order with
            {
                Stop = rooms[index % rooms.Count].Key,
                Deliver = parcels[..sizes],
                Pickup = parcels[sizes..],
            };
        }
        Order[] orders = [.. OrderGenerator.Generate(rooms, rules, Orders, OrderMix.Both, 1).Select(Filled)];
        OutputFile.WriteText(file, text => OrderCsv.Write(text, orders, rules.Cells));

        List<Result> results = [];
        foreach (string algorithm in (string[])[Planner.Sisr, Variant.All[0].Name])
        {
            results.Add(
                command.Solve(
                    $"{Orders} orders and {Orders * ParcelsEach} parcels",
                    file,
                    database,
                    algorithm,
                    SearchS * timeShare
                )
            );
            log.Append("large", results[^1]);
        }
        RoutingTables.Large(results);
    }

    public void Tables()
    {
        var peer = log.Read("ortools");
        RoutingTables.Dorms(Chosen(RoutingCase.Dorms(bench), mayBeEmpty: true), [.. log.Read("dorms"), .. peer]);
        RoutingTables.AgainstRecords(
            Chosen(RoutingCase.Published(bench), mayBeEmpty: true),
            [.. log.Read("public"), .. peer]
        );
        RoutingTables.Ablation(Chosen(RoutingCase.Dorms(bench), mayBeEmpty: true), log.Read("ablation"));
        RoutingTables.Cells(Chosen(RoutingCase.Dorms(bench), mayBeEmpty: true), log.Read("dorms"), log.Read("cells"));
        RoutingTables.Fleet(Chosen(RoutingCase.Dorms(bench), mayBeEmpty: true), log.Read("fleet"));
        RoutingTables.Large(log.Read("large"));
    }

    private List<RoutingCase> Chosen(IEnumerable<RoutingCase> cases, bool mayBeEmpty = false)
    {
        string[]? parts = only?.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var chosen = cases
            .Where(day => parts?.Any(part => day.Name.Contains(part, StringComparison.Ordinal)) ?? true)
            .ToList();
        return chosen.Count > 0 || mayBeEmpty
            ? chosen
            : throw new ArgumentException($"No case's name contains \"{only}\".");
    }

    private List<Result> RunEach(
        string benchmark,
        List<RoutingCase> cases,
        string[] algorithms,
        Func<RoutingCase, double> seconds,
        params string[] options
    )
    {
        List<Result> results = [];
        foreach (var day in cases)
        {
            string pipeline = day.WritePipeline();
            foreach (string algorithm in algorithms)
            {
                results.Add(command.Run(day.Name, pipeline, algorithm, seconds(day) * timeShare, options));
                log.Append(benchmark, results[^1]);
            }
        }
        return results;
    }

    /// <summary>The OR-Tools model has the capacity counts and no cells.</summary>
    private PreparedDay Load(RoutingCase day)
    {
        string pipeline = day.WritePipeline();
        string database = bench.Scratch($"{day.Name}.gpkg");
        bench.Preprocess("build", pipeline, "--db", database);
        var settings = PipelineFile.Read(pipeline);
        return Database.Read(database, stored =>
            DayPreparation.Prepare(
                new SolveRequest(new()) { OrdersFile = settings.OrdersFile },
                settings.Network.Depot,
                settings.Rules with
                {
                    CountsOnly = true,
                },
                CampusView.Newest(stored)
            )
        );
    }
}
