using System.CommandLine;
using System.Text.Json.Nodes;
using Preprocess.Cli.Options;
using Preprocess.Cli.Printing.AsJson;
using Preprocess.Cli.Printing.AsText;
using Preprocess.Cli.Serving;
using Preprocess.Pipeline.Editing;

namespace Preprocess.Cli.Commands;

internal sealed class ServeCommand : ISubcommand
{
    private static readonly TimeSpan BetweenLooksAtFiles = TimeSpan.FromMilliseconds(400);

    private readonly Argument<string> pipeline = new("PIPELINE") { Description = "The pipeline file of the campus." };
    private readonly Option<int?> port = NewOption.Optional<int?>(
        "--port",
        "N",
        "The port to listen on. By default a free one is chosen."
    );
    private readonly Option<bool> noOpen = NewOption.Flag("--no-open", "Print the address without opening a browser.");

    public Command Define() =>
        new("serve", "Open the campus in a browser, to fix its maps there. It runs until you press Ctrl-C.")
        {
            pipeline,
            port,
            noOpen,
        };

    public int Run(CommandContext context)
    {
        var campus = new LiveCampus(context.Get(pipeline), context.DatabasePath, context.Cancel);
        // The port is taken first, so that a port in use is reported before the long work starts.
        using var listener = LoopbackListener.Open(context.Get(port) ?? 0);
        var build = campus.Start(context.Progress);
        using var server = PageServer.Start(listener, campus);
        context.Warn(build.Warnings);

        string database = context.DatabasePath;
        context.Print(
            () => new JsonObject { ["url"] = server.Address, ["build"] = BuildJson.Of(build, database) },
            () => [.. BuildText.Lines(build, database), $"The editor is at {server.Address}", "Press Ctrl-C to stop."]
        );
        if (!context.Get(noOpen) && !Browser.TryOpen(server.Address))
            context.Warn("No browser could be started. Open the address yourself.");

        using var stopped = CancellationTokenSource.CreateLinkedTokenSource(context.Cancel, server.Stopping);
        while (!stopped.Token.WaitHandle.WaitOne(BetweenLooksAtFiles))
            FollowFiles(campus, context);
        return ExitStatus.Done;
    }

    /// <summary>No error ends the command, because the user can correct the file while the page stays open.</summary>
    private static void FollowFiles(LiveCampus campus, CommandContext context)
    {
        try
        {
            if (campus.FollowFiles() is { IsNew: true } build)
                context.Warn(build.Warnings);
        }
        catch (OperationCanceledException) { }
        catch (Exception error)
        {
            context.Warn($"The last good network stays. {CommandLine.Explain(error).Message}");
        }
    }
}
