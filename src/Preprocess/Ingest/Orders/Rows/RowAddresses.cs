using System.Text;
using Preprocess.Common;
using Preprocess.Ingest.Orders.Header;
using Preprocess.Ingest.Text.CodePages;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders.Rows;

/// <summary>Finds the stop of each row, and keeps a list of the addresses that had to be interpreted.</summary>
/// <param name="table">The order file.</param>
/// <param name="stops">The campus's stops.</param>
/// <param name="guess">The code page that the file was read in, if one had to be guessed.</param>
/// <param name="unreadBuildingColumns">The columns that are not read, although they seem to hold buildings.</param>
internal sealed class RowAddresses(
    OrderTable table,
    StopFinder stops,
    CodePageGuess? guess,
    IReadOnlyList<int> unreadBuildingColumns
)
{
    private readonly Dictionary<(string Building, string Room), StopMatch> matches = [];
    private readonly List<InterpretedAddress> readings = [];

    /// <summary>Each inexact address once, in the order of the rows.</summary>
    public IReadOnlyList<InterpretedAddress> Readings => readings;

    public static RowAddresses For(OrderTable table, StopFinder stops, CodePageGuess? guess) =>
        new(table, stops, guess, PlaceColumns.FindUnread(table, stops));

    /// <summary>Returns the stop's key, which is empty if the address is not understood.</summary>
    public string Read(OrderRow row)
    {
        string building = row.IsBlank(FieldKind.Building) ? "" : CsvCell.NameIn(row[FieldKind.Building]);
        string room = building.Length > 0 && row.IsBlank(FieldKind.Stop) ? "" : CsvCell.NameIn(row[FieldKind.Stop]);
        var field = table.Has(FieldKind.Stop) ? FieldKind.Stop : FieldKind.Building;
        if (building.Length == 0 && room.Length == 0)
        {
            row.AddError(
                field,
                "The row has no stop. Fill it in, or delete the row if it is a total, a note or a row of units."
            );
            return "";
        }

        var match = Find(building, room);
        if (!match.IsFound)
        {
            bool mayBeGarbled = guess is not null && !Ascii.IsValid(building + room);
            row.AddError(field, mayBeGarbled ? $"{match.Problem} {OrderEncoding.Explain(guess!)}" : match.Problem);
            return "";
        }

        var stop = stops.Stops[match.Index];
        if (stop.Kind == StopKind.Building && HasUnreadRoom(row, stop))
            return "";

        return match.NamesBuilding || AgreesWithUnreadColumns(row, stop) ? stop.Key : "";
    }

    private StopMatch Find(string building, string room)
    {
        if (matches.TryGetValue((building, room), out var known))
            return known;

        var match = stops.Find(building, room);

        // Beside a complete and exact address, a building that the campus does not have is only a remark.
        bool isRemark = !match.IsFound && room.Length > 0 && stops.BuildingsNamed(building).Count == 0;
        if (isRemark && building.Length > 0 && stops.Find(room) is { IsExact: true, NamesBuilding: true } alone)
            match = alone with { IsExact = false };

        matches.Add((building, room), match);
        if (match is { IsFound: true, IsExact: false })
        {
            string written = building.Length > 0 && room.Length > 0 ? $"{building}, {room}" : building + room;
            readings.Add(new InterpretedAddress(written, stops.Stops[match.Index].Key));
        }

        return match;
    }

    /// <summary>
    /// Reports a row that would go to a building's entrance although another cell names a room in it.
    /// </summary>
    private bool HasUnreadRoom(OrderRow row, Stop building)
    {
        foreach (int column in table.UnreadColumns)
        {
            string cell = row.Cells.Shown(column);
            if (!cell.Any(char.IsDigit) || stops.Find(building.Key, cell) is not { IsFound: true } match)
                continue;

            if (stops.Stops[match.Index] is not { Kind: StopKind.Room } room)
                continue;

            row.AddError(
                $"The row would go to the entrance of {building.Key}, but {DisplayText.Quote(table.Header[column])} "
                    + $"seems to name {room.Key}. If so, use the headings building and room. "
                    + $"{UnreadColumns.HowToIgnore}"
            );
            return true;
        }

        return false;
    }

    /// <summary>A room number that exists only once is not enough if another cell names a different building.</summary>
    private bool AgreesWithUnreadColumns(OrderRow row, Stop stop)
    {
        foreach (int column in unreadBuildingColumns)
        {
            string cell = row.Cells.Shown(column);
            if (cell.Length == 0 || stops.BuildingsNamed(cell).Contains(stop.Building))
                continue;

            row.AddValueError(
                FieldKind.Stop,
                $"would be {stop.Key}, but the row has {DisplayText.Quote(cell)} under "
                    + $"{DisplayText.Quote(table.Header[column])}. If that column holds the building to go to, "
                    + $"give it the heading building. {UnreadColumns.HowToIgnore}"
            );
            return false;
        }

        return true;
    }
}
