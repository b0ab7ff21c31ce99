using NetTopologySuite.Geometries;
using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>The kinds of stored shape. Their names are the values of the column shapes.kind.</summary>
internal enum ShapeKind
{
    Building,
    Plaza,
    Corridor,
    Room,
    Lobby,
    Ramp,
    Stairs,
    Lift,

    /// <summary>Any obstacle. <see cref="ShapeTraits.Obstacle"/> says which kind.</summary>
    Wall,
    Door,
    Gate,

    /// <summary>A way on one level.</summary>
    Path,

    /// <summary>A lift, stairs or a ramp that is drawn as a line or a point.</summary>
    LevelChange,

    /// <summary>The floor that is assumed under the rooms of a level. No map shows it.</summary>
    GuessedCorridor,
}

/// <summary>What the audit and the page need to know about a shape, beyond the columns of its row.</summary>
internal readonly record struct ShapeTraits
{
    public int Layer { get; init; }

    public bool Outdoor { get; init; }

    public bool Walled { get; init; }

    /// <summary>True for a building whose outline is only the extent of its floor plans.</summary>
    public bool Undrawn { get; init; }

    /// <summary>True for a building whose indoor times come from the paper's formula.</summary>
    public bool ByFormula { get; init; }

    public ObstacleKind? Obstacle { get; init; }

    /// <summary>The width of a door or a gate, or 0 if it is not stated.</summary>
    public double WidthM { get; init; }

    /// <summary>The file that it comes from.</summary>
    public string? File { get; init; }

    /// <summary>Whether its tags, the pipeline file or an edit close it. Steps and widths are not counted.</summary>
    public Verdict Verdict { get; init; }

    /// <summary>True for a guessed corridor that an edit confirms.</summary>
    public bool Confirmed { get; init; }
}

/// <summary>
/// A feature on one level. It is stored so that people can see what routes run through, and so that the audit can check
/// them without the maps.
/// </summary>
internal sealed record MapShape(
    ShapeKind Kind,
    string? Name,
    string? Building,
    Level Level,
    double HeightM,
    string Source,
    Geometry Shape
)
{
    public ShapeTraits Traits { get; init; }

    public bool IsSpace =>
        Kind
            is ShapeKind.Plaza
                or ShapeKind.Corridor
                or ShapeKind.Room
                or ShapeKind.Lobby
                or ShapeKind.Ramp
                or ShapeKind.Stairs
                or ShapeKind.Lift;

    public bool IsInFloorPlan => !Traits.Outdoor && Building is not null;

    /// <summary>The most specific word for it, such as "room" or "railway".</summary>
    public string KindName => Traits.Obstacle?.ToKebabCase() ?? Kind.ToKebabCase();

    public static List<MapShape> Of(Campus campus, Network network, bool usesFormula)
    {
        var heights = network.Heights!;

        IEnumerable<MapShape> OnEachLevel(Feature feature, ShapeKind kind, Geometry shape)
        {
            string? name = feature.Names is [var first, ..] ? first : null;
            string? building = campus.BuildingOrNull(feature.Building)?.Key;
            var unstated = feature is Space { Outdoor: false } ? heights.GroundLevelOf(feature.Building) : Level.None;
            var traits = TraitsOf(feature) with
            {
                ByFormula = usesFormula && feature is Building,
                Verdict = network.Verdicts.GetValueOrDefault(FeatureKey.Of(feature)),
            };
            foreach (var level in feature.Levels.DefaultIfEmpty(unstated))
            {
                double heightM = heights.HeightM(feature.Building, level);
                yield return new(kind, name, building, level, heightM, feature.Source.Id, shape) { Traits = traits };
            }
        }

        MapShape OfGuess(GuessedCorridor corridor)
        {
            var space = corridor.Space with { Levels = [corridor.Level] };
            var shape = OnEachLevel(space, ShapeKind.GuessedCorridor, space.Shape).Single();
            return shape with { Traits = TraitsOf(space) with { Confirmed = corridor.IsConfirmed } };
        }

        return
        [
            .. campus.Buildings.SelectMany(building => OnEachLevel(building, ShapeKind.Building, building.Outline)),
            .. campus.Spaces.SelectMany(space => OnEachLevel(space, KindOf(space), space.Shape)),
            .. network.Obstacles.SelectMany(obstacle => OnEachLevel(obstacle, ShapeKind.Wall, obstacle.Shape)),
            .. campus.Doors.SelectMany(door => OnEachLevel(door, KindOf(door), door.Position.ToPoint())),
            .. campus.Ways.SelectMany(way => OnEachLevel(way, KindOf(way), PlaneGeometry.Line(way.Points))),
            .. campus.Shafts.SelectMany(shaft => OnEachLevel(shaft, ShapeKind.LevelChange, shaft.Position.ToPoint())),
            .. network.GuessedCorridors.Select(OfGuess),
        ];
    }

    private static ShapeKind KindOf(Door door) => door.Kind == DoorKind.Gate ? ShapeKind.Gate : ShapeKind.Door;

    private static ShapeKind KindOf(Way way) => way.Kind == WayKind.Path ? ShapeKind.Path : ShapeKind.LevelChange;

    private static ShapeKind KindOf(Space space) =>
        space.Kind switch
        {
            SpaceKind.Room => ShapeKind.Room,
            SpaceKind.Lobby => ShapeKind.Lobby,
            SpaceKind.Ramp => ShapeKind.Ramp,
            SpaceKind.Stairs => ShapeKind.Stairs,
            SpaceKind.Lift => ShapeKind.Lift,
            _ => space.Outdoor ? ShapeKind.Plaza : ShapeKind.Corridor,
        };

    private static ShapeTraits TraitsOf(Feature feature)
    {
        var traits = new ShapeTraits { Layer = feature.Layer, File = feature.Source.File };
        return feature switch
        {
            Building building => traits with { Outdoor = true, Undrawn = !building.IsDrawn },
            Space space => traits with { Outdoor = space.Outdoor, Walled = space.Walled },
            Obstacle obstacle => traits with { Outdoor = obstacle.Outdoor, Obstacle = obstacle.Kind },
            Door door => traits with { WidthM = Math.Round(door.Accessibility.WidthM ?? 0, 1) },
            Way way => traits with { Outdoor = !way.Indoor },
            _ => traits,
        };
    }
}
