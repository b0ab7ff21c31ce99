namespace Preprocess.Ingest.Maps.Formats.Ifc.Step;

/// <summary>Says why one element of a model cannot be read. The rest of the file is still usable.</summary>
internal sealed class EntityException(string problem) : Exception(problem);
