using System.CommandLine;
using Preprocess.Export;
using Preprocess.Model;
using Preprocess.Pipeline;
using Preprocess.Store;

namespace Preprocess.Cli.Commands;

internal static class ExportCommand
{
    private static readonly Format[] Formats =
    [
        new(
            "lp",
            $"the exact model in CPLEX LP format, for at most {RoutingMip.MostParcels} parcels",
            (database, request) => ModelOutput.ToLp(database, request.Out, request.Orders)
        ),
    ];

    public static Command Create(CommandSet commands)
    {
        string names = string.Join(", ", Formats.Select(known => known.Name));
        var format = CommandSet.Option<string>(
            "--format",
            "NAME",
            string.Join(" ", Formats.Select(known => $"{known.Name}: {known.Holds}.")),
            required: true
        );
        var output = CommandSet.Option<string>("--out", "FILE", "The file to write.", required: true);
        var orders = CommandSet.Option<string>(
            "--orders",
            "ORDERS",
            "For lp: these orders under the stored settings, in place of the newest plan's orders and rules."
        );
        return commands.Doing(
            new("export", "Write a file for another tool.") { format, output, orders },
            call =>
            {
                var chosen =
                    Array.Find(Formats, known => known.Name == Names.Fold(call.Get(format)!))
                    ?? throw new InputException($"There is no format \"{call.Get(format)}\". Choose from {names}.");
                var request = new Request(call.Get(output)!, call.Get(orders));
                var exported = Database.Read(call.Database, database => chosen.Write(database, request));
                call.Warn(exported.Warnings);
                return call.Print(
                    () =>
                        new()
                        {
                            ["format"] = chosen.Name,
                            ["out"] = request.Out,
                            ["warnings"] = Call.Array(exported.Warnings, warning => warning),
                        },
                    () => [$"Wrote {exported.What} to {request.Out}."]
                );
            }
        );
    }

    private sealed record Request(string Out, string? Orders);

    private sealed record Format(string Name, string Holds, Func<Database, Request, Exported> Write);
}
