using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Gis;

/// <summary>The refusals that the readers of GIS layers share.</summary>
internal static class GisErrors
{
    public static InputException Damaged(string file, string cause, Exception? error = null) =>
        InputException.At(file, null, $"it is damaged or cut off ({cause}).", "Copy or export it again.", error);

    public static InputException TooManyFeatures(string file) =>
        InputException.At(
            file,
            null,
            $"it holds more than {Limits.FeaturesPerGisFile:N0} features, the limit for such a file.",
            "Export only the layers and the area of the campus."
        );
}
