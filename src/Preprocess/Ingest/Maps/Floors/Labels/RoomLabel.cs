using System.Text.RegularExpressions;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors.Labels;

/// <summary>One line of a label.</summary>
internal sealed partial record RoomLabel(Source Source, Point2D At, string Text)
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public bool IsNumber => Number().IsMatch(Text);

    public CellKind Kind => KindOf(Text);

    /// <summary>Leaves out areas, heights and the arrows of stairs, which name nothing.</summary>
    public static IEnumerable<RoomLabel> In(MapObject item)
    {
        var at = Point2D.Of(item.Shape.Coordinate);
        return $"{item.Tags["ref"]}\n{item.Tags["name"]}"
            .Split(['\n', '\r', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Where(line => line.Any(char.IsLetterOrDigit) && !Remark().IsMatch(line))
            .SelectMany(SplitNumber)
            .Select(text => new RoomLabel(item.Source, at, text));
    }

    /// <summary>The whole name must say so, because "ELEV EQ RM" and "Stair storage" are rooms.</summary>
    public static CellKind KindOf(string? name) =>
        name switch
        {
            null => CellKind.Unknown,
            _ when IsOpenToBelow(name) || Shaft().IsMatch(name) => CellKind.Void,
            _ when Lift().IsMatch(name) => CellKind.Lift,
            _ when Stairs().IsMatch(name) => CellKind.Stairs,
            _ when Corridor().IsMatch(name) => CellKind.Corridor,
            _ => CellKind.Unknown,
        };

    public static bool IsOpenToBelow(string name) => OpenToBelow().IsMatch(name);

    private static string[] SplitNumber(string line) =>
        NumberAndUse().Match(line) is { Success: true } match ? [match.Groups[1].Value, match.Groups[2].Value] : [line];

    [GeneratedRegex(
        @"^(?=.*\d)(?!.*\p{L}{4})[\p{L}\d][\p{L}\d./_-]{0,13}$|^\p{L}{1,2} \d[\d.]*\p{L}?$|^\p{Lu}{4}-\d+$"
    )]
    private static partial Regex Number();

    [GeneratedRegex(@"^(\p{L}{0,2}\d[\d.-]+\p{L}?)\s+(\p{L}{2}.*)$")]
    private static partial Regex NumberAndUse();

    [GeneratedRegex(
        @"\d\s*(m²|m2|qm|㎡|sq\.? ?(ft|m)\.?|s\.?f\.?|ft²|ft2)$|\d\s*['""°]|^[+±]|=|^(up|dn|down|auf|ab)\.?$",
        AnyCase
    )]
    private static partial Regex Remark();

    [GeneratedRegex(
        @"\b(void|open(ing)?[ _-]+to[ _-]+(\w+ )?below|o\.?t\.?b|luftraum|deckenöffnung|vide|vacío"
            + @"|doble altura)\b|^open to$|上空|中空|吹抜",
        AnyCase
    )]
    private static partial Regex OpenToBelow();

    [GeneratedRegex(
        @"^((mech|elec|duct|pipe|air|vent|service)\w*\.? )?(shaft|chase|riser|gaine"
            + @"|patinillo)(\W+\w{1,3})?$|^(?!aufzug|lift|fahrstuhl)\w*schacht(\W+\w{1,3})?$|^[管风电]道?井$",
        AnyCase
    )]
    private static partial Regex Shaft();

    [GeneratedRegex(
        @"^((passenger|freight|service|goods) )?(elev|elevator|lift|(personen|lasten)?aufzug|fahrstuhl"
            + @"|ascenseur|ascensore?|heis|hiss)s?\.?( ?(shaft|car|schacht))?(\W+\w{1,2}|\W*\d+)?$|^电梯井?\d*$"
            + @"|^elv\W?[bg]?\d+$",
        AnyCase
    )]
    private static partial Regex Lift();

    [GeneratedRegex(
        @"^((exit|fire|main|north|south|east|west) )?(stair(s|well|case|way)?|treppe(nhaus|nraum)?|trh"
            + @"|escaliers?|escaleras?|scala|trapp(erom)?)\.?(\W+\w{1,2}|\W*\d+)?$|^楼梯间?\d*$",
        AnyCase
    )]
    private static partial Regex Stairs();

    [GeneratedRegex(
        @"(\b(corridor|corr|hallway|circulation|passage(way)?|gang|korridor|couloir|pasillo|corridoio)"
            + @"|flur)\.?(\W+(\w{1,3}|[eudk]g|\d\.? ?[ou]g|nord|süd|ost|west|north|south|east|keller))*$|^hall$"
            + @"|^circ\W?[bg]?\d+$|走廊|走道|廊下",
        AnyCase
    )]
    private static partial Regex Corridor();
}
