using Preprocess.Model;
using Preprocess.Pipeline.Outputs;
using Preprocess.Pipeline.Planning;
using Preprocess.Report;
using Preprocess.Store;

namespace Preprocess.Pipeline.Editing;

/// <summary>The page that the editor shows for one state of the campus.</summary>
/// <param name="DatabaseStamp">The size and time of the database that it was read from.</param>
/// <param name="Editor">What it shows beyond the database.</param>
/// <param name="Data">The JSON that the page embeds, and fetches again after each change.</param>
internal sealed record CampusPage(string DatabaseStamp, EditorState Editor, byte[] Data)
{
    /// <summary>A page that has loaded another version is out of date.</summary>
    public string Version => Editor.Version;

    public static CampusPage Read(string databasePath, string stamp, EditorState editor, CancellationToken cancel)
    {
        var content = Database.Read(databasePath, database =>
            ReportOutput.ReadContent(database, NewestPlan(database), cancel)
        );
        editor = editor with { Version = Guid.NewGuid().ToString("N") };
        return new CampusPage(stamp, editor, ReportPage.DataOf(content with { Editor = editor }));
    }

    public byte[] ToHtml()
    {
        using var html = new MemoryStream();
        ReportPage.Write(html, Data, isServed: true);
        return html.ToArray();
    }

    /// <summary>A route plan that fails its check must not keep the user from editing the map.</summary>
    private static StoredPlan? NewestPlan(Database database)
    {
        try
        {
            return PlanTables.Ids(database).Count > 0 ? StoredPlanCheck.ReadValid(database, id: null) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
