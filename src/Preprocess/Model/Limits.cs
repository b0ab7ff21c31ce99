namespace Preprocess.Model;

/// <summary>Bounds well above real use, beyond which map and pipeline input is refused.</summary>
internal static class Limits
{
    /// <summary>For one map, as stored and again as unpacked.</summary>
    public const int MapBytes = 1 << 30;

    public const int Nesting = 64;

    public const int LowestLevel = -50;

    public const int HighestLevel = 250;

    public const int RoomsOnAFloor = 999;

    /// <summary>For one building, or for the entrances of the campus: a square table of this size is the largest value that SQLite stores.</summary>
    public const int StopsInATable = 11_000;

    /// <summary>For a time of day, which counts on past midnight.</summary>
    public const double LatestTimeS = 7 * 24 * 3600;

    /// <summary>From the campus's middle. Further out, the plane's scale is off by more than 1 in 10,000.</summary>
    public const double CampusRadiusM = 90_000;
}
