using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.TagRules;

namespace Preprocess.Ingest.Maps.Mapping;

/// <summary>
/// Proposes what each object is, from the name of its layer and then from the keys that give its type. A later rule
/// overrides an earlier one, so the type can narrow what the layer says.
/// </summary>
internal sealed class KindProposal
{
    private readonly Dictionary<MapObject, ObjectKind> kinds = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<MapObject> reported = new(ReferenceEqualityComparer.Instance);
    private readonly bool isFloorPlan;
    private readonly bool drawsWallsOrDoors;

    public KindProposal(List<MapObject> objects)
    {
        var layers = KeyUse.Matching(objects, SiteVocabulary.LayerKey()).SelectMany(use => use.Values()).ToList();
        var typeKeys = KeyUse
            .Matching(objects, SiteVocabulary.KindKey())
            .ConvertAll(use => use.Values().FindAll(value => !SiteVocabulary.NoValue().IsMatch(value.Value)));
        var types = typeKeys.SelectMany(values => values).ToList();
        var named = layers
            .Concat(types)
            .Where(use => !use.AreMostly(item => IsOsmBuilding(item)))
            .Select(use => (Use: use, Kind: ObjectKinds.Find(use, isFloorPlan: false)))
            .ToList();
        isFloorPlan = named.Exists(item => item.Kind is { ImpliesFloorPlan: true } && !IsTagged(item.Use, item.Kind));
        drawsWallsOrDoors = named.Exists(item => item.Kind == ObjectKinds.Wall || item.Kind == ObjectKinds.Door);

        var typed = named.Where(item => item.Kind is not null && types.Contains(item.Use)).ToList();
        foreach (var layer in layers.Where(layer => !layer.AreMostly(IsUnderstood)))
        {
            if (NeedsRule(layer, typed!))
                AddIfNamed(layer);
        }
        foreach (var values in typeKeys)
            AddTypes(values);
        AddHazardsUnderOtherKeys(objects);
        foreach (var use in types.Concat(layers))
            AddIfLeftOver(use);
    }

    public List<ProposedRule> Rules { get; } = [];

    public ObjectKind? KindOf(MapObject item) => kinds.GetValueOrDefault(item);

    public bool IsWay(MapObject item) =>
        item.Shape.Dimension == Dimension.Curve && (KindOf(item)?.IsWay ?? WayRules.Way.Matches(item.Tags));

    public bool HasMeaning(MapObject item) => kinds.ContainsKey(item) || IsUnderstood(item);

    private static bool HasIndoorTag(MapObject item) => item.Tags["indoor"] is not null;

    private static bool IsOsmBuilding(MapObject item) =>
        PlaceRules.Building.Matches(item.Tags) && IsUnderstood(item) && !HasIndoorTag(item);

    private static bool IsTagged(ValueUse use, ObjectKind kind) =>
        use.Objects.TrueForAll(item => kind.AlreadyTagged.Matches(item.Tags));

    /// <summary>Sites also use keys such as building and stairs, with values of their own.</summary>
    private static bool IsUnderstood(MapObject item) =>
        SiteVocabulary.OsmKindKeys.Any(key => item.Tags[key] is { } value && SiteVocabulary.LooksLikeOsmValue(value));

    /// <summary>
    /// A layer of ways needs no rule if each of its objects has a known type. A file named main-building or floor-2
    /// that holds rooms and doors is a plan, and not an outline.
    /// </summary>
    private bool NeedsRule(ValueUse layer, List<(ValueUse Use, ObjectKind Kind)> types)
    {
        var kind = ObjectKinds.Find(layer, isFloorPlan);
        if (
            kind is { IsWay: true, IsBroad: true }
            && !layer.Objects.Except(types.SelectMany(type => type.Use.Objects)).Any()
        )
            return false;
        if (kind != ObjectKinds.Building && kind != ObjectKinds.FloorOutline)
            return true;
        var indoorParts = types
            .Where(type => type.Kind.ImpliesFloorPlan || type.Kind == ObjectKinds.Wall)
            .SelectMany(type => type.Use.Objects);
        return !layer.Objects.Exists(HasIndoorTag) && !layer.Objects.Intersect(indoorParts).Any();
    }

    private void AddTypes(List<ValueUse> values)
    {
        // The type of a door may be "elevator", which does not make it one.
        var open = values.FindAll(use => use.AreMostly(item => KindOf(item) is null or { IsBroad: true }));
        var unnamed = open.FindAll(use => !AddIfNamed(use));
        bool namesWays = open.Except(unnamed).Any(use => use.AreMostly(IsWay));
        if (!namesWays || isFloorPlan)
            return;
        foreach (var use in unnamed.Where(use => use.Dimension == Dimension.Curve && !use.AreMostly(IsUnderstood)))
        {
            string doubt = $"{use.Counted} of an unknown kind will be used only where nothing else leads.";
            Add(use, ObjectKinds.UnknownWay, new ProposedRule(use.Tag, ObjectKinds.UnknownWay.Line) { Doubt = doubt });
        }
    }

    /// <summary>
    /// Stairs or a void must not stay a room or a path merely because the column has an unusual name.
    /// </summary>
    private void AddHazardsUnderOtherKeys(List<MapObject> objects)
    {
        var hazards = KeyUse
            .Matching(objects.Where(item => KindOf(item) is { IsBroad: true }), SiteVocabulary.AttributeKey())
            .Where(use => !SiteVocabulary.KindKey().IsMatch(use.Key))
            .SelectMany(use => use.Values());
        foreach (var use in hazards)
        {
            if (ObjectKinds.Find(use, isFloorPlan) is { IsHazard: true } kind)
                Add(
                    use,
                    kind,
                    RuleFor(use, kind) with
                    {
                        Doubt = $"This column may not give the type of {use.Counted}.",
                    }
                );
        }
    }

    private bool AddIfNamed(ValueUse use)
    {
        if (ObjectKinds.Find(use, isFloorPlan) is not { } kind)
            return false;
        bool addsNothing = kind == ObjectKinds.Room && use.AreMostly(HasMeaning);
        if (!addsNothing && !IsTagged(use, kind))
            Add(use, kind, RuleFor(use, kind));
        return true;
    }

    private ProposedRule RuleFor(ValueUse use, ObjectKind kind)
    {
        var rule = new ProposedRule(use.Tag, kind.TagFor(use));
        // Some plans draw every space within the outline. Others draw only what stands on the floor.
        if (kind == ObjectKinds.FloorOutline && drawsWallsOrDoors)
            return rule with { Alternatives = [rule with { To = "indoor=area" }] };
        // A few drawn routes would keep the rest of the floor from being derived from its walls.
        if (kind is { IsWay: true, IsBroad: true } && isFloorPlan && drawsWallsOrDoors)
        {
            string doubt = $"{use.Counted} left out, because more rooms are reached by the floor between the walls.";
            return rule with { Alternatives = [rule with { To = null, Doubt = doubt }] };
        }
        return rule;
    }

    /// <summary>A room is the safe reading of an unknown area, because no route passes through it.</summary>
    private void AddIfLeftOver(ValueUse use)
    {
        if (use.AreMostly(item => HasMeaning(item) || reported.Contains(item) || References.IsReferenceOnly(item.Tags)))
            return;
        bool isLayer = SiteVocabulary.LayerKey().IsMatch(use.Key);
        bool wouldOverrule = use.Objects.Exists(item => KindOf(item) is { IsBroad: false });
        if (wouldOverrule && !isLayer)
            return;
        if (isFloorPlan && (use.Dimension == Dimension.Surface || use.AreRings) && !isLayer)
        {
            string? doubt = SiteVocabulary.RoomUse().IsMatch(use.Value) ? null : $"{use.Counted} taken for rooms.";
            Add(use, ObjectKinds.Room, new ProposedRule(use.Tag, ObjectKinds.Room.Area) { Doubt = doubt });
        }
        else if (isFloorPlan || isLayer)
        {
            Rules.Add(new ProposedRule(use.Tag, To: null) { Doubt = $"{use.Counted} not understood and left out." });
            reported.UnionWith(use.Objects);
        }
    }

    private void Add(ValueUse use, ObjectKind kind, ProposedRule rule)
    {
        Rules.Add(rule);
        foreach (var item in use.Objects)
            kinds[item] = kind;
    }
}
