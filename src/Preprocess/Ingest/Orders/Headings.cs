using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders;

/// <summary>Looks up the headings of <see cref="OrderFields"/> for one robot's sizes.</summary>
internal sealed class Headings
{
    /// <summary>A heading that starts with this character marks a column that the user wants ignored.</summary>
    public const char IgnoreMark = '#';

    // One typing mistake is tolerated in a heading of up to this length, and two in a longer one.
    private const int MaxShortHeadingLength = 6;

    // Nearly any short word is one mistake away from a heading that is shorter than this.
    private const int MinLengthForTypos = 3;

    private const int FirstFallbackRank = 2;

    private readonly List<FieldDefinition> definitions;
    private readonly Dictionary<string, FieldDefinition> byCompactHeading;
    private readonly CellLayout cells;

    private Headings(
        List<FieldDefinition> definitions,
        Dictionary<string, FieldDefinition> byCompactHeading,
        CellLayout cells
    )
    {
        this.definitions = definitions;
        this.byCompactHeading = byCompactHeading;
        this.cells = cells;
    }

    /// <summary>The usual headings, for messages. Those that few files need are left out.</summary>
    public string UsualHeadings
    {
        get
        {
            var suggested = definitions.Where(definition =>
                definition.Field.Kind is not (FieldKind.Total or FieldKind.Dimensions or FieldKind.Direction)
            );
            return string.Join(", ", suggested.Select(definition => definition.UsualHeading));
        }
    }

    public static Headings For(CellLayout cells) => Of(OrderFields.For(cells), cells);

    /// <summary>
    /// Reduces a heading to its letters and digits in lower case, which is how headings are compared.
    /// </summary>
    public static string Compact(string heading) =>
        string.Concat(NameMatching.Normalize(heading).Where(char.IsLetterOrDigit));

    /// <summary>Returns null if the heading is unknown or is marked to be ignored.</summary>
    public OrderField? FindField(string heading) => Find(heading)?.Field;

    public Headings WithoutParcelFields() =>
        Of(definitions.FindAll(definition => !OrderFields.DescribesParcel(definition.Field.Kind)), cells);

    public string UsualHeadingOf(OrderField field) =>
        definitions.First(definition => definition.Field == field).UsualHeading;

    public bool IsParticularToOrders(string heading) =>
        Find(heading) is { IsCommonplace: false } && !IsFallback(heading);

    public bool IsFallback(string heading) => RankOf(heading) >= FirstFallbackRank;

    /// <summary>The usual heading has rank 0, the other definite ones have rank 1, and the fallbacks follow.</summary>
    public int RankOf(string heading)
    {
        string compact = Compact(heading);
        if (Find(heading) is not { } definition || Compact(definition.UsualHeading) == compact)
            return 0;

        return FirstFallbackRank + definition.Fallbacks.Select(Compact).ToList().IndexOf(compact);
    }

    public bool IsSizeName(string compactWord) => cells.Sizes.Any(size => Compact(size.Name) == compactWord);

    /// <summary>
    /// If an unknown heading looks like a typing mistake, returns the usual heading of the field it meant.
    /// </summary>
    public string? SuggestCorrection(string heading)
    {
        string typed = Compact(heading);
        return byCompactHeading
            .Where(known => IsCheckedForTypos(known.Key, known.Value) && IsTypoOf(known.Key, typed))
            .OrderBy(known => NameMatching.EditDistance(typed, known.Key))
            .Select(known => known.Value.UsualHeading)
            .FirstOrDefault();
    }

    private static Headings Of(List<FieldDefinition> definitions, CellLayout cells)
    {
        var byCompactHeading = new Dictionary<string, FieldDefinition>();
        foreach (var definition in definitions)
        {
            foreach (string heading in definition.Headings.Concat(definition.Fallbacks))
                byCompactHeading.TryAdd(Compact(heading), definition);
        }

        return new Headings(definitions, byCompactHeading, cells);
    }

    private static bool IsCheckedForTypos(string compactHeading, FieldDefinition definition) =>
        definition.TypoCheck switch
        {
            TypoCheck.AllHeadings => definition.Headings.Select(Compact).Contains(compactHeading),
            TypoCheck.UsualHeading => compactHeading == Compact(definition.UsualHeading),
            _ => false,
        };

    private static bool IsTypoOf(string known, string typed)
    {
        int maxMistakes = known.Length > MaxShortHeadingLength ? 2 : 1;
        if (known.Length < MinLengthForTypos || Math.Abs(known.Length - typed.Length) > maxMistakes)
            return false;
        bool hasSameLetters = typed.Order().SequenceEqual(known.Order());
        return hasSameLetters || NameMatching.EditDistance(typed, known) <= maxMistakes;
    }

    private FieldDefinition? Find(string heading) =>
        heading.StartsWith(IgnoreMark) ? FindQuantity(heading) : byCompactHeading.GetValueOrDefault(Compact(heading));

    /// <summary>In "# of packages" and "# Pieces", the mark stands for the word "number".</summary>
    private FieldDefinition? FindQuantity(string heading)
    {
        string noun = Compact(heading.Replace(" of ", " ", StringComparison.OrdinalIgnoreCase));
        var definition = byCompactHeading.GetValueOrDefault(noun);
        return heading is [_, ' ', ..] && definition?.Field.Kind == FieldKind.Quantity ? definition : null;
    }
}
