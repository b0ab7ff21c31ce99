using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Tests.Model;

/// <summary>
/// A field that the cache lost would change a rebuild silently. These tests find the fields by reflection, so they fail
/// when one is added to a type and not to its codec.
/// </summary>
public class CacheTests
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly Type[] ProductTypes = typeof(BuildCache).Assembly.GetTypes();

    public static TheoryData<string> CacheableTypes =>
        [
            .. ProductTypes
                .Where(type => type.GetInterfaces().Any(face => face.Name == typeof(ICacheable<>).Name))
                .Select(type => type.FullName),
        ];

    [Theory]
    [MemberData(nameof(CacheableTypes))]
    public void Every_field_comes_back(string typeName)
    {
        var type = typeof(BuildCache).Assembly.GetType(typeName);
        for (int seed = 0; seed < 40; seed++)
        {
            object value = Sample(type, new Random(seed));
            var writer = new CacheWriter();
            type.GetMethod("Write", [typeof(CacheWriter)]).Invoke(value, [writer]);

            object read = type.GetMethod("Read").Invoke(null, [new CacheReader(writer.ToArray())]);

            Assert.Equal(Describe(value), Describe(read));
        }
    }

    private static object Sample(Type type, Random random)
    {
        if (Nullable.GetUnderlyingType(type) is { } underlying)
            return random.Next(3) == 0 ? null : Sample(underlying, random);
        if (type == typeof(bool))
            return random.Next(2) == 0;
        if (type.IsEnum)
            return random.GetItems([.. Enum.GetValues(type).Cast<object>()], 1)[0];
        if (type.IsPrimitive)
            return Convert.ChangeType(random.Next(1, 1000), type, null);
        if (type == typeof(string))
            return $"é{random.Next()}";
        if (type == typeof(Coordinate))
            return new Coordinate(random.Next(), random.Next());
        if (type == typeof(Geometry))
            return new Point(random.Next(), random.Next());
        if (type == typeof(Tags))
            return new Tags { [$"k{random.Next()}"] = "a", ["b"] = $"v{random.Next()}" };
        if (type.IsAssignableTo(typeof(IEnumerable)))
            return SampleCollection(type, random);
        if (type.IsAbstract)
            return Sample(random.GetItems(Array.FindAll(ProductTypes, other => other.BaseType == type), 1)[0], random);

        object value = RuntimeHelpers.GetUninitializedObject(type);
        foreach (var field in FieldsOf(type))
            field.SetValue(value, Sample(field.FieldType, random));
        return value;
    }

    private static object SampleCollection(Type type, Random random)
    {
        if (type.GenericTypeArguments is [var keyType, var valueType])
        {
            var dictionary = (IDictionary)Activator.CreateInstance(type);
            dictionary.Add(Sample(keyType, random), Sample(valueType, random));
            return dictionary;
        }
        var itemType = type.GetElementType() ?? type.GenericTypeArguments[0];
        var items = Array.CreateInstance(itemType, 3);
        for (int i = 0; i < items.Length; i++)
            items.SetValue(Sample(itemType, random), i);
        return type.IsInstanceOfType(items) ? items : Activator.CreateInstance(type, items);
    }

    private static string Describe(object value) =>
        value switch
        {
            null => "null",
            string or Enum or Geometry or Coordinate or bool or int or double or ulong => value.ToString(),
            Tags tags => Describe(tags.All),
            IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Describe))}]",
            _ =>
                $"({string.Join(", ", FieldsOf(value.GetType()).Select(field => $"{field.Name}={Describe(field.GetValue(value))}"))})",
        };

    private static IEnumerable<FieldInfo> FieldsOf(Type type) =>
        type is null ? [] : [.. type.GetFields(Instance | BindingFlags.DeclaredOnly), .. FieldsOf(type.BaseType)];
}
