using NetTopologySuite.Geometries;
using Preprocess.Common;
using Preprocess.Ingest.Maps.Formats.Dxf.Plan;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Sheets;

/// <summary>A group of walls that stands apart from the others on a sheet. Lengths are in metres.</summary>
/// <param name="Extent">Where it is on the sheet.</param>
/// <param name="Corners">The vertices of its walls and rooms.</param>
internal sealed record SheetView(Envelope Extent, List<Coordinate> Corners)
{
    private const double GapM = 2;
    private const double MinSideM = 3;
    private const double MinShareOfLargest = 0.03;

    public Caption? Title { get; init; }

    public Level Level { get; init; }

    /// <summary>Finds the views, and gives each one the largest of the titles that are nearest to it.</summary>
    public static List<SheetView> FindAll(List<PlanPart> parts, List<Caption> captions)
    {
        var numbered = captions.FindAll(caption => !FloorTitles.LevelOf(caption.Text).IsNone);

        // A text such as "RAISED FLOOR" is a title only if it is as large as those that name a level.
        double titleHeight = numbered.Select(title => title.Height).DefaultIfEmpty(double.MaxValue).Min();
        var titles = numbered
            .Union(
                captions.Where(caption => caption.Height > 0.9 * titleHeight && FloorTitles.IsUnnumbered(caption.Text))
            )
            .ToList();
        var views = Cluster([
            .. parts
                .Where(part => part.Value is "wall" or "room" or "corridor" && !IsFrame(part, numbered))
                .Select(part => part.Shape),
        ]);
        var byView = titles.ToLookup(title =>
            views.Where(view => view.IsNear(title)).MinBy(view => view.Extent.Distance(new Envelope(title.Centre)))
        );
        return views.ConvertAll(view =>
            byView[view].MaxBy(title => title.Height) is { } title
                ? view with
                {
                    Title = title,
                    Level = FloorTitles.LevelOf(title.Text),
                }
                : view
        );
    }

    private static bool IsFrame(PlanPart part, List<Caption> titles) =>
        part.Shape is LineString { IsClosed: true, NumPoints: 5 }
        && titles.Count(title => part.Shape.EnvelopeInternal.Contains(title.Centre)) > 1;

    private static List<SheetView> Cluster(List<Geometry> shapes)
    {
        var views = shapes.ConvertAll(shape => new SheetView(shape.EnvelopeInternal, [.. shape.Coordinates]));

        // The second round joins what stands inside a large room to the walls around it.
        views = JoinNeighbours(JoinNeighbours(views));
        double largest = views.Select(view => view.Extent.Area).DefaultIfEmpty().Max();
        return views.FindAll(view =>
            view.Extent.MinExtent >= MinSideM && view.Extent.Area >= largest * MinShareOfLargest
        );
    }

    private static List<SheetView> JoinNeighbours(List<SheetView> views)
    {
        var index = BoxTree.Of(views, view => view.Extent);
        var sets = new DisjointSet(views.Count);
        for (int i = 0; i < views.Count; i++)
        {
            foreach (int other in index.Near(views[i].Extent, GapM))
                sets.Union(i, other);
        }
        var groups = views.Index().GroupBy(view => sets.Find(view.Index), view => view.Item);
        return
        [
            .. groups
                .Select(group => group.SelectMany(view => view.Corners).Distinct().ToList())
                .Select(corners => new SheetView(new Envelope(corners), corners)),
        ];
    }

    private bool IsNear(Caption title) => Extent.Distance(new Envelope(title.Centre)) < Extent.MaxExtent / 2;
}
