using System.Diagnostics;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json.Nodes;
using Preprocess.Cli;
using Preprocess.Common;

namespace Preprocess.Tests.Serving;

/// <summary>The command serve, running on a free port of this machine until the test ends.</summary>
internal sealed class Served : IDisposable
{
    private const string Announcement = "The editor is at ";

    private readonly Action stop;
    private readonly HttpClient client = new(new HttpClientHandler { UseProxy = false });

    public Served(Site site)
    {
        string[] args = ["serve", site.Pipeline, "--no-open", "--db", site.Database];
        (var output, stop) = Site.PackedTool is null ? StartHere(args) : StartPackedTool(args);
        var lines = new List<string>();
        while (output.ReadLine() is { } line)
        {
            lines.Add(line);
            if (line.StartsWith(Announcement, StringComparison.Ordinal))
                break;
        }
        Assert.StartsWith(Announcement, lines.LastOrDefault());
        Address = new Uri(lines[^1][Announcement.Length..]);
    }

    public Uri Address { get; }

    public string Token => Address.Fragment.Split('=')[1];

    public (int Status, string Body, HttpResponseMessage Response) Send(
        string method,
        string path,
        string body = null,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(Address, path));
        request.Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json");
        foreach (var (name, value) in headers)
        {
            if (name == "Content-Type")
                request.Content.Headers.ContentType = new(value);
            else
                request.Headers.TryAddWithoutValidation(name, value);
        }
        var response = client.Send(request);
        using var text = new StreamReader(response.Content.ReadAsStream());
        return ((int)response.StatusCode, text.ReadToEnd(), response);
    }

    public JsonNode Get(string path) => JsonNode.Parse(Send("GET", path).Body);

    /// <summary>
    /// Posts a change with the token, and returns the effect or, for another status than 200, the error.
    /// </summary>
    public string Post(string body, int status = 200)
    {
        var answer = Send("POST", "/api/edits", body, ("X-Preprocess-Token", Token));
        Assert.True(answer.Status == status, $"Status {answer.Status}: {answer.Body}");
        return (string)JsonNode.Parse(answer.Body)[status == 200 ? "effect" : "error"];
    }

    public string Add(string feature, int status = 200) => Post($$"""{"features":[{{feature}}]}""", status);

    public string Undo(int status = 200) => Post($$"""{"undo":{{Get("/api/campus")["editor"]["undoable"]}}}""", status);

    /// <summary>Waits until the server has noticed a change to the files. Returns the data of its page.</summary>
    public JsonNode WaitFor(Func<JsonNode, bool> test)
    {
        const int Looks = 1200;
        for (int look = 0; look < Looks; look++)
        {
            if (Get("/api/campus") is var campus && test(campus))
                return campus;
            Thread.Sleep(50);
        }
        throw new TimeoutException("The server did not notice the change.");
    }

    public void Dispose()
    {
        client.Dispose();
        stop();
    }

    private static (TextReader Output, Action Stop) StartHere(string[] args)
    {
        var pipe = new Pipe();
        var cancel = new CancellationTokenSource();
        var running = InParallel.Start(() =>
        {
            using var output = new StreamWriter(pipe.Writer.AsStream()) { AutoFlush = true };
            return CommandLine.Run(args, new Terminal(output, output, IsLive: false, cancel.Token));
        });

        void Stop()
        {
            cancel.Cancel();
            Assert.Equal(ExitStatus.Done, running.Join());
            cancel.Dispose();
        }

        return (new StreamReader(pipe.Reader.AsStream()), Stop);
    }

    private static (TextReader Output, Action Stop) StartPackedTool(string[] args)
    {
        var process = Process.Start(
            new ProcessStartInfo(Site.PackedTool, args) { RedirectStandardOutput = true, RedirectStandardError = true }
        );

        void Stop()
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            process.Dispose();
        }

        return (process.StandardOutput, Stop);
    }
}
