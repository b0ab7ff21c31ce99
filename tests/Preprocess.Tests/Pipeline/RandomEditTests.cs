using CsCheck;
using Preprocess.Tests.Matrix;

namespace Preprocess.Tests.Pipeline;

/// <summary>After any sequence of edits, the regenerated database equals a fresh one apart from its ids.</summary>
public sealed class RandomEditTests
{
    private static readonly int Sequences = int.TryParse(
        Environment.GetEnvironmentVariable("EDIT_SEQUENCES"),
        out int count
    )
        ? count
        : 8;

    private static readonly Gen<Scenario> Scenarios = Gen.Select(
        Gen.OneOf("wheeled", "foot", "legged"),
        CampusEdit.Any.Array[0, 16],
        (profile, edits) => new Scenario(profile, edits)
    );

    [Fact]
    public void The_regenerated_database_equals_a_fresh_one_and_its_matrix_equals_Dijkstra()
    {
        var scenarios = new List<Scenario>();
        int distinctMatrices = 0;
        int buildingsReused = 0;

        Scenarios.Holds(Sequences, scenario =>
        {
            using var campus = new EditableCampus();
            var matrices = new HashSet<string> { Rebuild(campus, scenario.Profile).Matrix };
            foreach (var edit in scenario.Edits)
            {
                edit.ApplyTo(campus);
                var (matrix, reused) = Rebuild(campus, scenario.Profile);
                matrices.Add(matrix);
                buildingsReused += reused;
            }
            distinctMatrices += matrices.Count;
            scenarios.Add(scenario);
        });

        // The cases must be varied enough to prove something: they change the matrix, and they leave work to reuse.
        var edits = scenarios.SelectMany(scenario => scenario.Edits).ToList();
        Assert.InRange(edits.Count, 5 * Sequences, 16 * Sequences);
        Assert.Equal(CampusEdit.Kinds, edits.DistinctBy(edit => edit.GetType()).Count());
        Assert.Equal(3, scenarios.DistinctBy(scenario => scenario.Profile).Count());
        Assert.InRange(distinctMatrices, edits.Count / 2, edits.Count + scenarios.Count);
        Assert.InRange(buildingsReused, edits.Count, 4 * edits.Count);
    }

    /// <summary>Brings the campus's database up to date, and compares its matrix with the two references.</summary>
    private static (string Matrix, int BuildingsReused) Rebuild(EditableCampus campus, string profile)
    {
        var site = campus.Site;
        campus.Save();
        var build = site.Build("--profile", profile);
        using var fresh = new Site();
        fresh.Json("build", site.Pipeline, "--profile", profile);

        DatabaseContents.AssertEqual(fresh, site);
        string seconds = ReadCsv(site, "seconds");
        Assert.Equal(Reference.Dijkstra(site), Reference.Exported(site));
        Assert.Equal(ReadCsv(fresh, "seconds"), seconds);
        Assert.Equal(ReadCsv(fresh, "metres"), ReadCsv(site, "metres"));
        return (seconds, (int?)build["buildings_reused"] ?? 0);
    }

    private static string ReadCsv(Site site, string metric)
    {
        string file = site.Files.PathOf("m.csv");
        site.Json("matrix", "--out", file, "--metric", metric);
        return File.ReadAllText(file);
    }

    private sealed record Scenario(string Profile, CampusEdit[] Edits)
    {
        public override string ToString() => $"{Profile}: " + string.Join<CampusEdit>(", ", Edits);
    }
}
