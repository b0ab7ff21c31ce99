namespace Preprocess.Model;

/// <summary>The file and the object that something was read from.</summary>
/// <param name="File">The file's name, as the pipeline file writes it.</param>
/// <param name="Id">An id such as way/123, or plan.geojson#4 for the fourth feature of a file that has no ids.</param>
internal sealed record Source(string File, string Id)
{
    /// <summary>True if the id is a position in the file, which an edit elsewhere in the file can change.</summary>
    public bool IsPositional => Id.Contains('#', StringComparison.Ordinal);

    /// <summary>This form names the object even if another file uses the same id.</summary>
    public string QualifiedId() => $"{File}:{Id}";

    /// <summary>Stands for a file as a whole, in a finding that concerns no single object.</summary>
    public static Source OfFile(string file) => new(file, Path.GetFileName(file));

    /// <summary>Many objects share a file, so hashing its name would only cost time.</summary>
    public override int GetHashCode() => Id.GetHashCode(StringComparison.Ordinal);
}
