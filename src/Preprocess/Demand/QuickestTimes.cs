using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand;

/// <summary>
/// The quickest times and the shortest lengths between stops, when a robot may visit other stops on the way. In an
/// imported matrix, such a detour can be quicker than the direct drive, or the only route. On a network it can be
/// shorter, because the direct drive is the quickest one. Each search runs when first needed.
/// </summary>
internal sealed class QuickestTimes
{
    /// <summary>The depot's row in a <see cref="DayMatrix"/>.</summary>
    public const int Depot = 0;

    private const int NoStop = -1;

    private readonly DayMatrix times;
    private readonly long?[] shortestVisitMs;
    private readonly Dictionary<Question, long?[]> answers = [];

    private QuickestTimes(DayMatrix times, long?[] shortestVisitMs)
    {
        this.times = times;
        this.shortestVisitMs = shortestVisitMs;
    }

    /// <summary>A robot passes only through stops that have an order, and stays for the shortest visit there.</summary>
    public static QuickestTimes Of(DayMatrix times, IEnumerable<Order> orders, SolveRules rules)
    {
        var rows = times.Rows();
        var shortestVisitMs = new long?[times.Stops.Count];
        foreach (var order in orders)
        {
            if (!rows.TryGetValue(order.Stop, out int row))
                continue;
            long visitMs = rules.ServiceTimeOf(order).Milliseconds;
            shortestVisitMs[row] = Math.Min(shortestVisitMs[row] ?? long.MaxValue, visitMs);
        }
        return new QuickestTimes(times, shortestVisitMs);
    }

    /// <summary>Returns times of driving alone, through any stop. No trip can drive for less.</summary>
    public QuickestTimes WithoutVisits() => new(times, [.. times.Stops.Select(_ => (long?)0)]);

    /// <summary>Returns null if there is no route.</summary>
    public Duration? From(int origin, int stop) =>
        ToDuration(Answer(new(origin, IsInbound: false, IsLength: false))[stop]);

    /// <summary>Returns null if there is no route.</summary>
    public Duration? ToDepot(int stop) => ToDuration(Answer(new(Depot, IsInbound: true, IsLength: false))[stop]);

    /// <summary>Returns null if there is no route. The matrix must have lengths.</summary>
    public double? MetresFromDepot(int stop) => Answer(new(Depot, IsInbound: false, IsLength: true))[stop] / 1000.0;

    /// <summary>Returns null if there is no route. The matrix must have lengths.</summary>
    public double? MetresToDepot(int stop) => Answer(new(Depot, IsInbound: true, IsLength: true))[stop] / 1000.0;

    private static Duration? ToDuration(long? milliseconds) => milliseconds is { } known ? new Duration(known) : null;

    private long?[] Answer(Question question)
    {
        if (!answers.TryGetValue(question, out long?[]? answer))
            answers[question] = answer = Search(question);
        return answer;
    }

    /// <summary>
    /// This is Dijkstra's algorithm for a dense graph, which scans for the next stop without a queue.
    /// </summary>
    private long?[] Search(Question question)
    {
        var least = new long?[times.Stops.Count];
        bool[] isSettled = new bool[least.Length];
        least[question.Stop] = 0;
        int current = question.Stop;
        while (current != NoStop)
        {
            isSettled[current] = true;
            long? afterVisit = current == question.Stop ? 0 : least[current] + VisitAt(current, question);
            int nearest = NoStop;
            for (int stop = 0; stop < least.Length; stop++)
            {
                if (isSettled[stop])
                    continue;
                int? drive = question.IsInbound ? Drive(stop, current, question) : Drive(current, stop, question);
                long? throughCurrent = afterVisit + drive;
                if (throughCurrent < (least[stop] ?? long.MaxValue))
                    least[stop] = throughCurrent;
                if (least[stop] is not null && (nearest == NoStop || least[stop] < least[nearest]))
                    nearest = stop;
            }
            current = nearest;
        }
        return least;
    }

    /// <summary>Returns null for a stop that no robot passes through.</summary>
    private long? VisitAt(int stop, Question question) =>
        question.IsLength && shortestVisitMs[stop] is not null ? 0 : shortestVisitMs[stop];

    private int? Drive(int from, int to, Question question)
    {
        int? milliseconds = times.MillisecondsBetween(from, to);
        bool wantsLength = question.IsLength && milliseconds is not null;
        return wantsLength ? times.MillimetresBetween(from, to) : milliseconds;
    }

    /// <summary>Asks for the milliseconds or the millimetres from a stop to all others, or the other way.</summary>
    private readonly record struct Question(int Stop, bool IsInbound, bool IsLength);
}
