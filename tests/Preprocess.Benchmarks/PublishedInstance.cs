using System.Globalization;
using System.Text.RegularExpressions;
using Preprocess.Common;

namespace Preprocess.Benchmarks;

/// <summary>
/// Turns a published instance into the files that a user would supply, such that a plan's cost is the published
/// distance. Reads Solomon and Homberger (.txt), Wang-Chen (.vrpspdtw), the X set (.vrp), multi-trip
/// instances with release times (also .vrp) and split delivery (.sd).
/// </summary>
internal static partial class PublishedInstance
{
    /// <summary>Returns the pipeline file.</summary>
    public static string Convert(string instance, string folder)
    {
        string kind = Path.GetExtension(instance);
        string text = File.ReadAllText(instance);
        var (capacity, sites) = Read(text, kind);
        int? fleet = IsMultiTrip(text) ? Stated(text, "VEHICLES") : null;
        bool timed = sites[0].Closes > 0;
        // Timed sets use unrounded distances; ten seconds a unit keeps four decimals of them in whole milliseconds.
        int unitS = timed ? 10 : 1;
        string[] names = [.. sites.Select((_, i) => i == 0 ? "depot" : $"c{i}")];

        string Travel(Site from, Site to)
        {
            double distance = Math.Sqrt(((from.X - to.X) * (from.X - to.X)) + ((from.Y - to.Y) * (from.Y - to.Y)));
            // The multi-trip records cut each distance off after one decimal.
            if (fleet is not null)
                return $"{Math.Floor(distance * unitS)}";
            return timed ? $"{Math.Floor(distance * unitS * 1000) / 1000:0.0##}" : $"{Math.Floor(distance + 0.5)}";
        }
        string Time(double units)
        {
            long seconds = (long)(units * unitS);
            return timed ? $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}" : "";
        }
        void Write(string name, IEnumerable<string> lines) =>
            OutputFile.WriteText(Path.Combine(folder, name), file => lines.ToList().ForEach(file.WriteLine));

        Write(
            "matrix.csv",
            [
                $"stop,{string.Join(',', names)}",
                .. sites.Select((from, i) => $"{names[i]},{string.Join(',', sites.Select(to => Travel(from, to)))}"),
            ]
        );
        Write(
            "orders.csv",
            [
                "id,stop,deliver_small,pickup_small,earliest,latest,service_s,ready",
                .. sites
                    .Select(
                        (site, i) =>
                            $"{names[i]},{names[i]},{(int)site.Deliver},{(int)site.Pickup},"
                            + $"{Time(site.Opens)},{Time(site.Closes)},{(int)(site.Service * unitS)},"
                            + (fleet is null ? "" : Time(site.Ready))
                    )
                    .Skip(1),
            ]
        );
        Write(
            "pipeline.yml",
            [
                "matrix: matrix.csv",
                "depot: depot",
                "orders: orders.csv",
                "robot:",
                $"  cells: {{small: {(int)capacity}}}",
                "solve:",
                $"  shift: [\"00:00\", \"{(timed ? Time(sites[0].Closes) : "23:59")}\"]",
                "  service_s: 0",
                "  windows: hard",
                $"  split: {(kind == ".sd" ? "true" : "false")}",
                $"  objective: {(timed ? "robots-first" : "cost")}",
                $"  costs: {{robot: 0, travel: {1.0 / unitS:0.0}}}",
                fleet is null ? "" : $"  robots: {fleet}",
            ]
        );
        return Path.Combine(folder, "pipeline.yml");
    }

    public static bool IsMultiTrip(string text) => text.Contains("RELEASE_TIME_SECTION", StringComparison.Ordinal);

    private static int Stated(string text, string key) =>
        int.Parse(
            KeyLine().Matches(text).First(line => line.Groups[1].Value == key).Groups[2].Value,
            CultureInfo.InvariantCulture
        );

    /// <summary>The depot is the first site.</summary>
    private static (double Capacity, Site[] Sites) Read(string text, string kind)
    {
        static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        static double Number(string word) => double.Parse(word, CultureInfo.InvariantCulture);
        double[][] Rows(int width) =>
            [
                .. text.Split('\n')
                    .Select(Words)
                    .Where(row => row.Length == width && row[0].All(char.IsAsciiDigit))
                    .Select(row => Array.ConvertAll(row, Number)),
            ];

        switch (kind)
        {
            case ".txt":
                return (
                    Rows(2)[0][1],
                    [.. Rows(7).Select(row => new Site(row[1], row[2], row[3], 0, row[4], row[5], row[6]))]
                );
            case ".vrp" when IsMultiTrip(text):
                // Places come before windows, and loads before release times, in sections of the same width.
                var wide = Rows(3);
                var narrow = Rows(2);
                int count = Stated(text, "DIMENSION");
                int service = Stated(text, "SERVICE_TIME");
                Site SiteAt(int i) =>
                    new(
                        wide[i][1],
                        wide[i][2],
                        narrow[i][1],
                        0,
                        wide[count + i][1],
                        wide[count + i][2],
                        service,
                        narrow[count + i][1]
                    );
                return (Stated(text, "CAPACITY"), [.. Enumerable.Range(0, count).Select(SiteAt)]);
            case ".vrp":
                return (
                    Stated(text, "CAPACITY"),
                    [.. Rows(3).Zip(Rows(2), (place, load) => new Site(place[1], place[2], load[1]))]
                );
            case ".vrpspdtw":
                return (
                    Stated(text, "CAPACITY"),
                    [
                        .. Rows(3)
                            .Zip(Rows(7), (place, row) =>
                                new Site(place[1], place[2], row[6], row[5], row[2], row[3], row[4])
                            ),
                    ]
                );
            case ".sd":
                double[] all = Array.ConvertAll(Words(text), Number);
                int firstPlace = 2 + (int)all[0];
                return (
                    all[1],
                    [
                        .. all[firstPlace..]
                            .Chunk(2)
                            .Zip(all[2..firstPlace].Prepend(0), (place, load) => new Site(place[0], place[1], load)),
                    ]
                );
            default:
                throw new InvalidDataException($"No reader for {kind} instances.");
        }
    }

    [GeneratedRegex(@"(\w+)\s*:\s*(\d+)")]
    private static partial Regex KeyLine();

    private sealed record Site(
        double X,
        double Y,
        double Deliver,
        double Pickup = 0,
        double Opens = 0,
        double Closes = 0,
        double Service = 0,
        double Ready = 0
    );
}
