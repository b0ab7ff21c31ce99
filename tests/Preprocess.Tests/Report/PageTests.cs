using System.Text.Json;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Preprocess.Tests.Report;

public sealed class PageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private const string Orders =
        "id,stop,large,pickup_small,earliest,latest\na,A201,2,1,10:30,11:00\nb,B203,3,0,9:00,9:30\n";
    private const string ReachableColour = "a5d3f0";
    private const string UnreachableColour = "d55e00";
    private const string FirstRobotColour = "0072b2";

    private readonly Site site = Site.Generated();

    [SkippableFact]
    public async Task Floors_are_pulled_apart_or_shown_flat_and_rooms_are_coloured_as_the_legend_says()
    {
        site.Append("pipeline.yml", "closed: [Hall A/lift]");
        site.Build();
        var page = await Open();
        await Expect(page.Locator("#legend")).ToContainTextAsync("Unreachable");
        int pulledApart = await CountPixels(page, ReachableColour);
        Assert.True(pulledApart > 500 && await CountPixels(page, UnreachableColour) > 100);

        await page.GetByLabel("Floor spacing").FillAsync("1");
        Assert.InRange(await CountPixels(page, ReachableColour), 1, pulledApart - 100);
        await page.GetByLabel("View").SelectOptionAsync("0");
        Assert.Equal(0, await CountPixels(page, UnreachableColour));
        await page.GetByLabel("View").SelectOptionAsync("1");
        Assert.InRange(await CountPixels(page, UnreachableColour), 100, int.MaxValue);

        await page.GetByLabel("Colour by").SelectOptionAsync("time");
        await Expect(page.Locator("#legend")).ToContainTextAsync("Under");
        Assert.Equal((0, 0), (await CountPixels(page, ReachableColour), await CountPixels(page, UnreachableColour)));
    }

    [SkippableFact]
    public async Task The_keyboard_alone_finds_a_room_and_moves_through_the_floors()
    {
        site.Build();
        var page = await Open();

        await page.Keyboard.TypeAsync("/hall b 203");
        await page.Keyboard.PressAsync("Enter");

        await Expect(page.Locator("#details")).ToContainTextAsync("Hall B/B203");
        string travelTime = FormatDuration(site.Seconds("Parcel centre", "B203").Value);
        await Expect(page.Locator("#details")).ToContainTextAsync($"{travelTime} from the depot");
        await Expect(page.GetByLabel("View")).ToHaveValueAsync("1");
        Assert.Equal("Hall B/B203", await ClickStopInTheMiddle(page));
        await page.Locator("#map").PressAsync("PageDown");
        Assert.Equal("Hall B/B103", await ClickStopInTheMiddle(page));
        int near = await CountPixels(page, ReachableColour);
        await page.Locator("#map").PressAsync("Home");
        Assert.NotEqual(near, await CountPixels(page, ReachableColour));
        await page.Locator("#map").PressAsync("3");
        await Expect(page.GetByLabel("View")).ToHaveValueAsync("");
    }

    [SkippableFact]
    public async Task A_finding_zooms_to_its_place_and_the_last_change_is_listed_and_coloured()
    {
        site.Build();
        site.Append("pipeline.yml", "closed: [A202]\nlifts: [{match: Hall B/lift, wait_s: 145}]");
        site.Build();
        var page = await Open();

        await page.Locator("#findings .entry").First.ClickAsync();
        await Expect(page.Locator("#details")).ToContainTextAsync("How to fix it:");
        Assert.Equal("Hall A/A202", await ClickStopInTheMiddle(page));

        await page.GetByRole(AriaRole.Tab, new() { Name = "Findings" }).PressAsync("ArrowRight");
        await Expect(page.Locator("#changes summary")).ToHaveTextAsync(["Cut off: 1", "Slower from the depot: 4"]);
        await Expect(page.GetByLabel("Colour by")).ToHaveValueAsync("change");
        Assert.InRange(await CountPixels(page, UnreachableColour), 100, int.MaxValue);
    }

    [SkippableFact]
    public async Task On_a_phone_a_finding_brings_the_map_back_into_view()
    {
        site.Append("pipeline.yml", "closed: [Hall A/lift]");
        site.Build();
        var page = await Open();
        await page.SetViewportSizeAsync(390, 700);

        await page.Locator("#findings .entry").First.ClickAsync();

        await Expect(page.Locator("#map")).ToBeInViewportAsync(new() { Ratio = 0.99f });
    }

    [SkippableFact]
    public async Task The_slider_moves_the_robot_to_each_visit_and_its_cells_follow()
    {
        BuildAndSolve();
        var page = await Open();
        await Expect(page.Locator("#fleet .trip")).ToHaveCountAsync(1);
        await Expect(page.Locator("#visits .window")).ToHaveCountAsync(2);
        await Expect(page.Locator("#visits path[fill='#d55e00']")).ToHaveCountAsync(1);
        await Expect(page.Locator("#load")).ToContainTextAsync("5 parcels");

        double start = site.Column<double>("SELECT start_s FROM visits WHERE order_id = 'a'")[0];
        await page.GetByLabel("Time of day").FillAsync("36900");
        await Expect(page.Locator("#robots")).ToContainTextAsync("Waiting at Hall B/B203 until 10:2");
        await page.GetByLabel("Time of day").FillAsync(FormattableString.Invariant($"{Math.Ceiling(start)}"));
        await page.Locator("#search").FillAsync("A201");
        await page.Keyboard.PressAsync("Enter");

        await Expect(page.Locator("#robots")).ToContainTextAsync("Handing over at Hall A/A201");
        await Expect(page.Locator("#load")).ToContainTextAsync("1 parcel,");
        string cell = site.Column<string>("SELECT cell FROM parcels WHERE kind = 'pickup'")[0];
        await Expect(page.GetByLabel($"{cell}: small, a")).ToBeVisibleAsync();
        Assert.InRange(await CountPixels(page, FirstRobotColour), 50, int.MaxValue);
        double atTheDoor = await MarkerOffset(page);
        Assert.InRange(atTheDoor, 0, 80);

        await page.GetByRole(AriaRole.Button, new() { Name = "Play" }).PressAsync("Enter");
        await Expect(page.Locator("#robots")).Not.ToContainTextAsync("Handing over");
        await Expect(page.Locator("#robots")).ToContainTextAsync("Done for the day", new() { Timeout = 30_000 });
        Assert.InRange(await MarkerOffset(page), 5 * atTheDoor, double.MaxValue);
    }

    [SkippableFact]
    public async Task A_plan_that_the_layout_has_outdated_gets_a_warning_and_no_paths()
    {
        BuildAndSolve();
        site.Append("pipeline.yml", "closed: [Hall A/lift]");
        site.Build();
        var page = await Open();

        await Expect(page.Locator("#plan .warning")).ToContainTextAsync("solve --from 1");
        await Expect(page.Locator("#markers .robot")).ToBeHiddenAsync();
        Assert.Equal(0, await CountPixels(page, FirstRobotColour));
    }

    [SkippableFact]
    public async Task A_stop_shows_the_tracking_numbers_and_cells_of_its_parcels()
    {
        site.Build();
        site.Json(
            "solve",
            site.Files.Write("orders.csv", "tracking,stop,size\n1Z77,A201,large\n"),
            "--iterations",
            "10"
        );
        var page = await Open();

        await page.Locator("#search").FillAsync("A201");
        await page.Keyboard.PressAsync("Enter");

        await Expect(page.Locator("#details")).ToContainTextAsync("1Z77 in large-1");
    }

    [SkippableTheory]
    [InlineData("A201X", "hall a201", "Hall A/A201")]
    [InlineData("Hall B", "hall b", "Hall B")]
    public async Task Search_puts_the_closest_match_before_a_room_with_a_like_name(
        string rival,
        string text,
        string key
    )
    {
        site.Edit("plans/hall-a.geojson", "\"A101\"", $"\"{rival}\"");
        site.Build();
        var page = await Open();

        await page.Locator("#search").FillAsync(text);
        await page.Keyboard.PressAsync("Enter");

        await Expect(page.Locator("#details h2")).ToHaveTextAsync(key);
    }

    [SkippableFact]
    public async Task Search_finds_an_order_and_a_tracking_number_and_goes_to_its_visit()
    {
        site.Build();
        string orders = site.Files.Write(
            "orders.csv",
            "id,tracking,stop,size\nx7,1Z77,A201,large\ny8,1Z88,B103,small\n"
        );
        site.Json("solve", orders, "--iterations", "10");
        var page = await Open();

        foreach (var (text, stop) in new[] { ("1z88", "Hall B/B103"), ("x7", "Hall A/A201") })
        {
            await page.Locator("#search").FillAsync(text);
            await page.Keyboard.PressAsync("Enter");
            await Expect(page.Locator("#details h2")).ToHaveTextAsync(stop);
            await Expect(page.Locator("#robots")).ToContainTextAsync($"Handing over at {stop}");
        }
    }

    [SkippableFact]
    public async Task The_map_follows_a_robot_to_its_floor_and_names_its_next_leg()
    {
        BuildAndSolve();
        var page = await Open();
        double start = site.Column<double>("SELECT start_s FROM visits WHERE order_id = 'b'")[0];

        await page.GetByLabel("Follow the robot").CheckAsync();
        await Expect(page.Locator("#following")).ToContainTextAsync("Robot 1 is outdoors.");
        await page.GetByLabel("Time of day").FillAsync(FormattableString.Invariant($"{Math.Floor(start) - 2}"));

        await Expect(page.Locator("#following")).ToContainTextAsync("Robot 1 is on level 1. Driving to Hall B/B203");
        await Expect(page.Locator("#following")).ToContainTextAsync("Next: hand over");
        await Expect(page.GetByLabel("View")).ToHaveValueAsync("1");
        Assert.InRange(await MarkerOffset(page), 0, 2);
    }

    [SkippableFact]
    public async Task A_building_is_picked_and_its_guessed_corridor_doors_and_grouped_findings_are_shown()
    {
        using var gaps = Ingest.Edits.EditedSites.Gaps();
        Ingest.Edits.EditedSites.WriteEdits(gaps);
        gaps.Build();
        var page = await chromium.Open((string)gaps.Json("report")["out"]);

        await page.GetByLabel("Building").SelectOptionAsync("Annex");

        await Expect(page.GetByLabel("View")).ToHaveValueAsync("0");
        Assert.InRange(await CountPixels(page, "fbe9c9"), 20_000, int.MaxValue);
        Assert.InRange(await CountPixels(page, "e69f00"), 6 * 20, 1000);
        await Expect(page.Locator("#findings .entry").First).ToContainTextAsync("8 rooms on level 1 of Annex");
        await Expect(page.Locator("#findings .entry").First).ToContainTextAsync(" in map.osm");
        await page.Locator("#findings summary", new() { HasText = "guessed-door" }).ClickAsync();
        await Expect(page.Locator("#findings .group .entry").First).ToContainTextAsync("A door is guessed");
        await Expect(page.Locator("#tools")).ToBeHiddenAsync();
    }

    [SkippableFact]
    public async Task Names_are_never_read_as_markup()
    {
        const string Name = "</script><img src=x onerror=alert(1)>{{data}}&lt<!--";
        site.Edit("plans/hall-a.geojson", "\"A201\"", JsonSerializer.Serialize(Name));
        site.Build();
        site.Json("solve", site.Files.Write("orders.csv", $"id,stop,large\n<b>x</b>,{Name},1\n"), "--iterations", "10");
        var page = await Open();

        await page.Locator("#search").FillAsync("onerror");
        await page.Keyboard.PressAsync("Enter");

        await Expect(page.Locator("#details h2")).ToHaveTextAsync($"Hall A/{Name}");
        await Expect(page.Locator("#details")).ToContainTextAsync("order <b>x</b>");
        await Expect(page.Locator("img")).ToHaveCountAsync(0);
    }

    [SkippableFact]
    public async Task A_campus_from_a_matrix_has_a_timeline_and_no_map()
    {
        site.Files.Write("times.csv", "stop,home,there,cut\nhome,0,60,\nthere,60,0,\ncut,,,0\n");
        site.Files.Write("orders.csv", "id,stop,large\na,there,1\nb,cut,1\n");
        site.Json(
            "run",
            site.Files.Write("pipeline.yml", "matrix: times.csv\ndepot: home\norders: orders.csv"),
            "--iterations",
            "10"
        );
        var page = await Open();

        await Expect(page.Locator("#no-map")).ToBeVisibleAsync();
        await Expect(page.Locator("#fleet .trip")).ToHaveCountAsync(1);
        await Expect(page.Locator("#plan summary")).ToHaveTextAsync("1 order cannot be served");
    }

    public void Dispose()
    {
        site.Dispose();
        Assert.Empty(chromium.Faults);
    }

    private static string FormatDuration(double seconds) =>
        seconds < 120
            ? FormattableString.Invariant($"{seconds:0.#} s")
            : FormattableString.Invariant($"{seconds / 60:0.#} min");

    private static Task WaitUntilDrawn(IPage page) =>
        Expect(page.Locator("#map")).ToHaveAttributeAsync("aria-busy", "false");

    private static async Task<int> CountPixels(IPage page, string colour)
    {
        await WaitUntilDrawn(page);
        return await page.EvaluateAsync<int>(
            """
            colour => {
                const map = document.getElementById("map");
                const pixels = new DataView(map.getContext("2d").getImageData(0, 0, map.width, map.height).data.buffer);
                const wanted = parseInt(colour + "ff", 16);
                let count = 0;
                for (let i = 0; i < pixels.byteLength; i += 4) count += pixels.getUint32(i) === wanted;
                return count;
            }
            """,
            colour
        );
    }

    private static async Task<string> ClickStopInTheMiddle(IPage page)
    {
        await WaitUntilDrawn(page);
        await page.Locator("#map").ClickAsync();
        return await page.Locator("#details h2").TextContentAsync();
    }

    /// <summary>Gives the distance from the middle of the map to the robot's marker, in pixels.</summary>
    private static async Task<double> MarkerOffset(IPage page)
    {
        await WaitUntilDrawn(page);
        var map = await page.Locator("#map").BoundingBoxAsync();
        var marker = await page.Locator("#markers .robot").BoundingBoxAsync();
        return double.Hypot(
            map.X + (map.Width / 2) - marker.X - (marker.Width / 2),
            map.Y + (map.Height / 2) - marker.Y - (marker.Height / 2)
        );
    }

    private void BuildAndSolve()
    {
        site.Build();
        site.Json("solve", site.Files.Write("orders.csv", Orders), "--iterations", "100");
    }

    private Task<IPage> Open() => chromium.Open((string)site.Json("report")["out"]);
}
