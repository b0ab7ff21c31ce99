using Preprocess.Model;

namespace Preprocess.Tests.Model;

public class StopFinderTests
{
    private static readonly StopFinder Finder = new([
        new("Library/101", StopKind.Room)
        {
            Names = ["101", "Reading room", "Café"],
            BuildingNames = ["Library", "图书馆"],
        },
        new("Hall 1/101", StopKind.Room) { Names = ["101"], BuildingNames = ["Hall 1", "H1"] },
        new("Hall 11/01", StopKind.Room) { Names = ["01"], BuildingNames = ["Hall 11", "H11"] },
        new("Dock", StopKind.Point),
        new("Library/7", StopKind.Room) { Names = ["Dock"], BuildingNames = ["Library"] },
    ]);

    [Theory]
    [InlineData("Dock", 3)]
    [InlineData(" READING  room ", 0)]
    [InlineData("library 101", 0)]
    [InlineData("CAFE\u0301", 0)]
    [InlineData("图书馆１０１", 0)]
    [InlineData("Hall 1 - 101", 1)]
    [InlineData("h1/101", 1)]
    [InlineData("Library-Dock", 4)]
    public void A_key_or_a_name_that_fits_one_stop_finds_it(string name, int expected)
    {
        Assert.True(Finder.TryFind(name, out int index, out _));
        Assert.Equal(expected, index);
    }

    [Theory]
    [InlineData("101", "fits 2 stops: \"Library/101\", \"Hall 1/101\".")]
    [InlineData("H1101", "fits 2 stops: \"Hall 1/101\", \"Hall 11/01\".")]
    [InlineData("Reding room", "The nearest are \"Library/101\"")]
    [InlineData("Hall 1 Reading room", "Hall 1 has no room \"Reading room\".")]
    public void A_name_that_fits_several_stops_or_none_gets_the_candidates(string name, string expected)
    {
        Assert.False(Finder.TryFind(name, out _, out string problem));
        Assert.Contains(expected, problem);
    }
}
