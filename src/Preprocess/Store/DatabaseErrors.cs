using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Preprocess.Store;

/// <summary>Turns failures of the database into errors that tell the user what to do.</summary>
internal static class DatabaseErrors
{
    public static InputException Explain(string path, SqliteException failure)
    {
        InputException Error(string problem, string advice) => InputException.At(path, null, problem, advice, failure);

        return failure.SqliteErrorCode switch
        {
            raw.SQLITE_BUSY or raw.SQLITE_LOCKED => Error(
                $"another program has kept the database locked for {Database.LockTimeoutS} s.",
                "Let that build or solve finish, then try again."
            ),
            raw.SQLITE_FULL or raw.SQLITE_IOERR => Error(
                "the disk is full or failing, so nothing was stored.",
                "Free some space and try again; the database is as it was."
            ),
            raw.SQLITE_READONLY or raw.SQLITE_CANTOPEN => Error(
                "the database cannot be opened or written.",
                "Check that its folder exists and that you have permission to write there."
            ),
            raw.SQLITE_NOTADB => NotADatabase(path, failure),
            _ => Damaged(path, failure.Message.TrimEnd('.'), failure),
        };
    }

    public static bool IsLocked(Exception error) =>
        error.GetBaseException() is SqliteException { SqliteErrorCode: raw.SQLITE_BUSY or raw.SQLITE_LOCKED };

    public static InputException NotADatabase(string path, Exception? cause = null) =>
        InputException.At(path, null, "this is not a database.", "Name another file with --db.", cause);

    public static InputException Damaged(string path, string problem, Exception? cause)
    {
        const string Advice = "Restore a copy, or build into a new file with --db.";
        return InputException.At(path, null, $"the database is damaged: {problem}.", Advice, cause);
    }
}
