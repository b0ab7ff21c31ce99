using Microsoft.Playwright;
using Preprocess.Store;

namespace Preprocess.Benchmarks;

/// <summary>The page of the largest real campus with a day planned, in Chromium with no graphics card.</summary>
internal static class ReportBenchmark
{
    // Each step is one input and the frame that shows it.
    private const string FramesASecond = """
        async action => {
            const [map, time, frames] = [document.getElementById("map"), document.getElementById("time"), 120];
            const step = {
                turn: () => map.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", shiftKey: true })),
                slide: () => { time.value = +time.value + 60; time.dispatchEvent(new Event("input")); },
                idle: () => {},
            }[action];
            const start = performance.now();
            for (let i = 0; i < frames; i++) { step(); await new Promise(requestAnimationFrame); }
            return (1000 * frames) / (performance.now() - start);
        }
        """;

    public static void Run(Bench bench)
    {
        string database = bench.Scratch("report.gpkg");
        string orders = bench.Scratch("report.csv");
        string page = bench.Scratch("report.html");
        string fleet = bench.Scratch("report.yml");
        bench.Preprocess("build", bench.Data("maps/milwaukee/campus.osm.pbf"), "--db", database);
        string depot = Database
            .Read(database, NetworkTables.ReadStops)
            .First(stop => stop is { Reachable: true, Kind: Model.StopKind.Building })
            .Key;
        File.WriteAllText(fleet, "solve: {robots: 8, reload_s: 300}");
        bench.Preprocess("generate", "orders", "--count", "300", "--out", orders, "--db", database);
        bench.Preprocess("solve", orders, "--pipeline", fleet, "--depot", depot, "--time-limit", "3", "--db", database);
        double seconds = bench.Preprocess("report", "--out", page, "--db", database).Seconds;

        double[] rates = Rates(page).GetAwaiter().GetResult();
        Bench.Header("Page", "Writing it", "Frames a second: idle", "Turning the 3D view", "Sliding the time");
        Bench.Row([
            $"{new FileInfo(page).Length / 1e6:0.0} MB",
            $"{seconds:0.0} s",
            .. rates.Select(rate => $"{rate:0}"),
        ]);
    }

    public static Task<IBrowser> Launch(IPlaywright playwright)
    {
        string program = Bench.OnPath("chromium").FirstOrDefault()
            ?? throw new InvalidOperationException("chromium is not installed.");
        return playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-gpu"] });
    }

    private static async Task<double[]> Rates(string file)
    {
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await Launch(playwright);
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1440, Height = 900 },
                Offline = true,
            }
        );
        await page.GotoAsync(new Uri(file).AbsoluteUri);
        List<double> rates = [];
        foreach (string action in (string[])["idle", "turn", "slide"])
        {
            await page.WaitForSelectorAsync("#map[aria-busy=false]");
            rates.Add(await page.EvaluateAsync<double>(FramesASecond, action));
        }
        return [.. rates];
    }
}
