using Preprocess.Ingest.Maps.Placing.Fitting;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Plans;

/// <summary>The ways in which a building's floor plans fit its outline in the outdoor map.</summary>
/// <param name="Building">The building that they fit best.</param>
/// <param name="Floor">The outline of the floor that fits best.</param>
/// <param name="Fits">The best comes first.</param>
internal sealed record BuildingFit(MappedBuilding Building, Outline Floor, List<Fit> Fits)
{
    private const double GoodErrorM = 1;
    private const double UsableErrorM = 3;

    // In a small building, a metre is a large error. These are shares of the square root of its area.
    private const double GoodErrorShare = 0.04;
    private const double UsableErrorShare = 0.1;

    // The areas of a floor and its building give the unit to within this ratio.
    private const double UnitRatio = 1.15;

    public Fit Best => Fits[0];

    /// <summary>The best fit and those that are about as good.</summary>
    public List<Fit> Tied => Fits.FindAll(fit => !Best.IsClearlyBetterThan(fit));

    private double SizeM => Math.Sqrt(Building.Outline.Area.Area);

    public bool IsGood(Fit fit) => fit.ErrorM <= Math.Min(GoodErrorM, GoodErrorShare * SizeM);

    public bool IsUsable(Fit fit) => fit.ErrorM <= Math.Min(UsableErrorM, UsableErrorShare * SizeM);

    /// <summary>Tries the plain reading first, and another scale or a mirror image only if that fits badly.</summary>
    public static BuildingFit Find(PlanStack stack, List<Outline> floors, List<MappedBuilding> buildings)
    {
        var fits = buildings.SelectMany(building => floors.Select(floor => AtBestScale(stack, floor, building)));
        var bestFirst = fits.OrderBy(fit => fit.Best.ErrorM).ToList();
        var best = bestFirst.Find(fit => !fit.Best.Pose.IsMirrored && !bestFirst[0].Best.IsClearlyBetterThan(fit.Best));
        best ??= bestFirst[0];

        // Another building of the same name is a rival too.
        var elsewhere = bestFirst.Where(fit => !fit.Building.Outline.Area.Intersects(best.Building.Outline.Area));
        var rivals = elsewhere.DistinctBy(fit => fit.Building.Source).Select(fit => fit.Best);
        return best with { Fits = [.. best.Fits, .. rivals] };
    }

    private static BuildingFit AtBestScale(PlanStack stack, Outline floor, MappedBuilding building)
    {
        double scaleByArea = Math.Sqrt(building.Outline.Area.Area / floor.Area.Area);
        double usualUnitM = PlanUnits.Nearest(stack.UnitM * scaleByArea, UnitRatio);
        bool hasUsualUnit = PlanUnits.NameOf(usualUnitM) is not null;
        if (stack.Base.MetresPerUnit is not null)
        {
            var asStated = AtScale(stack.Cache, floor, building, 1, fitsScale: false);
            if (asStated.IsUsable(asStated.Best) || !hasUsualUnit || stack.Base.IsUnitSetByUser)
                return asStated;
            var rescaled = AtScale(stack.Cache, floor, building, usualUnitM / stack.UnitM, fitsScale: false);
            return rescaled.IsGood(rescaled.Best) ? rescaled : asStated;
        }
        var free = AtScale(stack.Cache, floor, building, scaleByArea, fitsScale: true);
        if (!hasUsualUnit)
            return free;
        var usual = AtScale(stack.Cache, floor, building, usualUnitM / stack.UnitM, fitsScale: false);
        return usual.IsGood(usual.Best) || !free.Best.IsClearlyBetterThan(usual.Best) ? usual : free;
    }

    private static BuildingFit AtScale(
        BuildCache cache,
        Outline floor,
        MappedBuilding building,
        double scale,
        bool fitsScale
    )
    {
        BuildingFit From(Pose basis)
        {
            var key = CacheKey
                .For("fits")
                .Add(floor.Area)
                .Add(building.Outline.Area)
                .Add(scale)
                .Add(basis.IsMirrored)
                .Add(fitsScale);
            var found = cache.GetOrAdd(key.Value, () =>
                new CachedFits(OutlineFit.Find(floor, building.Outline, basis, fitsScale))
            );
            return new BuildingFit(building, floor, found.Fits);
        }

        var basis = Pose.Identity with { Scale = scale };
        var upright = From(basis);
        if (!new Fit(basis, ErrorM: 0).IsClearlyBetterThan(upright.Best))
            return upright;
        var mirrored = From(basis with { IsMirrored = true });
        return mirrored.IsGood(mirrored.Best) && mirrored.Best.IsClearlyBetterThan(upright.Best) ? mirrored : upright;
    }
}

internal sealed record CachedFits(List<Fit> Fits) : ICacheable<CachedFits>
{
    public static CachedFits Read(CacheReader reader) =>
        new(
            reader.List(static from => new Fit(
                new Pose(from.Value<double>(), from.Value<Point2D>(), from.Value<double>(), from.Value<bool>()),
                from.Value<double>()
            ))
        );

    public void Write(CacheWriter writer) =>
        writer.List(Fits, static (to, fit) =>
            to.Value(fit.Pose.Angle)
                .Value(fit.Pose.Shift)
                .Value(fit.Pose.Scale)
                .Value(fit.Pose.IsMirrored)
                .Value(fit.ErrorM)
        );
}
