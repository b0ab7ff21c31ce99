using Preprocess.Common;
using Preprocess.Ingest.Maps.Placing.Fitting;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Plans;

/// <summary>Converts a position of a <see cref="PlanStack"/> to longitude and latitude.</summary>
internal delegate (double Lon, double Lat) StackPlacement(Point2D point);

/// <summary>Places one building's floor plans on a campus, by their own georeference or by their outline.</summary>
internal static class CampusPlacement
{
    private const double MostlyInside = 0.85;
    private const double PartlyInside = 0.5;
    private const double Touching = 0.1;
    private const double OnCampusM = 150;
    private const double BaselineM = 100;

    private const string HowToPlace = "Check it in the report. If it is wrong, set building: or control_points:.";

    /// <summary>Returns null if nothing says where the building is.</summary>
    public static StackPlacement? Find(PlanStack stack, Surroundings campus)
    {
        var source = stack.Base.Source;
        var floors = stack.Outlines();
        var claimed = ClaimedPose(stack, campus);
        if (source.Fit.IsOff)
            return claimed is null ? Unused(stack) : Unchecked(stack, "fit: none turns the check off");

        var buildings = source.Building is { } name ? campus.Called(name) : [];
        if (buildings.Count == 0 && claimed is not null && floors.Count > 0)
        {
            var area = claimed.Apply(floors[0].Area);
            var below = campus.Buildings.FindAll(building => building.Outline.Area.Intersects(area));
            buildings = below.FindAll(building => building.Outline.ShareInside(area) > PartlyInside);
            bool isOnOpenGround = below.Sum(building => building.Outline.ShareInside(area)) < Touching;
            var centre = claimed.Apply(floors[0].Centre);
            bool isOnCampus = campus.Positions.Exists(position => position.DistanceTo(centre) <= OnCampusM);
            if (buildings.Count == 0 && isOnCampus && (isOnOpenGround || stack.Base.IsClaimDeliberate))
                return Unchecked(stack, "no building of the outdoor map matches it there");
        }
        if (buildings.Count == 0)
        {
            ThrowIfNameIsUnknown(source, campus);
            return Unused(stack);
        }
        if (floors.Count == 0)
        {
            throw InputException.At(
                source.Name,
                null,
                "it has no walls or rooms that enclose a floor, so it cannot be fitted to its building.",
                "Check its layers or its mapping, or give control_points:."
            );
        }
        return OnBuilding(stack, BuildingFit.Find(stack, floors, buildings), campus, claimed);
    }

    private static StackPlacement? OnBuilding(PlanStack stack, BuildingFit found, Surroundings campus, Pose? claimed)
    {
        bool hasAngle = stack.Poses.Keys.Any(plan => plan.Source.Fit.Degrees is not null);
        if (claimed is not null && !hasAngle && KeepsClaim(stack, found, claimed))
            return stack.Claimed;

        // A rough location alone does not say which building is meant, so the outline has to confirm it.
        bool isNamed = stack.Base.Source.Building is { } name && found.Building.IsCalled(name);
        if (!isNamed && !found.IsGood(found.Best))
            return Unused(stack);
        var pose = FitChoice.Choose(stack, found, campus, claimed);
        if (claimed is null)
            Unused(stack);
        else
            ReportReplaced(stack, claimed.DistanceTo(pose, found.Floor.Samples));
        return point => campus.Projection.ToLonLat(pose.Apply(point));
    }

    private static bool KeepsClaim(PlanStack stack, BuildingFit found, Pose claimed)
    {
        var outline = found.Building.Outline;
        var asClaimed = OutlineFit.Measure(found.Floor, outline, claimed);
        bool isAtBestFit = claimed.DistanceTo(found.Best.Pose, found.Floor.Samples) <= OutlineFit.SamePlaceM / 2;
        bool agrees = found.IsGood(asClaimed) && (isAtBestFit || !found.Best.IsClearlyBetterThan(asClaimed));
        bool isPart = !found.IsGood(found.Best) && outline.ShareInside(claimed.Apply(found.Floor.Area)) >= MostlyInside;
        if (!agrees && !isPart)
            return false;
        stack.Base.Report(
            agrees ? Severity.Info : Severity.Warning,
            FindingCode.PlanFitted,
            $"{stack.Name} is placed by its own georeference, at a mean distance of {asClaimed.ErrorM:0.00} m from the "
                + "outline of "
                + $"{found.Building.Name}.{(agrees ? "" : " It lies inside that outline but does not match it.")}",
            HowToPlace
        );
        return true;
    }

    /// <summary>Returns null if the plan makes no claim, or claims to be in another part of the world.</summary>
    private static Pose? ClaimedPose(PlanStack stack, Surroundings campus)
    {
        if (stack.Base.Claim is null)
            return null;
        var middle = Point2D.Of(CampusProjection.MedianPosition(stack.Objects));
        if (!Surroundings.IsNear(campus.Projection, stack.Claimed(middle)))
            return null;
        Point2D OnCampus(Point2D point)
        {
            var (lon, lat) = stack.Claimed(point);
            return campus.Projection.Project(lon, lat);
        }

        var east = new Point2D(BaselineM, 0);
        var along = OnCampus(middle + east) - OnCampus(middle);
        if (!(along.Length > 0))
            return null;
        var turned = new Pose(Pose.AngleBetween(east, along), default, along.Length / BaselineM);
        return turned.Pinned(middle, OnCampus(middle));
    }

    private static void ThrowIfNameIsUnknown(MapSource source, Surroundings campus)
    {
        var names = campus.Buildings.SelectMany(building => building.Names).Distinct().ToList();
        if (source.Building is not { } name || names.Count == 0)
            return;
        string similar = string.Join(" or ", NameMatching.Nearest(name, names).Select(other => $"\"{other}\""));
        throw InputException.At(
            source.Name,
            "building",
            $"no outline in the other maps is called \"{name}\", so the floor plan cannot be fitted to it.",
            (similar.Length > 0 ? $"Did you mean {similar}? " : "")
                + "Give the name or the id that the outdoor map uses, or control_points:. "
                + "To build without placing it, add \"fit: none\"."
        );
    }

    private static StackPlacement Unchecked(PlanStack stack, string reason)
    {
        string message = $"{stack.Name} is placed by its own georeference, which is not confirmed: {reason}.";
        stack.Base.Report(Severity.Warning, FindingCode.PlanFitted, message, HowToPlace);
        return stack.Claimed;
    }

    /// <summary>Reports that the plan's claim is not used, if it makes one.</summary>
    private static StackPlacement? Unused(PlanStack stack)
    {
        if (stack.Base.Claim is null)
            return null;
        var (lon, lat) = stack.Claimed(Point2D.Of(CampusProjection.MedianPosition(stack.Objects)));
        stack.Base.Report(
            Severity.Warning,
            FindingCode.GeoreferenceUnused,
            $"{stack.Name} claims to lie at lat {lat:0.####}, lon {lon:0.####}, which disagrees with the other maps. "
                + "That location is not used.",
            "It is often the default of a template. Correct it in the program that made the file, or ignore this."
        );
        return null;
    }

    private static void ReportReplaced(PlanStack stack, double distanceM) =>
        stack.Base.Report(
            Severity.Warning,
            FindingCode.GeoreferenceUnused,
            $"The georeference of {stack.Name} is up to {distanceM:0} m from the fit to its building, and is not used.",
            "If the georeference is right and the outdoor map is wrong, add \"fit: none\" to the map's entry."
        );
}
