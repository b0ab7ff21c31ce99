using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Levels;

/// <summary>
/// Finds the corridors that touch although their tags put them on different floors, in a way that was not read. This
/// needs no overlap, so it also covers lines.
/// </summary>
internal static class UnreadFloors
{
    // The build stops only if such objects are this share of their file, so that one building does not stop a town.
    private const double MinShareOfFile = 0.1;

    public static List<Finding> Check(IReadOnlyList<InterpretedObject> objects)
    {
        var findings = new List<Finding>();
        foreach (var file in objects.Where(item => item.Features.Count > 0).GroupBy(item => item.Object.Source.File))
        {
            var parts = file.Select(Part.Of).OfType<Part>().ToList();
            var clashes = FindClashes(parts);
            if (clashes is not [var example, ..])
                continue;
            int involved = clashes.SelectMany(clash => new[] { clash.First, clash.Second }).Distinct().Count();
            // Beside several stated floors, a space with no level is left out and reported anyway.
            bool hasOneFloor = parts.SelectMany(part => part.Feature.Levels).Distinct().Count() <= 1;
            if (hasOneFloor && involved >= MinShareOfFile * file.Count())
                throw InputException.At(file.Key, null, example.Problem, example.Advice);
            findings.AddRange(clashes.DistinctBy(clash => clash.First).Select(ToFinding));
        }
        return findings;
    }

    private static List<Clash> FindClashes(List<Part> parts)
    {
        var unread = parts.FindAll(part => part.Feature.Levels.Count == 0 && FloorKeysOf(part.Tags).Any());
        if (unread.Count == 0)
            return [];
        var index = BoxTree.Of(parts, part => part.Shape.EnvelopeInternal);
        return
        [
            .. from part in unread
            from other in index.Near(part.Shape.EnvelopeInternal).Select(i => parts[i])
            from key in FloorKeysOf(part.Tags)
            where MayJoin(key, other) && Differ(key, part.Tags[key]!, other.Tags[key])
            where part.Shape.Intersects(other.Shape)
            select new Clash(part, other, key),
        ];
    }

    private static IEnumerable<string> FloorKeysOf(Tags tags) =>
        tags.All.Select(tag => tag.Key).Where(key => key == "layer" || FloorKey.HasFloorName(key));

    /// <summary>An object with no readable level is put on the ground floor.</summary>
    private static bool MayJoin(string key, Part other) =>
        other.Feature.Levels is [] || (key == "level" && other.Feature.Levels is [{ Number: 0 or 1 }]);

    /// <summary>Any key but level must hold levels, because floor=carpet says something else.</summary>
    private static bool Differ(string key, string value, string? otherValue)
    {
        if (otherValue is null || value == otherValue)
            return false;
        return key == "level"
            || (
                LevelText.Parse(value, out _) is { } levels
                && LevelText.Parse(otherValue, out _) is { } otherLevels
                && !levels.Intersect(otherLevels).Any()
            );
    }

    private static Finding ToFinding(Clash clash) =>
        Finding.About(clash.First.Feature, Severity.Warning, FindingCode.DoubtfulReading, clash.Problem, clash.Advice);

    private sealed record Part(Feature Feature, Tags Tags, Geometry Shape)
    {
        public static Part? Of(InterpretedObject item) =>
            item.Features[0] switch
            {
                Space { Outdoor: false, Kind: not (SpaceKind.Lift or SpaceKind.Stairs) } space => new Part(
                    space,
                    item.Object.Tags,
                    space.Shape
                ),
                Way { Indoor: true, Kind: WayKind.Path } way => new Part(
                    way,
                    item.Object.Tags,
                    PlaneGeometry.Line(way.Points)
                ),
                _ => null,
            };
    }

    private sealed record Clash(Part First, Part Second, string Key)
    {
        public string Problem =>
            $"{Describe(First)} and {Describe(Second)} touch, and no readable level tells their floors apart.";

        public string Advice =>
            Key == "level"
                ? $"Add a line such as \"level={First.Tags[Key]}: level=1\" to the map's mapping in the pipeline file."
                : $"If {Key} holds the floor, add \"{Key}: level\" to the map's mapping in the pipeline file.";

        private string Describe(Part part) => $"{part.Feature.Source.Id} ({Key}={part.Tags[Key]})";
    }
}
