using Preprocess.Ingest.Maps.Formats.Ifc.Step;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Converts the units that a model declares to metres and radians.</summary>
internal static class IfcUnits
{
    /// <summary>Returns null if the model declares no unit of this kind, such as LENGTHUNIT.</summary>
    public static double? Of(StepFile file, string kind)
    {
        var units = file.All("PROJECT").FirstOrDefault()?.OptionalEntity(8)?.Entities(0) ?? [];
        return Array.Find(units, unit => unit.Text(1) == kind) is { } found ? SizeOf(found, file) : null;
    }

    public static double SizeOf(StepEntity unit, StepFile file, int depth = 0)
    {
        file.Spend(1, depth);
        if (unit.Type != "SIUNIT")
        {
            var factor = unit.Entity(3);
            double size = factor.Number(0) * SizeOf(factor.Entity(1), file, depth + 1);
            return size is > 1e-9 and < 1e9 ? size : throw unit.Fault("has an impossible size");
        }
        return unit.Text(2) switch
        {
            null => 1,
            "KILO" => 1000,
            "DECI" => 0.1,
            "CENTI" => 0.01,
            "MILLI" => 0.001,
            "MICRO" => 1e-6,
            _ => throw unit.Fault("has a prefix that is not supported"),
        };
    }
}
