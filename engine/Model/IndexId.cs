namespace MethodologyEngine.Model;

/// <summary>Names one index: a key under `indices`, and for an index of a family the value that its members share.</summary>
internal sealed record IndexId(string Declaration, string? FamilyValue = null) : IComparable<IndexId>
{
    /// <summary>Stands between the two parts, so a declaration's own id cannot hold it.</summary>
    public const char Separator = ':';

    private readonly string text = FamilyValue is null ? Declaration : $"{Declaration}{Separator}{FamilyValue}";

    public string Declaration { get; } = Declaration;

    public string? FamilyValue { get; } = FamilyValue;

    /// <summary>Reads an id as users write it, in options and in their files.</summary>
    public static IndexId Parse(string text) =>
        text.Split(Separator, 2) is [var declaration, var value] ? new(declaration, value) : new(text);

    /// <summary>Whether it is that index, or the whole family that the index belongs to.</summary>
    public bool Covers(IndexId index) => Declaration == index.Declaration && (FamilyValue is null || FamilyValue == index.FamilyValue);

    /// <summary>Ordinally, as the rows of every output are sorted.</summary>
    public int CompareTo(IndexId? other) => string.CompareOrdinal(text, other?.text);

    public override string ToString() => text;
}
