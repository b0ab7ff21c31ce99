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
    private const double MaxUnitRatio = 4;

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
        var fits = LikelyUnits(plans)
            .SelectMany(unitM => PlanStack.Of(plans, unitM, BuildCache.Empty()).Outlines().Take(1))
            .SelectMany(floor => FitsOf(floor, campus))
            .OrderBy(fit => fit.Best.ErrorM)
            .ToList();
        if (fits is not [var best, ..] || !best.IsGood(best.Best))
            return null;
        var rivals = fits.Where(other => other.Building.Name != best.Building.Name);
        return rivals.All(rival => best.Best.IsClearlyBetterThan(rival.Best)) ? best.Building.Name : null;
    }

    /// <summary>The sizes of rooms do not always tell metres from feet, or inches from centimetres.</summary>
    private static IEnumerable<double> LikelyUnits(List<Plan> plans)
    {
        if (plans[0].MetresPerUnit is { } statedM)
            return [statedM];
        double estimateM = PlanUnits.Estimate(plans, outline: null);
        var usual = PlanUnits.Usual.Select(unit => unit.Metres);
        return usual.Where(unitM => Math.Max(unitM / estimateM, estimateM / unitM) < MaxUnitRatio);
    }

    private static IEnumerable<BuildingFit> FitsOf(Outline floor, Surroundings campus)
    {
        double AreaRatio(MappedBuilding building) =>
            Math.Exp(Math.Abs(Math.Log(building.Outline.Area.Area / floor.Area.Area)));

        var similar = campus.Buildings.Where(building => AreaRatio(building) <= MaxAreaRatio);
        foreach (var building in similar.OrderBy(AreaRatio).Take(MaxBuildingsTried))
            yield return new BuildingFit(building, floor, OutlineFit.Find(floor, building.Outline, Pose.Identity));
    }
}
