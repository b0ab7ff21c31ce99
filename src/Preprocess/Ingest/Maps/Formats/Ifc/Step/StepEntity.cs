namespace Preprocess.Ingest.Maps.Formats.Ifc.Step;

/// <summary>A value that states its type, as in IFCPARAMETERVALUE(0.5).</summary>
internal sealed record TypedValue(string Type, object? Value);

/// <summary>A reference to an entity that the file does not hold.</summary>
internal sealed record MissingEntity(long Id);

/// <summary>
/// One numbered record of a STEP file. Its attributes are parsed when they are asked for, because most records describe
/// things that routing has no use for. An attribute is null, a number, a text, an entity, a typed value or an array.
/// </summary>
internal sealed class StepEntity(StepFile file, long id, string type, int offset)
{
    public long Id => id;

    /// <summary>The type in capitals and without the prefix IFC, such as WALL.</summary>
    public string Type => type;

    private object?[] Attributes => field ??= file.ParseAttributes(offset);

    public object? this[int index] => index < Attributes.Length ? Attributes[index] : null;

    /// <summary>Gives a text, or an enumeration's value without its dots. An empty text counts as absent.</summary>
    public string? Text(int index) => this[index] is string text && !string.IsNullOrWhiteSpace(text) ? text : null;

    public double? OptionalNumber(int index) => this[index] is null ? null : Number(index);

    public double Number(int index) => AsNumber(this[index]);

    public StepEntity? OptionalEntity(int index) => this[index] is null ? null : Entity(index);

    public StepEntity Entity(int index) => AsEntity(this[index]);

    public object?[] List(int index) => this[index] is null ? [] : AsList(this[index]);

    public StepEntity[] Entities(int index) => Array.ConvertAll(List(index), AsEntity);

    public double[] Numbers(object? list) => Array.ConvertAll(AsList(list), AsNumber);

    public object?[] AsList(object? value) =>
        value switch
        {
            object?[] list => list,
            TypedValue { Value: object?[] list } => list,
            _ => throw Fault("lacks a list"),
        };

    public EntityException Fault(string problem) => new($"#{id} (IFC{type}) {problem}");

    public EntityException Unsupported() => Fault("is a kind of geometry that is not supported");

    private double AsNumber(object? value) =>
        value switch
        {
            double number when double.IsFinite(number) => number,
            TypedValue typed => AsNumber(typed.Value),
            _ => throw Fault("lacks a number"),
        };

    private StepEntity AsEntity(object? value) =>
        value switch
        {
            StepEntity entity => entity,
            MissingEntity missing => throw Fault($"refers to #{missing.Id}, which is not in the file"),
            _ => throw Fault("lacks a reference"),
        };
}
