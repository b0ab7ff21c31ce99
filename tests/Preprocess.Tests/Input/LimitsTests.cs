using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Preprocess.Model;
using Preprocess.Pipeline.Planning;
using Preprocess.Pipeline.Queries;
using Preprocess.Tests.Ingest.Maps;

namespace Preprocess.Tests.Input;

public sealed class LimitsTests : IDisposable
{
    private readonly Site site = new();

    public LimitsTests()
    {
        site.Files.Write("times.csv", "stop,Post,a\nPost,0,1\na,1,0");
        site.Files.Write("pipeline.yml", "matrix: times.csv\ndepot: Post");
        site.Build();
    }

    [Fact]
    public void The_page_gives_each_limit_in_order()
    {
        var stated = File.ReadLines(Path.Combine(Checkout.Root, "docs", "reference", "limits.md"))
            .Where(line => line.StartsWith("| ", StringComparison.Ordinal))
            .SelectMany(row => Regex.Matches(row.Split('|')[2], @"(-?[\d,]+)( MB)?"))
            .Select(limit =>
                double.Parse(limit.Groups[1].Value, CultureInfo.InvariantCulture) * (limit.Groups[2].Success ? 1e6 : 1)
            );

        Assert.Equal(
            typeof(Limits)
                .GetFields()
                .OrderBy(field => field.MetadataToken)
                .Select(field => Convert.ToDouble(field.GetValue(null), CultureInfo.InvariantCulture)),
            stated
        );
    }

    [Theory]
    [InlineData("big.osm", Limits.MapBytes, "build big.osm")]
    [InlineData("big.osm", Limits.MapBytes, "init big.osm --out new.yml")]
    [InlineData("times.csv", Limits.MatrixBytes, "build pipeline.yml")]
    [InlineData("big.yml", Limits.ListBytes, "build big.yml")]
    [InlineData("big.csv", Limits.ListBytes, "solve big.csv")]
    [InlineData("big.txt", Limits.ListBytes, "matrix --table --stops big.txt")]
    public void A_file_over_its_size_is_refused(string file, int limit, string command)
    {
        using (var sparse = File.Create(site.Files.PathOf(file)))
            sparse.SetLength(limit + 1L);

        Assert.Contains(
            $"{file}: it holds more than",
            site.Refused([.. command.Split(' ').Select(word => word.Contains('.') ? site.Files.PathOf(word) : word)])
        );
    }

    [Fact]
    public void A_stream_of_no_stated_length_is_read_only_up_to_the_limit()
    {
        using var source = new MemoryStream(new byte[1 << 20]);
        using var target = new MemoryStream();

        Assert.False(Preprocess.Ingest.InputFile.TryCopy(source, target, 100_000));
        Assert.InRange(source.Position, 100_000, 200_000);
    }

    [Theory]
    [InlineData("build", Limits.MapBytes, "big.zip: it holds more than")]
    [InlineData("solve", Limits.WorkbookBytes, "big.zip: The workbook unpacks to over")]
    public void A_zip_is_refused_by_the_size_that_it_states(string command, int limit, string expected)
    {
        const int SizeInDirectoryEntry = 24;
        byte[] zip = MapBytes.Zip(("map.xml", "<osm/>".Utf8()));
        BinaryPrimitives.WriteInt32LittleEndian(
            zip.AsSpan(zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + SizeInDirectoryEntry),
            limit + 1
        );

        Assert.Contains(expected, site.Refused(command, site.Files.Write("big.zip", zip)));
    }

    [Theory]
    [InlineData("</x:sheetData>", "<x:row r=\"1048576\"><x:c r=\"XFD1048576\"/></x:row></x:sheetData>")]
    [InlineData("</x:sheetData>", "<x:row r=\"2000000000\"/></x:sheetData>")]
    public void A_stray_cell_far_from_the_table_is_refused(string text, string replacement)
    {
        var parts = Samples
            .WorkbookParts()
            .Select(part => (part.Name, Encoding.UTF8.GetString(part.Bytes).Replace(text, replacement).Utf8()));

        Assert.Matches(
            "far.xlsx, sheet .* exceed the limit",
            site.Refused("solve", site.Files.Write("far.xlsx", MapBytes.Zip([.. parts])))
        );
    }

    [Theory]
    [InlineData("deep.osm", "<osm>", "<a>", "nest more than 64")]
    [InlineData("deep.geojson", "", "[", "depth of 64")]
    [InlineData("deep.yml", "maps: ", "[", "nests more than 64")]
    public void Deep_nesting_is_refused(string file, string start, string level, string expected) =>
        Assert.Matches(
            $"{file}.*{expected}",
            site.Refused("build", site.Files.Write(file, start + string.Concat(Enumerable.Repeat(level, 100_000))))
        );

    [Fact]
    public void Aliases_that_multiply_are_refused()
    {
        var lines = Enumerable.Range(1, 40).Select(i => $"k{i}: &k{i} [*k{i - 1}, *k{i - 1}]").Prepend("k0: &k0 [a]");

        Assert.Matches(
            "many.yml, line .* values",
            site.Refused("build", site.Files.Write("many.yml", string.Join('\n', lines)))
        );
    }

    [Theory]
    [InlineData(Limits.LowestLevel - 1)]
    [InlineData(Limits.HighestLevel + 1)]
    public void A_level_out_of_range_is_refused_in_a_pipeline_file_and_reported_in_a_map(int level)
    {
        string text = level.ToString(CultureInfo.InvariantCulture);
        using var built = new Sketch(10, "S-T", $"ST highway=footway level={text} | S stop=out").Built();

        built.Reports("unreadable-value");
        Assert.Contains(
            "far.yml, line 1",
            site.Refused("build", site.Files.Write("far.yml", $"maps: [{{file: a.osm, level: {text}}}]"))
        );
    }

    [Theory]
    [InlineData(Limits.OrdersPerDay + 1, 1, "The orders exceed the limit")]
    [InlineData(
        (Limits.ParcelsPerDay / Limits.ParcelsPerCount) + 1,
        Limits.ParcelsPerCount,
        "The parcels so far exceed the limit"
    )]
    public void A_day_too_large_is_refused_at_the_row_that_passes_the_limit(int orders, int parcels, string expected)
    {
        string day = site.Files.Write(
            "day.csv",
            "stop,small\n" + string.Concat(Enumerable.Repeat($"a,{parcels}\n", orders))
        );

        Assert.Contains($"day.csv, row {orders + 1}: {expected}", site.Refused("solve", day));
    }

    [Fact]
    public void A_day_with_too_many_stops_is_refused_before_its_times_are_read()
    {
        Stop[] stops = [.. Enumerable.Range(0, Limits.StopsPerDay + 1).Select(i => new Stop($"s{i}", StopKind.Room))];
        string day = site.Files.Write(
            "day.csv",
            "stop,small\n" + string.Concat(stops.Skip(1).Select(stop => $"{stop.Key},1\n"))
        );

        var depot = new Setting("s0", File: "", Place: null);
        var withoutTimes = CampusView.Of(new Network([], [], stops, []), new TravelTables([], [], []));

        var error = Assert.Throws<InputException>(() =>
            DayPreparation.Prepare(new SolveRequest(new()) { OrdersFile = day }, depot, new SolveRules(), withoutTimes)
        );

        Assert.Matches("day.csv: the day has .* different stops", error.Message);
    }

    [Fact]
    public void A_matrix_with_too_many_stops_or_too_long_a_time_is_refused()
    {
        site.Files.Write("times.csv", "stop," + string.Join(',', Enumerable.Range(0, Limits.StopsPerTable + 1)));
        Assert.Matches("times.csv, row 1: .* the limit is", site.Refused("build", site.Pipeline));

        site.Files.Write("times.csv", $"stop,Post,a\nPost,0,{Limits.TravelS}\na,{Limits.TravelS + 1},0");
        Assert.Contains("times.csv, row 3, column B", site.Refused("build", site.Pipeline));

        site.Edit("times.csv", $"{Limits.TravelS + 1}", "1");
        site.Build();
        Assert.Equal(Limits.TravelS, site.Seconds("Post", "a"));
    }

    public void Dispose() => site.Dispose();
}
