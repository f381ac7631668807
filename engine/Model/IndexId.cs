namespace MethodologyEngine.Model;

/// <summary>Names one index: a key under `indices`, and for an index of a family the value that its members share.</summary>
internal sealed record IndexId(string Declaration, string? FamilyValue = null) : IComparable<IndexId>
{
    /// <summary>Stands between the two parts, so a declaration's own id cannot hold it.</summary>
    public const char Separator = ':';

    private readonly string text = FamilyValue is null ? Declaration : $"{Declaration}{Separator}{FamilyValue}";

    public string Declaration { get; } = Declaration;

    public string? FamilyValue { get; } = FamilyValue;

    public bool IsOfFamily => FamilyValue is not null;

    /// <summary>The id of its whole family; its own, when it belongs to none.</summary>
    public IndexId WithoutFamilyValue => IsOfFamily ? new(Declaration) : this;

    /// <summary>Reads an id as users write it, in options and in their files.</summary>
    public static IndexId Parse(string text) =>
        text.Split(Separator, 2) is [var declaration, var value] ? new(declaration, value) : new(text);

    /// <summary>The same index of a family, in an edition that declares the family by another name.</summary>
    public IndexId Under(string declaration) => new(declaration, FamilyValue);

    /// <summary>Whether it is that index, or the whole family that the index belongs to.</summary>
    public bool Covers(IndexId index) => Declaration == index.Declaration && (FamilyValue is null || FamilyValue == index.FamilyValue);

    /// <summary>Ordinally, as the rows of every output are sorted.</summary>
    public int CompareTo(IndexId? other) => string.CompareOrdinal(text, other?.text);

    public bool Equals(IndexId? other) => text == other?.text;

    public override int GetHashCode() => text.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => text;
}
