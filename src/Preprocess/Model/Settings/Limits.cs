namespace Preprocess.Model;

/// <summary>
/// Input beyond these limits is refused. They are well above real use. docs/reference/limits.md lists them in this
/// order.
/// </summary>
internal static class Limits
{
    /// <summary>This applies to one map, both packed and unpacked. Its text must fit in one string.</summary>
    public const int MapBytes = 1_000_000_000;

    /// <summary>This applies to one DXF file, once it is unpacked.</summary>
    public const int DrawingBytes = 200_000_000;

    /// <summary>This counts a drawing's entities, points and letters, with every block expanded.</summary>
    public const int DrawingPoints = 5_000_000;

    public const int MatrixBytes = 1_000_000_000;

    /// <summary>This applies to order files, stop lists, edits files and pipeline files.</summary>
    public const int ListBytes = 50_000_000;

    /// <summary>This applies to the body of one request to the editor.</summary>
    public const int RequestBytes = 1_000_000;

    /// <summary>This is the unpacked size.</summary>
    public const int WorkbookBytes = 200_000_000;

    /// <summary>This is rows times columns, since a blank cell takes as long to read as any other.</summary>
    public const int CellsPerSheet = 10_000_000;

    /// <summary>This applies to a shapefile, and to all the layers of a GeoPackage or a geodatabase.</summary>
    public const int FeaturesPerGisFile = 2_000_000;

    /// <summary>These are steps of SQLite's virtual machine. Reading one cell takes about one.</summary>
    public const int StepsPerGeoPackage = 500_000_000;

    /// <summary>This is how long ogr2ogr may take to convert a geodatabase.</summary>
    public const int ConversionS = 600;

    public const int Nesting = 64;

    public const int IfcRecords = 20_000_000;

    /// <summary>This counts the points of the shapes that are read, each time that a shape is used.</summary>
    public const int IfcPoints = 50_000_000;

    public const int ValuesPerPipeline = 5_000_000;

    public const int LowestLevel = -50;

    public const int HighestLevel = 250;

    /// <summary>Further from the centre, the local projection's scale is wrong by more than 1 in 10,000.</summary>
    public const double CampusRadiusM = 90_000;

    public const int RoomsPerFloor = 999;

    /// <summary>
    /// This applies to one building's stops, and to the entrances of the campus. A larger square table would not fit in
    /// one SQLite value.
    /// </summary>
    public const int StopsPerTable = 11_000;

    /// <summary>
    /// This applies to a cell of an imported matrix. It is below <see cref="PackedTravel.NoRouteMs"/>.
    /// </summary>
    public const int TravelS = 500_000;

    public const int TravelTimeRows = 25_000_000;

    /// <summary>The time to make a first plan grows with the square of this number.</summary>
    public const int OrdersPerDay = 20_000;

    /// <summary>This includes the rows that are left out, such as those of other days.</summary>
    public const int RowsPerOrderFile = 200_000;

    /// <summary>A day's times are held as dense tables, of 8 bytes a pair in all, and 12 with a range.</summary>
    public const int StopsPerDay = 10_000;

    public const int ParcelsPerCount = 100_000;

    public const int ParcelsPerDay = 500_000;

    /// <summary>A priority lies between this number and its negative.</summary>
    public const int Priority = 1000;

    /// <summary>This applies to a time of day, which counts on past midnight.</summary>
    public const double LatestTimeS = 7 * 24 * 3600;

    /// <summary>This applies to the length of a visit or a reload, and to the lateness of a visit.</summary>
    public const int StopDurationS = 24 * 3600;

    /// <summary>This applies to a door, to the wait for a lift, and to one floor of a lift ride.</summary>
    public const int WaitS = 3600;

    public const int BatteryS = 100_000_000;

    public const int Robots = 100_000;

    public const int Sizes = 8;

    public const int CellsPerSize = 1_000_000;

    public const double CellSideCm = 1000;

    /// <summary>This is how many parcels of the next smaller size one cell may hold.</summary>
    public const int NestedParcels = 100;

    public const int SmallestParcelsPerCell = 1_000_000;

    public const double RangeM = 1e9;

    public const double Price = 1e9;

    public const int AntClusters = 100;

    public const int AntDraws = 1000;

    public const int GeneratedBuildings = 2000;

    public const int GeneratedRooms = 1_000_000;
}
