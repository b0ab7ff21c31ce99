using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using System.Xml.Linq;
using CsvHelper;
using CsvHelper.Configuration;

namespace Preprocess.Tests.Input;

/// <summary>Each name is a stop of the map and an order's id, and one of them a size of parcel.</summary>
public sealed class OddNameTests(OddNameTests.NamedSite named) : IClassFixture<OddNameTests.NamedSite>
{
    private const string Size = "=big;=1\nForged\u001b[2J\u202E";

    private static readonly string[] Names =
    [
        "=1+1",
        "'=1+1",
        "+49 30",
        "-101",
        "@SUM(A1)",
        "Rob') DROP TABLE stops --",
        "say \"hi\", $0 [red]x[/] \\n",
        "tab\t=1",
        "one\nForged line",
        "two\r\n=Forged",
        "three\u2028Forged\u0085Forged",
        "\u001b[31mred\u009b0m",
        "\u202Eevil\u2066",
    ];

    private readonly Site site = named.Site;

    [Fact]
    public void The_database_holds_them_as_they_came()
    {
        site.Json("matrix", "--table");

        Assert.Empty(Names.Except(site.Column<string>("SELECT key FROM stops")));
        Assert.Empty(Names.Except(site.Column<string>("SELECT to_stop FROM travel_times")));
        Assert.Equal(
            Names.Select(Id),
            site.Column<string>("SELECT order_id FROM orders WHERE plan_id = 1 ORDER BY id")
        );
        Assert.Equal([Size], site.Column<string>("SELECT DISTINCT size FROM parcels"));
    }

    [Fact]
    public void The_terminal_gets_no_forged_line_and_no_control_code()
    {
        string Orders(string file, Func<string, string> stopAndCount)
        {
            var rows = Names.Select(name => $"{Cell(Id(name))},{stopAndCount(name)},x");
            return site.Files.Write(file, string.Join('\n', rows.Prepend($"id,stop,{Cell(Size)},{Cell(Names[8])}")));
        }
        string[][] commands =
        [
            ["inspect", "--all"],
            ["route", Names[8], Names[11]],
            ["route", Names[10], Names[12]],
            ["route", "Forged", Names[9] + "?"],
            ["solve", Orders("empty.csv", _ => "Post,0"), "--iterations", "5"],
            ["solve", Orders("wrong.csv", name => $"{Cell(name + "?")},{Cell(name)}")],
        ];

        var outcomes = commands.SelectMany(command => new[] { site.Run(command), site.Run([.. command, "--json"]) });
        string shown = string.Concat(outcomes.Select(outcome => outcome.Out + outcome.Error));

        Assert.Contains("one\uFFFDForged line to \uFFFD[31mred", shown);
        Assert.DoesNotMatch(@"(?m)^\s*=?Forged|[\p{Cc}\p{Cf}\p{Zl}-[\n]]", shown);
        Assert.Equal(Names[12], (string)site.Json("route", "Post", Names[12])["to"]);
    }

    [Theory]
    [InlineData("matrix")]
    [InlineData("generate orders")]
    [InlineData("export --plan 1 --format loading")]
    [InlineData("export --plan 1 --format arrivals")]
    public void No_cell_of_a_csv_file_is_a_formula(string command)
    {
        string file = site.Files.PathOf($"{command}.csv");
        site.Json([.. command.Split(' '), "--out", file]);

        using var csv = new CsvParser(
            new StreamReader(file),
            new CsvConfiguration(CultureInfo.InvariantCulture) { DetectColumnCountChanges = true }
        );
        var cells = new List<string>();
        while (csv.Read())
            cells.AddRange(csv.Record);
        Assert.Contains("'=1+1", cells);
        Assert.Contains(Names[9], cells);
        Assert.All(cells, cell => Assert.DoesNotMatch("^[-=+@]", cell));
    }

    [Theory]
    [InlineData("loading")]
    [InlineData("arrivals")]
    public void A_workbook_is_valid_xml_with_no_formula(string format)
    {
        string file = site.Files.PathOf($"{format}.xlsx");
        site.Json("export", "--plan", "1", "--format", format, "--out", file);

        using var zip = ZipFile.OpenRead(file);
        var elements = zip.Entries.SelectMany(entry => XDocument.Load(entry.Open()).Descendants()).ToList();
        Assert.Contains(elements, element => element.Value == "=1+1");
        Assert.DoesNotContain(elements, element => element.Name.LocalName == "f");
    }

    [Fact]
    public void A_written_matrix_and_generated_orders_read_back()
    {
        using var other = new Site();
        site.Json("matrix", "--out", other.Files.PathOf("times.csv"));
        site.Json("generate", "orders", "--count", "150", "--out", other.Files.PathOf("orders.csv"));
        other.Files.Write("pipeline.yml", $"matrix: times.csv\n{NamedSite.Settings}");

        other.Json("run", other.Pipeline, "--iterations", "0");

        var keys = site.Column<string>("SELECT key FROM stops ORDER BY id");
        Assert.Equal(keys, other.Column<string>("SELECT key FROM stops ORDER BY id"));
        Assert.Equal(["Post"], keys.Except(other.Column<string>("SELECT stop FROM visits")));
    }

    [Fact]
    public void A_size_needs_a_name_that_a_heading_can_have() =>
        Assert.Contains(
            "a letter or a digit",
            site.Refused("build", site.Files.Write("plus.yml", "maps: map.geojson\nrobot: {cells: {+: 1}}"))
        );

    private static string Id(string name) => name + ";=2";

    private static string Cell(string text) => $"\"{text.Replace("\"", "\"\"")}\"";

    public sealed class NamedSite : IDisposable
    {
        public NamedSite()
        {
            const string Marks = "abcdefghijklmnop";
            // The last two cannot be kept as they are, but must not break what is written.
            string[] names = ["Post", .. Names, "nul\0bell\a", "\u05D0\u05D1\u200F"];
            var map = new Sketch(
                5,
                Marks,
                [$"{Marks} highway=footway", .. Marks.Select(mark => $"{mark} amenity=parcel_locker")]
            ).GeoJson();
            foreach (var (feature, name) in map["features"].AsArray().Skip(1).Zip(names))
                feature["properties"]["name"] = name;
            map["features"][0]["properties"]["width"] = Names[8];
            Site.Files.Write("map.geojson", map.ToJsonString());
            Site.Files.Write("pipeline.yml", $"maps: map.geojson\n{Settings}");
            var rows = Names.Select(name => $"{Cell(Id(name))},{Cell(name)},1");
            Site.Files.Write("orders.csv", string.Join('\n', rows.Prepend($"id,stop,{Cell(Size)}")));
            Site.Json("run", Site.Pipeline, "--iterations", "5");
        }

        internal static string Settings =>
            $"depot: Post\norders: orders.csv\nrobot: {{cells: {{{JsonSerializer.Serialize(Size)}: 9}}}}";

        internal Site Site { get; } = new();

        public void Dispose() => Site.Dispose();
    }
}
