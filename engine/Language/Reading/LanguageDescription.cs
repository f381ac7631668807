using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Language.Reading;

internal enum ShapeKind
{
    Text,
    WholeNumber,
    Number,
    YesOrNo,
    Date,
    Choice,
    Scalar,
    Formula,
    List,

    /// <summary>A mapping whose keys the author chooses.</summary>
    Named,

    Section,

    /// <summary>A <see cref="YamlNode"/>, which its owner reads.</summary>
    Any,
}

/// <summary>The keys, types and help of the YAML language, found from the definitions' records as they are first needed.</summary>
internal static class LanguageDescription
{
    private static readonly ConcurrentDictionary<Type, Shape> Shapes = new();

    public static Shape Methodology => Of(typeof(MethodologyDefinition));

    public static Shape Of(Type type) => Shapes.GetOrAdd(Nullable.GetUnderlyingType(type) ?? type, static type => new Shape(type));

    /// <summary>Each section under a root once, nearest first, with the keys that lead to it, as `indices.NAME.review`.</summary>
    public static IReadOnlyList<(string Path, Shape Section)> Sections(Shape root)
    {
        List<(string Path, Shape Section)> found = [("", root)];
        for (var i = 0; i < found.Count; i++)
        {
            foreach (var key in found[i].Section.Keys)
            {
                if (key.Shape.Innermost is { Kind: ShapeKind.Section } section && !found.Exists(other => other.Section == section))
                {
                    found.Add(($"{found[i].Path}.{key.Name}{(key.Shape.Kind == ShapeKind.Named ? ".NAME" : "")}".TrimStart('.'), section));
                }
            }
        }

        return found;
    }

    public static string SnakeCase(string name)
    {
        var text = new StringBuilder();
        foreach (var c in name)
        {
            text.Append(char.IsUpper(c) && text.Length > 0 ? "_" : "").Append(char.ToLowerInvariant(c));
        }

        return text.ToString();
    }
}

/// <summary>What may be written at one place of a file.</summary>
internal sealed class Shape
{
    private static readonly string[] MonthNames =
    [
        "january",
        "february",
        "march",
        "april",
        "may",
        "june",
        "july",
        "august",
        "september",
        "october",
        "november",
        "december",
    ];

    private readonly Type? itemType;

    public Shape(Type type)
    {
        Type = type;
        if (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IReadOnlyList<>))
        {
            var element = type.GenericTypeArguments[0];
            var isNamed = element.IsGenericType && element.GetGenericTypeDefinition() == typeof(Named<>);
            (Kind, itemType) = isNamed ? (ShapeKind.Named, element.GenericTypeArguments[0]) : (ShapeKind.List, element);
            return;
        }

        Kind =
            type == typeof(string) ? ShapeKind.Text
            : type == typeof(int) ? ShapeKind.WholeNumber
            : type == typeof(double) ? ShapeKind.Number
            : type == typeof(bool) ? ShapeKind.YesOrNo
            : type == typeof(DateOnly) ? ShapeKind.Date
            : type == typeof(Scalar) ? ShapeKind.Scalar
            : type == typeof(Formula) ? ShapeKind.Formula
            : type == typeof(YamlNode) ? ShapeKind.Any
            : type.IsEnum ? ShapeKind.Choice
            : type.IsSubclassOf(typeof(Section)) ? ShapeKind.Section
            : throw new NotSupportedException($"{type} cannot be written in YAML.");
    }

    public Type Type { get; }

    public ShapeKind Kind { get; }

    /// <summary>For a list or a named mapping, the shape of each item.</summary>
    public Shape? Item => itemType is null ? null : LanguageDescription.Of(itemType);

    public Shape Innermost => Item?.Innermost ?? this;

    public string? Doc => Type.GetCustomAttribute<DocAttribute>()?.Text;

    /// <summary>A section's keys, inherited ones first. They are compared by reference, so every thread must get the same ones.</summary>
    public IReadOnlyList<KeyDescription> Keys =>
        field ?? LazyInitializer.EnsureInitialized(ref field, () => Kind == ShapeKind.Section ? [.. KeysOf(Type)] : []);

    public KeyDescription? Shorthand => Keys.FirstOrDefault(key => key.IsShorthand);

    public IReadOnlyList<ChoiceDescription> Choices =>
        field ?? LazyInitializer.EnsureInitialized(ref field, () => Kind == ShapeKind.Choice ? [.. ChoicesOf(Type)] : []);

    public KeyDescription? Key(string name) => Keys.FirstOrDefault(key => key.Name == name);

    /// <summary>Finds a choice in any case, with spaces or hyphens for underscores, and a month by its full name too.</summary>
    public ChoiceDescription? Choice(string text)
    {
        var name = text.Trim().Replace(' ', '_').Replace('-', '_');
        return Choices.FirstOrDefault(choice => Spellings(choice).Contains(name, StringComparer.OrdinalIgnoreCase));
    }

    public static IEnumerable<string> Spellings(ChoiceDescription choice) =>
        choice.Value is Month month ? [choice.Name, MonthNames[(int)month - 1]] : [choice.Name];

    /// <summary>The items as the value of a list or a named mapping of this shape.</summary>
    public Array ListOf(IEnumerable<object?> items)
    {
        object?[] all = [.. items];
        var array = Array.CreateInstance(Type.GenericTypeArguments[0], all.Length);
        Array.Copy(all, array, all.Length);
        return array;
    }

    // OrderBy would have vector code compiled at start-up.
    private static T[] AsDeclared<T>(T[] members)
        where T : MemberInfo
    {
        Array.Sort(members, (a, b) => a.MetadataToken - b.MetadataToken);
        return members;
    }

    private static IEnumerable<ChoiceDescription> ChoicesOf(Type type) =>
        AsDeclared(type.GetFields(BindingFlags.Public | BindingFlags.Static)).Select(choice => new ChoiceDescription(choice));

    private static IEnumerable<KeyDescription> KeysOf(Type type) =>
        type == typeof(Section)
            ? []
            : KeysOf(type.BaseType!)
                .Concat(
                    AsDeclared(type.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly))
                        .Where(property => property.IsDefined(typeof(DocAttribute), inherit: false))
                        .Select(property => new KeyDescription(property))
                );
}

internal sealed class KeyDescription(PropertyInfo property)
{
    public PropertyInfo Property { get; } = property;

    public string Name { get; } = LanguageDescription.SnakeCase(property.Name);

    public bool IsRequired { get; } = property.IsDefined(typeof(RequiredMemberAttribute), inherit: false);

    public bool IsShorthand { get; } = property.IsDefined(typeof(ShorthandAttribute), inherit: false);

    /// <summary>See <see cref="OneOfAttribute"/>.</summary>
    public bool IsAlternative { get; } = property.IsDefined(typeof(OneOfAttribute), inherit: false);

    public bool MergesByName => Property.IsDefined(typeof(MergeByNameAttribute), inherit: false);

    /// <summary>The key that says the same thing in another way, if there is one.</summary>
    public string? InPlaceOf =>
        Property.GetCustomAttribute<InPlaceOfAttribute>() is { } other ? LanguageDescription.SnakeCase(other.Property) : null;

    public Shape Shape => field ??= LanguageDescription.Of(Property.PropertyType);

    public string Doc => Property.GetCustomAttribute<DocAttribute>()!.Text;
}

internal sealed class ChoiceDescription(FieldInfo member)
{
    public object Value { get; } = member.GetValue(null)!;

    public string Name { get; } = member.DeclaringType == typeof(Month) ? member.Name : LanguageDescription.SnakeCase(member.Name);

    public string? Doc => member.GetCustomAttribute<DocAttribute>()?.Text;
}
