using System.Text.Json.Serialization;
using Preprocess.Model;
using Preprocess.Store.Rows;

namespace Preprocess.Store;

/// <summary>The JSON form of rules and parcel counts. These options are part of the database format.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    Converters = [typeof(DurationConverter), typeof(TimeOfDayConverter)],
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow
)]
[JsonSerializable(typeof(SolveRules))]
[JsonSerializable(typeof(IReadOnlyList<int>))]
internal sealed partial class StoredJson : JsonSerializerContext;

/// <summary>The JSON form of the settings that describe the maps. A later version may add members to them.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(ObjectCount[]))]
[JsonSerializable(typeof(TraitGroup[]))]
[JsonSerializable(typeof(StoredAlias[]))]
internal sealed partial class MapJson : JsonSerializerContext;
