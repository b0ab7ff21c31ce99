using Preprocess.Common;
using Preprocess.Model;
using static Preprocess.Verify.CheckWording;

namespace Preprocess.Verify.Checks;

/// <summary>
/// Checks visits against their time windows and opening hours, and adds up the penalty for missing soft windows. Its
/// properties cover all the trips checked so far.
/// </summary>
internal sealed class WindowCheck(CheckContext context)
{
    private readonly SolveRules rules = context.Rules;

    public double Penalty { get; private set; }

    public int Parcels { get; private set; }

    public int ParcelsOnTime { get; private set; }

    public Duration WorstLateness { get; private set; }

    public int EarlyVisits { get; private set; }

    public Duration WorstEarliness { get; private set; }

    public void Check(Trip trip)
    {
        foreach (var visit in trip.Visits)
        {
            CheckVisit(trip, visit);
            CheckHours(trip, visit);
        }
    }

    private void CheckHours(Trip trip, Visit visit)
    {
        if (context.IsHistory(trip, visit) || context.Orders.GetValueOrDefault(visit.OrderId)?.Hours is not { } hours)
            return;

        if (!DailyHours.Contain(hours, visit))
            context.Report(
                $"{Name(trip)} visits order {visit.OrderId} from {visit.Start} to {visit.End}, "
                    + $"outside the opening hours of its stop ({hours})."
            );
    }

    private void CheckVisit(Trip trip, Visit visit)
    {
        var order = context.Orders.GetValueOrDefault(visit.OrderId);
        Parcels += visit.Parcels.Count;
        if (order is not null && !rules.HardWindows)
            Penalty += PenaltyOf(order, visit);

        var earliness = Duration.Max(Duration.Zero, (order?.Earliest - visit.Start) ?? Duration.Zero);
        var lateness = Duration.Max(Duration.Zero, (visit.Start - order?.Latest) ?? Duration.Zero);
        if (!Tolerance.Exceeds(earliness + lateness, Duration.Zero))
        {
            ParcelsOnTime += visit.Parcels.Count;
            return;
        }

        WorstLateness = Duration.Max(WorstLateness, lateness);
        WorstEarliness = Duration.Max(WorstEarliness, earliness);
        if (earliness > Duration.Zero)
            EarlyVisits++;

        if (context.IsHistory(trip, visit))
            return;
        if (rules.HardWindows)
            context.Report(
                $"Order {visit.OrderId} misses its hard window on trip {trip.Number} of robot {trip.Robot}."
            );
        if (rules.MaxEarliness is { } earlyLimit && Tolerance.Exceeds(earliness, earlyLimit))
            context.Report(
                $"{Name(trip)} is {earliness} early for order {visit.OrderId}, but at most {earlyLimit} is allowed."
            );

        if (rules.MaxLateness is { } limit && Tolerance.Exceeds(lateness, limit))
            context.Report(
                $"{Name(trip)} is {lateness} late for order {visit.OrderId}, but at most {limit} is allowed."
            );
    }

    private double PenaltyOf(Order order, Visit visit)
    {
        double startS = visit.Start.Seconds;
        double earlyS = order.Earliest is { } earliest ? Math.Max(0, earliest.Seconds - startS) : 0;
        double lateS = order.Latest is { } latest ? Math.Max(0, startS - latest.Seconds) : 0;
        double perParcel = (rules.Costs.Early * earlyS) + (rules.Costs.Late * lateS);
        return visit.Parcels.Count * perParcel;
    }
}
