using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Store.Rows;

namespace Preprocess.Store;

/// <summary>A route plan's trips, with their visits, halts, parcels and undelivered parcels.</summary>
internal static class TripTables
{
    // The rows of all five tables start with these columns, which identify a trip.
    private const string KeyColumns = "plan_id, robot, trip";
    private const string TripColumns = $"{KeyColumns}, leave_s, back_s, home_s, home_m, resume_s";
    private const string VisitColumns =
        $"{KeyColumns}, seq, order_id, stop, arrive_s, start_s, end_s, drive_s, drive_m, fixed, missed";
    private const string HaltColumns = $"{KeyColumns}, after_seq, kind, stop, arrive_s, drive_s, drive_m, fixed";
    private const string ParcelColumns = $"{KeyColumns}, seq, order_id, kind, size, cell, tracking";
    private const string UndeliveredColumns = $"{KeyColumns}, order_id, size, cell, tracking";

    public static void Add(Database database, int planId, IEnumerable<Trip> trips)
    {
        using var tripRows = database.PrepareInsert("trips", TripColumns);
        using var visitRows = database.PrepareInsert("visits", VisitColumns);
        using var haltRows = database.PrepareInsert("trip_halts", HaltColumns);
        using var parcelRows = database.PrepareInsert("parcels", ParcelColumns);
        using var undeliveredRows = database.PrepareInsert("undelivered", UndeliveredColumns);
        foreach (var trip in trips)
        {
            RowWriter StartRow(RowWriter rows) => rows.Integer(planId).Integer(trip.Robot).Integer(trip.Number);

            FinishTripRow(StartRow(tripRows), trip);
            foreach (var cargo in trip.Undelivered)
                StartRow(undeliveredRows)
                    .Text(cargo.OrderId)
                    .Text(cargo.Size)
                    .Text(cargo.Cell)
                    .Text(cargo.Tracking)
                    .Insert();
            foreach (var (index, visit) in trip.Visits.Index())
            {
                foreach (var halt in visit.HaltsBefore)
                    FinishHaltRow(StartRow(haltRows).Integer(index), halt);
                FinishVisitRow(StartRow(visitRows).Id(index), visit);
                foreach (var parcel in visit.Parcels)
                    FinishParcelRow(StartRow(parcelRows).Id(index), visit.OrderId, parcel);
            }

            foreach (var halt in trip.LastHalts)
                FinishHaltRow(StartRow(haltRows).Integer(trip.Visits.Count), halt);
        }
    }

    /// <summary>Returns the trips, ordered by robot and then by number.</summary>
    public static List<Trip> Read(Database database, int planId)
    {
        ILookup<TKey, T> ReadRows<TKey, T>(string select, string orderBy, Func<Row, TKey> readKey, Func<Row, T> read)
        {
            string sql = $"{select} WHERE plan_id = $0 ORDER BY {orderBy}";
            var rows = database.Query(sql, row => (Key: readKey(row), Value: read(row)), planId);
            return rows.ToLookup(row => row.Key, row => row.Value);
        }

        var parcelsByVisit = ReadRows($"SELECT {ParcelColumns} FROM parcels", "id", VisitKey.Of, ReadParcel);
        Visit ReadVisitWithParcels(Row row) => ReadVisit(row, [.. parcelsByVisit[VisitKey.Of(row)]]);
        var visitsByTrip = ReadRows($"SELECT {VisitColumns} FROM visits", "seq", TripKey.Of, ReadVisitWithParcels);
        var haltsByPlace = ReadRows(
            $"SELECT {HaltColumns} FROM trip_halts",
            "id",
            row => (TripKey.Of(row), row.GetInt("after_seq")),
            ReadHalt
        );
        var cargoByTrip = ReadRows($"SELECT {UndeliveredColumns} FROM undelivered", "id", TripKey.Of, ReadCargo);
        string selectTrips = $"SELECT {TripColumns} FROM trips WHERE plan_id = $0 ORDER BY id";
        var storedTrips = database.Query(selectTrips, ReadTrip, planId);

        // Visits whose trip has no row are read as a trip that never returns, which verifying then reports.
        var impliedTrips = visitsByTrip.Select(visits => new Trip(visits.Key.Robot, visits.Key.Number, Visits: [])
        {
            Departure = visits.First().DriveStart,
        });

        Trip AddContents(Trip trip)
        {
            var key = KeyOf(trip);
            Visit[] visits =
            [
                .. visitsByTrip[key]
                    .Select((visit, index) => visit with { HaltsBefore = [.. haltsByPlace[(key, index)]] }),
            ];
            return trip with
            {
                Visits = visits,
                LastHalts = [.. haltsByPlace[(key, visits.Length)]],
                Undelivered = [.. cargoByTrip[key]],
            };
        }

        var trips = storedTrips.UnionBy(impliedTrips, KeyOf).Select(AddContents);
        return [.. trips.OrderBy(trip => trip.Robot).ThenBy(trip => trip.Number)];
    }

    private static void FinishTripRow(RowWriter row, Trip trip) =>
        row.Seconds(trip.Departure)
            .Seconds(trip.Return?.Arrival)
            .Seconds(trip.Return?.Drive.Time)
            .Real(trip.Return?.Drive.Metres)
            .Seconds(trip.ResumeTime)
            .Insert();

    private static Trip ReadTrip(Row row) =>
        new(row.GetInt("robot"), row.GetInt("trip"), Visits: [])
        {
            Departure = row.GetTime("leave_s"),
            ResumeTime = row.GetTimeOrNull("resume_s"),
            Return = row.GetTimeOrNull("back_s") is { } arrival
                ? new DepotReturn(row.GetDrive("home_s", "home_m"), arrival)
                : null,
        };

    private static void FinishVisitRow(RowWriter row, Visit visit) =>
        row.Text(visit.OrderId)
            .Text(visit.Stop)
            .Seconds(visit.Arrival)
            .Seconds(visit.Start)
            .Seconds(visit.End)
            .Seconds(visit.Drive.Time)
            .Real(visit.Drive.Metres)
            .Flag(visit.IsFixed)
            .Flag(visit.IsMissed)
            .Insert();

    private static Visit ReadVisit(Row row, Parcel[] parcels) =>
        new(row.GetText("order_id"), row.GetText("stop"), row.GetTime("arrive_s"), row.GetTime("start_s"), parcels)
        {
            End = row.GetTime("end_s"),
            Drive = row.GetDrive("drive_s", "drive_m"),
            IsFixed = row.GetFlag("fixed"),
            IsMissed = row.GetIntOrNull("missed") is not (null or 0),
        };

    private static void FinishHaltRow(RowWriter row, Halt halt) =>
        row.Text(halt.Kind.ToKebabCase())
            .Text(halt.Stop)
            .Seconds(halt.Arrival)
            .Seconds(halt.Drive.Time)
            .Real(halt.Drive.Metres)
            .Flag(halt.IsFixed)
            .Insert();

    private static Halt ReadHalt(Row row) =>
        new(
            row.GetEnum<HaltKind>("kind"),
            row.GetText("stop"),
            row.GetTime("arrive_s"),
            row.GetDrive("drive_s", "drive_m")
        )
        {
            IsFixed = row.GetFlag("fixed"),
        };

    private static void FinishParcelRow(RowWriter row, string orderId, Parcel parcel) =>
        row.Text(orderId)
            .Text(parcel.Kind.ToKebabCase())
            .Text(parcel.Size)
            .Text(parcel.Cell)
            .Text(parcel.Tracking)
            .Insert();

    private static Parcel ReadParcel(Row row) =>
        new(
            row.GetEnum<ParcelKind>("kind"),
            row.GetText("size"),
            row.GetTextOrNull("cell"),
            row.GetTextOrNull("tracking")
        );

    private static Cargo ReadCargo(Row row) =>
        new(row.GetText("order_id"), row.GetText("size"), row.GetTextOrNull("cell"), row.GetTextOrNull("tracking"));

    private static TripKey KeyOf(Trip trip) => new(trip.Robot, trip.Number);

    private sealed record TripKey(int Robot, int Number)
    {
        public static TripKey Of(Row row) => new(row.GetInt("robot"), row.GetInt("trip"));
    }

    /// <summary>The order is part of the key, so that a parcel whose row names another order is not counted.</summary>
    private sealed record VisitKey(TripKey Trip, int Sequence, string OrderId)
    {
        public static VisitKey Of(Row row) => new(TripKey.Of(row), row.GetInt("seq"), row.GetText("order_id"));
    }
}
