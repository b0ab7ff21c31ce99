using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Queries;
using Preprocess.Store;

namespace Preprocess.Pipeline.Planning;

/// <summary>Describes how the campus has changed under the drives that a route plan has yet to make.</summary>
internal sealed record OutdatedPlan(string Problem, string Advice)
{
    public string Warning => $"Do not rely on these times: {Problem} {Advice}";

    /// <summary>Returns null if each of those drives still takes the time that was planned.</summary>
    public static OutdatedPlan? Find(Database database, StoredPlan stored)
    {
        int newest = RevisionTables.ReadNewest(database).Id;
        if (newest == stored.Revision)
            return null;

        var plan = stored.Plan;
        var drives = plan
            .Trips.SelectMany(trip => PlannedDrive.Of(trip, stored.Depot))
            .Where(drive => drive.IsPlanned && !plan.IsPast(drive.Start))
            .ToList();
        var stops = drives.SelectMany(drive => new[] { drive.From, drive.To }).ToList();
        var newDrives = new DriveTable(CampusView.Newest(database).TimesAmong(stored.Depot, stops));
        var oldDrives = new Lazy<DriveTable>(() =>
            new DriveTable(CampusView.OfRevision(database, stored.Revision).TimesAmong(stored.Depot, stops))
        );

        Duration? NewTime(PlannedDrive drive) => newDrives.Between(drive.From, drive.To)?.Time;

        // An event may have given a fixed drive a time of its own, which says nothing about the campus.
        bool DiffersOnlyByEvent(PlannedDrive drive) =>
            drive.WasBegun(plan) && NewTime(drive) == oldDrives.Value.Between(drive.From, drive.To)?.Time;

        var changed = drives.FindAll(drive => NewTime(drive) != drive.Drive.Time && !DiffersOnlyByEvent(drive));
        if (changed.Count == 0)
            return null;

        // A drive that has lost its route is the most serious example.
        var example = changed.Find(drive => NewTime(drive) is null) ?? changed[0];
        string change = NewTime(example) is { } time ? $"takes {time}, not {example.Drive.Time}" : "has no route";
        if (changed.Count > 1)
            change += $", and {Wording.Count(changed.Count - 1, "other drive")} changed too";
        return new OutdatedPlan(
            $"plan {stored.Id} is out of date. It was solved for revision {stored.Revision}; "
                + $"in revision {newest}, {example} {change}.",
            $"Replan with preprocess solve --from {stored.Id}, adding --now TIME if the day has begun."
        );
    }
}
