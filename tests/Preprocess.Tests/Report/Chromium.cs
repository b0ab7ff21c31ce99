using Microsoft.Playwright;

namespace Preprocess.Tests.Report;

/// <summary>The system's browser, which is started when the first test asks for a page.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IPlaywright playwright;
    private IBrowser browser;

    /// <summary>Collects script errors, and requests for anything other than the file or the server.</summary>
    public List<string> Faults { get; } = [];

    public Task<IPage> Open(string file) => Open(new Uri(file));

    public async Task<IPage> Open(Uri address)
    {
        string program = Outside.Find("chromium", "chromium-browser", "google-chrome");
        playwright ??= await Playwright.CreateAsync();
        browser ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-gpu"] });
        foreach (var earlier in browser.Contexts)
            await earlier.CloseAsync();
        Faults.Clear();
        var page = await browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1280, Height = 800 },
                Offline = address.IsFile,
                Locale = "de-DE",
            }
        );
        string own = address.GetLeftPart(UriPartial.Path);
        page.PageError += (_, error) => Faults.Add(error);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
                Faults.Add(message.Text);
        };
        page.Request += (_, request) =>
        {
            bool isOwn =
                request.Url.StartsWith(own, StringComparison.Ordinal)
                || request.Url.StartsWith("data:", StringComparison.Ordinal);
            if (!isOwn)
                Faults.Add(request.Url);
        };
        await page.GotoAsync(address.AbsoluteUri);
        return page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        if (browser is not null)
            await browser.DisposeAsync();
        playwright?.Dispose();
    }
}
