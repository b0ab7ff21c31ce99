namespace Preprocess.Cli;

/// <summary>Where a command writes: results to one stream, progress and errors to the other.</summary>
/// <param name="Out">Standard output.</param>
/// <param name="Error">Standard error.</param>
/// <param name="IsLive">A person watches standard error, so progress may overwrite its own line.</param>
/// <param name="Cancel">Set by Ctrl-C.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsLive, CancellationToken Cancel)
{
    /// <summary>Names come from maps and orders, and a control character in one could steer the terminal.</summary>
    public static string Plain(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? '\uFFFD' : letter));
}
