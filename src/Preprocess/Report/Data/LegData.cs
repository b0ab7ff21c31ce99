using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>Gives the page the legs of a robot's drives, so that it can say what comes next.</summary>
internal static class LegData
{
    /// <summary>The legs are arrays and not objects, because a day has thousands.</summary>
    public static JsonArray Of(Mission mission) =>
        mission
            .Steps.Where(step => step.Moves || step.Kind == StepKind.HandOver)
            .ToJsonArray(step => new JsonArray(
                step.Start.Seconds,
                step is { Kind: StepKind.Drive, Way: { } way } ? way.ToKebabCase() : step.Kind.ToKebabCase(),
                step.ToLevel.NumberOrNull,
                Math.Round(step.Metres ?? 0)
            ));
}
