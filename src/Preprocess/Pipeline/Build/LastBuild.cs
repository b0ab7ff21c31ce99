using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Store;
using Preprocess.Store.Changes;

namespace Preprocess.Pipeline.Build;

/// <summary>What the database holds from earlier builds, apart from the cache.</summary>
/// <param name="Stops">The stops of the newest revision, without their nodes.</param>
/// <param name="Tables">The building tables that may be reused, by fingerprint.</param>
/// <param name="Rows">The rows of the network, to which only the changes will be written.</param>
internal sealed record LastBuild(List<Stop> Stops, Dictionary<UInt128, BuildingTable> Tables, StoredNetwork Rows)
{
    public static LastBuild None => new([], [], StoredNetwork.None);

    /// <summary>Starts to read it on another thread, because a build needs it only after the network is made.</summary>
    public static Task<LastBuild> StartReading(string databasePath, bool reusesTables)
    {
        LastBuild Read(Database database) =>
            new(
                NetworkTables.ReadStopsWithoutNodes(database),
                reusesTables ? RevisionTables.ReadReusable(database) : [],
                StoredNetwork.Read(database)
            );

        return InParallel.Start(() => Database.Read(databasePath, Read));
    }
}
