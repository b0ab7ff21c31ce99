using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Step;

/// <summary>An index of the records of a STEP text file (ISO 10303-21), which is how IFC is usually written.</summary>
internal sealed class StepFile
{
    private readonly MapInput input;
    private readonly Dictionary<long, StepEntity> byId = [];
    private readonly Dictionary<string, List<StepEntity>> byType = [];
    private long steps;

    private StepFile(MapInput input) => this.input = input;

    /// <summary>The schema that the header names, such as IFC4.</summary>
    public string Schema { get; private set; } = "";

    public static bool Recognises(MapInput input) =>
        input.Bytes.AsSpan(StartOf(input)).TrimStart(" \t\r\n"u8).StartsWith("ISO-10303-21"u8);

    public static StepFile Read(MapInput input)
    {
        var file = new StepFile(input);
        var parser = new StepParser(input, file, StartOf(input));
        while (true)
        {
            if (parser.Takes('#'))
            {
                file.AddRecord(parser);
                continue;
            }
            string keyword = parser.ReadWord();
            if (keyword == "END-ISO-10303-21")
            {
                parser.ExpectEnd();
                return file;
            }
            if (keyword == "FILE_SCHEMA" && parser.ReadList() is [object?[] and [string schema, ..]])
                file.Schema = schema;
            parser.SkipStatement();
        }
    }

    /// <summary>Lists the entities of the given types, each type in the order of the file.</summary>
    public IEnumerable<StepEntity> All(params string[] types) =>
        types.SelectMany(type => byType.GetValueOrDefault(type) ?? []);

    public object Find(long id) => byId.TryGetValue(id, out var entity) ? entity : new MissingEntity(id);

    public object?[] ParseAttributes(int offset) => new StepParser(input, this, offset).ReadList();

    /// <summary>Counts work, because a few shapes that repeat each other can stand for billions of points.</summary>
    public void Spend(int points, int depth = 0)
    {
        steps += points;
        if (steps > Limits.IfcPoints)
        {
            string problem = $"its shapes expand to more than {Limits.IfcPoints:N0} points.";
            throw InputException.At(input.File, null, problem, "Export the model with less detail.");
        }
        if (depth > Limits.Nesting)
            throw new EntityException($"its references form a cycle or nest more than {Limits.Nesting} deep");
    }

    private static int StartOf(MapInput input) => input.Bytes is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;

    private void AddRecord(StepParser parser)
    {
        long id = parser.ReadId();
        parser.Expect('=');
        string word = parser.ReadWord();
        string type = word.StartsWith("IFC", StringComparison.Ordinal) ? word[3..] : word;
        if (!byType.TryGetValue(type, out var ofType))
            byType[type] = ofType = [];
        // All entities of a type share one string, which saves much memory.
        var entity = new StepEntity(this, id, ofType.Count > 0 ? ofType[0].Type : type, parser.Offset);
        if (!byId.TryAdd(id, entity))
            throw parser.Error($"two records have the number #{id}.");
        if (byId.Count > Limits.IfcRecords)
            throw parser.Error($"it has more than {Limits.IfcRecords:N0} records.", "Export fewer kinds of element.");
        ofType.Add(entity);
        parser.SkipStatement();
    }
}
