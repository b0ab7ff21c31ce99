using Preprocess.Model;

namespace Preprocess.Export.Rmf;

/// <summary>The lifts of the nav graph. The network has a node for the car on each floor that a lift serves.</summary>
internal sealed record NavLifts(IReadOnlyList<NavLift> All, IReadOnlyDictionary<NodeId, string> NameByCar)
{
    /// <summary>
    /// Finds the lifts, and moves the cars of each to their mean position. RMF refuses a lift whose vertices are more
    /// than 0.1 m apart, and floor plans seldom agree so well.
    /// </summary>
    public static NavLifts Align(
        LevelledNetwork network,
        VertexLayout layout,
        IReadOnlyDictionary<NodeId, string> liftByCar,
        UniqueNames names
    )
    {
        var lifts = new List<NavLift>();
        var nameByCar = new Dictionary<NodeId, string>();
        foreach (var shaft in CarsByLift(network, liftByCar))
        {
            // The ids are distinct and are claimed before any door's name, so each lift keeps its own.
            string name = names.Claim(shaft.Key);
            var cars = shaft.ToList();
            var positions = cars.ConvertAll(network.PositionOf);
            var centre = new Point2D(positions.Average(point => point.X), positions.Average(point => point.Y));
            var floors = cars.ConvertAll(car => new LiftFloor(network.LevelOf(car), network.Graph[car].Level));
            lifts.Add(new NavLift(name, centre, floors));
            foreach (var car in cars)
            {
                nameByCar[car] = name;
                layout.Move(car, centre);
            }
        }
        return new(lifts, nameByCar);
    }

    /// <summary>Groups the cars that a robot can enter or leave, with the lowest of each shaft first.</summary>
    private static IEnumerable<IGrouping<string, NodeId>> CarsByLift(
        LevelledNetwork network,
        IReadOnlyDictionary<NodeId, string> liftByCar
    ) =>
        network
            .FlatEdges.Where(edge => edge.Kind == EdgeKind.Lift)
            .Select(edge => network.IsLiftCar(edge.To) ? edge.To : edge.From)
            .Distinct()
            .Where(liftByCar.ContainsKey)
            .OrderBy(network.LevelOf)
            .GroupBy(car => liftByCar[car]);
}
