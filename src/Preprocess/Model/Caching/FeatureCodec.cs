namespace Preprocess.Model;

/// <summary>Writes features and findings to the cache and reads them back.</summary>
internal static class FeatureCodec
{
    private enum Kind : byte
    {
        Building,
        Way,
        Space,
        Obstacle,
        Door,
        Shaft,
        PointOfInterest,
    }

    public static void Write(CacheWriter writer, Feature feature)
    {
        writer
            .Source(feature.Source)
            .List(feature.Names, static (to, name) => to.Text(name))
            .Levels(feature.Levels)
            .Value(feature.Layer)
            .Value(feature.Building)
            .Text(feature.StatedBuilding)
            .Value(feature.IsFromEdits)
            .Optional(feature.Times, times =>
                writer.Optional(times.DoorS).Optional(times.WaitS).Optional(times.FloorS)
            );
        feature.Accessibility.Write(writer);
        WriteOwnFields(writer, feature);
    }

    public static Feature ReadFeature(CacheReader reader)
    {
        var source = reader.Source();
        string[] names = reader.Array(static from => from.Text());
        var levels = reader.Values<Level>();
        int layer = reader.Value<int>();
        var building = reader.Value<BuildingId>();
        string? statedBuilding = reader.TextOrNull();
        bool isFromEdits = reader.Value<bool>();
        var times = reader.Optional(static from => new TimeOverrides(
            from.Optional<double>(),
            from.Optional<double>(),
            from.Optional<double>()
        ));
        var accessibility = Accessibility.Read(reader);
        return ReadOwnFields(reader, source) with
        {
            Names = names,
            Levels = levels,
            Layer = layer,
            Building = building,
            StatedBuilding = statedBuilding,
            IsFromEdits = isFromEdits,
            Times = times,
            Accessibility = accessibility,
        };
    }

    public static void Write(CacheWriter writer, Finding finding) =>
        writer
            .Value(finding.Severity)
            .Value(finding.Code)
            .Text(finding.Message)
            .Text(finding.Advice)
            .Optional(finding.Source, source => writer.Source(source))
            .Optional(finding.Location)
            .Value(finding.Level)
            .Value(finding.HeightM)
            .Value(finding.StopsAffected);

    public static Finding ReadFinding(CacheReader reader) =>
        new(reader.Value<Severity>(), reader.Value<FindingCode>(), reader.Text(), reader.Text())
        {
            Source = reader.Optional(static from => from.Source()),
            Location = reader.Optional<Point2D>(),
            Level = reader.Value<Level>(),
            HeightM = reader.Value<double>(),
            StopsAffected = reader.Value<int>(),
        };

    private static CacheWriter Levels(this CacheWriter writer, IReadOnlyList<Level> levels) =>
        writer.List(levels, static (to, level) => to.Value(level));

    private static CacheWriter WriteOwnFields(CacheWriter writer, Feature feature) =>
        feature switch
        {
            Building building => writer
                .Value(Kind.Building)
                .Shape(building.Outline)
                .Text(building.Key)
                .Value(building.IsDrawn)
                .Value(building.GroundLevel)
                .Optional(building.Floors)
                .Levels(building.SkippedLevels),
            Way way => writer
                .Value(Kind.Way)
                .Values<Point2D>(way.Points)
                .Value(way.Kind)
                .Value(way.Indoor)
                .Value(way.OneWay)
                .Value(way.Rise)
                .Value(way.IsBridgeOrTunnel)
                .Value(way.IsCovered),
            Space space => writer
                .Value(Kind.Space)
                .Shape(space.Shape)
                .Value(space.Kind)
                .Value(space.Walled)
                .Value(space.OpeningsAreDrawn)
                .Value(space.Outdoor)
                .Value(space.SpansRange),
            Obstacle obstacle => writer
                .Value(Kind.Obstacle)
                .Shape(obstacle.Shape)
                .Value(obstacle.Kind)
                .Value(obstacle.Outdoor),
            Door door => writer
                .Value(Kind.Door)
                .Value(door.Position)
                .Value(door.Kind)
                .Value(door.Entrance)
                .Value(door.Direction)
                .Value(door.GateOpensAs),
            ShaftPoint shaft => writer.Value(Kind.Shaft).Value(shaft.Position).Value(shaft.IsLift),
            PointOfInterest point => writer
                .Value(Kind.PointOfInterest)
                .Value(point.Position)
                .Value(point.Kind)
                .Value(point.FromSettings),
            _ => throw new ArgumentException($"{feature.GetType().Name} cannot be cached.", nameof(feature)),
        };

    private static Feature ReadOwnFields(CacheReader reader, Source source) =>
        reader.Value<Kind>() switch
        {
            Kind.Building => new Building(source, reader.Shape())
            {
                Key = reader.Text(),
                IsDrawn = reader.Value<bool>(),
                GroundLevel = reader.Value<Level>(),
                Floors = reader.Optional<int>(),
                SkippedLevels = reader.Values<Level>(),
            },
            Kind.Way => new Way(source, reader.Values<Point2D>(), reader.Value<WayKind>())
            {
                Indoor = reader.Value<bool>(),
                OneWay = reader.Value<int>(),
                Rise = reader.Value<int>(),
                IsBridgeOrTunnel = reader.Value<bool>(),
                IsCovered = reader.Value<bool>(),
            },
            Kind.Space => new Space(source, reader.Shape(), reader.Value<SpaceKind>())
            {
                Walled = reader.Value<bool>(),
                OpeningsAreDrawn = reader.Value<bool>(),
                Outdoor = reader.Value<bool>(),
                SpansRange = reader.Value<bool>(),
            },
            Kind.Obstacle => new Obstacle(source, reader.Shape(), reader.Value<ObstacleKind>())
            {
                Outdoor = reader.Value<bool>(),
            },
            Kind.Door => new Door(
                source,
                reader.Value<Point2D>(),
                reader.Value<DoorKind>(),
                reader.Value<EntranceKind>()
            )
            {
                Direction = reader.Value<DoorDirection>(),
                GateOpensAs = reader.Value<DoorKind>(),
            },
            Kind.Shaft => new ShaftPoint(source, reader.Value<Point2D>(), IsLift: reader.Value<bool>()),
            _ => new PointOfInterest(source, reader.Value<Point2D>(), reader.Value<StopKind>())
            {
                FromSettings = reader.Value<bool>(),
            },
        };
}
