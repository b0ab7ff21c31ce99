using Preprocess.Common;
using Preprocess.Ingest.Orders;
using Preprocess.Model;

namespace Preprocess.Tests.Ingest.Orders;

/// <summary>Reads the text of an order file against a campus of two rooms.</summary>
internal static class OrderText
{
    public static OrderFileOptions Options { get; } =
        new(new SolveRules(), new StopFinder([new("A101", StopKind.Room), new("B2", StopKind.Room)]));

    public static OrderFileOptions InShift(int startHour, int endHour) =>
        Options with
        {
            Rules = new SolveRules
            {
                ShiftStart = TimeOfDay.FromSeconds(startHour * 3600),
                ShiftEnd = TimeOfDay.FromSeconds(endHour * 3600),
            },
        };

    public static OrderFile Read(string text, OrderFileOptions options = null)
    {
        using var scratch = new Scratch();
        return OrderReader.Read(scratch.Write("orders.csv", text), options ?? Options);
    }

    public static string Refused(string text, OrderFileOptions options = null) =>
        Assert.Throws<InputException>(() => Read(text, options)).Message;
}
