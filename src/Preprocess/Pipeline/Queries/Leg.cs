using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Pipeline.Queries;

/// <summary>A point of a leg's path, and the time from the start of the leg at which the robot reaches it.</summary>
internal readonly record struct LegPoint(Waypoint Waypoint, Duration Elapsed);

/// <summary>
/// A stretch of a route whose edges are of one kind: a drive on one floor, a door, or a whole lift ride.
/// </summary>
internal sealed class Leg
{
    private readonly List<LegPoint> path = [];
    private int lengthMm;

    private Leg(EdgeKind kind, string? source)
    {
        Kind = kind;
        Source = source;
    }

    public EdgeKind Kind { get; }

    /// <summary>The id of the map object that its first edge comes from.</summary>
    public string? Source { get; }

    /// <summary>
    /// The id of its door, lift, ramp or stairs. A plain drive may cross many objects, so it has none.
    /// </summary>
    public string? ObjectId => Kind is EdgeKind.Indoor or EdgeKind.Outdoor ? null : Source;

    /// <summary>The node of the car that a lift ride begins in.</summary>
    public NodeId? LiftCar { get; private set; }

    /// <summary>True if any of its edges is guessed.</summary>
    public bool Guessed { get; private set; }

    public IReadOnlyList<LegPoint> Path => path;

    public Duration Time => path[^1].Elapsed;

    public double Metres => lengthMm / 1000.0;

    public Level FromLevel => path[0].Waypoint.Level;

    public Level ToLevel => path[^1].Waypoint.Level;

    /// <summary>Groups the edges of a route into legs.</summary>
    public static List<Leg> Of(IEnumerable<Edge> edges, StoredGraph graph)
    {
        var legs = new List<Leg>();
        foreach (var edge in edges)
        {
            var from = graph[edge.From];
            if (legs.Count == 0 || !legs[^1].ContinuesWith(edge, from))
            {
                if (IsEmptyDrive(edge))
                    continue;
                var leg = new Leg(edge.Kind, edge.Source?.Id);
                leg.path.Add(new LegPoint(from, Duration.Zero));
                legs.Add(leg);
            }
            legs[^1].Extend(edge, graph[edge.To]);
        }
        return legs;
    }

    private static bool IsEmptyDrive(Edge edge) =>
        edge is { TimeMs: 0, LengthMm: 0, Guessed: false, Kind: EdgeKind.Indoor or EdgeKind.Outdoor };

    /// <summary>Each door and each lift ride is a leg of its own, even if it directly follows another.</summary>
    private bool ContinuesWith(Edge edge, Waypoint from)
    {
        bool boardsLift = edge.Kind == EdgeKind.Lift && from.Kind != NodeKind.Lift;
        return edge.Kind == Kind && edge.Kind != EdgeKind.Door && !boardsLift;
    }

    private void Extend(Edge edge, Waypoint to)
    {
        path.Add(new LegPoint(to, Time + new Duration(edge.TimeMs)));
        lengthMm += edge.LengthMm;
        Guessed |= edge.Guessed;
        if (Kind == EdgeKind.Lift && to.Kind == NodeKind.Lift)
            LiftCar ??= edge.To;
    }
}
