using System.IO.Compression;
using Preprocess.Common;
using Preprocess.Pipeline.Inputs;
using Preprocess.Store.History;

namespace Preprocess.Tests.Pipeline.Inputs;

public sealed class OutputGuardTests : IDisposable
{
    private Site site = Site.OfFormat(2);

    [Theory]
    [InlineData("export --format geojson", "plans/hall-a.geojson")]
    [InlineData("export --format missions", "plans/hall-b.geojson")]
    [InlineData("export --format graphml", "campus.osm")]
    [InlineData("export --format rmf", "pipeline.yml")]
    [InlineData("export --format arrivals", "orders.csv")]
    [InlineData("export --format loading", "later.csv")]
    [InlineData("export --format vroom", "orders.csv")]
    [InlineData("matrix", "orders.csv")]
    [InlineData("generate orders", "later.csv")]
    [InlineData("generate orders", "plans/../pipeline.yml")]
    public void No_input_is_replaced_even_after_an_edit(string command, string file) => Assert.All([1, 2], format =>
        {
            Open(format);
            Refuse(command, file);
            site.Append(file, " ");
            Refuse(command, file);
        });

    [Theory]
    [InlineData("export --format geojson", "out.geojson")]
    [InlineData("export --format missions", "out.geojson")]
    [InlineData("export --format missions", "out.json")]
    [InlineData("export --format missions", "plans")]
    [InlineData("export --format graphml", "out.xml")]
    [InlineData("export --format rmf", "out.yml")]
    [InlineData("export --format arrivals", "out.csv")]
    [InlineData("export --format arrivals", "out.xlsx")]
    [InlineData("export --format loading", "out/orders.csv")]
    [InlineData("export --format loading", "out.xlsx")]
    [InlineData("export --format vroom", "out.json")]
    [InlineData("matrix", "out.csv")]
    [InlineData("matrix", "out.npy")]
    [InlineData("report", "out.html")]
    [InlineData("generate orders", "out.csv")]
    public void An_earlier_output_is_replaced(string command, string file) => Assert.All([1, 2], format =>
        {
            Open(format);
            Write(command, file);
            Write(command, file);
        });

    [Fact]
    public void The_refusal_names_the_file_the_reason_and_the_fix()
    {
        Assert.Contains(
            "later.csv: the output would replace an input, because it is an order file that plan 2 was made from. "
                + "Nothing was written. Choose another name with --out",
            Refuse("matrix", "later.csv")
        );
    }

    [Fact]
    public void Links_and_relative_paths_lead_to_the_same_file()
    {
        using var other = new Scratch();
        Directory.CreateSymbolicLink(other.PathOf("project"), site.Files.Folder);
        File.CreateSymbolicLink(other.PathOf("today.csv"), "project/plans/../orders.csv");
        site.Files.Write("orders.csv", "no longer like orders");

        Refuse("matrix", other.PathOf("project/orders.csv"));
        Refuse("matrix", other.PathOf("today.csv"));
        string relative = Path.GetRelativePath(Environment.CurrentDirectory, site.Files.PathOf("orders.csv"));
        Assert.Contains("plan 1", site.Refused("matrix", "--out", relative));
    }

    [Fact]
    public void Both_ends_of_a_linked_input_are_kept()
    {
        site.Files.Write("monday.csv", "stop,large\nA101,1\n");
        File.CreateSymbolicLink(site.Files.PathOf("today.csv"), "monday.csv");
        Solve("today.csv");
        site.Files.Write("monday.csv", "edited");
        File.Delete(site.Files.PathOf("today.csv"));
        File.CreateSymbolicLink(site.Files.PathOf("today.csv"), site.Files.Write("tuesday.csv", "new"));

        Refuse("matrix", "monday.csv");
        Refuse("matrix", "today.csv");
    }

    [Fact]
    public void A_name_is_spelt_as_a_disk_that_ignores_case_lists_it()
    {
        string Spell(string name, params string[] listed) =>
            RealPath.SpellAsListed(site.Files.PathOf(name), _ => listed);

        Assert.Equal(Spell("orders.csv", "Orders.csv"), Spell("ORDERS.CSV", "Orders.csv"));
        Assert.Equal(Spell("caf\u00e9.csv", "cafe\u0301.csv"), Spell("cafe\u0301.csv", "cafe\u0301.csv"));
        Assert.NotEqual(Spell("a.csv", "a.csv", "A.csv"), Spell("A.csv", "a.csv", "A.csv"));
    }

    [Fact]
    public void Inputs_are_kept_after_a_rename_or_when_the_database_is_copied_alone()
    {
        File.Move(site.Files.PathOf("later.csv"), site.Files.PathOf("renamed.csv"));
        site.Append("orders.csv", "new,A101,1,0,0,,,,0,");
        Refuse("matrix", "renamed.csv");

        using var alone = new Site();
        File.Copy(site.Database, alone.Database);
        Assert.All(["orders.csv", "campus.osm", "pipeline.yml"], file =>
            Assert.Contains("an input", alone.Refused("export", "--format", "rmf", "--out", site.Files.PathOf(file)))
        );
    }

    [Fact]
    public void No_path_of_the_machine_is_stored()
    {
        site.Build();
        Solve("orders.csv");
        string distant = Path.Combine(Checkout.Root, "README.md");
        var places = new InputPlaces(Path.GetFullPath("/no-such-folder/project"));

        var record = Assert.Single(places.RecordsOf(InputKind.Orders, distant));

        Assert.Equal("README.md", record.Path);
        Assert.True(places.IsAt(record, distant));
        Assert.Equal(
            [
                "campus.osm",
                "events.csv",
                "later.csv",
                "orders.csv",
                "parcels.csv",
                "pipeline.yml",
                "plans/hall-a.geojson",
                "plans/hall-b.geojson",
                "rules.yml",
            ],
            site.Column<string>("SELECT DISTINCT path FROM input_files ORDER BY 1")
        );
    }

    [Fact]
    public void A_build_that_changes_nothing_records_a_new_pipeline_file_and_otherwise_writes_nothing()
    {
        site.Build();
        byte[] before = File.ReadAllBytes(site.Database);
        site.Build();
        Assert.Equal(before, File.ReadAllBytes(site.Database));

        File.Copy(site.Pipeline, site.Files.PathOf("copy.yml"));
        new CampusDatabase(site.Database).Build(site.Files.PathOf("copy.yml"));

        Refuse("export --format rmf", "copy.yml");
        Refuse("export --format rmf", "pipeline.yml");
    }

    [Fact]
    public void Maps_in_patterns_and_archives_and_files_that_are_only_named_so_far_are_kept()
    {
        File.Move(site.Files.PathOf("plans/hall-b.geojson"), site.Files.PathOf("plans/robot-1.geojson"));
        using (var zip = ZipFile.Open(site.Files.PathOf("outdoor.zip"), ZipArchiveMode.Create))
            zip.CreateEntryFromFile(site.Files.PathOf("campus.osm"), "campus.osm");
        site.Files.Write(
            "pipeline.yml",
            "maps: [outdoor.zip, plans/*.geojson]\ndepot: Parcel centre\norders: next.csv"
        );
        site.Build();
        Solve("orders.csv");
        site.Files.Write("plans/new.geojson", "a draft");
        site.Files.Write("next.csv", "stop,large\nA101,1\n");

        Refuse("export --format graphml", "outdoor.zip");
        Refuse("export --format geojson", "plans/new.geojson");
        Refuse("generate orders", "next.csv");
        Assert.Contains(
            "robot-1.geojson",
            site.Refused("export", "--format", "missions", "--out", site.Files.PathOf("plans"))
        );
        Assert.False(File.Exists(site.Files.PathOf("plans/robot-1.json")));
    }

    [Fact]
    public void The_files_of_a_solve_and_of_the_running_command_are_kept()
    {
        string rules = site.Files.Write("rules.yml", "solve: {service_s: 30}");
        string stops = site.Files.Write("stops.csv", "A101\nA102\n");
        string day = site.Files.Write("day.csv", "stop,large\nA101,1\n");

        Assert.Contains("this command reads it", site.Refused("matrix", "--stops", stops, "--out", stops));
        Assert.Contains(
            "this command reads it",
            site.Refused("export", "--format", "lp", "--orders", day, "--out", day)
        );
        site.Json("solve", day, "--pipeline", rules, "--iterations", "10");
        Assert.Contains("plan 6", Refuse("export --format rmf", "rules.yml"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void An_output_that_became_an_input_is_kept(bool isRecorded)
    {
        Write("matrix", "times.csv");
        site.Files.Write("pipeline.yml", "matrix: times.csv\ndepot: Parcel centre");
        site.Build();
        Write("generate orders --count 5", "day.csv");
        Solve("day.csv");
        if (!isRecorded)
            site.Sql("DELETE FROM input_files");

        Refuse("matrix", "times.csv");
        Refuse("generate orders", "day.csv");
    }

    [Fact]
    public void The_orders_of_a_format_1_plan_stay_protected_after_the_upgrade()
    {
        Open(1);
        site.Build();

        Refuse("matrix", "orders.csv");
    }

    [Theory]
    [InlineData("campus.osm")]
    [InlineData("plans/hall-a.geojson")]
    [InlineData("orders.csv")]
    public void Init_replaces_a_pipeline_file_but_no_map_or_orders(string file)
    {
        string[] init = ["init", site.Files.PathOf("campus.osm"), "--force", "--out"];
        site.Json([.. init, site.Pipeline]);

        Assert.Contains("an input", site.Refused([.. init, site.Files.PathOf(file)]));
        File.Delete(site.Database);
        Assert.Contains("an input", site.Refused([.. init, site.Files.PathOf(file)]));
    }

    public void Dispose() => site.Dispose();

    private void Open(int format)
    {
        site.Dispose();
        site = Site.OfFormat(format);
    }

    private void Solve(string file) => site.Json("solve", site.Files.PathOf(file), "--iterations", "10");

    private void Write(string command, string file) =>
        site.Json([.. command.Split(' '), "--out", site.Files.PathOf(file)]);

    private string Refuse(string command, string file)
    {
        string path = site.Files.PathOf(file);
        byte[] before = File.ReadAllBytes(path);
        string message = site.Refused([.. command.Split(' '), "--out", path]);
        Assert.Contains($"{path}: the output would replace an input", message);
        Assert.Equal(before, File.ReadAllBytes(path));
        return message;
    }
}
