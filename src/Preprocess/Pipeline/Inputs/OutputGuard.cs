using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Store;
using Preprocess.Store.History;

namespace Preprocess.Pipeline.Inputs;

/// <summary>What is about to be written. Each kind may replace an earlier output of its own.</summary>
internal enum OutputKind
{
    /// <summary>An export, a matrix or a report.</summary>
    Export,
    GeneratedOrders,

    /// <summary>The caller knows that the files are generated ones, so their content raises no suspicion.</summary>
    GeneratedCampus,

    /// <summary>The user has asked with --force for a pipeline file to be replaced.</summary>
    Pipeline,
}

/// <summary>
/// Refuses to let an output replace an input. Every command that writes files calls it with all of them, before it
/// writes any. "Outputs never replace inputs" in docs/reference/commands.md gives the rules.
/// </summary>
internal sealed class OutputGuard(Database? database, OutputKind output)
{
    private const string Advice =
        "Nothing was written. Choose another name with --out, or move or delete the file if you no longer need it.";

    /// <summary>For a command that works without a database, but respects one that is there.</summary>
    public static void CheckWithAnyDatabase(
        string databasePath,
        OutputKind output,
        IReadOnlyList<string> files,
        params IReadOnlyList<string?> ownInputs
    )
    {
        if (files.Any(File.Exists) && IsReadable(databasePath))
            Database.Read(databasePath, database => new OutputGuard(database, output).Check(files, ownInputs));
        else
            new OutputGuard(database: null, output).Check(files, ownInputs);
    }

    /// <summary>Throws if one of the files is an input. Returns the number of files that will be replaced.</summary>
    /// <param name="files">The files that would be replaced or deleted. They need not exist.</param>
    /// <param name="ownInputs">The files that the running command reads.</param>
    public int Check(IReadOnlyList<string> files, params IReadOnlyList<string?> ownInputs)
    {
        var existing = files.Where(File.Exists).ToList();
        if (existing.Count == 0)
            return 0;
        var known = database is null ? null : KnownInputs.Read(database);
        var cells = (database is null ? new SolveRules() : SettingTables.Read(database).Rules).Cells;

        foreach (string path in existing)
        {
            if (ownInputs.Any(input => File.Exists(input) && RealPath.IsSameFile(input, path)))
                throw Refusal(path, "this command reads it");
            var file = new ExistingFile(path, cells);
            if ((FindProof(file, known) ?? FindSuspicion(file, known)) is { } reason)
                throw Refusal(path, reason);
        }
        return existing.Count;
    }

    private static InputException Refusal(string path, string reason) =>
        InputException.At(path, null, $"the output would replace an input, because {reason}.", Advice);

    private static bool IsReadable(string databasePath)
    {
        try
        {
            return File.Exists(databasePath) && Database.Read(databasePath, SettingTables.Read) is not null;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static string NameOf(InputKind kind) =>
        kind switch
        {
            InputKind.Pipeline => "a pipeline file",
            InputKind.Map => "a map",
            InputKind.Matrix => "a matrix",
            InputKind.Events => "an events file",
            _ => "an order file",
        };

    private static string MadeFrom(InputKind kind, int? planId) =>
        $"it is {NameOf(kind)} that {(planId is null ? "the campus" : $"plan {planId}")} was made from";

    private bool Protects(InputKind kind) => (output, kind) is not (OutputKind.Pipeline, InputKind.Pipeline);

    private string? FindProof(ExistingFile file, KnownInputs? known)
    {
        if (known?.RecordsOf(file).FirstOrDefault(input => Protects(input.Kind)) is { } recorded)
            return MadeFrom(recorded.Kind, recorded.PlanId);
        if (known?.FindUnrecorded(file) is { } kind && Protects(kind))
            return MadeFrom(kind, planId: null);
        return null;
    }

    /// <summary>Judges by content where the record leaves room for doubt.</summary>
    private string? FindSuspicion(ExistingFile file, KnownInputs? known)
    {
        if (output == OutputKind.GeneratedCampus || file.IsEarlierExport)
            return null;
        var named = known?.FindInPipelines(file);
        // A pipeline file is never meant to replace a map or orders, whichever campus they belong to.
        List<InputKind> doubted =
            output == OutputKind.Pipeline || known is null
                ? [InputKind.Map, InputKind.Orders]
                : known.KindsInDoubt(file);

        if (output == OutputKind.GeneratedOrders && file.IsLikeGeneratedOrders)
        {
            int? planId = doubted.Contains(InputKind.Orders) ? known?.FindPlanWithOrdersOf(file) : null;
            return planId is null ? null : $"it holds orders of plan {planId}";
        }
        if (named is var (pipeline, namedKind))
            return $"{pipeline} names it as {NameOf(namedKind)}";

        // An order file that is waiting for its day, or that was refused, is in no record.
        return doubted
            .Union([InputKind.Orders])
            .Where(file.ReadsAs)
            .Select(kind => $"it reads as {NameOf(kind)} and not as an earlier output, so it may be needed as one")
            .FirstOrDefault();
    }
}
