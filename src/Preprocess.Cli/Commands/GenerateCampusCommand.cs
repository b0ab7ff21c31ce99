using System.CommandLine;
using Preprocess.Cli.Options;
using Preprocess.Cli.Printing.AsJson;
using Preprocess.Cli.Printing.AsText;

namespace Preprocess.Cli.Commands;

internal sealed class GenerateCampusCommand : ISubcommand
{
    private readonly Option<int> buildings = NewOption.WithDefault("--buildings", "N", "The number of buildings.", 4);
    private readonly Option<int> floors = NewOption.WithDefault("--floors", "N", "The floors in each building.", 6);
    private readonly Option<int> rooms = NewOption.WithDefault("--rooms", "N", "The rooms on each floor.", 10);
    private readonly Option<int> seed = NewOption.WithDefault("--seed", "N", "The random seed for room widths.", 1);
    private readonly Option<string> folder = NewOption.Required<string>("--out", "DIR", "The folder to write to.");

    public Command Define() =>
        new("campus", "Write an outdoor map, floor plans and a pipeline.yml.")
        {
            buildings,
            floors,
            rooms,
            seed,
            folder,
        };

    public int Run(CommandContext context)
    {
        var campus = context.Workflows.GenerateCampus(
            context.Get(folder)!,
            context.Get(buildings),
            context.Get(floors),
            context.Get(rooms),
            context.Get(seed)
        );
        context.Print(() => OutputJson.OfCampus(campus), () => [OutputText.OfCampus(campus)]);
        return ExitStatus.Done;
    }
}
