using Microsoft.Playwright;
using Preprocess.Tests.Pipeline;
using Preprocess.Tests.Report;
using static Microsoft.Playwright.Assertions;

namespace Preprocess.Tests.Serving;

/// <summary>
/// Makes each kind of edit by clicking. After each test, a fresh build from the saved files must give the same network.
/// </summary>
public sealed class EditorPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    // This gives the screen position of a point that lies some centimetres east and north of a stop's label.
    private const string Locate = """
        async ([key, east, north]) => {
            const stop = (await import("campus.js")).stopsByKey.get(key);
            return (await import("camera.js")).project(stop.x + east, stop.y + north, 0);
        }
        """;

    // The rooms 101 and 201 lie north of the corridor, and these are measured from their middles.
    private const double ToWallM = -3;
    private const double ToCorridorM = -4.25;

    private readonly Site site = Site.Generated();
    private Served server;
    private IPage page;

    public void Dispose()
    {
        server?.Dispose();
        using (site)
        {
            if (page is null)
                return;
            Assert.DoesNotContain(chromium.Faults, fault =>
                !fault.Contains("Failed to load resource", StringComparison.Ordinal)
            );
            using var fresh = new Site();
            fresh.Json("build", site.Pipeline);
            DatabaseContents.AssertEqual(fresh, site);
        }
    }

    [SkippableFact]
    public async Task A_finding_leads_to_the_tool_for_a_lift_and_the_change_can_be_undone()
    {
        RemoveLines("-lift");
        await Open();

        await page.Locator("#findings .entry").First.ClickAsync();
        await Expect(page.Locator("#details")).ToContainTextAsync("in plans/hall-a.geojson");
        await Press("Add a lift");
        await page.GetByLabel("View").SelectOptionAsync("0");
        await page.GetByLabel("Building").SelectOptionAsync("Hall A");
        await ClickAt("Hall A/A101", 0, ToCorridorM);
        await Expect(page.GetByLabel("Levels")).ToHaveValueAsync("0;1");
        await page.Keyboard.PressAsync("Enter");
        await ExpectOutcome("+4 rooms");

        await Press("Undo");
        await ExpectOutcome("Undo “Add a lift to Hall A”: −4 rooms");
        await Expect(page.GetByRole(AriaRole.Tab, new() { Name = "Edits (0)" })).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task A_lift_that_is_drawn_on_each_floor_is_opened_on_all_of_them()
    {
        site.Edit("plans/hall-a.geojson", "\"highway\":\"elevator\"", "\"highway\":\"elevator\",\"access\":\"no\"");
        await Open();

        await page.Locator("#findings .entry").First.ClickAsync();
        await Press("Open it");

        await ExpectOutcome("Open Lift of Hall A on 2 floors: +4 rooms");
    }

    [SkippableFact]
    public async Task A_finding_opens_what_a_tag_closes_and_a_door_can_be_closed()
    {
        site.Edit(
            "plans/hall-a.geojson",
            "\"door\":\"sliding\",\"level\":0",
            "\"door\":\"sliding\",\"locked\":\"yes\",\"level\":0"
        );
        await Open();

        await page.Locator("#findings .entry").First.ClickAsync();
        await Press("Open it");
        await ExpectOutcome("+4 rooms");

        await page.Locator("#map").ClickAsync();
        await Expect(page.Locator("#details h2")).ToHaveTextAsync("Door A-0-lift-door of Hall A");
        await Press("Close to robots");
        await ExpectOutcome("−4 rooms");
    }

    [SkippableFact]
    public async Task A_door_a_barrier_and_a_link_are_drawn()
    {
        RemoveLines("A-0-door-1\"");
        await Open("Hall A");

        await Press("Door");
        await ClickAt("Hall A/A101", 1, ToWallM + 0.1);
        await ExpectOutcome("(−1)");

        await page.GetByLabel("View").SelectOptionAsync("1");
        await Press("Barrier");
        await ClickAt("Hall A/A201", 1.9, ToWallM + 0.3);
        await ClickAt("Hall A/A201", 1.9, ToWallM - 2.8);
        await Press("Add the barrier");
        await ExpectOutcome("−2 rooms");

        await Press("Link");
        await ClickAt("Hall A/A201", 0, ToCorridorM);
        await ClickAt("Hall A/A201", 0, 0);
        await ClickAt("Hall A/A201", 4, 0);
        await ClickAt("Hall A/A201", 4, ToCorridorM);
        await page.Locator("#map").PressAsync("Enter");
        await ExpectOutcome("+2 rooms");
        await Expect(page.Locator("#outcome")).ToContainTextAsync("crosses a wall");
    }

    [SkippableFact]
    public async Task A_room_is_closed_opened_tagged_and_removed()
    {
        await Open("Hall A");
        await ClickAt("Hall A/A101", 0, 0);

        await Press("Close to robots");
        await ExpectOutcome("−1 room");
        await Press("Open to robots");
        await ExpectOutcome("+1 room");
        await Fill("Tag", "ref=Store");
        await Expect(page.Locator("#details h2")).ToHaveTextAsync("Hall A/Store");
        await Press("Remove");
        await ExpectOutcome("−1 room");

        await page.GetByRole(AriaRole.Tab, new() { Name = "Edits (2)" }).ClickAsync();
        await page.Locator("#edits").GetByText("Delete").First.ClickAsync();
        await ExpectOutcome("+1 room");
    }

    [SkippableFact]
    public async Task The_depot_follows_the_names_of_its_room_and_building_which_stay_text()
    {
        const string Name = "</script><img src=x onerror=alert(1)>";
        await Open("Hall A");
        await ClickAt("Hall A/A101", 0, 0);

        await Press("Set as the depot");
        await ExpectOutcome("the depot");
        await Fill("Name", Name);
        await Expect(page.Locator("#details h2")).ToHaveTextAsync($"Hall A/{Name}");
        await Press("Select its building");
        await Fill("Name", "<b>Oak</b>");
        await ExpectOutcome("<b>Oak</b>");
        await page.ReloadAsync();

        await Expect(page.Locator("#edits")).ToContainTextAsync(Name);
        await Expect(page.GetByLabel("Building")).ToContainTextAsync("<b>Oak</b> (8 rooms)");
        await Expect(page.Locator("img")).ToHaveCountAsync(0);
        Assert.Equal([$"<b>Oak</b>/{Name}"], site.Column<string>("SELECT value FROM settings WHERE key = 'depot'"));
    }

    [SkippableFact]
    public async Task Guesses_are_confirmed_and_rejected_singly_and_by_the_floor()
    {
        RemoveLines("-door-");
        await Open("Hall A");

        await ClickAt("Hall A/A101", 0, 0);
        await Press("Confirm");
        await ExpectOutcome("(−1)");
        await ClickAt("Hall A/A102", 0, 0);
        await Press("Confirm the floor");
        await ExpectOutcome("(−3)");

        await page.GetByLabel("View").SelectOptionAsync("1");
        await ClickAt("Hall A/A201", 0, 0);
        await Press("Reject");
        await ExpectOutcome("Reject the guessed door");
        await ClickAt("Hall A/A202", 0, 0);
        await Press("Reject the floor");
        await ExpectOutcome("cut off");
        Assert.Equal(4, site.Count("stops WHERE NOT reachable"));
        await Press("Take the decision back");
        await ExpectOutcome("+");
    }

    [SkippableFact]
    public async Task A_floor_plan_is_dragged_and_turned()
    {
        await Open("Hall A");
        var before = EndOfRouteTo("A101");

        await Press("Move the floor plan");
        await page.GetByLabel("Degrees anticlockwise").FillAsync("180");
        var (left, top) = await PositionOf("Hall A/A101", 0, 0);
        var (right, _) = await PositionOf("Hall A/A101", 0.25, 0);
        await page.Mouse.MoveAsync(left, top);
        await page.Mouse.DownAsync();
        await page.Mouse.MoveAsync(right, top, new() { Steps = 3 });
        await page.Mouse.UpAsync();
        await Press("Move it");
        await ExpectOutcome("Move plans/hall-a.geojson");

        var after = EndOfRouteTo("A101");
        Assert.True(after.Lon > before.Lon + 5e-5 && after.Lat < before.Lat - 1e-5);
        var line = server.Get("/api/campus")["editor"]["edits"][0]["feature"]["geometry"]["coordinates"];
        Assert.Equal(0.25, ((double)line[1][0] - (double)line[0][0]) * 94_400, 0.05);
        Assert.Equal(0, site.Count("findings WHERE file = 'edits.geojson'"));
    }

    [SkippableFact]
    public async Task The_route_between_two_rooms_follows_a_change_to_a_map()
    {
        await Open("Hall A");

        await Press("Route");
        await ClickAt("Hall A/A101", 0, 0);
        await page.GetByLabel("View").SelectOptionAsync("1");
        await ClickAt("Hall A/A202", 0, 0);
        await Expect(page.Locator("#prompt")).ToContainTextAsync("It takes a lift to level 1.");

        site.Edit("plans/hall-a.geojson", "\"name\":\"Lift\"", "\"access\":\"no\"");
        await Expect(page.Locator("#prompt")).ToContainTextAsync("there is no route", new() { Timeout = 60_000 });
    }

    [SkippableFact]
    public async Task A_room_that_shares_its_id_with_the_one_above_is_changed_alone()
    {
        site.Edit("plans/hall-a.geojson", "A-1-room-1", "A-0-room-1");
        await Open("Hall A");
        await ClickAt("Hall A/A101", 0, 0);

        await Press("Close to robots");
        await ExpectOutcome("−1 room");
        await Fill("Name", "A102");

        await ExpectOutcome("Another stop is already called Hall A/A102");
        await Press("Undo");
        await ExpectOutcome("Undo “Name");
    }

    [SkippableFact]
    public async Task A_refused_change_says_why()
    {
        site.Append("pipeline.yml", "closed: [A101]");
        await Open("Hall A");

        await ClickAt("Hall A/A101", 0, 0);
        await Fill("Name", "Lab");

        await ExpectOutcome("matches \"A101\"");
    }

    private (double Lon, double Lat) EndOfRouteTo(string room)
    {
        var end = server.Get($"/api/route?from=A102&to={room}")["legs"].AsArray()[^1]["path"].AsArray()[^1];
        return ((double)end[0], (double)end[1]);
    }

    private void RemoveLines(string text)
    {
        string plan = site.Files.PathOf("plans/hall-a.geojson");
        File.WriteAllLines(
            plan,
            [.. File.ReadLines(plan).Where(line => !line.Contains(text, StringComparison.Ordinal))]
        );
    }

    private async Task Open(string building = null)
    {
        server = new Served(site);
        page = await chromium.Open(server.Address);
        if (building is not null)
            await page.GetByLabel("Building").SelectOptionAsync(building);
    }

    private Task Press(string label) =>
        page.GetByRole(AriaRole.Button, new() { Name = label, Exact = true }).ClickAsync();

    private async Task Fill(string label, string text)
    {
        var input = page.GetByLabel(label, new() { Exact = true });
        await input.FillAsync(text);
        await input.PressAsync("Enter");
    }

    private async Task<(float Left, float Top)> PositionOf(string stop, double eastM, double northM)
    {
        await Expect(page.Locator("#map")).ToHaveAttributeAsync("aria-busy", "false");
        double[] onMap = await page.EvaluateAsync<double[]>(Locate, new object[] { stop, 100 * eastM, 100 * northM });
        var map = await page.Locator("#map").BoundingBoxAsync();
        return (map.X + (float)onMap[0], map.Y + (float)onMap[1]);
    }

    private async Task ClickAt(string stop, double eastM, double northM)
    {
        // The boxes over the map may hide the place.
        var closeButtons = page.Locator(".box:visible > .close");
        while (await closeButtons.CountAsync() > 0)
            await closeButtons.First.ClickAsync();
        var (left, top) = await PositionOf(stop, eastM, northM);
        await page.Mouse.ClickAsync(left, top);
    }

    private async Task ExpectOutcome(string text)
    {
        await Expect(page.Locator("#outcome")).ToHaveAttributeAsync("aria-busy", "false", new() { Timeout = 60_000 });
        await Expect(page.Locator("#outcome")).ToContainTextAsync(text);
    }
}
