using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>One building of a model, whose parts are read together.</summary>
internal sealed record IfcBuilding(IfcModel Model, StepEntity? Entity, bool IsFirst)
{
    /// <summary>
    /// Many models leave the building unnamed, and then the file's name serves best in the keys of stops.
    /// </summary>
    public string Name => Entity?.Text(2) ?? Entity?.Text(7) ?? (IsFirst ? FileName : $"{FileName} {Entity?.Id}");

    private string FileName => Path.GetFileName(Model.FileSource.File).Split('.')[0];

    /// <summary>Lists its entities of the given types. Those that belong to no building go to the first.</summary>
    public IEnumerable<StepEntity> Entities(params string[] types) =>
        Model.File.All(types).Where(part => Model.Within(part, "BUILDING") is { } owner ? owner == Entity : IsFirst);

    public List<Element> Elements(params string[] types) => [.. Entities(types).Select(Model.Read).OfType<Element>()];

    /// <summary>Adds a part of its floor plan, and returns the part's tags.</summary>
    public Tags Add(StepEntity entity, Geometry shape, string indoor, params IEnumerable<Storey> storeys)
    {
        var tags = Model.Add(entity, shape, "indoor", indoor);
        tags["level"] = string.Join(';', storeys.Select(storey => Level.FromNumber(storey.Number)));
        tags[TagRules.NameRules.BuildingNameKey] = Name;
        return tags;
    }

    /// <summary>Adds a change of height within one level. As a kerb, it stops wheels but not legs.</summary>
    public void AddStep(StepEntity entity, Geometry edge, Storey storey, bool isCertain)
    {
        var lines = PlaneGeometry.Factory.CreateMultiLineString([.. edge.Lines().Select(l => PlaneGeometry.Line(l))]);
        var tags = Add(entity, lines, "yes", storey);
        tags["barrier"] = "kerb";
        tags["kerb"] = isCertain ? "raised" : null;
    }
}
