namespace Preprocess.Ingest.Maps.Placing;

/// <summary>The coordinates of a floor plan that is drawn around its own origin, as CAD and BIM files are.</summary>
/// <param name="MetresPerUnit">The length of one unit of its coordinates.</param>
internal sealed record LocalFrame(double MetresPerUnit)
{
    /// <summary>
    /// Where the file itself claims to lie, which may be a template's default. It is null if it makes no such claim.
    /// </summary>
    public FileGeoreference? Georeference { get; init; }
}
