using Preprocess.Ingest.Maps.Formats;
using Preprocess.Tests.Input;

namespace Preprocess.Tests.Ingest.Maps.Formats.Ifc;

public sealed class IfcBuildTests : IDisposable
{
    private readonly Site site = new();

    [Theory]
    [InlineData("foot", false, true)]
    [InlineData("wheeled", false, false)]
    [InlineData("wheeled", true, true)]
    public void The_upper_floor_is_reached_by_what_the_robot_can_use(string profile, bool hasLift, bool isReached) =>
        Assert.Equal(isReached, JoinsOffices(new IfcSketch().TwoStoreys(hasLift), profile));

    [Theory]
    [InlineData(60, true)]
    [InlineData(10, false)]
    public void Wheels_take_a_ramp_that_is_not_too_steep(double lengthM, bool isReached)
    {
        var model = new IfcSketch().Storey("Ground", 0);
        model.Space("001", "Corridor", model.Box(-4, 0, 0, 4));
        model.Part("RAMP", model.Box(0, 1, lengthM, 3, -0.2, 0, rise: 3));
        model.Storey("First", 3).Space("101", "Corridor", model.Box(lengthM, 0, lengthM + 4, 4));
        Assert.Equal(isReached, JoinsOffices(model, "wheeled"));
    }

    [Fact]
    public void Init_proposes_no_mapping_for_a_zipped_model()
    {
        byte[] zip = MapBytes.Zip(("hall.ifc", new IfcSketch().TwoStoreys().Bytes));
        site.Json("init", site.Files.Write("hall.ifczip", zip), "--out", site.Pipeline);
        Assert.DoesNotMatch(@"(?m)^\s*mapping:", File.ReadAllText(site.Pipeline));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_changed_model_is_built_or_refused_by_name(bool isTessellated)
    {
        byte[] intact = new IfcSketch { IsTessellated = isTessellated }
            .TwoStoreys(hasLift: true)
            .Bytes;
        FileMutation.Any.Try(4, mutation =>
        {
            File.Delete(site.Database);
            site.Survives("site-map", "build", site.Files.Write("site-map", mutation.ApplyTo(intact)));
        });
        FileMutation.Any.Try(60, mutation =>
        {
            var error = Record.Exception(() => MapFormats.Read(new MapInput("site-map", mutation.ApplyTo(intact))));
            Assert.True(error is null or InputException, error?.ToString());
        });
    }

    public void Dispose() => site.Dispose();

    private bool JoinsOffices(IfcSketch model, string profile)
    {
        site.Json("build", site.Files.Write("hall.ifc", model.Bytes), "--profile", profile);
        return site.Count("stops WHERE key IN ('Hall/001', 'Hall/101') AND reachable AND NOT guessed") == 2;
    }
}
