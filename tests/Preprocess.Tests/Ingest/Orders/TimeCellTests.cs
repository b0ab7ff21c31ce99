using Preprocess.Ingest.Orders.Times;

namespace Preprocess.Tests.Ingest.Orders;

public class TimeCellTests
{
    [Theory]
    [InlineData("9:05", 32700)]
    [InlineData("09:05:30", 32730)]
    [InlineData("9:05 AM", 32700)]
    [InlineData("9:05\u202Fp.m.", 75900)]
    [InlineData("12:05 AM", 300)]
    [InlineData("12 pm", 43200)]
    [InlineData("下午1：00", 46800)]
    [InlineData("25:30", 91800)]
    [InlineData("2024-01-28T09:05:00", 32700)]
    [InlineData("1/28/2024 9:05 AM", 32700)]
    [InlineData("28 Jan 2024, 09:05", 32700)]
    public void Times_are_read_as_people_write_them(string cell, double seconds) =>
        Assert.Equal(seconds, TimeCell.Parse(cell)?.Seconds);

    [Theory]
    [InlineData("9")]
    [InlineData("9.30")]
    [InlineData("0.375")]
    [InlineData("9:75")]
    [InlineData("13:00 AM")]
    [InlineData("2024-01-28")]
    [InlineData("2024-01-28T09:05:00Z")]
    public void Ambiguous_or_impossible_text_is_not_a_time(string cell) => Assert.Null(TimeCell.Parse(cell));
}
