namespace Preprocess.Tests.Ingest.Orders;

public class OrderTimeTests
{
    [Theory]
    [InlineData("10:00-12:00", "10:00-12:00")]
    [InlineData("9:30 – 11:15", "09:30-11:15")]
    [InlineData("2-4 PM", "14:00-16:00")]
    [InlineData("2pm to 4:30pm", "14:00-16:30")]
    [InlineData("2p-4p", "14:00-16:00")]
    [InlineData("11-1 PM", "11:00-13:00")]
    [InlineData("10-12 PM", "10:00-12:00")]
    [InlineData("12-2 PM", "12:00-14:00")]
    [InlineData("8-8 PM", "08:00-20:00")]
    [InlineData("9 AM-5", "09:00-17:00")]
    [InlineData("9-11 AM", "09:00-11:00")]
    [InlineData("10 PM-midnight", "22:00-24:00")]
    [InlineData("noon-2 PM", "12:00-14:00")]
    [InlineData("9-11", "09:00-11:00")]
    [InlineData("9-5", "09:00-17:00")]
    [InlineData("12:30-1:30", "12:30-13:30")]
    [InlineData("by midnight", "-24:00")]
    [InlineData("9-17", "09:00-17:00")]
    [InlineData("02:00-04:00", "02:00-04:00")]
    [InlineData("1400-1630", "14:00-16:30")]
    [InlineData("14.00-16.30 Uhr", "14:00-16:30")]
    [InlineData("14h-16h30", "14:00-16:30")]
    [InlineData("between 10 and 11:30", "10:00-11:30")]
    [InlineData("from 10:00 to 11:00", "10:00-11:00")]
    [InlineData("2026-03-02 10:00 - 2026-03-02 12:00", "10:00-12:00")]
    [InlineData("2026-03-02 10:00-12:00", "10:00-12:00")]
    [InlineData("before 3 PM", "-15:00")]
    [InlineData("by noon", "-12:00")]
    [InlineData("after 14:00", "14:00-")]
    [InlineData("Any time", "-")]
    public void A_window_may_be_one_cell(string cell, string expected) =>
        Assert.Equal(expected, WindowOf($"stop,small,Time slot\nA101,1,{cell}"));

    [Theory]
    [InlineData("2-4")]
    [InlineData("2:00-4:00")]
    [InlineData("8-8")]
    [InlineData("11:00-10:00")]
    [InlineData("6-midnight")]
    [InlineData("before 12 AM")]
    [InlineData("2-16")]
    [InlineData("before 3")]
    [InlineData("16:00-14:00")]
    [InlineData("4-2 PM")]
    [InlineData("10-12 AM")]
    [InlineData("10:00")]
    [InlineData("morning")]
    [InlineData("2026-10-12")]
    [InlineData("12-Oct")]
    [InlineData("9-10 and 14-15")]
    public void A_window_that_is_unclear_is_refused(string cell) =>
        Assert.Contains("row 2, column C (window)", OrderText.Refused($"stop,small,window\nA101,1,{cell}"));

    [Fact]
    public void A_window_must_agree_with_earliest_and_latest()
    {
        const string Start = "stop,small,earliest,latest,window\nA101,1,9:00,11:00,";
        Assert.Equal("09:00-11:00", WindowOf(Start + "Morning"));
        Assert.Contains("differs", OrderText.Refused(Start + "9-12"));
    }

    [Theory]
    [InlineData("earliest,latest", "01:00,02:00", "25:00-26:00")]
    [InlineData("earliest,latest", "23:00,01:00", "23:00-25:00")]
    [InlineData("earliest,latest", "05:00,07:00", "29:00-31:00")]
    [InlineData("earliest,latest", "12:00,23:00", "12:00-23:00")]
    [InlineData("earliest,latest", "25:00,02:00", "25:00-26:00")]
    [InlineData("earliest,latest", ",21:00", "-21:00")]
    [InlineData("earliest,latest", "05:00,", "29:00-")]
    [InlineData("earliest,latest", "2026-03-03 01:00,2026-03-03 02:00", "25:00-26:00")]
    [InlineData("date,window", "2026-03-02,1-2 AM", "25:00-26:00")]
    [InlineData("window", "11-1 AM", "23:00-25:00")]
    [InlineData("window", "23:30-00:00", "23:30-24:00")]
    public void In_a_night_shift_the_small_hours_are_those_after_midnight(
        string headings,
        string cells,
        string expected
    ) => Assert.Equal(expected, WindowOf($"stop,small,{headings}\nA101,1,{cells}", OrderText.InShift(22, 30)));

    [Theory]
    [InlineData("01:00", "25:00")]
    [InlineData("10:00", "10:00")]
    [InlineData("23:00", "23:00")]
    public void A_ready_time_moves_to_the_next_day_only_if_it_is_then_in_the_shift(string cell, string expected) =>
        Assert.Equal(
            expected,
            $"{OrderText.Read($"stop,small,ready\nA101,1,{cell}", OrderText.InShift(22, 30)).Orders[0].ReleaseTime}"
        );

    [Fact]
    public void Both_dates_of_one_night_are_one_day()
    {
        var file = OrderText.Read(
            "stop,small,latest\nA101,1,2026-03-02 23:00\nB2,1,2026-03-03 01:00",
            OrderText.InShift(22, 30)
        );

        Assert.Equal(new DateOnly(2026, 3, 2), file.Summary.Date);
        Assert.Equal(["23:00", "25:00"], file.Orders.Select(order => $"{order.Latest}"));
    }

    [Theory]
    [InlineData("2026-03-21", "2026-03-22")]
    [InlineData("3/21/2026", "3/22/26")]
    [InlineData("21/03/2026", "01/04/2026")]
    [InlineData("21.3.2026", "1.4.2026")]
    [InlineData("\"Sat, March 21st, 2026\"", "22-Mar-26")]
    [InlineData("2026-03-21 00:00:00", "2026年3月22日")]
    public void Several_dates_need_a_choice(string first, string second)
    {
        string text = $"id,stop,small,Deliver on\na,A101,1,{first}\nb,nowhere,1,{second}";

        var file = OrderText.Read(text, OrderText.Options with { Date = new DateOnly(2026, 3, 21) });

        Assert.Matches("several days: 2026-03-21, 2026-0.-...*--date", OrderText.Refused(text));
        Assert.Equal("a", Assert.Single(file.Orders).Id);
        Assert.Equal(1, file.Summary.RowsOfOtherDates);
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void A_date_that_has_two_readings_is_never_chosen_silently()
    {
        var options = OrderText.Options with { Date = new DateOnly(2026, 2, 1) };
        const string Start = "stop,small,date\nA101,1,01/02/2026\nB2,1,";

        Assert.Contains("day or the month first", OrderText.Refused(Start + "02/01/2026", options));
        Assert.Contains(
            "taken to mean 2026-02-01",
            Assert.Single(OrderText.Read(Start + "02/02/2026", options).Warnings)
        );
    }

    [Theory]
    [InlineData("window", "after 7", "could mean two different ones")]
    [InlineData("Delivery date", "2026-03-02 15:00", "has a time of day")]
    [InlineData("Delivery date,earliest", "2026-03-02,2026-03-03 11:00", "differs from the date")]
    public void A_time_that_could_be_misplaced_is_refused(string headings, string cells, string expected) =>
        Assert.Contains(
            expected,
            OrderText.Refused($"stop,small,{headings}\nA101,1,{cells}", OrderText.InShift(10, 22))
        );

    [Fact]
    public void A_window_with_its_own_date_overrules_a_plain_date() =>
        Assert.Equal("11:00-", WindowOf("stop,small,date,earliest\nA101,1,2026-03-02,2026-03-03 11:00"));

    [Fact]
    public void A_parcel_that_was_ready_on_an_earlier_day_is_planned()
    {
        const string Text = "stop,small,ready\nA101,1,2026-03-01 16:00\nB2,1,2026-03-02 09:00\nB2,1,2026-03-03 09:00";

        var file = OrderText.Read(Text, OrderText.Options with { Date = new DateOnly(2026, 3, 2) });

        Assert.Equal(["", "09:00"], file.Orders.Select(order => $"{order.ReleaseTime}"));
    }

    [Fact]
    public void A_date_that_no_row_has_is_refused() =>
        Assert.Contains(
            "no order is for 2026-03-09. Its dates are 2026-03-02",
            OrderText.Refused(
                "stop,small,date\nA101,1,2026-03-02",
                OrderText.Options with
                {
                    Date = new DateOnly(2026, 3, 9),
                }
            )
        );

    [Fact]
    public void The_time_at_which_a_parcel_came_in_is_no_day_of_delivery()
    {
        var file = OrderText.Read("stop,small,Received at\nA101,1,2026-03-01 08:15\nB2,1,2026-03-02 09:00");

        Assert.Equal(2, file.Orders.Count);
        Assert.Equal(["Received at"], file.IgnoredColumns);
    }

    private static string WindowOf(string text, Preprocess.Ingest.Orders.OrderFileOptions options = null)
    {
        var order = Assert.Single(OrderText.Read(text, options).Orders);
        return $"{order.Earliest}-{order.Latest}";
    }
}
