using CsCheck;
using Preprocess.Tests.Ingest.Maps;
using Preprocess.Tests.Ingest.Maps.Formats.Gis;

namespace Preprocess.Tests.Input;

/// <summary>Each changed set of GIS layers goes through the whole build, and is built or refused by name.</summary>
public sealed class GisMutationTests : IDisposable
{
    private const int Cases = 12;

    private static readonly GisLayer[] Layers =
    [
        .. IndoorsTests.Building(IndoorsTests.Transition("4")).Select(layer => layer with { InMercator = true }),
    ];

    private readonly Site site = new();

    [Fact]
    public void A_changed_GeoPackage_is_built_or_refused_by_name()
    {
        byte[] intact = GisLayer.GeoPackage(Layers);
        Assert.Equal(0, TryBuild(intact));
        ByteMutation.Any.Try(Cases, mutation => TryBuild(mutation.ApplyTo(intact)));
    }

    [Fact]
    public void A_changed_shapefile_is_built_or_refused_by_name()
    {
        var intact = Layers.SelectMany(layer => layer.Shapefile()).ToList();
        Assert.Equal(0, TryBuild(MapBytes.Zip([.. intact])));
        Gen.Select(Mutations.Choice, ByteMutation.Any, (part, mutation) => (Part: part, Mutation: mutation))
            .Try(Cases, change =>
            {
                var (name, bytes) = intact.Pick(change.Part);
                TryBuild(
                    MapBytes.Zip([.. intact.Where(file => file.Name != name), (name, change.Mutation.ApplyTo(bytes))])
                );
            });
    }

    [Fact]
    public void Changed_wrapped_GeoJSON_is_built_or_refused_by_name()
    {
        byte[] intact = $$"""{"floor": {"plan": {{Samples.Campus.GeoJson()}} } }""".Utf8();
        Assert.Equal(0, TryBuild(intact));
        FileMutation.Any.Try(Cases, mutation => TryBuild(mutation.ApplyTo(intact)));
    }

    public void Dispose() => site.Dispose();

    private int TryBuild(byte[] map)
    {
        File.Delete(site.Database);
        return site.Survives("site-map", "build", site.Files.Write("site-map", map)).Status;
    }
}
