using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Ifc.Shapes;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Turns spaces into rooms and lifts.</summary>
internal static partial class Spaces
{
    /// <summary>Floors that differ by more than this have a step between them.</summary>
    public const double StepM = 0.03;

    private const double TouchM = 0.05;
    private const double SmallestM2 = 0.01;
    private const double LargestLiftM2 = 30;

    public static void Add(IfcBuilding building, List<Storey> storeys)
    {
        var lifts = building
            .Entities("TRANSPORTELEMENT")
            .Where(IsLift)
            .Select(building.Model.Read)
            .OfType<Element>()
            .ToList();
        var unhoused = lifts.ToList();
        foreach (var space in building.Elements("SPACE"))
        {
            // A gross floor area is a figure for accounts, which covers the real rooms.
            if (space.Entity.Text(9) == "GFA")
                continue;
            var storey = storeys.At(space.Bottom);
            double floorZ = Math.Max(space.Bottom, Math.Min(storey.FloorZ, space.Top - Storey.HeadroomM));
            var area = space.Between(floorZ + 0.01, floorZ + Storey.NearM);
            if (area.Area < SmallestM2)
            {
                const string Advice = "Correct the space in the model.";
                building.Model.Warn(
                    space.Entity,
                    FindingCode.BrokenFeature,
                    "is left out, because it has no floor",
                    Advice
                );
                continue;
            }
            bool Holds(Element lift) => area.Area < LargestLiftM2 && area.CoversPoint(lift.Hull().Middle());
            bool holdsLift = lifts.Exists(lift =>
                Holds(lift) && lift.Bottom < space.Top && lift.Top > space.Bottom + Storey.NearM
            );
            unhoused.RemoveAll(Holds);
            bool isLift = holdsLift || (area.Area < LargestLiftM2 && Names(space.Entity).Any(LiftName().IsMatch));
            AddRoom(building, space, area, isLift ? Served(space, storeys) : [storey], isLift);
        }
        foreach (var lift in unhoused.Where(lift => lift.Hull().Area > SmallestM2))
            AddRoom(building, lift, lift.Hull(), Served(lift, storeys), isLift: true);
        foreach (var escalator in building.Entities("TRANSPORTELEMENT").Where(entity => !IsLift(entity)))
        {
            const string Advice = "If it is a lift, set its type to ELEVATOR in the model.";
            building.Model.Warn(escalator, FindingCode.DoubtfulReading, "is not a lift, so it is not used", Advice);
        }
        storeys.ForEach(storey => AddSteps(building, storey));
    }

    public static bool IsLift(StepEntity transport) =>
        transport.Text(8) == "ELEVATOR" || LiftName().IsMatch(transport.Text(2) ?? "");

    private static IEnumerable<string> Names(StepEntity space) =>
        new[] { space.Text(7), space.Text(2) }.OfType<string>();

    /// <summary>A shaft is often drawn once, from its pit to its top.</summary>
    private static List<Storey> Served(Element shaft, List<Storey> storeys)
    {
        var served = storeys.FindAll(storey =>
            storey.FloorZ >= shaft.Bottom - Storey.NearM && storey.FloorZ <= shaft.Top - Storey.HeadroomM
        );
        return served.Count > 0 ? served : [storeys.At(shaft.Bottom)];
    }

    private static void AddRoom(IfcBuilding building, Element space, Geometry area, List<Storey> storeys, bool isLift)
    {
        var entity = space.Entity;
        var tags = building.Add(entity, area, "room", storeys);
        bool isSpace = entity.Type == "SPACE";
        tags[isSpace && (entity.Text(7) is not null || entity.Text(2)?.Any(char.IsDigit) == true) ? "ref" : "name"] =
            entity.Text(2);
        if (isSpace)
            tags["name"] ??= entity.Text(7);
        if (isLift)
            tags["room"] = "elevator";
        foreach (var storey in storeys)
            storey.Rooms.Add(new Room(space, area, tags, isLift ? storey.FloorZ : space.Bottom));
    }

    /// <summary>Rooms of one storey may touch although their floors are at different heights.</summary>
    private static void AddSteps(IfcBuilding building, Storey storey)
    {
        var rooms = storey.Rooms.FindAll(room => !room.IsLift);
        var index = BoxTree.Of(rooms, room => room.Area.EnvelopeInternal);
        foreach (var upper in rooms)
        {
            foreach (var lower in index.Near(upper.Area.EnvelopeInternal, TouchM).Select(i => rooms[i]))
            {
                double riseM = upper.FloorZ - lower.FloorZ;
                if (riseM <= StepM)
                    continue;
                var edge = upper.Area.Boundary.RobustIntersection(lower.Area.Offset(TouchM));
                if (edge.Length < 4 * TouchM)
                    continue;
                if (riseM > Storey.NearM)
                    building.Add(upper.Space.Entity, edge.Offset(TouchM), "wall", storey);
                else
                    building.AddStep(upper.Space.Entity, edge, storey, isCertain: riseM > Storey.FinishM);
            }
        }
    }

    // Only a short label may follow the word, so that "Lift lobby" and "ELEV EQ RM" are no lifts.
    [GeneratedRegex(
        @"^((passenger|goods|freight|service) )?(lift|elev(ator)?|(personen|lasten)?aufzugs?"
            + @"|fahrstuhl|ascenseur|ascensore?|hiss|heis|hissi)"
            + @"( ?(shaft|schacht))?([ .#-]*(\w?\d+|\b\w|north|south|east|west|nord|süd|ost))*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.NonBacktracking
    )]
    private static partial Regex LiftName();
}
