using CsCheck;
using Preprocess.Ingest.Maps.Tagging;

namespace Preprocess.Tests.Ingest.Maps;

public class TagsTests
{
    [Fact]
    public void Few_or_many_tags_behave_like_a_dictionary_that_ignores_case() =>
        Gen.Select(Gen.OneOf("key", "KEY"), Gen.Int[0, 40], Gen.OneOf("a", "b", "c", null))
            .Array[0, 200]
            .Holds(100, changes =>
            {
                var tags = new Tags();
                var expected = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
                foreach (var (word, number, value) in changes)
                {
                    tags[$"{word}{number}"] = value;
                    expected[$"{word}{number}"] = value;
                }

                var copy = tags.Copy();
                Assert.Equal(expected.Values.Count(value => value is not null), copy.Count);
                Assert.All(expected, tag => Assert.Equal((tag.Value, tag.Value), (tags[tag.Key], copy[tag.Key])));
            });
}
