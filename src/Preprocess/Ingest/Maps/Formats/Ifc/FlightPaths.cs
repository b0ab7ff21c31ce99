using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Ifc.Shapes;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Works out from their shapes where stairs and ramps start and end, which IFC does not state.</summary>
internal static class FlightPaths
{
    private const double LevelSlope = 0.005;
    private const double SteepestRamp = 0.5;
    private const double NarrowestTreadM = 0.1;
    private const double SmallestTreadM2 = 0.05;
    private const double LongestLandingM = 4;

    public static List<Flight> Read(IfcBuilding building)
    {
        var model = building.Model;
        var flights = new List<Flight>();
        StepEntity? Whole(StepEntity part) =>
            model.Within(part, "STAIR", "RAMP") ?? model.Within(part, "STAIRFLIGHT", "RAMPFLIGHT");
        var parts = building.Elements("STAIR", "STAIRFLIGHT", "RAMP", "RAMPFLIGHT", "SLAB", "BUILDINGELEMENTPART");
        foreach (var group in parts.Where(part => Whole(part.Entity) is not null).GroupBy(part => Whole(part.Entity)!))
        {
            bool isRamp = group.Key.Type is "RAMP" or "RAMPFLIGHT";
            var flight = isRamp ? OfRamp(group.Key, [.. group]) : OfStairs(group.Key, [.. group]);
            if (flight is not null)
            {
                flights.Add(flight);
                continue;
            }
            const string Advice = "Export the model with the full geometry of its stairs and ramps.";
            model.Warn(
                group.Key,
                FindingCode.DoubtfulReading,
                "is not used, because its shape shows no way up",
                Advice
            );
        }
        return flights;
    }

    /// <summary>
    /// Joins flights that meet on a landing between two storeys, which some programs export separately.
    /// </summary>
    public static List<Flight> Chain(List<Flight> flights, List<Storey> storeys)
    {
        var chains = new List<Flight>();
        foreach (var flight in flights.OrderBy(flight => flight.Path[0].Z))
        {
            var foot = flight.Path[0];
            var below = chains
                .Where(chain => (chain.SlopePercent is null) == (flight.SlopePercent is null))
                .Where(chain => foot.Z - chain.Path[^1].Z is > -0.05 and < Storey.NearM)
                .Where(chain => storeys.TrueForAll(storey => Math.Abs(storey.FloorZ - chain.Path[^1].Z) > Storey.NearM))
                .Where(chain => chain.Path[^1].Plan.DistanceTo(foot.Plan) < LongestLandingM)
                .MinBy(chain => chain.Path[^1].Plan.DistanceTo(foot.Plan));
            if (below is null)
            {
                chains.Add(flight);
                continue;
            }
            chains[chains.IndexOf(below)] = new Flight(
                below.Entity,
                [.. below.Parts, .. flight.Parts],
                [.. below.Path, .. flight.Path],
                new[] { below.SlopePercent, flight.SlopePercent }.Max(),
                Math.Min(below.WidthM, flight.WidthM)
            );
        }
        return chains;
    }

    private static Flight? OfStairs(StepEntity entity, List<Element> parts)
    {
        var surfaces = parts
            .SelectMany(part => part.Solids)
            .SelectMany(LevelFacesAboveBase)
            .GroupBy(face => Math.Round(face.Points.First().Z, 2))
            .SelectMany(
                faces => PlaneGeometry.Union(faces.Select(face => face.Plan())).Polygons(),
                (faces, area) => (Z: faces.Key, Area: area)
            )
            .Where(surface => surface.Area.Area > SmallestTreadM2 && surface.Area.Width() > NarrowestTreadM)
            .ToList();
        // Files differ in which way faces point, so an underside is told by the surface just above it.
        bool IsUnderside((double Z, Polygon Area) surface)
        {
            var middle = surface.Area.PointOnSurface();
            return surfaces.Exists(other =>
                other.Z - surface.Z is > 0 and < Storey.HeadroomM && other.Area.CoversPoint(middle)
            );
        }
        var treads = surfaces
            .Where(surface => !IsUnderside(surface))
            .GroupBy(surface => surface.Z)
            .OrderBy(group => group.Key);
        var path = new List<Point3D>();
        double widthM = double.PositiveInfinity;
        foreach (var atHeight in treads)
        {
            var (z, area) = atHeight.MaxBy(surface => surface.Area.Area);
            path.Add(new Point3D(area.Middle().X, area.Middle().Y, z));
            widthM = Math.Min(widthM, new MinimumBoundingCircle(area).GetRadius() * 2);
        }
        return path.Count < 2 ? null : new Flight(entity, parts, path, null, widthM);
    }

    /// <summary>The base of a body is no tread, unless the body is a mere sheet.</summary>
    private static IEnumerable<Face> LevelFacesAboveBase(Solid solid)
    {
        var heights = solid.Faces.SelectMany(face => face.Points).Select(point => point.Z).DefaultIfEmpty().ToList();
        double lowestTread = Math.Min(heights.Min() + 0.002, heights.Max() - 0.001);
        return solid.Faces.Where(face => SlopeOf(face) < LevelSlope && face.Points.First().Z > lowestTread);
    }

    private static Flight? OfRamp(StepEntity entity, List<Element> parts)
    {
        var runs = new List<(Point3D Foot, Point3D Head, double Slope, double WidthM)>();
        foreach (var solid in parts.SelectMany(part => part.Solids))
        {
            var slopes = solid.Faces.Where(face => SlopeOf(face) is >= LevelSlope and < SteepestRamp).ToList();
            // Of the corners that lie above each other, the highest belongs to the surface.
            var corners = slopes
                .SelectMany(face => face.Points)
                .GroupBy(point => Outlines.Rounded(point.Plan), (_, stack) => stack.MaxBy(point => point.Z))
                .ToList();
            if (corners.Count < 3)
                continue;
            Point3D Edge(double z)
            {
                var ends = corners.FindAll(corner => Math.Abs(corner.Z - z) < 0.005);
                return ends.Aggregate((a, b) => a + b) * (1.0 / ends.Count);
            }
            double widthM = PlaneGeometry.Union(slopes.Select(face => face.Plan())).Width();
            runs.Add((Edge(corners.Min(p => p.Z)), Edge(corners.Max(p => p.Z)), slopes.Max(SlopeOf), widthM));
        }
        if (runs.Count == 0)
            return null;
        var path = runs.OrderBy(run => run.Foot.Z).SelectMany(run => new[] { run.Foot, run.Head });
        return new Flight(entity, parts, [.. path], 100 * runs.Max(run => run.Slope), runs.Min(run => run.WidthM));
    }

    /// <summary>Gives the rise for each metre of run. It is not a number if the face has no area.</summary>
    private static double SlopeOf(Face face) => face.Normal.Plan.Length / Math.Abs(face.Normal.Z);
}
