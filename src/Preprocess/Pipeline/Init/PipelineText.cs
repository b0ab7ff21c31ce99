using System.Text.Encodings.Web;
using System.Text.Json;
using Preprocess.Ingest.Maps.Mapping;
using Preprocess.Model;

namespace Preprocess.Pipeline.Init;

/// <summary>
/// The text of a proposed pipeline file. It is written line by line, because a serializer has no comments.
/// </summary>
internal sealed class PipelineText
{
    private const string PlainPunctuation = " _-./*=:";

    private readonly List<string> lines = [];

    /// <summary>Adds the opening comment and the key that the maps are listed under.</summary>
    public void AddHeading(string fileName)
    {
        lines.Add($"# Proposed by preprocess init. Check it, then run: preprocess build {fileName}");
        lines.Add("maps:");
    }

    public void AddMap(ProposedMap map)
    {
        if (map is { Mapping: [], Building: null, Drawing: null })
        {
            lines.Add($"  - {QuoteIfNeeded(map.Path)}");
            return;
        }
        lines.Add($"  - file: {QuoteIfNeeded(map.Path)}");
        if (map.Building is { } building)
            lines.Add($"    building: {QuoteIfNeeded(building)}   # the outline that the plan is fitted to; check it");
        if (map.Drawing is { } drawing)
            lines.AddRange(DrawingLines.Of(drawing, QuoteIfNeeded));
        if (map.Mapping.Count > 0)
            AddMapping(map.Mapping);
    }

    /// <summary>Adds the error as a comment, with an example of the keys that usually fix it.</summary>
    public void AddBuildErrorAdvice(string error)
    {
        lines.Add("# Fix this first: " + error.ReplaceLineEndings(" "));
        lines.Add("#  - file: plan.geojson");
        lines.Add(
            "#    control_points: [{x: 0, y: 0, lat: 52.0, lon: 13.0}, {x: 50, y: 0, lat: 52.0, lon: 13.00073}]"
                + "   # or crs: EPSG:32633"
        );
        lines.Add("#    mapping: {floor_no: level, kind=office: indoor=room}");
    }

    /// <summary>Sets the first depot, and offers the others as comments.</summary>
    public void AddDepots(IReadOnlyList<string> depots)
    {
        string setting = depots.Count == 0 ? "# depot: Mail room" : $"depot: {QuoteIfNeeded(depots[0])}";
        lines.Add($"{setting}   # where robots start and end");
        foreach (string alternative in depots.Skip(1))
            lines.Add($"# depot: {QuoteIfNeeded(alternative)}");
    }

    public void AddBuildingsAdvice(IReadOnlyList<Stop> buildingsWithoutRooms)
    {
        int count = buildingsWithoutRooms.Count;
        if (count == 0)
            return;
        lines.Add($"# Named buildings with no floor plan: {count}. Each is one stop, unless you give it rooms:");
        lines.Add($"# buildings: [{{match: {Quote(buildingsWithoutRooms[0].Name)}, floors: 6, rooms: 10}}]");
    }

    /// <summary>Opening hours cannot be guessed, so they are only an example.</summary>
    public void AddHoursAdvice(string building)
    {
        lines.Add("# A visit starts and ends within the hours of its building or room:");
        lines.Add($"# hours: [{{match: {Quote(building)}, open: [\"08:00\", \"17:00\"]}}]");
    }

    public void AddRobotAndOrders()
    {
        lines.Add("robot:");
        lines.Add("  # The other profiles are legged, which takes stairs, and foot.");
        lines.Add("  profile: wheeled");
        lines.Add("  # Add width_m, speed_mps, door_s and lift with the values that you have measured for your robot.");
        lines.Add(
            "  # A full battery lasts 3 h of driving or 12 h of standing, and charges in 1 h. Put in your robot's."
        );
        lines.Add("  battery: {drive_s: 10800, idle_s: 43200, charge_s: 3600}");
        lines.Add("  # cell_size_cm: {large: [60, 40, 40], small: [35, 25, 15]}   # for parcels that have dimensions");
        lines.Add("# orders: orders.csv");
    }

    public void AddSolve(string parkingExample)
    {
        lines.Add("solve:");
        lines.Add("  # shift: [\"10:00\", \"22:00\"]");
        lines.Add("  # service_s: 90");
        lines.Add("  max_wait_s: 600   # the longest wait anywhere but at the depot and the parking stops");
        lines.Add($"  # parking: [{Quote(parkingExample)}]");
        lines.Add("  max_early_s: 300   # how long before its window a visit may start");
        lines.Add("  promise_s: 900   # a replan keeps a visit this close to its time, or says why it could not");
    }

    public override string ToString() => string.Join('\n', lines) + "\n";

    private void AddMapping(List<ProposedRule> mapping)
    {
        lines.Add(mapping.Any(rule => rule.To is not null) ? "    mapping:" : "    # mapping:");
        foreach (var rule in mapping)
        {
            string from = QuoteIfNeeded(rule.From);
            string line = rule.To is null ? $"# {from}: ?" : $"{from}: {rule.To}";
            string doubt = rule.Doubt is null ? "" : $"   # Unsure. {rule.Doubt.ReplaceLineEndings(" ")}";
            lines.Add($"      {line}{doubt}");
        }
    }

    private static string QuoteIfNeeded(string text) => IsPlainScalar(text) ? text : Quote(text);

    /// <summary>Tells whether YAML is certain to read the text back unchanged without quotation marks.</summary>
    private static bool IsPlainScalar(string text)
    {
        if (text is "" or "null")
            return false;
        bool startsSafely = char.IsLetter(text[0]) || text[0] is '.' or '/';
        bool endsSafely = text[^1] is not (' ' or ':');
        bool looksLikeKey = text.Contains(": ", StringComparison.Ordinal);
        return startsSafely && endsSafely && !looksLikeKey && text.All(IsPlainCharacter);
    }

    private static bool IsPlainCharacter(char letter) =>
        char.IsLetterOrDigit(letter) || PlainPunctuation.Contains(letter, StringComparison.Ordinal);

    /// <summary>A JSON string is also a YAML string.</summary>
    private static string Quote(string text)
    {
        var escaped = JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping);
        return $"\"{escaped}\"";
    }
}
