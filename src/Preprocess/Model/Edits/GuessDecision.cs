using NetTopologySuite.Geometries;

namespace Preprocess.Model;

/// <summary>An edit that confirms or rejects the guess at a point, or rejects all guesses in an area.</summary>
/// <param name="Edit">Its place in the edits file.</param>
/// <param name="Code">The kind of guess, or null for every kind.</param>
/// <param name="Level">The level of the guess.</param>
/// <param name="Place">The point or the area.</param>
/// <param name="IsConfirmed">False if it rejects.</param>
internal sealed record GuessDecision(Source Edit, FindingCode? Code, Level Level, Geometry Place, bool IsConfirmed);

/// <summary>The floor that is assumed under the rooms of one level, and that shows in the gaps between them.</summary>
internal sealed record GuessedCorridor(Space Space, Level Level, bool IsConfirmed);
