using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Plans;

/// <summary>Works out the unit of a floor plan that does not state one.</summary>
internal static class PlanUnits
{
    private const double TypicalRoomM2 = 20;
    private const double TypicalDiagonalM = 60;

    public static IReadOnlyList<(string Name, double Metres)> Usual { get; } =
    [("metres", 1), ("feet", 0.3048), ("inches", 0.0254), ("centimetres", 0.01), ("millimetres", 0.001)];

    /// <summary>
    /// Gives a first estimate in metres, from the building's outline or else from the size of the rooms.
    /// </summary>
    public static double Estimate(IReadOnlyList<Plan> plans, Geometry? outline)
    {
        double diagonal = plans.Max(DiagonalOf);
        if (diagonal == 0)
            return 1;
        if (outline is not null)
            return Nearest(outline.EnvelopeInternal.Diameter / diagonal, maxRatio: 1.5);
        var rooms = plans.SelectMany(plan => plan.Objects).Where(item => SpaceRules.Room.Matches(item.Tags));
        var areas = rooms.Select(room => room.Shape.Area).Where(area => area > 0).Order().ToList();
        double metres =
            areas.Count > 0 ? Math.Sqrt(TypicalRoomM2 / areas[areas.Count / 2]) : TypicalDiagonalM / diagonal;
        return Nearest(metres, maxRatio: double.PositiveInfinity);
    }

    /// <summary>Returns the nearest usual unit, or the length itself if none is within the ratio.</summary>
    public static double Nearest(double metres, double maxRatio)
    {
        double RatioTo(double unit) => Math.Max(unit / metres, metres / unit);
        double nearest = Usual.Select(unit => unit.Metres).MinBy(RatioTo);
        return RatioTo(nearest) <= maxRatio ? nearest : metres;
    }

    public static string? NameOf(double metres) =>
        Usual.FirstOrDefault(unit => Math.Abs((unit.Metres / metres) - 1) < 1e-6).Name;

    public static string Describe(double metres) => NameOf(metres) ?? $"units of {metres:G4} m";

    private static double DiagonalOf(Plan plan) =>
        PlaneGeometry.ExtentOf(plan.Objects.Select(item => item.Shape)).Diameter;
}
