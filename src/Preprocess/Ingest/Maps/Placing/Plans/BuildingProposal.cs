using Preprocess.Ingest.Maps.Placing.Fitting;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Plans;

/// <summary>Proposes building: for floor plans that are in coordinates of their own.</summary>
internal static class BuildingProposal
{
    // Only a building whose area is within this ratio of the floor's is worth a fit.
    private const double MaxAreaRatio = 1.25;
    private const int MaxBuildingsTried = 12;

    /// <summary>Returns the names by the paths of the maps. A plan whose building is unclear has none.</summary>
    public static Dictionary<string, string> For(IReadOnlyList<MapSource> maps, CancellationToken cancel)
    {
        var names = new Dictionary<string, string>();
        if (maps.Count < 2)
            return names;

        // With fit: none, a file in local coordinates counts as a plan although it has no building yet.
        var loaded = maps.Select(map => new LoadedMap(map with { Fit = FitSetting.Off }, MapFile.Read(map))).ToList();
        if (!loaded.Exists(map => map.Content.Frame is not null || LonLatCheck.LooksLocal(map.Content.Objects)))
            return names;
        try
        {
            var (placed, plans) = PlanPlacement.Sort(loaded, cancel);
            if (Surroundings.Of(placed.Where((_, index) => plans[index] is null)) is not { } campus)
                return names;
            foreach (var group in PlanGroups.Of(plans.OfType<Plan>()))
            {
                cancel.ThrowIfCancellationRequested();
                if ((ByName(group, campus) ?? ByOutline(group, campus)) is { } name)
                    group.ForEach(plan => names[plan.Source.Path] = name);
            }
        }
        catch (InputException)
        {
            // The trial build meets the same problem, and reports it in the pipeline file.
        }
        return names;
    }

    private static string? ByName(List<Plan> plans, Surroundings campus)
    {
        string path = plans[0].Source.Path;
        var ownNames = plans[0].Objects.Select(item => NameRules.BuildingNameOf(item.Tags)).OfType<string>().Distinct();
        foreach (string name in ownNames.Append(PlanGroups.NameWithoutFloor(path)).Select(PlanGroups.Words))
        {
            if (name.Length == 0)
                continue;
            var matches = Named(campus, own => own == name);
            if (matches.Count == 0)
                matches = Named(campus, own => HasWords(own, name) || HasWords(name, own));
            if (matches is [var only])
                return only;
        }
        return null;
    }

    /// <summary>A single letter or a short number occurs in too many names to mean anything.</summary>
    private static bool HasWords(string text, string words) =>
        words.Length > 3 && $" {text} ".Contains($" {words} ", StringComparison.Ordinal);

    private static List<string> Named(Surroundings campus, Func<string, bool> matches) =>
        campus
            .Buildings.Where(building => building.Names.Select(PlanGroups.Words).Any(matches))
            .Select(building => building.Name)
            .Distinct()
            .ToList();

    private static string? ByOutline(List<Plan> plans, Surroundings campus)
    {
        var stack = PlanStack.Of(plans, PlanUnits.Estimate(plans, outline: null));
        if (stack.Outlines() is not [var floor, ..])
            return null;
        double AreaRatio(MappedBuilding building) =>
            Math.Exp(Math.Abs(Math.Log(building.Outline.Area.Area / floor.Area.Area)));

        var fits = campus
            .Buildings.Where(building => AreaRatio(building) <= MaxAreaRatio)
            .OrderBy(AreaRatio)
            .Take(MaxBuildingsTried)
            .Select(building => new BuildingFit(
                building,
                floor,
                OutlineFit.Find(floor, building.Outline, Pose.Identity)
            ))
            .OrderBy(fit => fit.Best.ErrorM)
            .ToList();
        if (fits is not [var best, ..] || !best.IsGood(best.Best))
            return null;
        bool isClear = fits.TrueForAll(other =>
            other.Building.Name == best.Building.Name || best.Best.IsClearlyBetterThan(other.Best)
        );
        return isClear ? best.Building.Name : null;
    }
}
