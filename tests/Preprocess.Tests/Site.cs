using System.Diagnostics;
using System.IO.Compression;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Preprocess.Cli;
using Preprocess.Common;

namespace Preprocess.Tests;

internal sealed record Outcome(int Status, string Out, string Error);

/// <summary>A folder with a campus database, worked on through the real command line.</summary>
internal sealed class Site : IDisposable
{
    /// <summary>If this names an installed tool, commands go to it and not to the code in this process.</summary>
    public static string PackedTool { get; } = Environment.GetEnvironmentVariable("PREPROCESS_TOOL");

    public Scratch Files { get; } = new();

    public string Database => Files.PathOf("campus.gpkg");

    public string Pipeline => Files.PathOf("pipeline.yml");

    /// <summary>Writes a generated campus without building it.</summary>
    public static Site Generated(int buildings = 2, int floors = 2, int rooms = 4)
    {
        var site = new Site();
        site.Json(
            "generate",
            "campus",
            "--buildings",
            $"{buildings}",
            "--floors",
            $"{floors}",
            "--rooms",
            $"{rooms}",
            "--out",
            site.Files.Folder
        );
        return site;
    }

    /// <summary>Unpacks the fixture of a database format, with its maps and orders.</summary>
    public static Site OfFormat(int format)
    {
        var site = new Site();
        string fixtures = Path.Combine(Checkout.Root, "tests", "Preprocess.Tests", "Store", "Fixtures");
        ZipFile.ExtractToDirectory(Path.Combine(fixtures, $"format-{format}.zip"), site.Files.Folder);
        return site;
    }

    public Outcome Run(params string[] args) => Run(args, CancellationToken.None);

    public Outcome Run(string[] args, CancellationToken cancel)
    {
        if (PackedTool is not null && !cancel.CanBeCanceled)
            return RunPackedTool([.. args, "--db", Database]);
        using var output = new StringWriter { NewLine = "\n" };
        using var error = new StringWriter { NewLine = "\n" };
        int status = CommandLine.Run([.. args, "--db", Database], new Terminal(output, error, IsLive: false, cancel));
        return new Outcome(status, output.ToString(), error.ToString());
    }

    /// <summary>Runs a command that must succeed.</summary>
    public JsonNode Json(params string[] args)
    {
        var outcome = Run([.. args, "--json"]);
        Assert.True(outcome.Status == 0, $"Status {outcome.Status}: {outcome.Error}{outcome.Out}");
        return JsonNode.Parse(outcome.Out);
    }

    /// <summary>
    /// Runs a command that must be refused as bad input and leave the database as it was. Returns the message.
    /// </summary>
    public string Refused(params string[] args)
    {
        byte[] Stored() => File.Exists(Database) ? File.ReadAllBytes(Database) : null;
        byte[] before = Stored();
        var outcome = Run(args);
        Assert.True(outcome.Status == ExitStatus.BadInput, $"Status {outcome.Status}: {outcome.Error}{outcome.Out}");
        Assert.DoesNotContain("   at ", outcome.Error);
        Assert.Equal(before, Stored());
        return outcome.Error;
    }

    public JsonNode Build(params string[] options) => Json(["build", Pipeline, .. options]);

    /// <summary>Returns null if there is no route.</summary>
    public double? Seconds(string from, string to) => (double?)Json("route", from, to)["seconds"];

    /// <summary>Replaces text that must be in the file.</summary>
    public void Edit(string file, string text, string replacement)
    {
        string content = File.ReadAllText(Files.PathOf(file));
        Assert.Contains(text, content);
        Files.Write(file, content.Replace(text, replacement));
    }

    public void Append(string file, string lines) => File.AppendAllText(Files.PathOf(file), lines + "\n");

    /// <summary>Returns rows of long, double, string, byte[] or null. The statement may also write.</summary>
    public List<object[]> Sql(string statement)
    {
        using var connection = new SqliteConnection($"Data Source={Database};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(statement, connection);
        using var reader = command.ExecuteReader();
        var rows = new List<object[]>();
        while (reader.Read())
            rows.Add([
                .. Enumerable.Range(0, reader.FieldCount).Select(i => reader.IsDBNull(i) ? null : reader.GetValue(i)),
            ]);
        return rows;
    }

    public List<T> Column<T>(string query) => Sql(query).ConvertAll(row => (T)row[0]);

    public long Count(string tableAndCondition) => Column<long>($"SELECT count(*) FROM {tableAndCondition}")[0];

    public void Dispose() => Files.Dispose();

    private static Outcome RunPackedTool(string[] args)
    {
        var start = new ProcessStartInfo(PackedTool, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start);
        var error = InParallel.Start(process.StandardError.ReadToEnd);
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, error.Join());
    }
}
