using Preprocess.Ingest.Edits;
using Preprocess.Model;
using Preprocess.Pipeline.Build;
using Preprocess.Pipeline.Inputs;
using Preprocess.Pipeline.Queries;
using Preprocess.Pipeline.Settings;
using Preprocess.Store;

namespace Preprocess.Pipeline.Editing;

/// <summary>
/// Keeps a database in step with a pipeline file while the user edits the campus. Threads may share it, and take turns.
/// </summary>
internal sealed class LiveCampus(string pipelineFile, string databasePath, CancellationToken cancel)
{
    // A file that another program saves during each of this many builds is not going to hold still.
    private const int MaxAttempts = 3;

    private readonly Lock turn = new();
    private readonly Workflows workflows = new(databasePath, new WorkflowProgress(), cancel);
    private readonly InputWatch watch = new(pipelineFile);
    private readonly OrderedDictionary<int, EditStep> inverses = [];
    private int lastStep;
    private string? problem;
    private CampusPage? page;

    /// <summary>Builds the campus, and throws if that fails.</summary>
    public BuildOutcome Start(IProgress<string>? progress)
    {
        if (!PipelineFile.IsPipelineFile(pipelineFile))
            throw InputException.At(
                pipelineFile,
                null,
                "this is not a pipeline file.",
                "Write one with preprocess init."
            );
        string? created = EditableFiles.CreateMissingEdits(pipelineFile);
        watch.NoteBuild();
        var outcome = new Workflows(databasePath, new WorkflowProgress(progress), cancel).Build(
            [pipelineFile],
            null,
            full: false
        );
        return created is null
            ? outcome
            : outcome with
            {
                Warnings = [.. outcome.Warnings, $"{created} did not exist, so it was created."],
            };
    }

    /// <summary>
    /// Gives the page as it is now. Another command may have changed the database since the last call.
    /// </summary>
    public CampusPage Page()
    {
        lock (turn)
        {
            string stamp = InputWatch.Stamp(databasePath);
            if (page?.DatabaseStamp != stamp)
                page = CampusPage.Read(databasePath, stamp, ReadEditorState(), cancel);
            return page;
        }
    }

    public Journey FindRoute(string from, string to)
    {
        lock (turn)
            return workflows.FindRoute(from, to);
    }

    /// <summary>
    /// Builds again if an input file has changed, and otherwise returns null. If the build fails, it throws, and the
    /// page says why until a build succeeds.
    /// </summary>
    public BuildOutcome? FollowFiles()
    {
        lock (turn)
        {
            if (!watch.HasSettledChange())
                return null;
            watch.NoteBuild();
            try
            {
                var outcome = workflows.Build([pipelineFile], profile: null, full: false);
                SetProblem(null);
                return outcome;
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                if (DatabaseErrors.IsLocked(error))
                    watch.ForgetBuild();
                SetProblem(error.Message);
                throw;
            }
        }
    }

    /// <summary>Builds with the step first, and saves it only if that succeeds.</summary>
    public EditEffect Apply(EditStep step)
    {
        lock (turn)
            return Carry(step, inverse => inverses.Add(++lastStep, inverse with { Title = step.Title }));
    }

    /// <summary>A step whose edits were changed by hand is forgotten, so that earlier ones can be undone.</summary>
    public EditEffect Undo(int step)
    {
        lock (turn)
        {
            if (!inverses.TryGetValue(step, out var inverse))
                throw new InputException("That change has been undone already.");
            if (!EditableFiles.Read(pipelineFile).Fit(inverse))
            {
                inverses.Remove(step);
                page = null;
            }
            return Carry(inverse, _ => inverses.Remove(step));
        }
    }

    private EditEffect Carry(EditStep step, Action<EditStep> onSaved)
    {
        var before = Database.Read(databasePath, CampusTotals.Read);
        for (int attempt = 0; attempt < MaxAttempts; attempt++)
        {
            var files = EditableFiles.Read(pipelineFile);
            var (settings, edits, inverse) = files.After(step);
            var build = CampusBuild.Run(settings, databasePath, full: false, edits: edits, cancel: cancel);
            if (!files.TryReplace(settings, edits))
                continue;
            onSaved(inverse);
            problem = null;
            page = null;
            var outcome = Store(build, settings);
            var after = Database.Read(databasePath, CampusTotals.Read);
            return EditEffect.Between(before, after, outcome.StopChanges, settings.EditsFile?.Name);
        }
        throw InputException.At(
            pipelineFile,
            null,
            "another program keeps changing it or its edits file.",
            "Try again."
        );
    }

    private BuildOutcome Store(PendingBuild build, PipelineSettings settings)
    {
        try
        {
            return workflows.StoreBuild(build, InputRecord.OfBuild(databasePath, pipelineFile, settings));
        }
        catch (InputException error)
        {
            throw new InputException(
                $"The change is saved, but the database does not have it yet. {error.Message}",
                error
            );
        }
    }

    /// <summary>The list of edits may have changed even if the database has not.</summary>
    private void SetProblem(string? message)
    {
        problem = message;
        if (page is not null && !page.Editor.IsSameAs(ReadEditorState()))
            page = null;
    }

    private EditorState ReadEditorState()
    {
        var state = new EditorState(problem, Undoable: null, File: null, Edits: []);
        if (inverses.LastOrDefault() is { Value: { } inverse, Key: var number })
            state = state with { Undoable = number, UndoableTitle = inverse.Title };
        try
        {
            if (EditableFiles.Read(pipelineFile).Edits is not { } edits)
                return state;
            var listed = edits.Features.Select(feature => new ListedEdit(EditsDocument.KeyOf(feature), feature));
            return state with { File = edits.File, Edits = [.. listed] };
        }
        catch (InputException error)
        {
            return state with { Problem = problem ?? error.Message };
        }
    }
}
