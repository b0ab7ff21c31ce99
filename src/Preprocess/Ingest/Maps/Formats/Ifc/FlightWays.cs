using System.Globalization;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using Preprocess.Ingest.Maps.Formats.Ifc.Shapes;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Adds stairs and ramps as ways between storeys, and as obstacles on the floors that they stand on.</summary>
internal static partial class FlightWays
{
    private const double SimplifyM = 0.1;
    private const double ClearanceM = 0.35;
    private const double StrideM = 0.05;
    private const int MostStrides = 40;

    // A room is a stairwell if a flight takes up more than this share of it.
    private const double StairwellShare = 0.3;

    /// <summary>Takes the parts that the flight fills out of the voids.</summary>
    public static void Add(
        IfcBuilding building,
        List<Storey> storeys,
        Flight flight,
        Dictionary<Storey, Geometry> voids
    )
    {
        var joined = new List<Storey>();
        foreach (var (lower, upper) in storeys.Zip(storeys.Skip(1)))
        {
            var path = flight.Path.FindAll(point =>
                point.Z > lower.FloorZ - Storey.FinishM && point.Z < upper.FloorZ + Storey.FinishM
            );
            bool hasMissingTreads =
                flight.SlopePercent is null
                && path.Zip(path.Skip(1)).Any(pair => pair.Second.Z - pair.First.Z > Storey.NearM);
            if (
                path.Count < 2
                || hasMissingTreads
                || path[0].Z > lower.FloorZ + Storey.NearM
                || path[^1].Z < upper.FloorZ - Storey.NearM
            )
                continue;
            var body = BodyOn(flight, lower);
            var foot = StepOff(path[0].Plan, path[1].Plan, body, lower);
            var head = StepOff(
                path[^1].Plan,
                path[^2].Plan,
                PlaneGeometry.Union([BodyOn(flight, upper), voids[upper]]),
                upper
            );
            var way = AddWay(building, flight, [foot, .. path.Select(point => point.Plan), head], lower, upper);
            foreach (var storey in new[] { lower, upper })
            {
                // A way across a void would be doubtful, but here the flight itself fills the hole in the floor.
                var filled = voids[storey].Shared(way.Offset(ClearanceM));
                if (filled.IsEmpty)
                    continue;
                building.Add(flight.Entity, filled, "obstacle", storey);
                voids[storey] = voids[storey].Minus(way.Offset(ClearanceM));
            }
            if (!body.IsEmpty)
                building.Add(flight.Entity, body, "obstacle", lower);
            OpenStairwell(lower.RoomAt(foot), flight);
            OpenStairwell(upper.RoomAt(head), flight);
            joined.Add(lower);
        }
        if (joined.Count == 0)
            AddWithinStorey(building, storeys.At(flight.Path[0].Z), flight);
    }

    /// <summary>
    /// Routes avoid rooms, but a stairwell is there to be crossed. Its flights are ways of their own.
    /// </summary>
    private static void OpenStairwell(Room? room, Flight flight)
    {
        if (room is null || room.IsLift)
            return;
        var hull = PlaneGeometry.Union(flight.Parts.Select(part => part.Hull().Areas()));
        bool isNamedSo = StairwellName().IsMatch(room.Tags["name"] ?? "");
        if (isNamedSo || hull.Shared(room.Area).Area > StairwellShare * room.Area.Area)
            room.Tags["room"] = "corridor";
    }

    [GeneratedRegex(
        "stair|trepp|trapp|escalier|escalera|楼梯|階段",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex StairwellName();

    private static Geometry BodyOn(Flight flight, Storey storey)
    {
        var parts = flight.Parts.Where(part => part.Top > storey.FloorZ + Storey.FinishM);
        var areas = parts.Select(part => part.Between(storey.FloorZ + Spaces.StepM, storey.FloorZ + Storey.HeadroomM));
        // Open treads leave slits between them.
        return PlaneGeometry.Union(areas).Offset(SimplifyM).Offset(-SimplifyM).Areas();
    }

    /// <summary>Walks on from the last tread until the floor is reached, but never through a wall.</summary>
    private static Point2D StepOff(Point2D last, Point2D before, Geometry blocked, Storey storey)
    {
        var stride = (last - before).Unit * StrideM;
        var walls = storey.Barriers.FindAll(barrier =>
            barrier.Area.EnvelopeInternal.Intersects(last.Around(StrideM * (MostStrides + 1)))
        );
        var at = last;
        double freeM = 0;
        for (int i = 0; i < MostStrides && freeM < ClearanceM; i++)
        {
            var next = PlaneGeometry.Line(at, at + (stride * 2));
            if (
                walls.Exists(wall =>
                    Barriers.WallTypes.Contains(wall.Element.Entity.Type) && wall.Area.Intersects(next)
                )
            )
                break;
            at += stride;
            freeM = blocked.CoversPoint(at) ? 0 : freeM + StrideM;
        }
        return at;
    }

    private static Geometry AddWay(
        IfcBuilding building,
        Flight flight,
        List<Point2D> points,
        Storey lower,
        Storey upper
    )
    {
        var line = DouglasPeuckerSimplifier.Simplify(PlaneGeometry.Line(points), SimplifyM);
        var tags = building.Add(flight.Entity, line, "yes", lower, upper);
        tags["highway"] = flight.SlopePercent is null ? "steps" : "footway";
        tags["incline"] = flight.SlopePercent is { } slope ? FormattableString.Invariant($"{slope:0.#}%") : "up";
        tags["width"] = flight.WidthM.ToString("0.##", CultureInfo.InvariantCulture);
        return line;
    }

    /// <summary>A few steps or a short ramp lead to a podium or a sunken area of the same storey.</summary>
    private static void AddWithinStorey(IfcBuilding building, Storey storey, Flight flight)
    {
        var area = PlaneGeometry.Union(flight.Parts.Select(part => part.Between(part.Bottom, part.Top)));
        area = area.Offset(SimplifyM).Offset(-SimplifyM).Areas();
        if (area.IsEmpty)
            return;
        if (flight.Path[^1].Z - flight.Path[0].Z > Storey.HeadroomM)
        {
            const string Advice = "If it leads to a floor, give that floor a storey and a space in the model.";
            building.Model.Warn(
                flight.Entity,
                FindingCode.DoubtfulReading,
                "is not used, because it joins no two storeys",
                Advice,
                area.Middle()
            );
            if (BodyOn(flight, storey) is { IsEmpty: false } body)
                building.Add(flight.Entity, body, "obstacle", storey);
            return;
        }
        // Only the profile can judge a slope, so any ramp that is steeper than building codes allow is doubtful.
        const double AccessiblePercent = 8.4;
        if (flight.SlopePercent is null or > AccessiblePercent)
            building.AddStep(flight.Entity, area, storey, isCertain: flight.SlopePercent is null);
    }
}
