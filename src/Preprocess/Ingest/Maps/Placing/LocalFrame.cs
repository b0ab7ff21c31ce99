using MemoryPack;

namespace Preprocess.Ingest.Maps.Placing;

/// <summary>The coordinates of a floor plan that is drawn around its own origin, as CAD and BIM files are.</summary>
/// <param name="MetresPerUnit">The length of one unit of its coordinates.</param>
[MemoryPackable]
internal sealed partial record LocalFrame(double MetresPerUnit)
{
    /// <summary>
    /// Where the file itself claims to lie, which may be a template's default. It is null if it makes no such claim.
    /// </summary>
    public FileGeoreference? Georeference { get; init; }

    // The library would find an abstract type's formatter by reflection, which the native tool does not have.
    static partial void StaticConstructor() => MemoryPackFormatterProvider.Register<FileGeoreference>();
}
