using System.CommandLine;
using Preprocess.Cli.Options;
using Preprocess.Cli.Printing.AsJson;
using Preprocess.Cli.Printing.AsText;

namespace Preprocess.Cli.Commands;

internal sealed class RunCommand : ISubcommand
{
    private const string NoReportWarning = "The report was not written; preprocess report writes it.";

    private readonly Argument<string> pipeline = new("PIPELINE") { Description = "The pipeline file." };
    private readonly Option<bool> noReport = NewOption.Flag(
        "--no-report",
        "Do not write the report beside the database."
    );
    private readonly BuildOptions buildOptions = new();
    private readonly SolverOptions solverOptions = new();

    public Command Define()
    {
        var command = new Command("run", "Build, then solve if the pipeline file names orders, then write the report.")
        {
            pipeline,
            noReport,
        };
        buildOptions.AddTo(command);
        solverOptions.AddTo(command);
        return command;
    }

    public int Run(CommandContext context)
    {
        var outcome = context.Workflows.Run(
            context.Get(pipeline),
            context.Get(buildOptions.Profile),
            context.Get(buildOptions.Full),
            solverOptions.Read(context)
        );
        context.Warn(outcome.Build.Warnings);
        context.Warn(outcome.Solve?.Day.Warnings.Except(outcome.Build.Warnings) ?? []);
        string? report = context.Get(noReport) ? null : TryWriteReport(context, outcome.Solve?.Day.Warnings ?? []);
        string database = context.DatabasePath;
        context.Print(() => RunJson.Of(outcome, database, report), () => RunText.Lines(outcome, database, report));
        return ExitStatus.Done;
    }

    /// <summary>The work has been stored, so the run succeeds even if the report is interrupted or refused.</summary>
    private static string? TryWriteReport(CommandContext context, IEnumerable<string> givenWarnings)
    {
        try
        {
            var report = context.Workflows.WriteReport(file: null, planId: null);
            context.Warn(report.Warnings.Except(givenWarnings));
            return report.File;
        }
        catch (InputException error)
        {
            context.Warn($"{NoReportWarning} {error.Message}");
        }
        catch (Exception error) when (error.GetBaseException() is OperationCanceledException)
        {
            context.Warn(NoReportWarning);
        }
        return null;
    }
}
