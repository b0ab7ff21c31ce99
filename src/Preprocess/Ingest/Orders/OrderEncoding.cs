using System.Text;
using Preprocess.Common;
using Preprocess.Ingest.Text;
using Preprocess.Ingest.Text.CodePages;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders;

/// <summary>Helps to choose the code page of an order file, and checks the cells that depend on the choice.</summary>
internal static class OrderEncoding
{
    private const string Advice =
        "Name its encoding with --encoding, such as --encoding windows-1251, or save it as UTF-8.";

    /// <summary>An unclear code page does no harm if it affects only a title or a column of notes.</summary>
    public static DecodingHints HintsFor(OrderFileOptions options)
    {
        var stopNames = options.Stops.Stops.SelectMany(stop => stop.Names.Concat(stop.BuildingNames).Append(stop.Key));
        return new DecodingHints
        {
            Stated = options.Encoding,
            Advice = Advice,
            ExpectedNames = stopNames.Concat(options.Rules.Cells.Sizes.Select(size => size.Name)),
            AllowsDoubt = true,
        };
    }

    /// <summary>A garbled stop is refused like any unknown one, and this gives the likely cause.</summary>
    public static string Explain(CodePageGuess guess) =>
        $"The file is not Unicode and was read as {guess.CodePage.Name}, which may garble the stop. {Advice}";

    /// <summary>Nothing else would show that an id is garbled. Returns a warning, or null if none can be.</summary>
    public static string? CheckIdsAreLegible(IEnumerable<Order> orders, CodePageGuess guess, string path)
    {
        var labels = orders.SelectMany(order => order.Tracked.Select(parcel => parcel.Tracking).Prepend(order.Id));
        if (labels.FirstOrDefault(label => !Ascii.IsValid(label)) is not { } affected)
            return null;
        if (guess.Doubt is { } doubt)
            throw InputException.At(path, null, doubt, Advice);
        return $"{path} is not Unicode and was read as {guess.CodePage.Name}. "
            + $"If the id {DisplayText.Quote(affected)} is garbled, "
            + "name the encoding with --encoding, or save the file as UTF-8.";
    }
}
