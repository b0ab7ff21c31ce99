using Preprocess.Common;
using Preprocess.Ingest.Orders;
using Preprocess.Model;
using Preprocess.Store;

namespace Preprocess.Pipeline.Planning;

/// <summary>The route plan that a replan starts from.</summary>
/// <param name="DatabasePath">The file that holds it, for messages.</param>
/// <param name="Stored">The plan, which has passed verification.</param>
/// <param name="Now">The time from which it is replaced, or null if the day has not begun.</param>
/// <param name="Warnings">Reasons to doubt that this is the right plan to start from.</param>
internal sealed record StartingPlan(
    string DatabasePath,
    StoredPlan Stored,
    TimeOfDay? Now,
    IReadOnlyList<string> Warnings
)
{
    public static StartingPlan Read(Database database, ReplanRequest request)
    {
        var stored = StoredPlanCheck.ReadValid(database, request.FromPlan);

        // Work that the plan took over as done stays done, so its own time applies unless a later one is given.
        var now = request.Now is { } clockTime ? stored.Rules.Shift.Place(clockTime) : stored.Plan.Now;
        if (now < stored.Plan.Now)
            throw InputException.At(
                database.Path,
                null,
                $"--now is {now}, but plan {stored.Id} was made at {stored.Plan.Now}.",
                "Give that time or a later one, or start from an earlier plan."
            );

        var warnings = new List<string>();
        if (PlanTables.LatestReplanOf(database, stored.Id) is { } laterId)
            warnings.Add(
                $"Plan {laterId} has replaced plan {stored.Id} during the day. "
                    + "If the robots have followed it, start from that one instead."
            );
        return new StartingPlan(database.Path, stored, now, warnings);
    }

    /// <summary>
    /// Refuses settings that do not fit the plan's own orders, or the robots that are already under way.
    /// </summary>
    public void CheckSettings(string depot, SolveRules rules, bool keepsOrders)
    {
        var earlier = Stored.Rules;
        // An order's counts are listed by size, so they would mean something else under other sizes.
        if (keepsOrders && !SizeNames(earlier).SequenceEqual(SizeNames(rules)))
            throw CannotChange("parcel sizes");
        if (Now is null)
            return;
        if (depot != Stored.Depot)
            throw CannotChange("depot");
        if (!earlier.Cells.HasSameCellsAs(rules.Cells) || earlier.CountsOnly != rules.CountsOnly)
            throw CannotChange("cells");
    }

    /// <summary>Refuses an order file whose rows cannot be matched with the plan's orders.</summary>
    public void CheckFile(string path, OrderFile file)
    {
        if (Now is not null && file.Summary.Date is { } date && Stored.Date is { } plannedDate && date != plannedDate)
            throw InputException.At(
                path,
                null,
                $"its orders are for {date:O}, but plan {Stored.Id} is being carried out on {plannedDate:O}.",
                "Give the orders of that day, or make a new plan without --from."
            );

        if (Now is not null && file.HasParcelRows && Stored.Orders.Any(HasUntrackedParcels))
            throw InputException.At(
                path,
                null,
                $"its rows are parcels, but plan {Stored.Id} has orders without tracking numbers.",
                "Replan with a file of the kind that the plan was made from."
            );

        CheckGeneratedIds(path, file);
    }

    /// <summary>
    /// Rows without ids are numbered by their positions. If a row has been deleted, each later one would be matched
    /// with another customer's parcels, so such a file is refused.
    /// </summary>
    private void CheckGeneratedIds(string path, OrderFile file)
    {
        IEnumerable<string> LabelsOf(Order order) =>
            file.HasParcelRows ? order.Tracked.Select(parcel => parcel.Tracking) : [order.Id];

        var planned = Stored
            .Orders.SelectMany(LabelsOf, (order, label) => (Label: label, Order: order))
            .DistinctBy(row => row.Label)
            .ToDictionary();
        var visited = Stored.Plan.Visits.Where(visit => visit.Start < Now).Select(visit => visit.OrderId).ToHashSet();

        // An id that the rows shared stands for the first of them, so it depends on their positions too.
        bool IsPosition(string label) =>
            file.GeneratedIds.Contains(label) || (file.HasParcelRows && planned.ContainsKey($"{label}/2"));

        bool IsAnother(Order order, Order earlier) =>
            order.Stop != earlier.Stop
            || (file.HasParcelRows && visited.Contains(earlier.Id) && !order.HasSameAppointmentAs(earlier));

        var rows = file
            .Orders.Where(order => order.Fault is null)
            .SelectMany(LabelsOf, (order, label) => (label, order));
        foreach (var (label, order) in rows.Where(row => IsPosition(row.label)))
        {
            if (planned.TryGetValue(label, out var earlier) && earlier.Fault is null && IsAnother(order, earlier))
                throw InputException.At(
                    path,
                    null,
                    $"its orders have no ids, so they are numbered by their rows. Order {label} is then for "
                        + $"{order.Stop}, but in plan {Stored.Id} it is for "
                        + $"{(order.Stop == earlier.Stop ? "another time" : earlier.Stop)}.",
                    file.HasParcelRows
                        ? "Keep the earlier rows in their places, and mark a row as cancelled instead of deleting it."
                        : "Add an id column, and number the earlier orders from 1 in their original order."
                );
        }
    }

    /// <summary>An order that was missed and then cancelled stays in the day with no parcels at all.</summary>
    private static bool HasUntrackedParcels(Order order) =>
        order is { Tracked: [], Fault: null } && order.Deliver.Sum() + order.Pickup.Sum() > 0;

    private static IEnumerable<string> SizeNames(SolveRules rules) => rules.Cells.Sizes.Select(size => size.Name);

    private InputException CannotChange(string setting)
    {
        string condition = Now is null ? "unless an order file is given" : "while it is being carried out";
        return InputException.At(
            DatabasePath,
            null,
            $"the {setting} of plan {Stored.Id} cannot change {condition}.",
            "Restore the earlier setting, or make a new plan without --from."
        );
    }
}
