using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Preprocess.Tests.Pipeline;

public sealed class PipelineProposalTests : IDisposable
{
    private readonly Site site = Site.Generated(buildings: 3);

    [Fact]
    public void A_site_with_its_own_keys_gets_the_mapping_that_restores_its_times()
    {
        site.Build();
        double? expected = site.Seconds("Parcel centre", "C204");
        foreach (string plan in Directory.GetFiles(site.Files.PathOf("plans")))
        {
            string text = File.ReadAllText(plan)
                .Replace("\"level\"", "\"Floor_No\"")
                .Replace("\"ref\"", "\"room_number\"")
                .Replace("\"indoor\":\"room\",\"highway\":\"elevator\"", "\"Type\":\"Lift\"")
                .Replace("\"indoor\":\"room\",\"room\":\"stairs\"", "\"Type\":\"Stairwell\"")
                .Replace("\"indoor\":\"room\"", "\"Type\":\"Bed room\"")
                .Replace("\"indoor\":\"corridor\"", "\"Type\":\"Hallway\"");
            File.WriteAllText(plan, Regex.Replace(text, "\"door\":\"\\w+\"", "\"Type\":\"Door\""));
        }

        var proposal = Init("--force");
        site.Build();

        Assert.Equal((24, "Parcel centre"), ((int)proposal["rooms"]["reachable"], (string)proposal["depots"][0]));
        Assert.Contains(
            "  - file: plans/*.geojson\n    mapping:\n      Floor_No: level\n",
            File.ReadAllText(site.Pipeline)
        );
        Assert.Equal(expected, site.Seconds("Parcel centre", "C204"));
    }

    [Fact]
    public void Maps_in_the_keys_of_OSM_get_no_mapping() => Assert.Equal(0, (int)Init("--force")["mapping_rules"]);

    [Fact]
    public void An_existing_file_is_kept() =>
        Assert.Contains("--force", site.Refused("init", site.Files.PathOf("campus.osm"), "--out", site.Pipeline));

    [Fact]
    public void A_floor_plan_in_local_metres_gets_a_file_that_asks_for_control_points()
    {
        string plan = site.Files.Write(
            "local.geojson",
            """
            {
              "type": "Feature",
              "properties": {"indoor": "room"},
              "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [5, 0], [5, 4], [0, 0]]]}
            }
            """
        );

        var proposal = site.Json("init", plan, "--out", site.Pipeline, "--force");

        Assert.Contains("local metres", (string)proposal["to_settle"]);
        Assert.Contains("control_points", File.ReadAllText(site.Pipeline));
    }

    [SkippableFact]
    public void The_proposal_for_a_real_site_is_short_and_reaches_its_rooms()
    {
        site.Json(
            "init",
            Checkout.Shared("maps/potsdam/outdoor.geojson"),
            Checkout.Shared("maps/potsdam/plans"),
            "--out",
            site.Pipeline,
            "--force"
        );

        Assert.InRange(File.ReadLines(site.Pipeline).Count(line => !line.TrimStart().StartsWith('#')), 1, 25);
        Assert.InRange((int)site.Build("--profile", "foot")["rooms"]["reachable"], 480, 540);
    }

    public void Dispose() => site.Dispose();

    private JsonNode Init(string option) =>
        site.Json("init", site.Files.PathOf("campus.osm"), site.Files.PathOf("plans"), "--out", site.Pipeline, option);
}
