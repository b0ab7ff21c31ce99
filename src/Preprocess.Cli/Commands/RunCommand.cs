using System.CommandLine;
using Preprocess.Cli.Printing;
using Preprocess.Pipeline;

namespace Preprocess.Cli.Commands;

internal static class RunCommand
{
    public static Command Create(CommandSet commands)
    {
        var pipeline = new Argument<string>("PIPELINE") { Description = "The pipeline file." };
        var command = new Command("run", "Build, then solve if the pipeline file names orders.") { pipeline };
        var (building, searching) = (new BuildOptions(command), new SearchOptions(command));
        return commands.Doing(
            command,
            call =>
            {
                var settings = PipelineFile.ForBuild([call.Get(pipeline)], call.Get(building.Profile));
                if (call.Get(searching.Depot) is { } depot)
                    settings = settings with
                    {
                        Network = settings.Network with { Depot = new(depot, "--depot", null) },
                        NetworkKeys = $"{settings.NetworkKeys}\ndepot={depot}",
                    };
                var (built, solved) = call.Jobs.Run(settings, call.Get(building.Full), searching.Read(call), searching.Replan(call));
                call.Warn(solved?.Warnings ?? []);
                return call.Print(
                    () =>
                        new()
                        {
                            ["build"] = BuildSummary.Json(built, call.Database),
                            ["solve"] = solved is null ? null : PlanSummary.Json(solved),
                        },
                    () => BuildSummary.Lines(built, call.Database).Concat(solved is null ? [] : PlanSummary.Lines(solved))
                );
            }
        );
    }
}
