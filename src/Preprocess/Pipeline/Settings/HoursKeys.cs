using Preprocess.Model;

namespace Preprocess.Pipeline.Settings;

/// <summary>Reads the opening hours of a pipeline file.</summary>
internal static class HoursKeys
{
    public static Setting ReadName(YamlValue value) => value.AsSection("match", "open").Required("match").AsSetting();

    public static HoursEntry Read(YamlValue value)
    {
        var entry = value.AsSection("match", "open");
        var times = entry.Required("open");
        if (times.AsList().Select(SolveKeys.ReadTime).ToList() is not [var open, var close])
            throw times.Error("needs an opening and a closing time.", "Write it as [\"08:00\", \"17:00\"].");

        if (close <= open)
            throw times.Error(
                "does not close after it opens.",
                "Use the 24-hour clock. If it closes after midnight, keep counting: \"26:00\" is 2 in the morning."
            );

        return new HoursEntry(entry.Required("match").AsText(), new OpeningHours(open, close));
    }
}
