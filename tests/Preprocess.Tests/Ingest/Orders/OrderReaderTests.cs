using System.Text;
using MiniExcelLibs;
using Preprocess.Ingest.Orders;
using Preprocess.Model;

namespace Preprocess.Tests.Ingest.Orders;

public class OrderReaderTests
{
    private static readonly StopFinder Stops = new([new("A101", StopKind.Room), new("B 2", StopKind.Room)]);
    private static readonly string[] Clean = ["1|A101|1,2|0,0|32700|45000|", "2|B 2|0,3|0,0|||"];

    [Theory]
    [InlineData("id,stop,deliver_large,deliver_small,earliest,latest\n1,A101,1,2,09:05,12:30\n2,B 2,0,3,,\n")]
    [InlineData(
        "Orders; Monday\n\n STOP ;Large;SMALL ;Earliest;Latest\r\n\r\n"
            + "a101 ;1,0;2;9:05 AM;12:30 PM\r\n;;;;\r\nb  2;;3;;\r\n"
    )]
    [InlineData("sep=~\nstop~large~small~earliest~latest~Note\nA101~1~2~9:05~12:30~5\" box\nB 2~-~3~~~\"two\nlines\"")]
    [InlineData("stop large small earliest latest\nA101 1 2 9:05 12:30\n\"B 2\" 0 3 - -")]
    [InlineData(
        "Order ID\tHouse number\tNumber of orders\tNumber of large pieces\tNumber of small pieces\t"
            + "Earliest delivery time\tLatest delivery time\n1\tA101\t3\t1\t2\t09:05:00\t12:30:00\n"
            + "2\tB 2\t3\t0\t3\t\t"
    )]
    [InlineData(
        ",House,Number of,Number of,Earliest,Latest\n"
            + "Order ID,number,large pieces,small pieces,delivery time,delivery time\n"
            + "1,A101,1,2,2024-01-28 9:05,2024-01-28 12:30\n2,B 2,0,3,,"
    )]
    public void Each_way_of_saving_gives_the_clean_result(string text) => Assert.Equal(Clean, Read(text));

    [Fact]
    public void A_workbook_is_recognised_by_its_content_and_its_times_are_read()
    {
        using var bytes = new MemoryStream();
        bytes.SaveAs(
            new Dictionary<string, object>
            {
                ["Notes"] = new[] { new { Text = "Monday" } },
                ["Day"] = new[]
                {
                    new
                    {
                        Stop = "A101",
                        Large = 1,
                        Small = 2,
                        Earliest = (DateTime?)new DateTime(2024, 1, 28, 9, 5, 0),
                        Latest = "12:30",
                    },
                    new
                    {
                        Stop = "B 2",
                        Large = 0,
                        Small = 3,
                        Earliest = (DateTime?)null,
                        Latest = "",
                    },
                },
            }
        );
        Assert.Equal(Clean, Read(bytes.ToArray()));
        Assert.Contains("damaged workbook", Assert.Throws<InputException>(() => Read(bytes.ToArray()[..200])).Message);
    }

    [Fact]
    public void Pickups_service_and_a_window_over_midnight_are_read() =>
        Assert.Equal(
            ["x|A101|0,0|4000,0|82800|88200|7.5"],
            Read("id,stop,Pick-up large,earliest,latest,service_s\nx,A101,4000,2024-01-31 23:00,2024-02-01 00:30,7.5")
        );

    [Theory]
    [InlineData("stop,large,smlal\nA101,1,2", "column C (smlal): The heading is not known. If it means deliver_small")]
    [InlineData("stop,large,pikup_small\nA101,1,2", "If it means pickup_small")]
    [InlineData("stop,large,medium\nA101,1,2", "column C (medium): The column seems to hold counts")]
    [InlineData("stop,large,until\nA101,1,9:00", "column C (until): The column seems to hold times")]
    [InlineData("stop,large,when\nA101,1,9:00-10:00", "column C (when): The column seems to hold times")]
    [InlineData("stop,large,service_min\nA101,1,2", "column C (service_min)")]
    [InlineData("stop,large,\nA101,1,2", "row 1, column C: The column seems")]
    [InlineData("stop,large,deliver_large\nA101,1,2", "also means deliver_large")]
    [InlineData(",Pickups,\nstop,large,small\nA101,1,2", "a row above mentions pickups")]
    [InlineData("stop,large,type\nA101,1,pickup", "marks rows as pickups")]
    [InlineData("stop,large,date\nA101,1,2024-01-28\nA101,1,2024-01-29", "several days")]
    [InlineData("id,large\n1,2", "no column of stops")]
    [InlineData("stop,large\n", "no orders")]
    [InlineData("a,b\n1,2", "No header")]
    public void A_header_that_could_lose_parcels_or_windows_is_refused(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(text)).Message);

    [Theory]
    [InlineData("2,A101,1.5,,", "row 3, column C (large): \"1.5\" is not a whole number")]
    [InlineData("2,A101,1.000,,", "thousands separator")]
    [InlineData("2,A101,100001,,", "from 0 to 100000")]
    [InlineData("1,A101,1,,", "is also the id in row 2")]
    [InlineData("Total,,1,,", "The row has no stop")]
    [InlineData("2,A101,1,11:00,1:00", "is before the earliest time, 11:00")]
    [InlineData("2,A101,1,1:00,2:00 PM", "could be morning or afternoon")]
    [InlineData("2,A101,1,2024-01-29 9:00,", "several days: 2024-01-28, 2024-01-29")]
    [InlineData("2,A101,1,,,9", "6 cells under 5 headings")]
    [InlineData("2,A101,1", "may be cut off")]
    [InlineData("\"2,A101,1,,\n3,A101,1,,\n", "row 3: A quotation mark")]
    public void An_ambiguous_row_is_refused_with_its_cause(string row, string expected) =>
        Assert.Contains(
            expected,
            Assert
                .Throws<InputException>(() => Read($"id,stop,large,earliest,latest\n1,A101,1,2024-01-28 9:00,\n{row}"))
                .Message
        );

    [Fact]
    public void All_bad_rows_are_listed_at_once()
    {
        string message = Assert
            .Throws<InputException>(() => Read("room,number of orders,large\nA11,1,1\n\nA101,1,x\nA101,2,1"))
            .Message;
        Assert.Contains("3 errors to fix", message);
        Assert.Contains("row 2, column A (room): No stop is called \"A11\". The nearest are \"A101\"", message);
        Assert.Contains("row 4, column C", message);
        Assert.Contains("row 5, column B (number of orders): \"2\" should be the sum", message);
    }

    [Fact]
    public void Columns_that_are_not_read_are_named_unless_marked()
    {
        using var scratch = new Scratch();
        string path = scratch.Write(
            "orders.csv",
            "room,stop,large,Phone,Delivery notes,#medium\n7,A101,1,5551234,Knock,2"
        );
        var file = OrderReader.Read(path, new(new(), Stops));
        Assert.Equal("A101", Assert.Single(file.Orders).Stop);
        Assert.Equal(["room", "Phone", "Delivery notes"], file.IgnoredColumns);
    }

    [Fact]
    public void Made_up_ids_are_distinguished_from_stated_ones()
    {
        var file = ReadFile("id,stop,large\n2,A101,1\n,A101,1\n,A101,1");
        Assert.Equal(["2", "#2", "3"], file.Orders.Select(order => order.Id));
        Assert.Equal(["#2", "3"], file.GeneratedIds.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_priority_is_a_number_or_a_word()
    {
        string[] cells =
        [
            "",
            "-",
            "-1000",
            "1000",
            "+3",
            "−4",
            "2.0",
            "Low",
            "normal",
            "medium",
            "standard",
            "HIGH",
            "urgent",
        ];
        var file = ReadFile("stop,Prio,large\n" + string.Join('\n', cells.Select(cell => $"A101,{cell},1")));
        Assert.Equal([0, 0, -1000, 1000, 3, -4, 2, -1, 0, 0, 0, 1, 2], file.Orders.Select(order => order.Priority));
    }

    [Theory]
    [InlineData("ready", "", null)]
    [InlineData("ready_at", "1:30 PM", 48600.0)]
    [InlineData("Release", "25:30", 91800.0)]
    [InlineData("Ready time,earliest", "2024-01-28 9:00,2024-01-28 10:00", 32400.0)]
    [InlineData("available,earliest", "2024-02-01 00:10,2024-01-31 23:00", 87000.0)]
    [InlineData("ready,latest", "11:00,10:00", 39600.0)]
    [InlineData("ready,earliest", "2024-01-27 17:00,2024-01-28 9:00", null)]
    public void A_ready_time_is_read_like_the_times_of_a_window(string headings, string cells, double? expected) =>
        Assert.Equal(
            expected,
            Assert.Single(ReadFile($"stop,large,{headings}\nA101,1,{cells}").Orders).ReleaseTime?.Seconds
        );

    [Theory]
    [InlineData("priority", "1001", "is not a priority")]
    [InlineData("priority", "1.5", "is not a priority")]
    [InlineData("priority", "asap", "is not a priority")]
    [InlineData("priority", "-1.000", "thousands separator")]
    [InlineData("priorty", "1", "If it means priority")]
    [InlineData("ready", "930", "is not a time of day")]
    [InlineData("ready,latest", "1:00,2:00 PM", "(ready): \"1:00\" could be morning or afternoon")]
    [InlineData("ready,earliest", "1:00,2:00 PM", "(ready): \"1:00\" could be morning or afternoon")]
    [InlineData("ready,earliest", "2024-01-30 9:00,2024-01-28 9:00", "has a different date")]
    [InlineData("ready time,latest", "9:00,10:00", "Write ready or earliest")]
    [InlineData("available", "9:00", "Write ready or earliest")]
    [InlineData("ready,release", "9:00,9:00", "also means ready")]
    [InlineData("ready by,earliest,latest", "9:00,9:00,10:00", "seems to hold times")]
    public void A_doubtful_priority_or_ready_time_is_refused(string headings, string cells, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => ReadFile($"stop,large,{headings}\nA101,1,{cells}")).Message
        );

    private static OrderFile ReadFile(string text)
    {
        using var scratch = new Scratch();
        return OrderReader.Read(scratch.Write("orders.csv", text), new(new(), Stops));
    }

    private static string[] Read(string text) => Read(Encoding.UTF8.GetBytes(text));

    private static string[] Read(byte[] bytes)
    {
        using var scratch = new Scratch();
        var orders = OrderReader.Read(scratch.Write("orders.csv", bytes), new(new(), Stops)).Orders;
        return [.. orders.Select(Describe)];
    }

    private static string Describe(Order order)
    {
        string deliver = string.Join(',', order.Deliver);
        string pickup = string.Join(',', order.Pickup);
        string times = FormattableString.Invariant(
            $"{order.Earliest?.Seconds}|{order.Latest?.Seconds}|{order.ServiceTime?.Seconds}"
        );
        return $"{order.Id}|{order.Stop}|{deliver}|{pickup}|{times}";
    }
}
