using System.CommandLine;
using Preprocess.Cli.Options;
using Preprocess.Cli.Printing.AsJson;
using Preprocess.Cli.Printing.AsText;

namespace Preprocess.Cli.Commands;

internal sealed class DiffCommand : ISubcommand
{
    private const int PlansShown = 10;

    private readonly Argument<int?> from = OptionalRevision(
        "A",
        "The revision to compare from. The default is the second newest."
    );
    private readonly Argument<int?> to = OptionalRevision(
        "B",
        "The revision to compare with. The default is the newest."
    );
    private readonly Option<bool> all = NewOption.Flag(
        "--all",
        $"Check every earlier route plan, and not only the newest {PlansShown}. --json always does."
    );

    public Command Define() =>
        new("diff", "Show what changed between two revisions, and which route plans are affected.") { from, to, all };

    public int Run(CommandContext context)
    {
        int maxPlans = context.Get(all) || context.WantsJson ? int.MaxValue : PlansShown;
        var diff = context.Workflows.Diff(context.GetOptional(from), context.GetOptional(to), maxPlans);
        context.Print(() => DiffJson.Of(diff), () => DiffText.Lines(diff));
        return ExitStatus.Done;
    }

    private static Argument<int?> OptionalRevision(string name, string description) =>
        new(name)
        {
            Description = description,
            Arity = ArgumentArity.ZeroOrOne,
            CustomParser = TypedValues.ParserFor<int?>(name),
        };
}
