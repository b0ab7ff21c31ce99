using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Globalization;
using Preprocess.Cli.Commands;
using Preprocess.Cli.Options;
using Preprocess.Cli.Printing;

namespace Preprocess.Cli;

/// <summary>
/// Parses the arguments, runs the chosen command, and turns any error into a message and an exit status.
/// </summary>
internal sealed class CommandLine
{
    private readonly GlobalOptions globalOptions = new();
    private readonly Terminal terminal;
    private readonly Printer printer;

    private CommandLine(Terminal terminal)
    {
        this.terminal = terminal;
        printer = new Printer(terminal);
    }

    public static int Run(string[] args, Terminal terminal)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        return new CommandLine(terminal).Run(args);
    }

    private int Run(string[] args)
    {
        var root = DefineCommands();
        // An argument that starts with @ is a name, and not a file of further arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, configuration);
        // The parsed option cannot be used here, because parsing may have failed.
        bool asJson = args.Contains("--json");

        var usageErrors = FindUsageErrors(parsed);
        if (usageErrors.Count > 0)
        {
            string command = parsed.CommandResult.Command == root ? "preprocess" : $"preprocess {args[0]}";
            printer.PrintError(string.Join('\n', [.. usageErrors, $"See {command} --help."]), asJson);
            return ExitStatus.BadInput;
        }

        try
        {
            return Invoke(parsed);
        }
        catch (Exception error)
        {
            var (status, message) = Explain(error);
            printer.PrintError(message, asJson);
            return status;
        }
    }

    private Command DefineCommands() =>
        new("preprocess", "Turn campus maps and floor plans into verified routes for delivery robots.")
        {
            new HelpOption(),
            new VersionOption(),
            globalOptions.Database,
            globalOptions.Json,
            Define(new InitCommand()),
            Define(new RunCommand()),
            Define(new BuildCommand()),
            Define(new InspectCommand()),
            Define(new ServeCommand()),
            Define(new RouteCommand()),
            Define(new MatrixCommand()),
            Define(new SolveCommand()),
            Define(new VerifyCommand()),
            Define(new PlansCommand()),
            Define(new ReportCommand()),
            Define(new ExportCommand()),
            Define(new DiffCommand()),
            new Command("generate", "Generate a synthetic campus, or random orders for the stored campus.")
            {
                Define(new GenerateCampusCommand()),
                Define(new GenerateOrdersCommand()),
            },
        };

    private Command Define(ISubcommand subcommand)
    {
        var command = subcommand.Define();
        command.SetAction(parsed =>
            subcommand.Run(new CommandContext(parsed, globalOptions, printer, terminal.Cancel))
        );
        return command;
    }

    /// <summary>
    /// The library's own handling of exceptions and of Ctrl-C is turned off, because it is done here.
    /// </summary>
    private int Invoke(ParseResult parsed)
    {
        var configuration = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        return parsed.Invoke(configuration);
    }

    private static List<string> FindUsageErrors(ParseResult parsed)
    {
        // The parser would take a misspelt option for one more file name.
        var unknownOptions = parsed
            .Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .Where(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal))
            .ToList();
        if (unknownOptions.Count > 0)
            return unknownOptions.ConvertAll(token => $"There is no option {token.Value}.");
        if (parsed.Action is HelpAction)
            return [];
        return [.. parsed.Errors.Select(error => error.Message)];
    }

    public static (int Status, string Message) Explain(Exception error)
    {
        var cause = error is AggregateException several ? several.Flatten().InnerExceptions[0] : error;
        return cause switch
        {
            InputException => (ExitStatus.BadInput, cause.Message),
            OperationCanceledException => (ExitStatus.Interrupted, "Interrupted; nothing was stored."),
            _ => (
                ExitStatus.InternalError,
                $"This is a fault in Preprocess, and nothing was stored. Please report it with the text below.\n{cause}"
            ),
        };
    }
}
