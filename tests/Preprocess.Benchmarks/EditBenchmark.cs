using System.Diagnostics;
using Microsoft.Playwright;
using Preprocess.Model;
using Preprocess.Store;

namespace Preprocess.Benchmarks;

/// <summary>
/// Times edits on the largest real campus, from the click in Chromium until the page has shown the effect and drawn the
/// new map. Each round edits another room, so that no build finds its result in the cache.
/// </summary>
internal static class EditBenchmark
{
    private const int Rounds = 7;

    // The clock runs in the page, so that the time of driving the browser is left out.
    private const string NextEditMs = """
        () => {
            const isIdle = (id) => document.getElementById(id).getAttribute("aria-busy") === "false";
            const frame = () => new Promise(requestAnimationFrame);
            window.editMs = new Promise((resolve) => addEventListener("click", async ({ timeStamp }) => {
                do await frame(); while (!isIdle("outcome") || !isIdle("map"));
                await frame();
                resolve(performance.now() - timeStamp);
            }, { once: true, capture: true }));
        }
        """;

    public static void Run(Bench bench)
    {
        string pipeline = bench.Scratch("milwaukee.yml");
        string database = bench.Scratch("campus.gpkg");
        File.WriteAllText(pipeline, $"maps: [{bench.Data("maps/milwaukee/campus.osm.pbf")}]\n");
        using var server = Process.Start(
            new ProcessStartInfo(bench.Tool, ["serve", pipeline, "--db", database, "--no-open"])
            {
                RedirectStandardOutput = true,
            }
        )!;
        try
        {
            string? line;
            do line = server.StandardOutput.ReadLine();
            while (line?.Contains("http://", StringComparison.Ordinal) == false);
            string address = line?.Split(' ')[^1] ?? throw new InvalidOperationException("The editor did not start.");
            var rooms = Database
                .Read(database, NetworkTables.ReadStops)
                .FindAll(stop => stop is { Kind: StopKind.Room, Guessed: true });
            var chosen = rooms.Chunk((rooms.Count / Rounds) + 1).Select(chunk => chunk[0].Key);
            Measure(address, [.. chosen]).GetAwaiter().GetResult();
        }
        finally
        {
            server.Kill();
            server.WaitForExit();
        }
    }

    private static async Task Measure(string address, List<string> rooms)
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await ReportBenchmark.Launch(playwright);
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1440, Height = 900 },
            }
        );
        await page.GotoAsync(address);
        var times = new OrderedDictionary<string, List<double>>();

        ILocator Button(string label) => page.GetByRole(AriaRole.Button, new() { Name = label, Exact = true });

        async Task Time(string edit, ILocator clicked)
        {
            await page.WaitForSelectorAsync("#map[aria-busy=false]");
            await page.EvaluateAsync(NextEditMs);
            await clicked.ClickAsync();
            times.TryAdd(edit, []);
            times[edit].Add(await page.EvaluateAsync<double>("editMs") / 1000);
            if (
                await page.Locator("#outcome").InnerTextAsync() is var outcome
                && outcome.Contains("did not finish", StringComparison.Ordinal)
            )
                throw new InvalidOperationException(outcome);
        }

        foreach (var (round, room) in rooms.Index())
        {
            await page.Locator("#search").FillAsync(room);
            await page.Keyboard.PressAsync("Enter");
            await Time("Confirm a guess", Button("Confirm"));
            await page.GetByLabel("Name", new() { Exact = true }).FillAsync($"Renamed {round}");
            await Time("Name a room", Button("Rename"));
            await Time("Close a room", Button("Close to robots"));
            await Time("Undo", Button("Undo"));
            await Button("Door").ClickAsync();
            await Time("Add a door", page.Locator("#map"));
            await Button("Cancel").ClickAsync();
        }

        Bench.Header("Edit", "Median, s", "Slowest, s");
        foreach (var (edit, seconds) in times)
            Bench.Row(edit, $"{seconds.Order().ElementAt(seconds.Count / 2):0.00}", $"{seconds.Max():0.00}");
    }
}
