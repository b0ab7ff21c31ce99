namespace Preprocess.Tests.Generate;

public sealed class GeneratedFolderTests : IDisposable
{
    private readonly Site site = Site.Generated(buildings: 3);

    [Fact]
    public void A_second_campus_replaces_the_first_completely()
    {
        using var fresh = Site.Generated(buildings: 2);

        site.Json(Generate(buildings: 2));

        Assert.Equal(Contents(fresh), Contents(site));
    }

    [Theory]
    [InlineData("pipeline.yml")]
    [InlineData("plans/hall-b.geojson")]
    public void An_edited_file_stops_the_whole_campus(string file)
    {
        site.Append(file, " ");
        var before = Contents(site);

        Assert.Contains($"{file}: the campus would replace this file", site.Refused(Generate(buildings: 4)));
        Assert.Equal(before, Contents(site));
    }

    [Fact]
    public void An_edited_hall_that_the_new_campus_lacks_is_left_alone()
    {
        site.Append("plans/hall-c.geojson", " ");

        site.Json(Generate(buildings: 2));

        Assert.True(File.Exists(site.Files.PathOf("plans/hall-c.geojson")));
    }

    [Fact]
    public void Without_its_list_a_campus_can_only_be_generated_again_as_it_is()
    {
        File.Delete(site.Files.PathOf(".preprocess-generated"));

        site.Refused(Generate(buildings: 2));
        site.Json(Generate(buildings: 3));
    }

    [Fact]
    public void A_campus_that_the_database_was_built_from_is_not_changed()
    {
        site.Build();

        site.Json(Generate(buildings: 3));
        Assert.Contains("that the campus was made from", site.Refused(Generate(buildings: 2)));
    }

    [Fact]
    public void A_file_that_cannot_be_written_leaves_the_earlier_campus()
    {
        Directory.CreateDirectory(site.Files.PathOf("plans/hall-d.geojson"));
        var before = Contents(site);

        Assert.Contains("this is a folder", site.Refused(Generate(buildings: 4)));
        Assert.Equal(before, Contents(site));
    }

    public void Dispose() => site.Dispose();

    private static Dictionary<string, string> Contents(Site of) =>
        Directory
            .GetFiles(of.Files.Folder, "*", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(of.Files.Folder, file), File.ReadAllText);

    private string[] Generate(int buildings) =>
        [.. $"generate campus --buildings {buildings} --floors 2 --rooms 4 --out".Split(' '), site.Files.Folder];
}
