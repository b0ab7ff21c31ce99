using System.CommandLine;
using System.Text.Json.Nodes;
using Preprocess.Cli.Options;
using Preprocess.Cli.Printing;
using Preprocess.Pipeline;

namespace Preprocess.Cli;

/// <summary>
/// What a running command has to work with: its arguments, the pipeline's entry points, and the output.
/// </summary>
internal sealed class CommandContext(
    ParseResult parsed,
    GlobalOptions globalOptions,
    Printer printer,
    CancellationToken cancel
)
{
    public string DatabasePath => parsed.GetRequiredValue(globalOptions.Database);

    public Workflows Workflows => new(DatabasePath, new WorkflowProgress(printer.Progress, printer.Progress), cancel);

    public CancellationToken Cancel => cancel;

    public IProgress<string> Progress => printer.Progress;

    public bool WantsJson => Get(globalOptions.Json);

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetRequiredValue(argument);

    public T? GetOptional<T>(Argument<T> argument) => parsed.GetValue(argument);

    public void Warn(params IEnumerable<string> warnings) => printer.PrintWarnings(warnings);

    /// <summary>Prints the result in the form that the user asked for. The other form is not computed.</summary>
    public void Print(Func<JsonObject> asJson, Func<IEnumerable<string>> asText)
    {
        if (WantsJson)
            printer.PrintJson(asJson());
        else
            printer.PrintLines(asText());
    }
}
