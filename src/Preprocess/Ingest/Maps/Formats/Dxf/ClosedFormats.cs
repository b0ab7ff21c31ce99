using System.Text;

namespace Preprocess.Ingest.Maps.Formats.Dxf;

/// <summary>Says what to export from the CAD and BIM files whose formats are not public.</summary>
internal static class ClosedFormats
{
    private const string FromDwg =
        "Save it as DXF. In AutoCAD, bind its external references with XREF, "
        + "then run SAVEAS and choose \"AutoCAD 2018 DXF\". "
        + "If it was drawn in AutoCAD Architecture, run EXPORTTOAUTOCAD first. Without AutoCAD, "
        + "use the free ODA File Converter.";

    private const string FromRevit =
        "In Revit, choose File > Export > IFC with the setup \"IFC4 Reference View\" or \"IFC "
        + "2x3 Coordination View 2.0\", and include the rooms. "
        + "Or choose File > Export > CAD Formats > DXF for each floor plan view, with \"Export rooms, "
        + "spaces and areas as polylines\" turned on.";

    /// <summary>Returns null unless the file is a DWG drawing or a Revit model.</summary>
    public static InputException? Explain(MapInput input)
    {
        if (input.Bytes is [(byte)'A', (byte)'C', (byte)'1' or (byte)'2', _, _, _, 0, ..])
            return InputException.At(input.File, null, "this is a DWG drawing, which cannot be read.", FromDwg);

        // Revit uses the same container as the old formats of Microsoft Office, but only it has this stream.
        bool isContainer = input.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];
        if (isContainer && input.Bytes.AsSpan().IndexOf(Encoding.Unicode.GetBytes("BasicFileInfo")) >= 0)
            return InputException.At(input.File, null, "this is a Revit model, which cannot be read.", FromRevit);
        return null;
    }
}
