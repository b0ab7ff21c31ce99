namespace Preprocess.Ingest.Maps.Formats.Gis;

/// <summary>
/// In GIS data, the layer often says what an object is. A tag carries its name to the user's mapping.
/// </summary>
internal static class SourceLayer
{
    public const string Key = "source_layer";

    /// <summary>Gives the name of a file that holds one layer, without its folder and its endings.</summary>
    public static string OfFile(string file)
    {
        string name = Path.GetFileNameWithoutExtension(file);
        bool isPacked = Path.GetExtension(file).ToLowerInvariant() is ".gz" or ".bz2";
        return isPacked ? Path.GetFileNameWithoutExtension(name) : name;
    }
}
