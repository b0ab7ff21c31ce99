using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Preprocess.Model;
using Preprocess.Report.Data;

namespace Preprocess.Report;

/// <summary>
/// Joins the files of Page/ and the campus's data into one HTML file. The files are embedded in the assembly without
/// their subfolders, so every script needs a file name of its own.
/// </summary>
internal static partial class ReportPage
{
    private const string ResourcePrefix = "Page/";

    // This encoder escapes < and &, so no name can end the script element that holds the data.
    private static readonly JsonSerializerOptions JsonOptions = new()
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static void Write(Stream output, ReportContent content) => Write(output, DataOf(content), isServed: false);

    /// <summary>Only a served page may make requests, and only to its own server.</summary>
    public static void Write(Stream output, byte[] data, bool isServed)
    {
        string template = ReadResource("page.html")
            .Replace("{{connect}}", isServed ? "'self'" : "'none'")
            .Replace("{{style}}", ReadResource("page.css") + ReadResource("page.editor.css"))
            .Replace("{{modules}}", ImportMap());
        string[] aroundData = template.Split("{{data}}");
        output.Write(Encoding.UTF8.GetBytes(aroundData[0]));
        output.Write(data);
        output.Write(Encoding.UTF8.GetBytes(aroundData[1]));
    }

    public static byte[] DataOf(ReportContent content)
    {
        using var data = new MemoryStream();
        using (var json = new Utf8JsonWriter(data, new JsonWriterOptions { Encoder = JsonOptions.Encoder }))
            PageData.Write(json, content);
        return data.ToArray();
    }

    /// <summary>A page that is opened from disk may not import files, so each module becomes a data URL.</summary>
    private static string ImportMap()
    {
        var imports = typeof(ReportPage)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .Where(name => name.EndsWith(".js", StringComparison.Ordinal))
            .Select(name => name[ResourcePrefix.Length..])
            .Order(StringComparer.Ordinal)
            .Select(fileName => KeyValuePair.Create(fileName, (JsonNode?)ToDataUrl(fileName)));
        return new JsonObject { ["imports"] = new JsonObject(imports) }.ToJsonString(JsonOptions);
    }

    private static string ToDataUrl(string fileName)
    {
        // A data URL has no folder, so an import from "../map/camera.js" has to become one from "camera.js".
        string script = FoldersOfImport().Replace(ReadResource(fileName), "");
        return "data:text/javascript;base64," + Convert.ToBase64String(Encoding.UTF8.GetBytes(script));
    }

    private static string ReadResource(string fileName)
    {
        var stream = typeof(ReportPage).Assembly.GetManifestResourceStream(ResourcePrefix + fileName)!;
        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }

    [GeneratedRegex("""(?<=from ")\.[\w./-]*/""")]
    private static partial Regex FoldersOfImport();
}
