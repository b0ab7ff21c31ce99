using Preprocess.Common;
using Preprocess.Generate;
using Preprocess.Ingest.Orders;
using Preprocess.Model;

namespace Preprocess.Tests.Generate;

public class OrderGeneratorTests
{
    private static readonly Stop[] Stops = [new("Hall, north/1", StopKind.Room), new("图书馆", StopKind.Building)];

    [Theory]
    [InlineData("Deliveries", true, false)]
    [InlineData("Pickups", false, true)]
    [InlineData("Both", true, true)]
    public void Orders_follow_the_mix_the_cells_and_the_shift(string mix, bool deliveries, bool pickups)
    {
        var rules = new SolveRules
        {
            ShiftStart = TimeOfDay.FromSeconds(10 * 3600),
            ShiftEnd = TimeOfDay.FromSeconds(12 * 3600),
            Cells = new CellLayout([new CellSize("large", 0), new CellSize("small", 2)], Nesting: 4),
        };
        var byTime = Comparer<TimeOfDay>.Default;
        var shortestWindow = Duration.FromSeconds(45 * 60);
        var orders = OrderGenerator.Generate(Stops, rules, 100, Enum.Parse<OrderMix>(mix), 1);
        Assert.Equal(
            (100, deliveries, pickups),
            (orders.Count, orders.Any(order => order.Deliver[1] > 0), orders.Any(order => order.Pickup[1] > 0))
        );
        Assert.All(orders, order =>
        {
            Assert.Equal(0, order.Deliver[0] + order.Pickup[0]);
            Assert.InRange(Math.Max(order.Deliver[1], order.Pickup[1]), 1, 2);
            Assert.InRange(order.Earliest.Value, rules.ShiftStart, order.Latest.Value - shortestWindow, byTime);
            Assert.InRange(order.Latest.Value, rules.ShiftStart, rules.ShiftEnd, byTime);
        });
    }

    [Fact]
    public void A_seed_gives_the_same_orders_and_they_read_back_as_written()
    {
        using var scratch = new Scratch();
        using var text = new StringWriter();
        OrderCsv.Write(
            text,
            OrderGenerator.Generate(Stops, new SolveRules(), 20, OrderMix.Both, 7),
            CellLayout.Default
        );
        var read = OrderReader.Read(scratch.Write("orders.csv", text.ToString()), new(new(), new(Stops))).Orders;
        Assert.StartsWith(
            "id,stop,deliver_large,deliver_small,pickup_large,pickup_small,earliest,latest\n",
            text.ToString()
        );
        Assert.Equal(
            OrderGenerator.Generate(Stops, new SolveRules(), 20, OrderMix.Both, 7).Select(Describe),
            read.Select(Describe)
        );
    }

    private static object Describe(Order order) =>
        (order.Id, order.Stop, string.Join(',', order.Deliver.Concat(order.Pickup)), order.Earliest, order.Latest);
}
