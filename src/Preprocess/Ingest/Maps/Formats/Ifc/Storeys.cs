using System.Text.RegularExpressions;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Decides which storeys are levels, how high their floors are, and which is the ground floor.</summary>
internal static partial class Storeys
{
    private const double GroundNearZeroM = 2;

    /// <summary>
    /// Returns the levels from the lowest up. Storeys for foundations, ceilings and roofs are left out.
    /// </summary>
    public static List<Storey> Read(IfcBuilding building)
    {
        var model = building.Model;
        ILookup<StepEntity?, double> Bottoms(params string[] types) =>
            building.Elements(types).ToLookup(part => model.Within(part.Entity, "BUILDINGSTOREY"), part => part.Bottom);
        var spaces = Bottoms("SPACE");
        var doors = Bottoms(Doors.Types);
        var walls = spaces.Count + doors.Count == 0 ? Bottoms(Barriers.WallTypes) : doors;

        // Spaces show a floor best, so a storey that has only doors gives way to any that is near it.
        var floors = new List<Storey>();
        foreach (var (bottoms, apartM) in new[] { (spaces, Storey.NearM), (walls, Storey.HeadroomM) })
        {
            foreach (var group in bottoms.OrderBy(group => group.Key is null).ThenByDescending(group => group.Count()))
            {
                var entity = group.Key ?? (floors.Count == 0 ? building.Entity : null);
                double height = group.Order().ElementAt(group.Count() / 2);
                if (entity is not null && floors.TrueForAll(floor => Math.Abs(floor.FloorZ - height) > apartM))
                    floors.Add(new Storey(entity, 0, height));
            }
        }
        if (floors.Count == 0)
            return [];
        floors.Sort((a, b) => a.FloorZ.CompareTo(b.FloorZ));
        int ground = floors.IndexOf(Ground(floors, model));
        if (-ground < Limits.LowestLevel || floors.Count - 1 - ground > Limits.HighestLevel)
            throw new EntityException(
                $"its storeys go beyond the levels {Limits.LowestLevel} to {Limits.HighestLevel}"
            );
        return [.. floors.Select((floor, i) => new Storey(floor.Entity, i - ground, floor.FloorZ))];
    }

    /// <summary>Finds the storey whose floor is nearest to a height, with a preference for the one below.</summary>
    public static Storey At(this List<Storey> storeys, double height) =>
        storeys.FindLast(storey => storey.FloorZ <= height + Storey.NearM) ?? storeys[0];

    private static Storey Ground(List<Storey> floors, IfcModel model)
    {
        bool IsNamedGround(Storey floor) => GroundName().IsMatch($"{floor.Entity.Text(2)} | {floor.Entity.Text(7)}");
        double FromZeroM(Storey floor) =>
            Math.Abs(floor.Entity[9] is double elevation ? elevation * model.MetresPerUnit : floor.FloorZ);
        var stated = floors.Find(floor => model.Property(floor.Entity, "EntranceLevel") is "T");
        if ((stated ?? floors.Where(IsNamedGround).MinBy(FromZeroM)) is { } named)
            return named;
        var nearest = floors.MinBy(FromZeroM)!;
        if (FromZeroM(nearest) > GroundNearZeroM && floors.Count > 1)
        {
            model.Warn(
                nearest.Entity,
                FindingCode.DoubtfulReading,
                "is taken for the ground floor, because no storey has such a name or an elevation near 0",
                "If that is wrong, set EntranceLevel on the right storey in the model, or name it Ground floor."
            );
        }
        return nearest;
    }

    [GeneratedRegex(
        @"(?<!(lower|below|under) )\b(ground|erdgescho(ss|ß)|eg|gf|rdc|rez.de.chauss.e"
            + @"|begane grond|planta baja|piano terra|t.rreo)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex GroundName();
}
