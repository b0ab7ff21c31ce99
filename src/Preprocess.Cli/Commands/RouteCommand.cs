using System.CommandLine;
using Preprocess.Cli.Printing.AsJson;
using Preprocess.Cli.Printing.AsText;

namespace Preprocess.Cli.Commands;

internal sealed class RouteCommand : ISubcommand
{
    private readonly Argument<string> from = new("FROM")
    {
        Description = "The stop to start at: its key, an alias, or an address that fits only one stop.",
    };
    private readonly Argument<string> to = new("TO") { Description = "The stop to go to, named in the same way." };

    public Command Define() => new("route", "Show the quickest route between two stops, leg by leg.") { from, to };

    public int Run(CommandContext context)
    {
        var journey = context.Workflows.FindRoute(context.Get(from), context.Get(to));
        context.Print(() => RouteJson.Of(journey), () => RouteText.Lines(journey));
        return ExitStatus.Done;
    }
}
