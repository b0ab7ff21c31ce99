using NetTopologySuite.Algorithm.Construct;
using NetTopologySuite.Simplify;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>
/// Puts the pieces that necks have cut apart back together, widest neck first. A neck stays if it is door-sized and
/// clearly narrower than the floor on both sides, or if it separates two labels.
/// </summary>
internal sealed class CellMerging(List<Cell> cells, List<Contact> contacts, List<Passage> doors)
{
    private const double SingleDoorM = 1.15;
    private const double DoubleDoorM = 2.1;
    private const double NarrowingRatio = 0.75;
    private const double NicheM2 = 3;
    private const double HalfSeamM = 0.012;
    private const double TouchingM = 0.06;
    private const double AtDoorM = 0.6;

    private readonly Dictionary<Cell, Group> groups = [];

    public static List<Cell> Merge(List<Cell> cells, List<Contact> contacts, List<Passage> doors) =>
        new CellMerging(cells, contacts, doors).Merge();

    private List<Cell> Merge()
    {
        foreach (var cell in cells)
            groups[cell] = Group.Of(cell);
        var seams = contacts.Where(IsSeam).OrderByDescending(contact => contact.WidthM).ToList();
        foreach (var seam in seams)
            if (IsOneSpace(groups[seam.First], groups[seam.Second], seam.WidthM))
                Join(seam);

        // Joining one niche can make a niche of the piece in front of it.
        while (seams.Find(LeadsToNiche) is { } seam)
            Join(seam);
        return [.. cells.Select(cell => groups[cell]).Distinct().Select(ToCell)];
    }

    private bool IsSeam(Contact contact) =>
        contact is { First.Drawn: null, Second.Drawn: null, DepthM: < TouchingM }
        && !doors.Exists(door => door.IsPoint && door.At.DistanceTo(contact.Middle) < AtDoorM);

    private static bool IsOneSpace(Group a, Group b, double widthM)
    {
        if (a == b || a.IsOutside || b.IsOutside)
            return false;
        bool isNarrowing = widthM <= DoubleDoorM && a.NarrowsTo(widthM) && b.NarrowsTo(widthM);
        if (a.IsLabelled && b.IsLabelled)
        {
            bool labelsConflict = (a.HasNumber && b.HasNumber) || a.HasVoid || b.HasVoid;
            return widthM > SingleDoorM && !labelsConflict && !isNarrowing;
        }
        if (widthM > DoubleDoorM)
            return true;
        if (!a.IsLabelled && !b.IsLabelled)
            return !isNarrowing;
        var (labelled, bare) = a.IsLabelled ? (a, b) : (b, a);
        bool isRecess = bare.AreaM2 < NicheM2 && !bare.NarrowsTo(widthM);
        return isRecess || (widthM > SingleDoorM && !labelled.NarrowsTo(widthM));
    }

    private bool LeadsToNiche(Contact seam)
    {
        var first = groups[seam.First];
        var second = groups[seam.Second];
        return first != second && (IsNiche(first, second, seam.WidthM) || IsNiche(second, first, seam.WidthM));
    }

    /// <summary>A niche is an unlabelled dead end. The porch in front of an outer door is one too.</summary>
    private bool IsNiche(Group niche, Group host, double widthM)
    {
        if (niche.IsLabelled || niche.IsOutside)
            return false;
        bool isShallow = !niche.NarrowsTo(widthM) && niche.AreaM2 < widthM * widthM;
        if (host.IsOutside && isShallow)
            return true;
        if (niche.AreaM2 >= NicheM2 && widthM <= SingleDoorM)
            return false;
        bool LeadsOn(Cell first, Cell second) =>
            (groups[first] == niche) != (groups[second] == niche) && groups[first] != host && groups[second] != host;

        return !contacts.Exists(contact => LeadsOn(contact.First, contact.Second))
            && !doors.Exists(door => door is { First: { } first, Second: { } second } && LeadsOn(first, second));
    }

    private void Join(Contact seam)
    {
        var kept = groups[seam.First];
        var other = groups[seam.Second];
        kept.Members.AddRange(other.Members);
        kept.BreadthM = Math.Max(kept.BreadthM, other.BreadthM);
        foreach (var member in other.Members)
            groups[member] = kept;
    }

    private static Cell ToCell(Group group)
    {
        if (group.Members is [var only])
            return only;
        var shape = PlaneGeometry
            .Union(group.Members.Select(member => member.Shape.Offset(HalfSeamM)))
            .Offset(-HalfSeamM);
        var cell = new Cell(TopologyPreservingSimplifier.Simplify(shape, HalfSeamM / 2))
        {
            Kind = group.IsOutside ? CellKind.Outside : CellKind.Unknown,
        };
        cell.Labels.AddRange(group.Members.SelectMany(member => member.Labels));
        return cell;
    }

    private sealed class Group(List<Cell> members)
    {
        public List<Cell> Members => members;

        /// <summary>The diameter of the largest circle that fits into one of the members.</summary>
        public double BreadthM { get; set; }

        public double AreaM2 => members.Sum(cell => cell.Shape.Area);

        public bool IsOutside => members.Exists(cell => cell.Kind == CellKind.Outside);

        public bool IsLabelled => members.Exists(cell => cell.Labels.Count > 0);

        public bool HasNumber => members.Exists(cell => cell.Number is not null);

        public bool HasVoid => members.Exists(cell => cell.Labels.Exists(label => label.Kind == CellKind.Void));

        public static Group Of(Cell cell)
        {
            const double ToleranceM = 0.05;
            bool isFixed = cell.Drawn is not null || cell.Kind == CellKind.Outside;
            double breadthM = isFixed
                ? double.MaxValue
                : 2 * MaximumInscribedCircle.GetRadiusLine(cell.Shape, ToleranceM).Length;
            return new Group([cell]) { BreadthM = breadthM };
        }

        public bool NarrowsTo(double widthM) => widthM < NarrowingRatio * BreadthM;
    }
}
