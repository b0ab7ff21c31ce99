namespace Preprocess.Model;

internal static class Quoted
{
    private const int Longest = 60;

    /// <summary>What a user typed, in quotation marks and fit for one line of a message.</summary>
    public static string Text(string typed) =>
        $"\"{string.Concat(typed.Take(Longest).Select(letter => char.IsControl(letter) ? ' ' : letter))}"
        + (typed.Length > Longest ? "...\"" : "\"");
}
