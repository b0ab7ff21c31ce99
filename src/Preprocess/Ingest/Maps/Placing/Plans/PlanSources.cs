namespace Preprocess.Ingest.Maps.Placing.Plans;

/// <summary>
/// Recognises the maps that are in coordinates of their own, and finds their unit and their georeference.
/// </summary>
internal static class PlanSources
{
    /// <summary>Returns null for a map that is empty or that has a coordinate system.</summary>
    public static Plan? AsPlan(PlacedMap map)
    {
        var source = map.Source;
        var content = map.Content;
        if (content.Objects.Count == 0 || source.Crs is not null)
            return null;
        if (content.Frame is not { } frame)
        {
            bool isOffered = source.Building is not null || source.MetresPerUnit is not null || source.Fit.IsOff;
            bool isUndeclared = content.Crs is null && source.ControlPoints.Count == 0;
            return isOffered && isUndeclared && LonLatCheck.LooksLocal(content.Objects)
                ? new Plan(map, source.MetresPerUnit)
                : null;
        }
        var deliberate = source.ControlPoints.Count > 0 ? ControlPointFit.Fit(source) : WorldFiles.ToLonLat(map);
        return new Plan(map, frame.MetresPerUnit)
        {
            Claim = deliberate ?? frame.Georeference?.ToLonLat(),
            IsClaimDeliberate = deliberate is not null,
        };
    }
}
