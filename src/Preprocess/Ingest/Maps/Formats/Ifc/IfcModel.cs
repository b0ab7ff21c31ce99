using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Ifc.Shapes;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>Gives access to a model's elements and relationships, and collects what is made of them.</summary>
internal sealed class IfcModel(StepFile file, string name, double metresPerUnit, SolidReader solids)
{
    private readonly Dictionary<StepEntity, Element?> elements = [];
    private readonly HashSet<string> usedIds = [];

    public StepFile File => file;

    public SolidReader Solids => solids;

    public double MetresPerUnit => metresPerUnit;

    public MapContent Content { get; } = new();

    public Source FileSource => new(name, name);

    /// <summary>
    /// Leads from an element to what it is a part of, or else to the storey or the space that holds it.
    /// </summary>
    private ILookup<StepEntity, StepEntity> Parents =>
        field ??= Pairs("RELAGGREGATES", 5, 4)
            .Concat(Pairs("RELCONTAINEDINSPATIALSTRUCTURE", 4, 5))
            .ToLookup(p => p.From, p => p.To);

    public ILookup<StepEntity, StepEntity> Openings =>
        field ??= Pairs("RELVOIDSELEMENT", 4, 5).ToLookup(pair => pair.From, pair => pair.To);

    public ILookup<StepEntity, StepEntity> Fillings =>
        field ??= Pairs("RELFILLSELEMENT", 4, 5).ToLookup(pair => pair.From, pair => pair.To);

    private ILookup<StepEntity, StepEntity> PropertySets =>
        field ??= Pairs("RELDEFINESBYPROPERTIES", 4, 5).ToLookup(pair => pair.From, pair => pair.To);

    private ILookup<StepEntity, StepEntity> TypesOf =>
        field ??= Pairs("RELDEFINESBYTYPE", 4, 5).ToLookup(pair => pair.From, pair => pair.To);

    private HashSet<StepEntity> Wholes => field ??= [.. Pairs("RELAGGREGATES", 4, 5).Select(pair => pair.From)];

    /// <summary>Finds the nearest entity of one of the types among an element and all that contain it.</summary>
    public StepEntity? Within(StepEntity entity, params string[] types)
    {
        var link = entity;
        for (int depth = 0; link is not null && depth < Limits.Nesting; depth++)
        {
            if (types.Contains(link.Type))
                return link;
            link = Parents[link].FirstOrDefault();
        }
        return null;
    }

    /// <summary>Gives a property's value, with T and F for true and false.</summary>
    public object? Property(StepEntity entity, string property) =>
        PropertySets[entity]
            .Where(set => set.Type == "PROPERTYSET")
            .SelectMany(set => Entities(set[4]))
            .Where(item => item.Text(0) == property)
            .Select(item => (item[2] as TypedValue)?.Value)
            .FirstOrDefault();

    /// <summary>Gives how a door opens, which the door or its type may state.</summary>
    public string? OperationOf(StepEntity door) =>
        door.Text(11) ?? TypesOf[door].Select(type => type.Text(type.Type == "DOORSTYLE" ? 8 : 10)).FirstOrDefault();

    /// <summary>Reads an element's body. If it has none that can be used, this is reported once.</summary>
    public Element? Read(StepEntity entity)
    {
        if (!elements.TryGetValue(entity, out var element))
            elements[entity] = element = ReadBody(entity);
        return element;
    }

    public List<Element> OpeningsOf(Element host) => [.. Openings[host.Entity].Select(Read).OfType<Element>()];

    /// <summary>Adds a map object, and returns its tags. Further objects of one element get a numbered id.</summary>
    public Tags Add(StepEntity entity, Geometry shape, string key, string value)
    {
        string id = IdOf(entity);
        if (!usedIds.Add(id))
        {
            int copy = 2;
            while (!usedIds.Add($"{id}-{copy}"))
                copy++;
            id = $"{id}-{copy}";
        }
        var tags = new Tags { [key] = value };
        Content.Objects.Add(new MapObject(new Source(name, id), tags, shape.Copy()));
        return tags;
    }

    /// <summary>Reports a problem, which completes a sentence that starts with the element's name.</summary>
    public void Warn(StepEntity entity, FindingCode code, string problem, string advice, Point2D? at = null)
    {
        string label = entity.Text(2) is { } text ? $" \"{text}\"" : "";
        string message = $"IFC{entity.Type}{label} (#{entity.Id}) {problem}.";
        Content.AddWarning(new Source(name, IdOf(entity)), code, message, advice, at?.Coordinate);
    }

    private static string IdOf(StepEntity entity) => entity.Text(0) ?? $"#{entity.Id}";

    private static IEnumerable<StepEntity> Entities(object? value) =>
        (value as object?[] ?? [value]).OfType<StepEntity>();

    private IEnumerable<(StepEntity From, StepEntity To)> Pairs(string relationship, int first, int second) =>
        from link in file.All(relationship)
        let targets = Entities(link[second]).ToList()
        from source in Entities(link[first])
        from target in Counted(targets)
        select (source, target);

    private List<StepEntity> Counted(List<StepEntity> targets)
    {
        file.Spend(targets.Count);
        return targets;
    }

    private Element? ReadBody(StepEntity entity)
    {
        const string Advice = "Export the model again with simpler geometry, such as the Reference View.";
        string? problem = null;
        Element? Try(Func<StepEntity, List<Solid>> read)
        {
            try
            {
                var body = read(entity);
                if (body.Exists(solid => solid.Faces.Count == 0))
                    throw new EntityException("a part of its body has no faces");
                var heights = body.SelectMany(solid => solid.Faces).SelectMany(face => face.Points).Select(p => p.Z);
                return heights.Any() ? new Element(entity, body, heights.Min(), heights.Max()) : null;
            }
            catch (EntityException error)
            {
                problem ??= error.Message;
                return null;
            }
        }

        if ((Try(solids.ReadBody) ?? (entity.Type == "SPACE" ? Try(solids.ReadFootprint) : null)) is { } element)
            return element;
        bool mayLackBody = Wholes.Contains(entity) || entity.Type is "DOOR" or "WINDOW" or "BUILDINGELEMENTPROXY";
        if (problem is null && mayLackBody)
            return null;
        // A box may stand in for what blocks the way, but as a floor or an opening it would add ways that do not exist.
        var box = Barriers.Types.Contains(entity.Type) ? Try(solids.ReadBox) : null;
        string result = box is null ? "is left out" : "is replaced by its bounding box";
        Warn(entity, FindingCode.BrokenFeature, $"{result}, because {problem ?? "it has no body"}", Advice);
        return box;
    }
}
