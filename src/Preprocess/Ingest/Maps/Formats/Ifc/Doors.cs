using System.Globalization;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Adds the doors and openings of a storey, with their widths and any step at them.</summary>
internal static class Doors
{
    public static readonly string[] Types = ["DOOR", "DOORSTANDARDCASE"];

    private const double ProbeM = 0.3;
    private const double SameGapM = 0.6;
    private const double LongestLineM = 6;
    private const double LandingM = 3;

    /// <summary>Returns the areas to cut from the walls.</summary>
    public static List<Geometry> Add(
        IfcBuilding building,
        Storey storey,
        List<Gap> gaps,
        Geometry outline,
        List<Flight> flights
    )
    {
        var added = new List<Gap>();
        var cuts = new List<Geometry>();
        foreach (var gap in gaps.OrderByDescending(gap => gap.IsDoor).ThenBy(gap => gap.WidthM))
        {
            var rooms = gap.Sides(ProbeM).Select(storey.RoomAt).OfType<Room>().ToList();
            var floors = rooms
                .Where(room => !room.IsLift)
                .Select(room => room.FloorZ)
                .DefaultIfEmpty(storey.FloorZ)
                .ToList();
            double sillM = gap.SillZ - floors.Max();
            if (sillM > Storey.HeadroomM - Storey.NearM)
            {
                string problem = $"is not used, because it is {sillM:0.0} m above the floor";
                const string Advice = "If it opens onto a floor, give that floor a storey and a space in the model.";
                building.Model.Warn(gap.Entity, FindingCode.DoubtfulReading, problem, Advice, gap.Centre);
                continue;
            }
            cuts.Add(gap.Area(0.01));
            // A wall of several layers has an opening in each.
            if (added.Exists(other => other.Entity == gap.Entity || (!gap.IsDoor && IsInFrontOf(gap, other))))
                continue;
            added.Add(gap);
            var tags = AddDoor(building, storey, gap);
            bool leadsOut = storey.Number == 0 && rooms.Count < 2 && !gap.Sides(ProbeM).All(outline.CoversPoint);
            if (leadsOut)
                tags["entrance"] = "yes";
            double stepM = Math.Max(sillM, 0) + floors.Max() - floors.Min();
            bool hasStep = sillM > Storey.FinishM || floors.Max() - floors.Min() > Spaces.StepM;
            if (hasStep || (leadsOut && HasOnlyStepsOutside(gap, storey, flights)))
                tags["wheelchair"] = stepM > Storey.FinishM ? "no" : "limited";
        }
        return cuts;
    }

    private static bool IsInFrontOf(Gap gap, Gap other) =>
        Math.Abs(gap.Along.Dot(other.Along)) > 0.9 && gap.Area(SameGapM).CoversPoint(other.Centre);

    private static bool HasOnlyStepsOutside(Gap gap, Storey storey, List<Flight> flights)
    {
        var arriving = flights.FindAll(flight =>
            Math.Abs(flight.Path[^1].Z - storey.FloorZ) < Storey.NearM
            && flight.Path[^1].Plan.DistanceTo(gap.Centre) < LandingM
            && storey.RoomAt(flight.Path[^1].Plan) is null
        );
        return arriving.Count > 0 && arriving.TrueForAll(flight => flight.SlopePercent is null);
    }

    private static Tags AddDoor(IfcBuilding building, Storey storey, Gap gap)
    {
        var half = gap.Along * (gap.WidthM / 2);
        Geometry shape =
            gap.WidthM < LongestLineM ? PlaneGeometry.Line(gap.Centre - half, gap.Centre + half) : gap.Centre.ToPoint();
        var tags = building.Add(gap.Entity, shape, "door", storey);
        double statedM =
            gap.IsDoor && gap.Entity[9] is double width and > 0 ? width * building.Model.MetresPerUnit : gap.WidthM;
        tags["width"] = Math.Min(statedM, gap.WidthM).ToString("0.###", CultureInfo.InvariantCulture);
        tags["door"] = gap.IsDoor ? "yes" : "no";
        if (gap.IsDoor && building.Model.OperationOf(gap.Entity) == "REVOLVING")
            tags["door"] = "revolving";
        if (gap.IsDoor && building.Model.Property(gap.Entity, "HasDrive") is "T")
            tags["automatic_door"] = "yes";
        return tags;
    }
}
