using Preprocess.Common;
using Preprocess.Pipeline.Planning;

namespace Preprocess.Cli.Printing.AsText;

internal static class VerifyText
{
    public static List<string> Lines(Verification verification)
    {
        if (verification.Passed)
            return
            [
                $"Plan {verification.PlanId} is valid: {Summarize(verification)}.",
                .. FiguresText.Lines(verification.Figures),
                .. FiguresText.PromiseLines(verification.Plan),
            ];
        string rules = Wording.Count(verification.BrokenRules.Count, "rule");
        return [$"Plan {verification.PlanId} breaks {rules}:", .. verification.BrokenRules.Select(rule => $"  {rule}")];
    }

    private static string Summarize(Verification verification)
    {
        var figures = verification.Figures;
        string[] parts =
        [
            Wording.Count(figures.Robots, "robot"),
            $"{Phrases.RoundedDuration(figures.TravelTime)} of driving",
            $"{figures.ParcelsOnTime:N0} of {Wording.Count(figures.Parcels, "parcel")} on time",
            $"{Wording.Count(verification.Plan.Unserved.Count, "order")} unserved",
            $"cost {figures.Cost:N0}",
        ];
        return string.Join(", ", parts);
    }
}
