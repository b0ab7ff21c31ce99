using Preprocess.Ingest.Orders;
using Preprocess.Model;

namespace Preprocess.Tests.Ingest.Orders;

public class ParcelRowTests
{
    private static readonly OrderFileOptions WithDimensions = OrderText.Options with
    {
        Rules = new SolveRules
        {
            Cells = new(
                [new("large", 2) { Dimensions = new(50, 40, 30) }, new("small", 2) { Dimensions = new(30, 20, 10) }],
                Nesting: 1
            ),
        },
    };

    [Theory]
    [InlineData("Size", "LARGE", "large")]
    [InlineData("Package size", "S", "small")]
    [InlineData("Size", "Small box", "small")]
    [InlineData("Length cm,Width cm,Height cm", "10,30,20", "small")]
    [InlineData("L (mm),W (mm),H (mm)", "101,300,200", "large")]
    [InlineData("length_in,width_in,height_in", "12,7,3", "large")]
    [InlineData("Length,Width,Depth", "0.3 m,20 cm,100 mm", "small")]
    [InlineData("Dimensions (cm)", "30x20x10", "small")]
    [InlineData("Size", "40 × 20 × 10 cm", "large")]
    [InlineData("Size,Dimensions cm", "small,40x20x10", "large")]
    [InlineData("Size,Dimensions cm", "large,10x10x10", "large")]
    [InlineData("Size,Dimensions cm", "envelope,30x20x1", "small")]
    [InlineData("Dimensions cm", "51x10x10", null)]
    public void A_size_is_a_word_or_dimensions(string headings, string cells, string expected)
    {
        var order = Assert.Single(
            OrderText.Read($"Tracking #,Room,{headings}\nX1,A101,{cells}", WithDimensions).Orders
        );

        Assert.Equal(new TrackedParcel("X1", ParcelKind.Deliver, expected), Assert.Single(order.Tracked));
        Assert.Equal(
            expected is null ? "No cell fits its parcel of 51 x 10 x 10 cm. A large cell is 50 x 40 x 30 cm." : null,
            order.Fault
        );
    }

    [Theory]
    [InlineData("size", "medium", "is not one of the sizes")]
    [InlineData("size,note", ",x", "has no size")]
    [InlineData("length,width,height", "30,20,10", "has no known unit")]
    [InlineData("length_cm,width_cm,height_cm", "30,,10", "(width_cm): \"\" is not a length")]
    [InlineData("length_mm,width_mm,height_mm", "1.200,20,10", "thousands separator")]
    [InlineData("length_cm,width_cm", "30,20", "need three columns")]
    [InlineData("dimensions_cm", "30x20", "a length, a width and a height")]
    [InlineData("size,status", "small,On hold", "is not a known status")]
    [InlineData("size,status", "small,Delivered?", "is not a known status")]
    [InlineData("size,status", "small,Out for delivery", "not at the depot")]
    [InlineData("size,stauts", "small,new", "If it means status")]
    [InlineData("size,state", "small,Cancelled", "with the heading status")]
    [InlineData("size,status,order status", "small,received,cancelled", "with the heading status")]
    [InlineData("size,Date delivered", "small,2026-03-02", "with the heading status")]
    [InlineData("size,Pickup?", "small,Yes", "with the heading direction")]
    [InlineData("size", "small\nx 1,B2,small", "is also the tracking number in row 2")]
    [InlineData("size,type", "small,pickup", "Give it the heading direction")]
    [InlineData("size,direction", "small,out", "is not a direction")]
    [InlineData("size", "small\nX1,B2,small", "is also the tracking number in row 2")]
    [InlineData("size", "small\n9.40011E+21,B2,small", "has lost digits")]
    [InlineData("size,status", "small,received\nX1,A101,small,delivered", "is marked as delivered in row 3")]
    public void A_doubtful_parcel_is_refused(string headings, string cells, string expected) =>
        Assert.Contains(expected, OrderText.Refused($"tracking,room,{headings}\nX1,A101,{cells}", WithDimensions));

    [Fact]
    public void Dimensions_need_the_sizes_of_the_cells() =>
        Assert.Contains("robot.cell_size_cm", OrderText.Refused("room,dimensions_cm\nA101,30x20x10"));

    [Fact]
    public void Dimensions_that_cannot_be_checked_give_a_warning() =>
        Assert.Contains(
            "not checked",
            Assert.Single(OrderText.Read("room,size,dims_cm\nA101,small,200x90x90").Warnings)
        );

    [Fact]
    public void Closed_rows_are_counted_and_neither_checked_nor_renumbered()
    {
        var file = OrderText.Read("stop,small,Status\nnowhere,x,CANCELED\nB2,1,Picked up\nA101,1,\nB2,1,Received");

        Assert.Equal(["3", "4"], file.Orders.Select(order => order.Id));
        Assert.Equal((1, 1), (file.Summary.CancelledRows, file.Summary.DeliveredRows));
    }

    [Fact]
    public void A_row_may_be_several_parcels_or_a_pickup()
    {
        var file = OrderText.Read("room,size,# of packages,direction\nA101,small,3,\nB2,large,,Pick-up");

        Assert.Equal([0, 3], file.Orders[0].Deliver);
        Assert.Equal([1, 0], file.Orders[1].Pickup);
    }

    [Theory]
    [InlineData("0,2,X1; X2", "X1|X2")]
    [InlineData("0,2,X1", "X1|X1")]
    [InlineData("1,1,X1;X2", "X1;X2|X1;X2")]
    [InlineData("1,1,N/A", "")]
    public void A_row_of_counts_may_have_tracking_numbers(string cells, string expected)
    {
        var order = Assert.Single(OrderText.Read($"stop,large,small,tracking\nA101,{cells}").Orders);

        Assert.Equal(expected, string.Join('|', order.Tracked.Select(parcel => parcel.Tracking)));
    }

    [Fact]
    public void Bad_rows_can_be_skipped_and_keep_their_errors()
    {
        const string Text = "id,stop,small\na,A101,1\nb,A102,1\na,B2,1\nd,B2,two\ne,B2,1,2";

        var file = OrderText.Read(Text, OrderText.Options with { SkipsBadRows = true });

        Assert.Contains("--skip-bad-rows", OrderText.Refused(Text));
        Assert.Equal(["a", "b", "#3", "d", "e"], file.Orders.Select(order => order.Id));
        Assert.Equal(4, file.Summary.BadRows);
        Assert.Null(file.Orders[0].Fault);
        Assert.StartsWith("Row 5 was skipped. small: \"two\" is not a whole number", file.Orders[3].Fault);
    }

    [Fact]
    public void A_bad_header_cannot_be_skipped() =>
        Assert.Contains(
            "If it means",
            OrderText.Refused("stop,large,smlal\nA101,1,1", OrderText.Options with { SkipsBadRows = true })
        );
}
