using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>Parcels of one order and size that go into one cell, or come out of it.</summary>
internal sealed record CellContent(string OrderId, string Size, string? Cell, int Count)
{
    /// <summary>The tracking numbers of those parcels that have one.</summary>
    public IReadOnlyList<string> Tracking { get; init; } = [];

    /// <summary>Groups the parcels and sorts the groups by cell. Groups in the same cell keep their order.</summary>
    public static List<CellContent> Of(IEnumerable<Cargo> parcels) =>
        [
            .. parcels
                .GroupBy(cargo => cargo with { Tracking = null })
                .Select(group => new CellContent(group.Key.OrderId, group.Key.Size, group.Key.Cell, group.Count())
                {
                    Tracking = [.. group.Select(cargo => cargo.Tracking).OfType<string>().Distinct()],
                })
                .OrderBy(content => content.Cell, NaturalOrder.Comparer),
        ];

    public static List<CellContent> Of(Visit visit, ParcelKind kind) => Of(visit.CargoOf(kind));

    /// <summary>Joins the tracking numbers for one cell of a table. Returns null if there are none.</summary>
    public static string? TrackingOf(IEnumerable<CellContent> contents)
    {
        string text = string.Join(", ", contents.SelectMany(content => content.Tracking).Distinct());
        return text.Length > 0 ? text : null;
    }

    /// <summary>Gives a phrase such as "2 small in large-3".</summary>
    public override string ToString() => Cell is null ? $"{Count} {Size}" : $"{Count} {Size} in {Cell}";
}
