using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Plan;

/// <summary>
/// Picks the texts that may name rooms, and moves those with a leader to its tip. Lengths are in metres.
/// </summary>
internal static partial class Labels
{
    private const int MaxLineLength = 40;
    private const int MaxWords = 5;
    private const int MaxLeaderPieces = 4;
    private const double JointM = 0.02;
    private const double MinLeaderM = 0.4;
    private const double MaxReachM = 0.9;

    public static bool MayNameRoom(Caption caption) => NameLines(caption).Any();

    /// <summary>Counts the different texts that read like the use of a room or like its number.</summary>
    public static int Likeness(IEnumerable<Caption> captions) =>
        captions.SelectMany(NameLines).Distinct().Count(TypicalName().IsMatch);

    /// <summary>Leaves out sentences, measurements, and the words that show which way a stair goes.</summary>
    public static IEnumerable<string> NameLines(Caption caption)
    {
        string[] lines = caption.Text.Split(
            '\n',
            StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
        );
        if (lines.Any(line => line.Length > MaxLineLength || line.Count(' ') >= MaxWords))
            return [];
        return lines.Where(line => line.Any(char.IsLetterOrDigit) && !NoName().IsMatch(line));
    }

    /// <summary>
    /// Many leaders are plain lines on the layer of their label, with a short polyline as the arrowhead.
    /// </summary>
    public static List<Caption> FollowLeaders(List<Caption> labels, List<Stroke> lines)
    {
        var index = BoxTree.Of(labels, Box);
        var moved = new List<Caption>(labels);
        foreach (var (layer, first, last) in Chains(lines))
        {
            (int Label, double Gap) Nearest(Coordinate end) =>
                index
                    .Near(new Envelope(end), MaxReachM)
                    .Where(label => layer is null || labels[label].Layer == layer)
                    .Select(label => (Label: label, Gap: Box(labels[label]).Distance(new Envelope(end))))
                    .Where(near => near.Gap < Math.Min(MaxReachM, 2 * labels[near.Label].Height))
                    .DefaultIfEmpty((Label: -1, Gap: double.MaxValue))
                    .MinBy(near => near.Gap);

            var atFirst = Nearest(first);
            var atLast = Nearest(last);

            // A LEADER entity starts at its tip. A line with the same label at both ends underlines it.
            bool tipIsFirst = layer is null || atLast.Gap < atFirst.Gap;
            int owner = tipIsFirst ? atLast.Label : atFirst.Label;
            if (owner < 0 || (layer is not null && atFirst.Label == atLast.Label))
                continue;
            foreach (
                int label in index
                    .Near(Box(labels[owner]), labels[owner].Height)
                    .Where(near => AreStacked(labels[owner], labels[near]))
            )
                moved[label] = labels[label] with { Tip = labels[label].Tip ?? (tipIsFirst ? first : last) };
        }
        return moved;
    }

    private static bool AreStacked(Caption a, Caption b) =>
        Math.Abs(a.Centre.X - b.Centre.X) <= Math.Max(a.Width, b.Width) / 2;

    private static Envelope Box(Caption label)
    {
        var box = new Envelope(label.Centre);
        box.ExpandBy(label.Width / 2, label.Height / 2);
        return box;
    }

    /// <summary>
    /// Joins open lines end to end. The layer is null for a LEADER entity, which may be on any layer.
    /// </summary>
    private static IEnumerable<(string? Layer, Coordinate First, Coordinate Last)> Chains(List<Stroke> lines)
    {
        var open = lines.FindAll(line => !line.IsClosed);
        var index = BoxTree.Of(open, line => line.Extent);
        var used = new HashSet<int>();

        Coordinate Extend(Coordinate end)
        {
            for (int piece = 0; piece < MaxLeaderPieces; piece++)
            {
                int next = index
                    .Near(new Envelope(end), JointM)
                    .Where(near => !used.Contains(near) && Ends(open[near]).Any(point => point.Distance(end) < JointM))
                    .FirstOrDefault(-1);
                if (next < 0)
                    break;
                used.Add(next);
                end = Ends(open[next]).MaxBy(end.Distance)!;
            }
            return end;
        }

        foreach (var (position, line) in open.Index())
        {
            if (!used.Add(position))
                continue;
            var first = Extend(line.Points[0]);
            var last = Extend(line.Points[^1]);
            if (first.Distance(last) >= MinLeaderM)
                yield return (line.IsLeader ? null : line.Layer, first, last);
        }
    }

    private static Coordinate[] Ends(Stroke line) => [line.Points[0], line.Points[^1]];

    [GeneratedRegex(
        """^(?:up|dn|down)\.?$|:$|[0-9]\s*(?:m²|m2|qm|м²|м2|㎡|sf|sq\.? ?(?:ft|m)\.?)$|[0-9]'\s*-?\s*[0-9]|[0-9]"|[=±]""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NoName();

    // Four digits that end in 68, 70 or 80 are the size of an American door in feet and inches.
    [GeneratedRegex(
        @"^(?![0-9]{2}(?:68|70|80)$)[a-z]{0,2}[-.]?(?:[0-9]{3,4}|[0-9]{1,2}[-.][0-9]{2,3})[a-z]?$"
            + @"|room|office|hall|kitchen|bath|stor|closet|lobby|corridor|lab|class"
            + @"|toilet|wc|raum|büro|flur|salle|bureau|sala|aula",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TypicalName();
}
