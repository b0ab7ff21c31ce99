using System.CommandLine;
using System.Globalization;
using Preprocess.Cli.Options;
using Preprocess.Cli.Printing.AsJson;
using Preprocess.Cli.Printing.AsText;

namespace Preprocess.Cli.Commands;

internal sealed class PlansCommand : ISubcommand
{
    private readonly Option<string[]> delete = new("--delete")
    {
        HelpName = "ID...",
        Description = "Delete these route plans.",
        Arity = ArgumentArity.OneOrMore,
        AllowMultipleArgumentsPerToken = true,
    };
    private readonly Option<int?> keep = NewOption.Optional<int?>(
        "--keep",
        "N",
        "Delete all route plans but the newest N, and those that they replaced during the day."
    );
    private readonly Option<bool> dryRun = NewOption.Flag(
        "--dry-run",
        "Show what would be deleted, and delete nothing."
    );

    public Command Define() => new("plans", "List the stored route plans, or delete some.") { delete, keep, dryRun };

    public int Run(CommandContext context)
    {
        int[] ids = [.. (context.Get(delete) ?? []).SelectMany(text => text.Split(',')).Select(ParseId)];
        int? newest = context.Get(keep);
        bool isDryRun = context.Get(dryRun);
        if (ids.Length > 0 && newest is not null)
            throw new InputException("--delete and --keep both choose the plans to delete. Give one of them.");
        if (newest < 0)
            throw new InputException("--keep takes the number of plans to keep, which is 0 or more.");

        if (ids.Length > 0 || newest is not null)
        {
            var deletion = context.Workflows.DeletePlans(ids, newest, isDryRun);
            context.Print(() => PlansJson.Of(deletion, isDryRun), () => PlansText.Lines(deletion, isDryRun));
            return ExitStatus.Done;
        }

        if (isDryRun)
            throw new InputException("--dry-run shows what --delete or --keep would delete. Add one of them.");
        var plans = context.Workflows.ListPlans();
        context.Print(() => PlansJson.Of(plans), () => PlansText.Lines(plans));
        return ExitStatus.Done;
    }

    private static int ParseId(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int id)
            ? id
            : throw new InputException($"--delete takes the ids of plans, such as 3 4 7, and not \"{text}\".");
}
