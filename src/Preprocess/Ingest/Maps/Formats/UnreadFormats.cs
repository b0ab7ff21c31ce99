using Preprocess.Ingest.Maps.Formats.Dxf;

namespace Preprocess.Ingest.Maps.Formats;

/// <summary>Explains what a file is when no reader recognises it.</summary>
internal static class UnreadFormats
{
    /// <summary>Returns null unless the file starts with the signature of a well-known binary format.</summary>
    public static InputException? ExplainBinary(MapInput input)
    {
        InputException Refusal(string problem, string advice) => InputException.At(input.File, null, problem, advice);

        var bytes = input.Bytes.AsSpan();
        return bytes switch
        {
            [0xFF, 0xE0, 4, (byte)'o', (byte)'5', ..] => Refusal(
                "this is an o5m file, which cannot be read.",
                "Convert it with: osmium cat FILE -o map.osm.pbf"
            ),
            _ => ClosedFormats.Explain(input),
        };
    }

    public static InputException ExplainText(MapInput input)
    {
        if (input.IsJson)
        {
            foreach (var root in input.JsonRoots)
                ServerAnswers.ThrowIfFailed(root, input.File);
            return InputException.At(input.File, null, "this JSON is not a map.", MapFormats.Advice);
        }
        var (problem, advice) = input.XmlRootName() switch
        {
            null => ("this is not a map.", MapFormats.Advice),
            "html" or "HTML" or "ExceptionReport" or "ServiceExceptionReport" => (
                "this is not a map.",
                "The download returned an error page. Download the map again."
            ),
            "osmChange" or "osmAugmentedDiff" => (ServerAnswers.OnlyChanges, ServerAnswers.ApplyTheChanges),
            var root => ($"XML with the root element <{root}> cannot be read.", MapFormats.Advice),
        };
        return InputException.At(input.File, "line 1", problem, advice);
    }
}
