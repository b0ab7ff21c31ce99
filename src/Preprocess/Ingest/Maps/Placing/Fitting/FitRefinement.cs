using System.Numerics;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Fitting;

/// <summary>
/// Improves a pose by the iterative closest point method, with distances from points to lines. Distant points count for
/// little, so that a porch that only one outline has does not pull the walls apart.
/// </summary>
internal static class FitRefinement
{
    private const int MaxSteps = 20;
    private const double SettledM = 0.005;
    private const double CloseM = 0.5;
    private const double MaxGrowth = 0.1;

    // This keeps the equations solvable where the outline allows a free movement, as a circle does.
    private const float Damping = 0.01f;

    public static Pose Refine(Outline floor, Outline target, Pose pose, bool fitsScale)
    {
        double radiusM = Math.Sqrt(target.Area.Area);
        for (int i = 0; i < MaxSteps; i++)
        {
            var step = Solve(Pairs(floor, target, pose), target.Centre, radiusM, fitsScale);
            var pivot = pose.Undo(target.Centre);
            double growth = Math.Clamp(step.W / radiusM, -MaxGrowth, MaxGrowth);
            var turned = pose with { Angle = pose.Angle + (step.Z / radiusM), Scale = pose.Scale * (1 + growth) };
            pose = turned.Pinned(pivot, target.Centre + new Point2D(step.X, step.Y));
            if (step.Length() < SettledM)
                break;
        }
        return pose;
    }

    private static IEnumerable<Pair> Pairs(Outline floor, Outline target, Pose pose)
    {
        foreach (var sample in floor.Samples)
        {
            var moved = pose.Apply(sample);
            var (nearest, side) = target.Nearest(moved);
            yield return new Pair(moved, nearest, side.Vector.Left.Unit);
        }
        foreach (var sample in target.Samples)
        {
            var (nearest, side) = floor.Nearest(pose.Undo(sample));
            var direction = pose.Apply(side.End) - pose.Apply(side.Start);
            yield return new Pair(pose.Apply(nearest), sample, direction.Left.Unit);
        }
    }

    /// <summary>Returns the shift east and north, the turn and the growth, each in metres at the radius.</summary>
    private static Vector4 Solve(IEnumerable<Pair> pairs, Point2D centre, double radiusM, bool fitsScale)
    {
        var equations = Matrix4x4.Identity * Damping;
        var pull = Vector4.Zero;
        foreach (var (from, to, normal) in pairs)
        {
            var arm = (from - centre) * (1 / radiusM);
            double growth = fitsScale ? arm.Dot(normal) : 0;
            var row = new Vector4((float)normal.X, (float)normal.Y, (float)arm.Cross(normal), (float)growth);
            var weighted = row * (float)(1 / Math.Max(CloseM, from.DistanceTo(to)));
            equations += Matrix4x4.Create(row * weighted.X, row * weighted.Y, row * weighted.Z, row * weighted.W);
            pull += weighted * (float)(to - from).Dot(normal);
        }
        return Matrix4x4.Invert(equations, out var inverse) ? Vector4.Transform(pull, inverse) : Vector4.Zero;
    }

    private readonly record struct Pair(Point2D OnFloor, Point2D OnTarget, Point2D Normal);
}
