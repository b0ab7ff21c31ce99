using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>One feature of the edits file. Its shapes are in longitude and latitude.</summary>
/// <param name="Source">The file, and the feature's id.</param>
/// <param name="Number">Its position in the file, counting from 1.</param>
/// <param name="Shape">Its geometry, which may be empty.</param>
internal abstract record Edit(Source Source, int Number, Geometry Shape)
{
    /// <summary>The problem continues a sentence whose subject is the edit.</summary>
    public Finding Report(FindingCode code, string problem, string advice, LocalProjection projection)
    {
        var finding = new Finding(Severity.Warning, code, $"Edit {Number} of {Source.File} {problem}", advice);
        var pending = new PendingFinding(finding with { Source = Source }, Shape.Coordinate);
        return CampusProjection.Project(pending, projection);
    }

    /// <summary>Throws if the shape lies far from the campus.</summary>
    public Geometry InMetres(Geometry shape, LocalProjection projection) =>
        CampusProjection.Project(new MapObject(Source, new(), shape), projection)?.Shape
        ?? throw InputException.At(
            Source.File,
            $"feature {Number}",
            $"it lies far from the maps, which are near lat {projection.Lat}, lon {projection.Lon}.",
            "Write its coordinates in degrees, with the longitude first."
        );
}

/// <summary>Adds objects to the campus.</summary>
internal sealed record Addition(Source Source, int Number, Geometry Shape, MapContent Content)
    : Edit(Source, Number, Shape);

/// <summary>Changes the objects that have an id or a name. Its shape only marks where they are.</summary>
internal sealed record Change(Source Source, int Number, Geometry Shape, string Target) : Edit(Source, Number, Shape)
{
    /// <summary>A null value removes the tag.</summary>
    public required IReadOnlyList<KeyValuePair<string, string?>> Tags { get; init; }

    /// <summary>The level of the place that it marks, which tells objects that lie above each other apart.</summary>
    public Level MarkedLevel { get; init; }

    /// <summary>True if it removes the objects, false if it overrules a removal, and null if it does neither.</summary>
    public bool? Removes { get; init; }

    /// <summary>True if it closes the objects, false if it opens them, and null if it does neither.</summary>
    public bool? Closes { get; init; }
}

/// <summary>
/// Turns the maps anticlockwise around the start of its line, and shifts them from there to the end of its line.
/// </summary>
internal sealed record Move(Source Source, int Number, Geometry Shape, string[] Files, double Degrees)
    : Edit(Source, Number, Shape);

/// <summary>Becomes a <see cref="GuessDecision"/> once the campus has its projection.</summary>
internal sealed record Decision(
    Source Source,
    int Number,
    Geometry Shape,
    FindingCode? Code,
    Level Level,
    bool Confirms
) : Edit(Source, Number, Shape);

/// <summary>The edits of a file in their order, and the doubts that arose in reading it.</summary>
internal sealed record EditList(List<Edit> Edits, List<Finding> Findings)
{
    public static EditList None => new([], []);
}
