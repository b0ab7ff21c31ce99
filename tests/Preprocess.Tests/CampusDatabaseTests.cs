namespace Preprocess.Tests;

public sealed class CampusDatabaseTests : IDisposable
{
    private readonly Site site = Site.Generated();

    [Fact]
    public void The_library_and_the_command_agree()
    {
        var campus = new CampusDatabase(site.Database);

        var built = campus.Build(site.Pipeline);
        var plan = campus.Solve(site.Files.Write("orders.csv", "id,stop,small\no1,B201,3\n"), new() { Iterations = 10 });

        double seconds = site.Seconds("Parcel centre", "B201").Value;
        Assert.Equal((1, true, 16, 16), (built.Revision, built.Changed, built.Rooms, built.ReachableRooms));
        Assert.Equal(seconds, campus.Route("Parcel centre", "B201").Seconds);
        Assert.Equal([0, seconds], campus.Matrix(["Parcel centre", "B201"])[0]);
        Assert.Equal(
            ("o1", "Hall B/B201", 36_000 + seconds),
            campus.ReadPlan(plan.Id).Visits.Select(visit => (visit.OrderId, visit.Stop, visit.StartSeconds)).Single()
        );
    }

    [Fact]
    public void A_cancelled_build_stores_nothing()
    {
        Assert.ThrowsAny<OperationCanceledException>(() =>
            new CampusDatabase(site.Database).Build(site.Pipeline, cancellation: new(canceled: true))
        );

        Assert.False(File.Exists(site.Database));
    }

    public void Dispose() => site.Dispose();
}
