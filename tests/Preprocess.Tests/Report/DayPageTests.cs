using System.Globalization;
using Microsoft.Playwright;
using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Outputs;
using Preprocess.Report;
using Preprocess.Store;
using Preprocess.Tests.Export;
using static Microsoft.Playwright.Assertions;
using static Preprocess.Tests.Export.HandMadeDay;

namespace Preprocess.Tests.Report;

/// <summary>Checks how the page shows halts, the battery and the events of the day.</summary>
public sealed class DayPageTests(Chromium chromium) : IClassFixture<Chromium>, IDisposable
{
    private readonly HandMadeDay day = new();

    [SkippableFact]
    public async Task A_robot_drives_to_its_parking_stop_and_stays_there()
    {
        var trip = day.TripWithHalt("Hall B");
        var page = await Open(day.Unverified([trip]));

        await ExpectAt(page, trip.Visits[0].End + Duration.FromSeconds(5), "Driving to Hall B to wait there");
        await ExpectAt(page, Time(11, 0), "Parked at Hall B until 11:59");
        await Expect(page.Locator("#fleet .stay-park")).ToHaveCountAsync(1);
        await Expect(page.Locator("#plan-summary")).ToContainTextAsync("Robots are parked for 1 h");
        await Expect(page.Locator("#plan-summary")).ToContainTextAsync("wait at stops for 7 s");
        await Expect(page.Locator("#charge")).ToBeHiddenAsync();
    }

    [SkippableFact]
    public async Task A_robot_charges_at_the_depot_with_its_parcels_on_board()
    {
        day.Rules = day.Rules with { Battery = HandMadeEvents.Battery };
        var trip = day.TripWithHalt(Depot);
        var page = await Open(day.Unverified([trip]));

        await ExpectAt(page, Time(10, 1, 12), "Driving");
        await Expect(page.Locator("#charge")).ToHaveTextAsync("Battery of robot 1: 98%");
        await ExpectAt(page, Time(11, 0), "Charging at the depot until 11:5");
        await Expect(page.Locator("#charge")).ToHaveTextAsync("Battery of robot 1: 100%");
        await Expect(page.Locator("#load")).ToContainTextAsync("1 parcel,");
        await Expect(page.Locator("#fleet .stay-charge")).ToHaveCountAsync(1);
        await Expect(page.Locator("#fleet .charge")).ToHaveCountAsync(1);
    }

    [SkippableFact]
    public async Task A_missed_visit_a_breakdown_and_a_broken_promise_are_shown()
    {
        var stored = day.WithBreakdown();
        var page = await Open(stored);

        await Expect(page.Locator("#robots")).ToContainTextAsync("Broken down at Hall B/B101 since 10:20");
        await Expect(page.Locator("#load")).ToContainTextAsync("4 parcels");
        await Expect(page.Locator("#fleet .breakdown")).ToHaveCountAsync(1);
        await Expect(page.Locator("#plan-summary")).ToContainTextAsync("Of 3 visits, 1 is early and 1 is missed.");
        await Expect(page.Locator("#promises")).ToContainTextAsync("o4: moved from 10:40 to 11:2");
        await ExpectAt(
            page,
            stored.Plan.Trips[0].Visits[0].Start + Duration.FromSeconds(5),
            "Finding nobody at Hall A/A201"
        );
    }

    [SkippableFact]
    public async Task Warnings_about_finished_drives_are_folded_away()
    {
        var page = await Open(day.Unverified([day.TripWithHalt("Hall B", HaltKind.Reported)], Time(11, 0)));
        var warning = page.GetByText("not known for 1 past drive");

        await Expect(warning).ToBeHiddenAsync();
        await page.GetByText("1 warning about finished drives").ClickAsync();
        await Expect(warning).ToBeVisibleAsync();
    }

    public void Dispose()
    {
        day.Dispose();
        Assert.Empty(chromium.Faults);
    }

    private static async Task ExpectAt(IPage page, TimeOfDay time, string activity)
    {
        await page.GetByLabel("Time of day")
            .FillAsync(Math.Ceiling(time.Seconds).ToString(CultureInfo.InvariantCulture));
        await Expect(page.Locator("#robots")).ToContainTextAsync(activity);
    }

    private Task<IPage> Open(StoredPlan stored)
    {
        string file = day.PathOf("report.html");
        var content = Database.Read(day.Site.Database, database =>
            ReportOutput.ReadContent(database, stored, CancellationToken.None)
        );
        OutputFile.Write(file, output => ReportPage.Write(output, content));
        return chromium.Open(file);
    }
}
