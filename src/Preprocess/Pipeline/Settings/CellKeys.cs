using Preprocess.Common;
using Preprocess.Ingest.Orders;
using Preprocess.Model;

namespace Preprocess.Pipeline.Settings;

/// <summary>Reads robot.cells, robot.nesting and robot.cell_size_cm.</summary>
internal static class CellKeys
{
    private static readonly string[] CommonSizesLargestFirst = ["large", "medium", "small"];

    public static CellLayout Read(YamlSection? robot, CellLayout defaults)
    {
        var layout = ReadCounts(robot, defaults);
        return robot?["cell_size_cm"] is { } dimensions ? AddDimensions(layout, dimensions) : layout;
    }

    private static CellLayout ReadCounts(YamlSection? robot, CellLayout defaults)
    {
        if (robot?["cells"] is not { } cells)
            return defaults with { Nesting = ReadNesting(robot) ?? defaults.Nesting };

        var sizes = cells
            .AsPairs()
            .Select(pair => new CellSize(pair.Key, pair.Value.AsInteger(0, Limits.CellsPerSize)))
            .ToList();
        CheckSizes(sizes, cells);
        CheckLargestFirst(sizes, cells);

        // The default nesting describes the default cells. Other cells hold one parcel unless the file says otherwise.
        int nesting = ReadNesting(robot) ?? 1;
        double smallestParcelsPerCell = Math.Pow(nesting, sizes.Count - 1);
        if (smallestParcelsPerCell > Limits.SmallestParcelsPerCell)
            throw robot
                .Required("nesting")
                .Error(
                    $"puts more than {Limits.SmallestParcelsPerCell:N0} of the smallest parcels in one cell.",
                    "Use fewer sizes, or less nesting."
                );
        return new CellLayout(sizes, nesting);
    }

    private static CellLayout AddDimensions(CellLayout layout, YamlValue entry)
    {
        var section = entry.AsSection([.. layout.Sizes.Select(size => size.Name)]);
        var sizes = new List<CellSize>();
        foreach (var size in layout.Sizes)
        {
            var value = section.Required(size.Name);
            double[] sides = [.. value.AsList().Select(side => side.AsNumber(0.1, Limits.CellSideCm))];
            if (sides.Length != 3)
                throw value.Error("needs a length, a width and a height.", "Write it as [60, 40, 40].");

            var dimensions = Dimensions.Of(sides);
            if (sizes is [.., var larger] && !dimensions.FitsIn(larger.Dimensions!))
                throw value.Error(
                    $"does not fit in a {larger.Name} cell, which may be given a {size.Name} parcel.",
                    "List the cells from the largest to the smallest, and reduce the sides that stick out."
                );

            sizes.Add(size with { Dimensions = dimensions });
        }

        return layout with
        {
            Sizes = sizes,
        };
    }

    private static int? ReadNesting(YamlSection? robot) => robot?["nesting"]?.AsInteger(1, Limits.NestedParcels);

    private static void CheckSizes(List<CellSize> sizes, YamlValue cells)
    {
        bool hasCells = sizes.Exists(size => size.Count > 0);
        bool namesDiffer = sizes.DistinctBy(size => Headings.Compact(size.Name)).Count() == sizes.Count;
        if (sizes.Count > Limits.Sizes || !hasCells || !namesDiffer)
            throw cells.Error(
                $"needs at least one cell, in at most {Limits.Sizes} differently named sizes.",
                "Write it as {large: 20, small: 10}."
            );

        // An order file's headings are matched by their letters and digits, so a name without any would match every
        // column that has no heading.
        if (sizes.Find(size => Headings.Compact(size.Name).Length == 0) is { } nameless)
            throw cells.Error(
                $"has the size {DisplayText.Quote(nameless.Name)}.",
                "Give it a name with a letter or a digit."
            );
    }

    /// <summary>The order can be checked only for names whose meaning is known.</summary>
    private static void CheckLargestFirst(List<CellSize> sizes, YamlValue cells)
    {
        var ranks = sizes
            .Select(size => Array.IndexOf(CommonSizesLargestFirst, NameMatching.Normalize(size.Name)))
            .Where(rank => rank >= 0)
            .ToList();
        if (!ranks.SequenceEqual(ranks.Order()))
            throw cells.Error("lists a smaller size before a larger one.", "Put the largest first.");
    }
}
