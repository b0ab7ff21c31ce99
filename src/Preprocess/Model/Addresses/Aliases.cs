namespace Preprocess.Model;

/// <summary>A site's own name for a stop or a building.</summary>
/// <param name="Name">The name that people write.</param>
/// <param name="Target">The key or the name of what it stands for, and where that was written.</param>
internal sealed record Alias(string Name, Setting Target);

/// <summary>The aliases of a pipeline file, in its order.</summary>
internal sealed class Aliases(IReadOnlyList<Alias> all)
{
    public static Aliases None { get; } = new([]);

    public IReadOnlyList<Alias> All => all;

    /// <summary>Is equal for the spellings of one alias, such as "MS 12", "ms-12" and "MS #12".</summary>
    public static string KeyOf(string name) => Phrase.Of(name.Replace('#', ' ')).Joined();

    /// <summary>Adds other aliases, which replace any that have the same name.</summary>
    public Aliases With(Aliases others) => new([.. others.All.UnionBy(all, alias => KeyOf(alias.Name))]);

    /// <summary>Lists the aliases that could change which stop an address names.</summary>
    public IEnumerable<Alias> Within(string address)
    {
        static string TextOf(string name) => string.Concat(BuildingName.Of(Phrase.Of(name)).Core);
        string text = TextOf(address);
        return all.Where(alias => text.Contains(TextOf(alias.Name), StringComparison.Ordinal));
    }
}
