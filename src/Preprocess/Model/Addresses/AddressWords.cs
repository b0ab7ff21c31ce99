namespace Preprocess.Model;

/// <summary>The words that people put around names, in lower case and without accents, as a phrase has them.</summary>
internal static class AddressWords
{
    /// <summary>Words that stand in front of a room's number.</summary>
    public static readonly HashSet<string> BeforeRoom = Set(
        "room rm suite ste office ofc number num no nr # № ° nº raum zimmer zi buro buero nummer salle bureau piece "
            + "sala aula oficina комната комн кабинет каб аудитория ауд 房 间 間"
    );

    /// <summary>Words that follow a room's number.</summary>
    public static readonly HashSet<string> AfterRoom = Set("室 号 號 房 间 間 terem szoba");

    /// <summary>Words that only say that something is a building.</summary>
    public static readonly HashSet<string> ForBuilding = Set(
        "building hall house gebaude haus bau batiment immeuble edificio epulet корпус здание 楼 号 栋 幢"
    );

    /// <summary>Words that people leave out of a name, or put between a room and its building.</summary>
    public static readonly HashSet<string> Linking = Set(
        "& + @ # № no nr and of the for in at und fur fuer der des im et de du la le les au и"
    );

    /// <summary>Other spellings that can mean only one word.</summary>
    private static readonly Dictionary<string, string> Spellings = new()
    {
        ["bldg"] = "building",
        ["bld"] = "building",
        ["blg"] = "building",
        ["geb"] = "gebaude",
        ["gebaeude"] = "gebaude",
        ["bat"] = "batiment",
        ["ep"] = "epulet",
        ["корп"] = "корпус",
        ["centre"] = "center",
        ["theatre"] = "theater",
        ["樓"] = "楼",
        ["號"] = "号",
        ["棟"] = "栋",
    };

    /// <summary>
    /// Each row is an abbreviation and the words that it can stand for. Only these are accepted, because any other
    /// start of a word may as well be a typing mistake.
    /// </summary>
    private static readonly string[] AbbreviationRows =
    [
        "acad academic academy",
        "admin administration administrative",
        "agr agriculture agricultural",
        "arch architecture architectural archive archives archaeology",
        "aud auditorium",
        "bib bibliothek bibliotheque biblioteca",
        "bibl bibliothek bibliotheque biblioteca",
        "bio biology biological biologie",
        "biol biology biological biologie",
        "bus business",
        "chem chemistry chemical chemie",
        "cntr center",
        "coll college",
        "comm communication communications community commons commerce",
        "comp computer computing",
        "ctr center",
        "dept department",
        "econ economics",
        "ed education",
        "educ education",
        "elec electrical electronics",
        "eng engineering english",
        "engr engineering",
        "env environment environmental",
        "fac faculty faculte facility facilities",
        "fak fakultat",
        "geo geology geography geosciences",
        "grad graduate",
        "hosp hospital",
        "hum humanities",
        "info information informatics informatik informatique",
        "inst institute institut",
        "intl international",
        "lab laboratory laboratories laboratoire labor labs",
        "labs laboratories",
        "lect lecture",
        "lib library",
        "libr library",
        "math mathematics mathematical mathematik mathematiques",
        "maths mathematics mathematical mathematiques",
        "mech mechanical mechanics",
        "med medicine medical medizin medecine",
        "mem memorial",
        "mgmt management",
        "natl national",
        "phys physics physical physiology physik physique",
        "psych psychology psychiatry",
        "quad quadrant quadrangle",
        "rec recreation",
        "res research residence",
        "sch school",
        "sci science sciences scientific",
        "soc social sociology",
        "st saint sankt street",
        "ste sainte",
        "svcs services",
        "tech technology technical technik",
        "twr tower",
        "uni university universitat universite",
        "univ university universitat universite",
    ];

    private static readonly ILookup<string, string> Counterparts = AbbreviationRows
        .Select(row => row.Split(' '))
        .SelectMany(row => row.Skip(1).SelectMany(full => new[] { (From: row[0], To: full), (From: full, To: row[0]) }))
        .ToLookup(pair => pair.From, pair => pair.To);

    public static string UsualSpelling(string word) => Spellings.GetValueOrDefault(word, word);

    /// <summary>Lists the word itself, what it abbreviates and its abbreviations.</summary>
    public static IEnumerable<string> FormsOf(string word) => Counterparts[word].Prepend(word);

    public static bool AreSame(string a, string b) => a == b || Counterparts[a].Contains(b);

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];
}
