using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Model.Definitions;

// The classes in this folder are the one description of the YAML language. The reader, the JSON Schema, completion
// and the reference page all come from them: a property is a key in snake_case, and `required` makes it compulsory.
// Any list may be written as its single item.

/// <summary>The help text of a key, a section or a choice.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Property | AttributeTargets.Field, Inherited = false)]
internal sealed class DocAttribute(string text) : Attribute
{
    public string Text { get; } = text;
}

/// <summary>The key that takes the value when a section is written as a plain value: `reserves: 5`.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ShorthandAttribute : Attribute;

/// <summary>Under `extends`, this list's items merge with the parent's of the same name or clause. Other lists are replaced.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class MergeByNameAttribute : Attribute;

/// <summary>Another way of saying the same thing. Under `extends`, a child that gives this key drops the parent's other one.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class InPlaceOfAttribute(string property) : Attribute
{
    public string Property { get; } = property;
}

/// <summary>
/// One of a section's forms, of which it must have exactly one. Under `extends`, a child's form takes the place of the parent's,
/// and a list whose items all have a name or clause merges with the parent's.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OneOfAttribute : Attribute;

/// <summary>A mapping in a YAML file. A property without <see cref="DocAttribute"/> is not a key.</summary>
internal abstract record Section
{
    /// <summary>The key that introduces the section, or the start of a list's item.</summary>
    public Location At { get; init; } = new("");
}

/// <summary>A section that can cite the rulebook.</summary>
internal abstract record Cited : Section
{
    [Doc("The clause of the rulebook that this comes from, such as 5.3.2. Separate several with commas.")]
    public string? Rule { get; init; }

    [Doc("A short name, shown in explanations and reports.")]
    public string? Name { get; init; }

    [Doc("How you read what the rulebook leaves open. It is listed with every result.")]
    public string? Assumption { get; init; }
}

/// <summary>A name or phrase exactly as written, with its place.</summary>
internal record Scalar(string Text, Location At)
{
    public sealed override string ToString() => Text;
}

/// <summary>The text of an expression.</summary>
internal sealed record Formula(string Text, Location At) : Scalar(Text, At)
{
    /// <summary>Where each run of the text stands in the file, when quotes or line breaks part it from <see cref="Scalar.At"/>.</summary>
    public IReadOnlyList<(int Offset, Location At)> Pieces { get; init; } = [];

    public Location Locate(int offset, int length)
    {
        var (start, place) = Pieces.LastOrDefault(piece => piece.Offset <= offset, (Offset: 0, At));
        return place.Column == 0 ? place : place with { Column = place.Column + offset - start, Length = Math.Max(length, 1) };
    }
}

/// <summary>One entry of a mapping whose keys the author chooses. A list of these is written as that mapping.</summary>
internal sealed record Named<T>(Scalar Key, T Value) : INamed
{
    public string Id => Key.Text;

    object? INamed.Content => Value;
}

/// <summary>A <see cref="Named{T}"/> of any type, for code that walks a whole definition.</summary>
internal interface INamed
{
    string Id { get; }

    object? Content { get; }
}
