using System.Globalization;
using NetTopologySuite.Algorithm;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Guessing;

/// <summary>An assumed room, and how far along the corridor its door is, from 0 to 1.</summary>
internal sealed record AssumedRoom(PointOfInterest Point, double Fraction);

/// <summary>
/// The geometry of an assumed floor plan: the same straight corridor on each floor, with numbered rooms on both sides.
/// It depends only on the building and its entry in the pipeline file.
/// </summary>
internal sealed record AssumedLayout(Building Building, Segment Corridor, List<Level> Levels, int RoomsPerFloor)
{
    private const double CorridorHalfWidthM = 1;
    private const int ChordsTried = 9;
    private const double NearlyLongestShare = 0.9;
    private const double EndMarginM = 1;
    private const double GreatestEndMarginShare = 0.25;

    public static AssumedLayout Of(Building building, BuildingRule rule)
    {
        if ((rule.Floors ?? building.Floors) is not { } floors)
        {
            throw rule.Match.Error(
                $"{building.Key} has no building:levels tag, so its number of floors is unknown.",
                "Add floors: to this entry."
            );
        }
        var levels = Enumerable
            .Range(0, int.MaxValue)
            .Select(i => Level.FromNumber(building.GroundLevel.Number + i))
            .Where(level => !building.SkippedLevels.Contains(level))
            .Take(floors);
        return new AssumedLayout(building, CorridorOf(building), [.. levels], rule.Rooms!.Value);
    }

    /// <summary>The rooms face each other in pairs, which are spaced evenly along the corridor.</summary>
    public IEnumerable<AssumedRoom> RoomsOn(Level level)
    {
        int pairCount = (RoomsPerFloor + 1) / 2;
        for (int room = 0; room < RoomsPerFloor; room++)
        {
            int pair = room / 2;
            double fraction = (pair + 0.5) / pairCount;
            double offsetM = room % 2 == 0 ? CorridorHalfWidthM : -CorridorHalfWidthM;
            var door = Corridor.A.Interpolate(Corridor.B, fraction) + (Corridor.Direction.Left * offsetM);
            var point = new PointOfInterest(Building.Source, door, StopKind.Room)
            {
                Names = [RoomName(level, room + 1)],
                Levels = [level],
                Building = Building.Id,
                Accessibility = Building.Accessibility,
            };
            yield return new AssumedRoom(point, fraction);
        }
    }

    /// <summary>
    /// Takes the middle one of the longest chords that run along the building, and keeps it off the end walls.
    /// </summary>
    private static Segment CorridorOf(Building building)
    {
        var box = Segment.Of(MinimumAreaRectangle.GetMinimumRectangle(building.Outline));
        bool firstSideIsLong = box[0].Length >= box[1].Length;
        var longSide = firstSideIsLong ? box[0] : box[1];
        var across = firstSideIsLong ? box[1].B - box[1].A : box[0].A - box[0].B;

        var chords = new List<Segment>();
        for (int step = 1; step <= ChordsTried; step++)
        {
            var offset = across * (step / (ChordsTried + 1.0));
            var line = PlaneGeometry.Line(longSide.A + offset, longSide.B + offset);
            chords.AddRange(Segment.Of(building.Outline.RobustIntersection(line)));
        }
        double longestM = chords.Max(chord => chord.Length);
        var longChords = chords.FindAll(chord => chord.Length >= NearlyLongestShare * longestM);
        var middle = longChords[longChords.Count / 2];
        double margin = Math.Min(GreatestEndMarginShare, EndMarginM / middle.Length);
        return new Segment(middle.A.Interpolate(middle.B, margin), middle.B.Interpolate(middle.A, margin));
    }

    /// <summary>Gives a name such as 203 for the third room on the floor above the ground floor.</summary>
    private string RoomName(Level level, int number)
    {
        double storey = level.Number - Building.GroundLevel.Number + 1;
        string digits = number.ToString(RoomsPerFloor > 99 ? "000" : "00", CultureInfo.InvariantCulture);
        return storey.ToString(CultureInfo.InvariantCulture) + digits;
    }
}
