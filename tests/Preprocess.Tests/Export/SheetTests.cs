using System.IO.Compression;
using MiniExcelLibs;
using Preprocess.Common;
using Preprocess.Export.Sheets;
using Preprocess.Ingest.Orders.Times;
using Preprocess.Model;

namespace Preprocess.Tests.Export;

public sealed class SheetTests : IDisposable
{
    private readonly HandMadeDay day = new();

    public void Dispose() => day.Dispose();

    [Fact]
    public void The_loading_list_is_sorted_by_cell_and_shows_every_trip()
    {
        day.Store(day.Trips());
        Assert.Empty(day.Export("loading", "list.csv"));
        Assert.Equal(
            [
                "robot,trip,leave,status,cell,order,size,count,stop,visit,note,tracking",
                "1,1,10:00:00,to leave,large-2,o10,small,2,Hall A/A201,1,,",
                "1,1,10:00:00,to leave,large-3,o2,large,1,Hall B/B101,2,,",
                "1,1,10:00:00,to leave,large-10,o10,large,1,Hall A/A201,1,,",
                "1,2,11:06:40,to leave,,,,0,,,nothing to load: pickups only,",
                "2,1,11:23:20,to leave,large-1,o4,large,1,Hall B/B102,1,,",
            ],
            File.ReadAllLines(day.PathOf("list.csv"))
        );
    }

    [Fact]
    public void Arrivals_are_sorted_by_order_and_numbers_are_stored_as_numbers()
    {
        var visits = day.Store(day.Trips()).Visits.ToList();
        day.Export("arrivals", "times.XLSX");
        var rows = Rows("times.XLSX");

        Assert.Equal(["o2", "o3", "o4", "o5", "o10"], rows.Select(row => row["order"]));
        Assert.Equal(visits[1].Start.Seconds, TimeCell.Parse((string)rows[0]["start"]).Value.Seconds, 0.5);
        Assert.Equal(["12:00:00", "13:00:00", 1.0, 0.0], Cells(rows[0], "earliest", "latest", "robot", "late_min"));
        Assert.Equal((43200 - visits[1].Start.Seconds) / 60, (double)rows[0]["early_min"], 0.1);
        Assert.Equal((visits[0].Start.Seconds - 36000) / 60, (double)rows[4]["late_min"], 0.1);
        Assert.Equal(["1 large in large-3", "1 small in small-1"], Cells(rows[0], "deliver", "pickup"));
        Assert.Equal(["unserved", "It is too large.", null], Cells(rows[3], "status", "note", "robot"));
    }

    [Fact]
    public void A_replan_says_what_has_left_what_is_made_and_what_stays_on_board()
    {
        var trips = day.Trips();
        trips[0] = trips[0] with { Undelivered = [new Cargo("o9", "small", "small-4")] };
        day.Store(trips, trips[0].Visits[1].DriveStart + Duration.FromSeconds(1));
        day.Export("loading", "list.xlsx");
        day.Export("arrivals", "times.xlsx");

        var list = Rows("list.xlsx");
        Assert.Equal(["already left", "o9", "stays on board undelivered"], Cells(list[3], "status", "order", "note"));
        Assert.Equal("to leave", list[4]["status"]);
        Assert.Equal(
            ["under way", "planned", "planned", "unserved", "undelivered", "made"],
            Rows("times.xlsx").Select(row => row["status"])
        );
    }

    [Fact]
    public void Names_are_never_read_as_formulas_or_numbers()
    {
        string[] names = ["=1+1", "+1", "-1", "@A1", "\t=1", "\r=1", "=A1,\"b\"", "a;=1", "学生公寓", "007"];
        var sheet = new Sheet("Names", ["name"], [.. names.Select(name => new object[] { name })]);
        sheet.Write(day.PathOf("names.csv"));
        sheet.Write(day.PathOf("names.xlsx"));

        Assert.Equal([0xEF, 0xBB, 0xBF], File.ReadAllBytes(day.PathOf("names.csv"))[..3]);
        string[] lines = File.ReadAllText(day.PathOf("names.csv")).Split("\r\n");
        Assert.All(lines[1..8], line => Assert.StartsWith("\"'", line));
        Assert.Equal(["\"a;=1\"", "学生公寓"], lines[8..10]);
        Assert.Equal(names.Select(name => name.Trim()), Rows("names.xlsx").Select(row => ((string)row["name"]).Trim()));
        using var zip = ZipFile.OpenRead(day.PathOf("names.xlsx"));
        using var xml = new StreamReader(zip.GetEntry("xl/worksheets/sheet1.xml").Open());
        Assert.DoesNotMatch(@"<(\w+:)?f\b", xml.ReadToEnd());
    }

    [Fact]
    public void A_plan_with_no_trips_gives_the_headings()
    {
        day.Store([]);
        day.Export("loading", "list.xlsx");
        Assert.Equal("robot", ((IDictionary<string, object>)MiniExcel.Query(day.PathOf("list.xlsx")).Single())["A"]);
    }

    [Theory]
    [InlineData("loading")]
    [InlineData("arrivals")]
    public void An_outdated_plan_is_written_with_a_warning(string format)
    {
        day.Store(day.Trips());
        day.Rebuild("closed: [Hall A/lift]");
        Assert.Contains("solve --from 1", day.Export(format, "out.csv"));
        Assert.Contains("o10", File.ReadAllText(day.PathOf("out.csv")));
    }

    [Fact]
    public void Options_are_used_or_refused()
    {
        day.Store(day.Trips());
        day.Orders.RemoveRange(1, 4);
        day.Store([]);
        day.Export("loading", "first.csv", "--plan", "1");
        Assert.Contains("large-10", File.ReadAllText(day.PathOf("first.csv")));
        day.Site.Sql("UPDATE plans SET rules = json_set(rules, '$.robots', NULL)");
        day.Export("lp", "first.lp", "--plan", "2");
        Assert.Contains("no plan 7", day.Refused("lp", "day.lp", "--plan", "7"));
        Assert.Contains("Give one", day.Refused("lp", "day.lp", "--plan", "1", "--orders", "orders.csv"));
        Assert.Contains("does not use --orders", day.Refused("loading", "list.csv", "--orders", "orders.csv"));
        Assert.Contains(".csv or .xlsx", day.Refused("arrivals", "times.xls"));
    }

    private static object[] Cells(IDictionary<string, object> row, params string[] columns) =>
        [.. columns.Select(column => row[column])];

    private List<IDictionary<string, object>> Rows(string name) =>
        [
            .. MiniExcel
                .Query(day.PathOf(name), useHeaderRow: true, excelType: ExcelType.XLSX)
                .Cast<IDictionary<string, object>>(),
        ];
}
