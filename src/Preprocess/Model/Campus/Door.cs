namespace Preprocess.Model;

internal enum DoorKind
{
    Manual,
    Automatic,

    /// <summary>An opening that has no door leaf.</summary>
    Doorway,

    /// <summary>Any other point on a way that may block it, such as a gate or a kerb.</summary>
    Gate,
}

internal enum EntranceKind
{
    None,
    Main,
    Other,
}

/// <summary>
/// The directions in which a door may be passed, as seen from the building or room that it belongs to.
/// </summary>
internal enum DoorDirection
{
    Both,
    InOnly,
    OutOnly,
}

internal sealed record Door(Source Source, Point2D Position, DoorKind Kind, EntranceKind Entrance) : Feature(Source)
{
    public DoorDirection Direction { get; init; }

    /// <summary>For a gate, this is the kind of door whose time it takes. A kerb or a bollard takes none.</summary>
    public DoorKind GateOpensAs { get; init; } = DoorKind.Doorway;

    public override Point2D Location => Position;
}
