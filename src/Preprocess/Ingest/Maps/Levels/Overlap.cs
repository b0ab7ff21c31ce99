using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Levels;

internal enum OverlapKind
{
    /// <summary>They may be one space that is drawn twice.</summary>
    Twin,

    /// <summary>One may be a part of the other, like a room in a suite or on a corridor.</summary>
    Nested,

    /// <summary>They are different rooms, which cannot be on one floor.</summary>
    Clash,
}

/// <summary>Two areas of which one covers at least half of the other. Any unit of length will do.</summary>
internal sealed record Overlap(MapObject First, MapObject Second, OverlapKind Kind)
{
    private const double MinShare = 0.5;
    private const double InsideShare = 0.9;
    private const double SameSizeRatio = 0.8;

    /// <summary>
    /// Finds the overlaps between an area that is in question and any other that may share its floor.
    /// </summary>
    public static List<Overlap> Find(
        IReadOnlyList<MapObject> areas,
        Predicate<MapObject> isInQuestion,
        Func<MapObject, MapObject, bool> mayShareFloor
    )
    {
        var index = BoxTree.Of(areas, area => area.Shape.EnvelopeInternal);
        var overlaps = new List<Overlap>();
        foreach (var (i, area) in areas.Index().Where(entry => isInQuestion(entry.Item)))
        {
            foreach (int j in index.Near(area.Shape.EnvelopeInternal))
            {
                bool isNewPair = j > i || !isInQuestion(areas[j]);
                if (isNewPair && mayShareFloor(area, areas[j]) && KindOf(area, areas[j]) is { } kind)
                    overlaps.Add(new Overlap(area, areas[j], kind));
            }
        }
        return overlaps;
    }

    public static List<MapObject> AreasOf(IEnumerable<Overlap> overlaps) =>
        [.. overlaps.SelectMany(overlap => new[] { overlap.First, overlap.Second }).Distinct()];

    public static List<string> NamesOf(Tags tags) => NameRules.NamesOf(tags, prefersName: false);

    private static OverlapKind? KindOf(MapObject a, MapObject b)
    {
        double smaller = Math.Min(a.Shape.Area, b.Shape.Area);
        Envelope commonExtent = a.Shape.EnvelopeInternal.Intersection(b.Shape.EnvelopeInternal);
        if (commonExtent.Area <= MinShare * smaller || smaller == 0)
            return null;
        double share = a.Shape.RobustIntersection(b.Shape).Area / smaller;
        if (share < MinShare)
            return null;

        bool isSameSize = smaller >= SameSizeRatio * Math.Max(a.Shape.Area, b.Shape.Area);
        bool areRooms = SpaceRules.Room.Matches(a.Tags) && SpaceRules.Room.Matches(b.Tags);
        var namesOfA = NamesOf(a.Tags);
        var namesOfB = NamesOf(b.Tags);
        bool shareName = namesOfA.Intersect(namesOfB, StringComparer.OrdinalIgnoreCase).Any();
        bool haveOtherNames = namesOfA.Count > 0 && namesOfB.Count > 0 && !shareName;
        if (share >= InsideShare && !isSameSize)
            return OverlapKind.Nested;
        if (share >= InsideShare || shareName)
            return areRooms && haveOtherNames ? OverlapKind.Clash : OverlapKind.Twin;
        return areRooms ? OverlapKind.Clash : OverlapKind.Nested;
    }
}
