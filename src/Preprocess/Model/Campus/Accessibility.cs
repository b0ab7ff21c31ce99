namespace Preprocess.Model;

/// <summary>
/// The reasons that stop the robot at a feature. <see cref="Steps"/> is the exception, because it also marks steps
/// that the robot can climb.
/// </summary>
[Flags]
internal enum Restrictions
{
    None = 0,
    Steps = 1,
    NoWheelchair = 2,
    NoAccess = 4,
    EmergencyExit = 8,
    MajorRoad = 16,
    ClosedBySettings = 32,
    Obstacle = 64,

    /// <summary>Any other reason, which its tag explains.</summary>
    Impassable = 128,
}

/// <summary>A tag that stops the robot, such as locked=yes.</summary>
internal sealed record ClosingTag(Restrictions Reason, string Tag);

/// <summary>
/// What the map says about this robot passing a feature. The width and the slope are null if they are not stated.
/// </summary>
internal readonly record struct Accessibility(
    Restrictions Restrictions,
    double? WidthM = null,
    double? SlopePercent = null
) : ICacheable<Accessibility>
{
    /// <summary>The tag that makes it doubtful whether the robot can pass, such as surface=gravel.</summary>
    public string? Doubt { get; init; }

    /// <summary>The tags that <see cref="Opened"/> overrules.</summary>
    public IEnumerable<string> Objections =>
        (ClosingTags ?? [])
            .Where(tag => tag.Reason != Restrictions.Steps)
            .Select(tag => tag.Tag)
            .Concat(Doubt is null ? [] : [Doubt]);

    private ClosingTag[]? ClosingTags { get; init; }

    public bool Has(Restrictions any) => (Restrictions & any) != 0;

    public Accessibility With(Restrictions more) => this with { Restrictions = Restrictions | more };

    public Accessibility ClosedBy(ClosingTag tag) =>
        With(tag.Reason) with
        {
            ClosingTags = [.. ClosingTags ?? [], tag],
        };

    /// <summary>The name of the edits file stands in for the tag, so that a finding can name it.</summary>
    public Accessibility ClosedIn(string editsFile) =>
        ClosedBy(new ClosingTag(Restrictions.ClosedBySettings, editsFile));

    /// <summary>Drops every closure and doubt, but not what can be measured: steps, the width and the slope.</summary>
    public Accessibility Opened() => new(Restrictions & Restrictions.Steps, WidthM, SlopePercent);

    /// <summary>Returns the tag that gave a restriction, or null if no tag did.</summary>
    public string? TagBehind(Restrictions reason) => ClosingTags?.FirstOrDefault(tag => tag.Reason == reason)?.Tag;

    /// <summary>Combines two features that are both passed, by taking the stricter value of each property.</summary>
    public Accessibility And(Accessibility other)
    {
        double? narrowest = new[] { WidthM, other.WidthM }.Min();
        double? steepest = new[] { SlopePercent, other.SlopePercent }.Max();
        return new(Restrictions | other.Restrictions, narrowest, steepest)
        {
            Doubt = Doubt ?? other.Doubt,
            ClosingTags = ClosingTags is null ? other.ClosingTags : [.. ClosingTags, .. other.ClosingTags ?? []],
        };
    }

    public static Accessibility Read(CacheReader reader) =>
        new(reader.Value<Restrictions>(), reader.Optional<double>(), reader.Optional<double>())
        {
            Doubt = reader.TextOrNull(),
            ClosingTags = reader.Optional(static from =>
                from.Array(static tag => new ClosingTag(tag.Value<Restrictions>(), tag.Text()))
            ),
        };

    public void Write(CacheWriter writer) =>
        writer
            .Value(Restrictions)
            .Optional(WidthM)
            .Optional(SlopePercent)
            .Text(Doubt)
            .Optional(ClosingTags, tags => writer.List(tags, static (to, tag) => to.Value(tag.Reason).Text(tag.Tag)));
}
