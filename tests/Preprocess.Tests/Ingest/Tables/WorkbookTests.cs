using Preprocess.Ingest.Matrices;
using Preprocess.Ingest.Orders;
using Preprocess.Model;
using static Preprocess.Tests.Ingest.Tables.WorkbookBytes;

namespace Preprocess.Tests.Ingest.Tables;

public class WorkbookTests
{
    private const string Recalculate = """<calcPr fullCalcOnLoad="1"/>""";

    private static readonly string[] StopKeys = ["101", "1.1", "1.10", "7", "007", "A-007", "3-1", "Room 7", "東京 7"];
    private static readonly string Header = TextRow("stop,large,latest");
    private static readonly string Plain = Row(Number("101"), Number("1"));

    [Theory]
    [InlineData(20, "0.37847222222222", 32700)]
    [InlineData(18, "0.875", 75600)]
    [InlineData(20, "0", 0)]
    [InlineData("hh:mm:ss", "0.5", 43200)]
    [InlineData("h:mm", "0.50034722222222", 43230)]
    [InlineData(20, "1.0625", 91800)]
    [InlineData(46, "1.0625", 91800)]
    [InlineData("[h]:mm", "1.0625", 91800)]
    [InlineData("[mm]", "1.0625", 91800)]
    [InlineData(22, "45319.37847222222", 32700)]
    [InlineData(22, "45319", 0)]
    [InlineData(22, "1.37847222222", 32700)]
    [InlineData(32, "0.37847222222222", 32700)]
    [InlineData(33, "0.37847222222222", 32700)]
    [InlineData(34, "0.875", 75600)]
    [InlineData(56, "0.875", 75600)]
    [InlineData(75, "0.875", 75600)]
    [InlineData("上午/下午h\"时\"mm\"分\"", "0.875", 75600)]
    [InlineData("[$-F400]h:mm:ss\\ AM/PM", "0.875", 75600)]
    [InlineData("[$-412]AM/PM\\ h\"시\"\\ mm\"분\";@", "0.875", 75600)]
    public void A_cell_formatted_as_a_time_is_that_time_in_both_date_systems(object format, string stored, int seconds)
    {
        var book = Order(latest: Number(stored, 1)) with { Formats = [format] };

        Assert.Equal(seconds, Read(book).Orders[0].Latest?.Seconds);
        Assert.Equal(
            seconds,
            Read(book with { Settings = """<workbookPr date1904="1"/>""" }).Orders[0].Latest?.Seconds
        );
    }

    [Fact]
    public void A_date_of_the_1904_system_is_the_same_day_as_its_text()
    {
        var book = new WorkbookBytes(
            TextRow("stop,large,earliest,latest"),
            Row(Text("101"), Number("1"), Text("2024-01-28 23:00"), Number("43858.0625", 1))
        )
        {
            Formats = [22],
            Settings = """<workbookPr date1904="true"/>""",
        };

        Assert.Equal(91800, Read(book).Orders[0].Latest?.Seconds);
    }

    [Theory]
    [InlineData("09:05:00.000", 20, 32700)]
    [InlineData("09:04:59.99999999999680", 20, 32700)]
    [InlineData("T09:05:00", 0, 32700)]
    [InlineData("2024-01-28T09:05:00Z", 22, 32700)]
    [InlineData("2024-01-28T09:05:00", 0, 32700)]
    [InlineData("1899-12-31T01:30:00", 46, 91800)]
    [InlineData("PT25H30M", 46, 91800)]
    public void A_strict_workbook_has_its_times_as_text(string stored, int format, int seconds)
    {
        var book = Order(latest: $"""<c t="d" s="1"><v>{stored}</v></c>""") with
        {
            Formats = [format],
            IsStrict = true,
        };

        Assert.Equal(seconds, Read(book).Orders[0].Latest?.Seconds);
    }

    [Theory]
    [InlineData(2, "1.1", "1.10")]
    [InlineData(0, "1.1000000000000001", "1.1")]
    [InlineData("000", "7", "007")]
    [InlineData(49, "7", "7")]
    [InlineData("\"A-\"000", "7", "A-007")]
    [InlineData("[Red]0_ ", "7", "7")]
    [InlineData("\"Room \"General", "7", "Room 7")]
    [InlineData("m\\-d", "45352", "3-1")]
    public void A_stop_and_an_id_are_read_as_they_are_shown(object format, string stored, string shown)
    {
        string row = Row(Number(stored, 1), Number(stored, 1), Number("1"));

        var order = Read(new(TextRow("id,stop,large"), row) { Formats = [format] }).Orders[0];

        Assert.Equal((shown, shown), (order.Id, order.Stop));
    }

    [Fact]
    public void Counts_and_durations_keep_their_true_values()
    {
        WorkbookBytes Book(string count) =>
            new(TextRow("stop,large,service_s"), Row(Text("101"), Number(count, 1), Number("60.125", 1)))
            {
                Formats = ["0\" pcs\""],
            };

        var order = Read(Book("3.0000000000000004")).Orders[0];

        Assert.Equal(3, order.Deliver[0]);
        Assert.Equal(60.125, order.ServiceTime?.Seconds);
        Assert.Contains("\"1.5\" is not a whole number", Refusal(Book("1.5")));
    }

    [Fact]
    public void A_matrix_has_its_keys_as_shown_and_its_times_in_full()
    {
        var book = new WorkbookBytes(
            Row("<c/>", Number("1.1"), Number("1.1", 1)),
            Row(Number("1.1", 1), Number("2.125", 1), Number("0")),
            Row(Number("1.1"), Number("0"))
        )
        {
            Formats = [2],
        };
        using var scratch = new Scratch();

        var matrix = MatrixReader.Read(scratch.Write("times.xlsx", book.ToBytes())).Times;

        Assert.Equal(["1.1", "1.10"], matrix.Stops.Select(stop => stop.Key));
        Assert.Equal([0, DayMatrix.NoRoute, 2125, 0], matrix.Milliseconds);
    }

    [Fact]
    public void The_runs_of_a_text_are_joined_without_its_pronunciation()
    {
        const string Runs = "<r><t>東京</t></r><r><rPr><b/></rPr><t>_x0020_7</t></r><rPh><t>トウキョウ</t></rPh>";
        var book = new WorkbookBytes(
            Header,
            Row("""<c t="s"><v>0</v></c>""", Number("1")),
            Row($"""<c t="inlineStr"><is>{Runs}</is></c>""", Number("1"))
        )
        {
            SharedStrings = $"<si>{Runs}</si>",
        };

        Assert.Equal(["東京 7", "東京 7"], Read(book).Orders.Select(order => order.Stop));
    }

    [Theory]
    [InlineData("<c><v>0.5</v></c>", "", "sheet \"Day\", row 2, column C (latest): \"0.5\" is not a time")]
    [InlineData("""<c s="2"><v>45319</v></c>""", "", "\"2024-01-28\" is not a time")]
    [InlineData("""<c t="b"><v>1</v></c>""", "", "\"TRUE\" is not a time")]
    [InlineData("""<c t="e"><v>#REF!</v></c>""", "", "holds the error #REF!")]
    [InlineData("""<c t="s"><v>7</v></c>""", "", "damaged workbook")]
    [InlineData("<c><f>A1</f><v/></c>", "", "column C (latest): The formula has no saved result")]
    [InlineData("""<c><f t="shared" si="0"/></c>""", "", "no saved result")]
    [InlineData("""<c s="1"><f>A1</f><v>0</v></c>""", Recalculate, "no saved result")]
    [InlineData("""<c t="str"><f>A1</f><v></v></c>""", Recalculate, "no saved result")]
    [InlineData("""<c/><c><f t="array" ref="B2:D2">A1</f><v>0</v></c>""", Recalculate, "no saved result")]
    public void A_cell_without_a_reliable_value_is_refused(string cell, string settings, string expected) =>
        Assert.Contains(expected, Refusal(Order(cell) with { Formats = [20, 14], Settings = settings }));

    [Fact]
    public void Real_results_of_formulas_are_read()
    {
        string row = Row(Text("101"), "<c><f>1-1</f><v>0</v></c>", """<c t="str"><f>""</f><v></v></c>""");

        var file = Read(new(Header, row));

        Assert.Equal((0, null), (file.Orders[0].Deliver[0], file.Orders[0].Latest));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_result_that_awaits_a_calculation_gets_a_warning()
    {
        var file = Read(new(Header, Row(Text("101"), "<c><f>2*2</f><v>4</v></c>")) { Settings = Recalculate });

        Assert.Equal(4, file.Orders[0].Deliver[0]);
        Assert.Contains("may be out of date: B2", Assert.Single(file.Warnings));
    }

    [Fact]
    public void An_error_is_refused_in_an_id_or_a_heading_but_not_in_a_note()
    {
        const string Error = """<c t="e"><v>#N/A</v></c>""";
        string row = Row(Text("101"), Number("1"), Error);

        Assert.Contains("row 2, column C (id)", Refusal(new(TextRow("stop,large,id"), row)));
        Assert.Contains("row 1, column C", Refusal(new(Row(Text("stop"), Text("large"), Error), Plain)));
        Assert.Single(Read(new(TextRow("stop,large,note"), row)).Orders);
    }

    [Fact]
    public void Merged_cells_are_refused_among_the_orders()
    {
        var book = new WorkbookBytes(Header, Plain, Plain) { AfterRows = Merged("B2:B3") };

        Assert.Contains("row 3, column B (large): The cell is merged", Refusal(book));
    }

    [Fact]
    public void A_merged_heading_belongs_to_each_of_its_columns()
    {
        var book = new WorkbookBytes(
            TextRow("Order"),
            TextRow("Stop,Deliver,,Pickup,"),
            TextRow(",large,small,large,small"),
            TextRow("101,1,2,3,4")
        )
        {
            AfterRows = Merged("A1:E1", "A2:A3", "B2:C2", "D2:E2"),
        };

        var order = Assert.Single(Read(book).Orders);

        Assert.Equal([1, 2, 3, 4], order.Deliver.Concat(order.Pickup));
    }

    [Fact]
    public void What_is_hidden_gets_a_warning()
    {
        var book = new WorkbookBytes(Header, Plain, Plain.Replace("<row>", """<row hidden="1">"""))
        {
            BeforeRows = """<cols><col min="2" max="2" hidden="1"/><col min="4" max="16384" width="0"/></cols>""",
            HiddenSheetRows = [Header, Plain],
        };

        var file = Read(book);

        Assert.Equal(2, file.Orders.Count);
        Assert.Collection(
            file.Warnings,
            warning => Assert.Contains("their orders are planned: 3.", warning),
            warning => Assert.Contains("they are read: large.", warning),
            warning => Assert.Contains("are not read: \"Old\".", warning)
        );
        Assert.Contains("Only the hidden sheet \"Old\"", Refusal(book with { Rows = [] }));
    }

    private static WorkbookBytes Order(string latest) => new(Header, Row(Number("101"), Number("1"), latest));

    private static string Merged(params string[] ranges) =>
        $"<mergeCells>{string.Concat(ranges.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>";

    private static string Refusal(WorkbookBytes book) => Assert.Throws<InputException>(() => Read(book)).Message;

    private static OrderFile Read(WorkbookBytes book)
    {
        using var scratch = new Scratch();
        var stops = new StopFinder([.. StopKeys.Select(key => new Stop(key, StopKind.Room))]);
        return OrderReader.Read(scratch.Write("orders.xlsx", book.ToBytes()), new(new(), stops));
    }
}
