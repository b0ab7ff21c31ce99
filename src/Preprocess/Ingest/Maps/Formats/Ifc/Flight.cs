using Preprocess.Ingest.Maps.Formats.Ifc.Shapes;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Stairs or a ramp, as the line that one walks along.</summary>
/// <param name="Entity">The IfcStair or IfcRamp, or a flight that belongs to neither.</param>
/// <param name="Parts">Its flights and landings.</param>
/// <param name="Path">The middle of each tread, or the ends of each slope, from the lowest up.</param>
/// <param name="SlopePercent">The steepest slope of a ramp. It is null for stairs.</param>
/// <param name="WidthM">The width of its narrowest part.</param>
internal sealed record Flight(
    StepEntity Entity,
    List<Element> Parts,
    List<Point3D> Path,
    double? SlopePercent,
    double WidthM
);
