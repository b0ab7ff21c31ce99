using System.Globalization;
using System.Text;

namespace Preprocess.Tests.Ingest.Maps.Formats.Ifc;

/// <summary>Writes small IFC models. Its methods take metres, whatever the unit of the file is.</summary>
internal sealed class IfcSketch
{
    private readonly List<string> records = [];
    private readonly double metresPerUnit;
    private readonly string building;
    private string storey;
    private double floorZ;

    public IfcSketch(double metresPerUnit = 1)
    {
        this.metresPerUnit = metresPerUnit;
        string metre = Add($"IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)");
        string factor = Add($"IFCMEASUREWITHUNIT(IFCRATIOMEASURE({metresPerUnit}),{metre})");
        string unit = Add($"IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'unit',{factor})");
        Add($"IFCPROJECT('project',$,$,$,$,$,$,$,{Add($"IFCUNITASSIGNMENT(({unit}))")})");
        building = Add($"IFCBUILDING('building',$,'Hall',$,$,$,$,$,.ELEMENT.)");
    }

    /// <summary>Writes boxes as meshes instead of extrusions.</summary>
    public bool IsTessellated { get; init; }

    public string Text =>
        "ISO-10303-21;\nHEADER;\n/* A comment; with 'marks */\nFILE_SCHEMA(('IFC4X3_ADD2'));\nENDSEC;\nDATA;\n"
        + string.Concat(records.Select((record, i) => $"#{i + 1}={record};\n"))
        + "ENDSEC;\nEND-ISO-10303-21;\n";

    public byte[] Bytes => Encoding.UTF8.GetBytes(Text);

    /// <summary>
    /// Two storeys, each with a corridor and an office, and stairs from the one corridor to the other.
    /// </summary>
    public IfcSketch TwoStoreys(bool hasLift = false)
    {
        foreach (int level in new[] { 0, 1 })
        {
            Storey($"Level {level}", 3 * level);
            Space($"{level}00", "Corridor", Box(0, 0, 12, 4));
            Space($"{level}01", @"B\X2\00FC\X0\ro", Box(0, 4.2, 12, 8));
            Opening(Part("WALL", Box(0, 4, 12, 4.2)), Box(1, 3.9, 2, 4.3, 0, 2.1), "DOOR");
            string slab = Part("SLAB", Box(-3, -1, 13, 9, -0.2, 0));
            if (level == 1)
                Opening(slab, Box(4, 0, 8.5, 1.2, -0.3, 0.1));
            else
                Part(
                    "STAIR",
                    [
                        .. Enumerable
                            .Range(0, 15)
                            .Select(i => Box(4 + (0.3 * i), 0, 4.3 + (0.3 * i), 1.2, 0, 0.2 * (i + 1))),
                    ]
                );
            string wall = Part("WALL", Box(-0.2, 0, 0, 8));
            if (hasLift)
                Opening(wall, Box(-0.3, 2, 0.1, 3, 0, 2.1), "DOOR");
            if (hasLift && level == 0)
                Space("L1", "Aufzug", Box(-2.2, 1.5, -0.2, 3.5, 0, 6));
        }
        return this;
    }

    public string Add(FormattableString record)
    {
        records.Add(record.ToString(CultureInfo.InvariantCulture));
        return $"#{records.Count}";
    }

    public IfcSketch Storey(string name, double elevation)
    {
        floorZ = elevation;
        storey = Add(
            $"IFCBUILDINGSTOREY('s{records.Count}',$,'{name}',$,$,$,$,$,.ELEMENT.,{elevation / metresPerUnit})"
        );
        Add($"IFCRELAGGREGATES($,$,$,$,{building},({storey}))");
        return this;
    }

    public void Space(string number, string use, string item)
    {
        string space = Add($"IFCSPACE('space{number}',$,'{number}',$,$,{Placement()},{Body(item)},'{use}')");
        Add($"IFCRELAGGREGATES($,$,$,$,{storey},({space}))");
    }

    public string Part(string type, params string[] items)
    {
        string part = Add($"IFC{type}('p{records.Count}',$,$,$,$,{Placement()},{Body(items)},$)");
        Add($"IFCRELCONTAINEDINSPATIALSTRUCTURE($,$,$,$,({part}),{storey})");
        return part;
    }

    public void Opening(string host, string item, string filling = null)
    {
        string opening = Part("OPENINGELEMENT", item);
        Add($"IFCRELVOIDSELEMENT($,$,$,$,{host},{opening})");
        if (filling is not null)
            Add($"IFCRELFILLSELEMENT($,$,$,$,{opening},{Part(filling, item)})");
    }

    /// <summary>Heights count from the floor of the latest storey. A rise lifts the east end, as on a ramp.</summary>
    public string Box(
        double west,
        double south,
        double east,
        double north,
        double bottom = 0,
        double top = 2.8,
        double rise = 0
    )
    {
        string Level(double z) =>
            $"{At(west, south, z)},{At(east, south, z + rise)},{At(east, north, z + rise)},{At(west, north, z)}";
        if (IsTessellated || rise != 0)
        {
            const string Triangles =
                "(1,3,2),(1,4,3),(5,6,7),(5,7,8),(1,2,6),(1,6,5),(2,3,7),(2,7,6),(3,4,8),(3,8,7),(4,1,5),(4,5,8)";
            string corners = Add($"IFCCARTESIANPOINTLIST3D(({Level(bottom)},{Level(top)}))");
            return Add($"IFCTRIANGULATEDFACESET({corners},$,.T.,({Triangles}),$)");
        }
        string profile = Add(
            $"IFCRECTANGLEPROFILEDEF(.AREA.,$,$,{(east - west) / metresPerUnit},{(north - south) / metresPerUnit})"
        );
        return Extrusion(profile, Axes((west + east) / 2, (south + north) / 2, bottom), top - bottom);
    }

    public string Extrusion(string profile, string axes, double height) =>
        Add($"IFCEXTRUDEDAREASOLID({profile},{axes},{Add($"IFCDIRECTION((0.,0.,1.))")},{height / metresPerUnit})");

    public string Axes(double x, double y, double z) => Add($"IFCAXIS2PLACEMENT3D({Point(x, y, z)},$,$)");

    public string Point(double x, double y, double z) => Add($"IFCCARTESIANPOINT({At(x, y, z)})");

    /// <summary>Gives an item that repeats other items, moved to the east.</summary>
    public string Mapped(double east, params string[] items)
    {
        string map = Add($"IFCREPRESENTATIONMAP({Axes(0, 0, 0)},{Shape(items)})");
        return Add($"IFCMAPPEDITEM({map},{Add($"IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,{Point(east, 0, 0)},$,$)")})");
    }

    private string At(double x, double y, double z) =>
        FormattableString.Invariant($"({x / metresPerUnit},{y / metresPerUnit},{z / metresPerUnit})");

    private string Placement() => Add($"IFCLOCALPLACEMENT($,{Axes(0, 0, floorZ)})");

    private string Shape(string[] items) => Add($"IFCSHAPEREPRESENTATION($,'Body',$,({string.Join(',', items)}))");

    private string Body(params string[] items) => Add($"IFCPRODUCTDEFINITIONSHAPE($,$,({Shape(items)}))");
}
