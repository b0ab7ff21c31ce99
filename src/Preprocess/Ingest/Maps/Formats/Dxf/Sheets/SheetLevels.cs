using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using Preprocess.Common;
using Preprocess.Ingest.Maps.Formats.Dxf.Plan;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Sheets;

/// <summary>Gives the parts of a drawing their levels, and stacks the floors that are drawn side by side.</summary>
internal sealed class SheetLevels(MapContent content, Source source, Level stated)
{
    private const string SplitAdvice =
        "If that is wrong, save each floor as a file of its own with WBLOCK, "
        + "and give each its level: in the pipeline file.";
    private const string LevelAdvice = "If that is wrong, set level: in the map's entry in the pipeline file.";
    private const double MarginM = 5;
    private const int MaxViewsCompared = 8;

    public List<PlanPart> Assign(List<PlanPart> parts, List<Caption> captions)
    {
        var views = SheetView.FindAll(parts, captions);
        var titles = views.Select(view => view.Title).OfType<Caption>().Select(title => title.Text).ToHashSet();
        bool IsTitle(PlanPart part) =>
            part.Name is { } name
            && titles.Contains(name)
            && !views.Exists(view => view.Extent.Contains(part.Shape.EnvelopeInternal));

        parts = parts.FindAll(part => !IsTitle(part));
        var floors = NumberByPosition(views.FindAll(view => view.Title is not null))
            .Where(view => !view.Level.IsNone)
            .DistinctBy(view => view.Level)
            .ToList();
        if (floors.Count > 1)
            return Stack(parts, views, floors);
        WarnOfRepeatedViews(views);
        var level = SingleLevel(floors.FirstOrDefault());
        return parts.ConvertAll(part => part with { Level = level });
    }

    private static string Describe(SheetView floor) => $"{DisplayText.Quote(floor.Title!.Text)} is level {floor.Level}";

    /// <summary>In a row of floors that count up or down, a title without a number continues the count.</summary>
    private List<SheetView> NumberByPosition(List<SheetView> titled)
    {
        var spread = new Envelope(titled.Select(view => view.Extent.Centre));
        var row = titled
            .OrderBy(view => spread.Width > spread.Height ? view.Extent.Centre.X : view.Extent.Centre.Y)
            .ToList();
        var known = row.Index().Where(view => !view.Item.Level.IsNone).ToList();
        foreach (int step in (int[])[1, -1])
        {
            var starts = known.Select(view => view.Item.Level.Number - (step * view.Index)).Distinct().ToList();
            if (known.Count < 2 || known.Count == row.Count || starts.Count > 1)
                continue;
            var numbered = row.Select(
                    (view, index) => view with { Level = Level.FromNumber(starts[0] + (step * index)) }
                )
                .ToList();
            string guesses = string.Join(", ", numbered.Where((_, index) => row[index].Level.IsNone).Select(Describe));
            Warn($"Some titles in {source.File} name no level. Judging by their places on the sheet, {guesses}.");
            return numbered;
        }
        return row;
    }

    private Level SingleLevel(SheetView? titled)
    {
        if (!stated.IsNone)
            return Level.None;

        // A level that ends the file's name is applied later, in the same way for every format.
        var named = LevelText.FromFileName(source.File);
        var lettered = FloorTitles.FromLetterInName(source.File);
        if (titled is not null && named.IsNone)
        {
            content.AddInfo(
                source,
                FindingCode.LevelFromFileName,
                $"The level of {source.File} is taken from its title: {Describe(titled)}.",
                LevelAdvice
            );
            return titled.Level;
        }
        if (titled is not null && titled.Level != named)
            content.AddWarning(
                source,
                FindingCode.DoubtfulReading,
                $"{source.File} is put on level {named} by its name, but its title {Describe(titled)}.",
                LevelAdvice
            );
        if (!named.IsNone || lettered.IsNone)
            return Level.None;
        content.AddInfo(
            source,
            FindingCode.LevelFromFileName,
            $"The floor plan states no level, so level {lettered} is taken from the file's name.",
            LevelAdvice
        );
        return lettered;
    }

    private void WarnOfRepeatedViews(List<SheetView> views)
    {
        var largest = views.OrderByDescending(view => view.Extent.Area).Take(MaxViewsCompared).ToList();
        if (
            largest
                .Skip(1)
                .Any(view =>
                    view.Extent.Area > largest[0].Extent.Area / 4 && ViewAlignment.Find(view, largest[0]).IsSure
                )
        )
            Warn(
                $"{source.File} seems to show several floors side by side, but no titles give their levels. "
                    + "They are read as one floor."
            );
    }

    private List<PlanPart> Stack(List<PlanPart> parts, List<SheetView> views, List<SheetView> floors)
    {
        var offsets = Align(floors);
        var wanted = stated.IsNone ? floors : floors.FindAll(floor => floor.Level == stated);
        string described = string.Join(", ", floors.Select(Describe));
        if (wanted.Count == 0)
            throw InputException.At(
                source.File,
                null,
                $"none of its floors is level {stated}: {described}.",
                "Remove level: from its entry, or name one of those levels."
            );
        string outcome = stated.IsNone ? "They are moved on top of each other." : $"Only level {stated} is read.";
        content.AddInfo(
            source,
            FindingCode.DoubtfulReading,
            $"{source.File} shows several floors: {described}. {outcome}",
            SplitAdvice
        );
        if (views.Count > floors.Count)
            Warn(
                $"Some views in {source.File} are left out, because no title gives them a level of their own. "
                    + $"There are {views.Count - floors.Count}."
            );

        var stacked = new List<PlanPart>();
        foreach (var part in parts)
        {
            // What reaches far beyond every view belongs to the sheet, as its frame and its legend do.
            var extent = part.Shape.EnvelopeInternal;
            var view = views.MinBy(view => view.Extent.Distance(new Envelope(extent.Centre)))!;
            var reach = view.Extent.Copy();
            reach.ExpandBy(MarginM);
            if (
                !reach.Contains(extent)
                || wanted.Find(floor => floor.Extent.Equals(view.Extent)) is not { Level: var level }
            )
                continue;
            var shift = AffineTransformation.TranslationInstance(offsets[level].X, offsets[level].Y);
            stacked.Add(part with { Shape = shift.Transform(part.Shape), Level = level });
        }
        return stacked;
    }

    /// <summary>
    /// The floor nearest to the ground stays where it is, and each other floor is laid on its neighbour.
    /// </summary>
    private Dictionary<Level, Coordinate> Align(List<SheetView> floors)
    {
        var ordered = floors.OrderBy(floor => Math.Abs(floor.Level.Number)).ToList();
        var offsets = new Dictionary<Level, Coordinate> { [ordered[0].Level] = new(0, 0) };
        foreach (var (index, floor) in ordered.Index().Skip(1))
        {
            var neighbour = ordered.Take(index).MinBy(placed => Math.Abs(placed.Level.Number - floor.Level.Number))!;
            var (offset, isSure) = ViewAlignment.Find(floor, neighbour);
            var before = offsets[neighbour.Level];
            offsets[floor.Level] = new Coordinate(before.X + offset.X, before.Y + offset.Y);
            if (!isSure)
                Warn(
                    $"Levels {floor.Level} and {neighbour.Level} of {source.File} have few walls in common, "
                        + "so they may not lie on each other correctly."
                );
        }
        return offsets;
    }

    private void Warn(string message) => content.AddWarning(source, FindingCode.DoubtfulReading, message, SplitAdvice);
}
