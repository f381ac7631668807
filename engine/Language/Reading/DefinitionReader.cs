using System.Reflection;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Reading;

/// <summary>
/// Fills a definition's records from a YAML tree. It reports every mistake and keeps all that it can: a broken
/// expression or name has an empty text, which the checker takes as already reported.
/// </summary>
internal sealed class DefinitionReader
{
    private static readonly PropertyInfo SectionAt = typeof(Section).GetProperty(nameof(Section.At))!;

    private readonly ProblemList problems;
    private int mistakes;

    private DefinitionReader(ProblemList problems) => this.problems = problems;

    /// <summary>Never null, and neither is a required member; look at <paramref name="problems"/> before trusting it.</summary>
    public static T Read<T>(YamlNode node, ProblemList problems)
        where T : Section
    {
        var shape = LanguageDescription.Of(typeof(T));
        if (node is not YamlMap && shape.Shorthand is null)
        {
            problems.Error(
                node.At,
                "the file must be made of 'key: value' lines",
                $"its keys are: {string.Join(", ", shape.Keys.Select(key => key.Name))}"
            );
            return (T)Placeholder(shape, node.At)!;
        }

        return (T)(new DefinitionReader(problems).Read(node, shape, "the file", node.At, null) ?? Placeholder(shape, node.At)!);
    }

    /// <summary>`none` is an empty list, where it could not be an item.</summary>
    public static bool IsNone(YamlNode node, Shape item) =>
        node is YamlScalar { IsPlain: true, Text: "none" } && item is { Kind: ShapeKind.Section, Shorthand: null };

    private static object? Placeholder(Shape shape, Location at)
    {
        switch (shape.Kind)
        {
            case ShapeKind.Section:
                var section = NewSection(shape, at);
                foreach (var key in shape.Keys.Where(key => key.IsRequired))
                {
                    key.Property.SetValue(section, Placeholder(key.Shape, at));
                }

                return section;
            case ShapeKind.List or ShapeKind.Named:
                return shape.ListOf([]);
            default:
                return shape.Kind switch
                {
                    ShapeKind.Text => "",
                    ShapeKind.Scalar => new Scalar("", at),
                    ShapeKind.Formula => new Formula("", at),
                    ShapeKind.Any => YamlScalar.Broken(at),
                    _ => Activator.CreateInstance(shape.Type),
                };
        }
    }

    private static object NewSection(Shape shape, Location at)
    {
        var section = Activator.CreateInstance(shape.Type, nonPublic: true)!;
        SectionAt.SetValue(section, at);
        return section;
    }

    private static bool CanStandEmpty(Shape shape) => shape.Kind is ShapeKind.Formula or ShapeKind.Scalar;

    // Null after an error.
    private object? Read(YamlNode node, Shape shape, string name, Location at, OpenSection? outer)
    {
        switch (node, shape.Kind)
        {
            case (_, ShapeKind.Any):
                return node;
            case (YamlScalar { IsBroken: true }, _):
                return null;
            case (YamlScalar { IsMissing: true } or YamlScalar { IsTilde: true }, _):
                var mayBeEmpty = shape.Kind == ShapeKind.Section && shape.Shorthand is null && !shape.Keys.Any(key => key.IsRequired);
                Report(
                    Problem.Error(at, $"'{name}' has no value", ValueReader.Example(shape) + (mayBeEmpty ? "; or write {} for none" : ""))
                );
                return null;
            case (_, ShapeKind.List):
                return ReadList(node, shape, name, at, outer);
            case (YamlMap map, ShapeKind.Named):
                return ReadNamed(map, shape, outer);
            case (YamlMap map, ShapeKind.Section) when !IsShorthandMapping(map, shape):
                return ReadSection(map, new OpenSection(name, shape, outer), at);
            case (_, ShapeKind.Section)
                when shape.Shorthand is { } key && (node is not YamlList || key.Shape.Kind is ShapeKind.List or ShapeKind.Any):
                var value = Read(node, key.Shape, name, at, outer);
                var section = Placeholder(shape, at)!;
                foreach (var other in shape.Keys.Where(other => other.IsRequired && other != key))
                {
                    Report(Problem.Error(at, $"'{name}' needs the key '{other.Name}'", other.Doc));
                }

                key.Property.SetValue(section, value ?? Placeholder(key.Shape, node.At));
                return value is not null || CanStandEmpty(key.Shape) ? section : null;
            case (YamlScalar scalar, not (ShapeKind.Section or ShapeKind.Named)):
                return ValueReader.Read(scalar, shape, name, Report);
            default:
                var found = node switch
                {
                    YamlList => "a list",
                    YamlScalar scalar => $"'{YamlHints.Short(scalar.Text)}'",
                    _ => "a section with keys",
                };
                var hint =
                    node is YamlScalar { Text: var text } && text.Contains(':') ? "put a space after the colon"
                    : shape.Kind is ShapeKind.Formula or ShapeKind.Text or ShapeKind.Scalar
                        ? "give one value; if it holds ': ' or starts with a bracket, put it in single quotes"
                    : ValueReader.Example(shape);
                Report(Problem.Error(node.At, $"'{name}' must be {ValueReader.Describe(shape)}, not {found}", hint));
                return null;
        }
    }

    /// <summary>A shorthand may itself be a mapping: one of the author's names, or the single item of a list.</summary>
    public static bool IsShorthandMapping(YamlMap map, Shape shape) =>
        shape.Shorthand?.Shape is { Kind: ShapeKind.Named } or { Item.Kind: ShapeKind.Section }
        && map.Entries.Count > 0
        && map.Entries.All(entry => shape.Key(entry.Key.Text) is null);

    private Array? ReadList(YamlNode node, Shape shape, string name, Location at, OpenSection? outer)
    {
        var item = shape.Item!;
        if (IsNone(node, item))
        {
            return shape.ListOf([]);
        }

        if (
            node is YamlScalar { IsPlain: true } single
            && (item.Shorthand?.Shape ?? item).Kind is ShapeKind.Scalar or ShapeKind.Choice or ShapeKind.Date
            && single.Text.Contains(',')
            && single.Text.Trim(',', ' ').Length > 0
        )
        {
            Report(
                Problem.Error(
                    node.At,
                    "a list on one line needs square brackets",
                    $"write [{YamlHints.Short(single.Text)}], or put it in quotes if it is one item"
                )
            );
            return null;
        }

        List<object?> items = [];
        foreach (var each in node is YamlList list ? list.Items : [node])
        {
            if (
                (
                    Read(each, item, name, node is YamlList ? each.At : at, outer)
                    ?? (CanStandEmpty(item) ? Placeholder(item, each.At) : null)
                ) is
                { } value
            )
            {
                items.Add(value);
            }
        }

        return shape.ListOf(items);
    }

    private Array ReadNamed(YamlMap map, Shape shape, OpenSection? outer)
    {
        var item = shape.Item!;
        List<object?> items = [];
        YamlScalar? above = null;
        for (var i = 0; i < map.Entries.Count; i++)
        {
            var (key, node) = map.Entries[i];
            if (node is YamlScalar { IsTilde: true } && item.Kind != ShapeKind.Any)
            {
                continue;
            }

            if (above is not null && KeyAdvice.IsKeyOfItem(map.Entries[i], item))
            {
                Report(
                    Problem.Error(
                        key.At,
                        $"'{key.Text}' is indented too little",
                        $"it belongs under '{YamlHints.Short(above.Text)}' (line {above.At.Line}): indent it further"
                    )
                );
                continue;
            }

            if (key.Text.Length == 0 || (key.IsPlain && YamlHints.IsCurlyQuote(key.Text[0])))
            {
                Report(
                    key.Text.Length == 0
                        ? Problem.Error(key.At, "this entry has no name", "write one before the colon")
                        : YamlHints.CurlyQuotes(key.At)
                );
                continue;
            }

            above = key;
            var lostItsKeys =
                node is YamlScalar { IsMissing: true } && i + 1 < map.Entries.Count && KeyAdvice.IsKeyOfItem(map.Entries[i + 1], item);
            var value = (lostItsKeys ? null : Read(node, item, key.Text, key.At, outer)) ?? Placeholder(item, key.At);
            items.Add(Activator.CreateInstance(shape.Type.GenericTypeArguments[0], new Scalar(key.Text, key.At), value));
        }

        return shape.ListOf(items);
    }

    private object? ReadSection(YamlMap map, OpenSection open, Location at)
    {
        var shape = open.Shape;
        var section = NewSection(shape, at);
        HashSet<KeyDescription> given = [];
        var (hasStrayKey, isUsable) = (false, true);
        for (var i = 0; i < map.Entries.Count; i++)
        {
            var entry = map.Entries[i];
            var key = shape.Key(entry.Key.Text);
            if (key is null)
            {
                // Advice is slow, and past the limit nobody sees it.
                (var problem, key) =
                    mistakes < YamlLimits.Mistakes
                        ? KeyAdvice.Unknown(entry, map, open)
                        : (Problem.Error(entry.Key.At, "there is no such key"), null);
                Report(problem);
            }

            hasStrayKey |= key is null && (entry.Key.Text.Contains(':') || YamlHints.LooksLikeExpression(entry.Key.Text));
            if (key is null || entry.Value is YamlScalar { IsTilde: true })
            {
                continue;
            }

            given.Add(key);
            var lostItsKeys =
                entry.Value is YamlScalar { IsMissing: true }
                && map.Entries.ElementAtOrDefault(i + 1) is { Key.Text: var next }
                && shape.Key(next) is null
                && key.Shape.Innermost.Key(next) is not null;
            var value = lostItsKeys ? null : Read(entry.Value, key.Shape, key.Name, entry.Key.At, open);
            isUsable &= value is not null || !key.IsRequired || !key.Shape.Type.IsValueType;
            if ((value ?? (key.IsRequired || CanStandEmpty(key.Shape) ? Placeholder(key.Shape, entry.Value.At) : null)) is { } kept)
            {
                key.Property.SetValue(section, kept);
            }
        }

        foreach (var key in shape.Keys.Where(key => key.IsRequired && !given.Contains(key)))
        {
            if (!hasStrayKey)
            {
                Report(
                    Problem.Error(
                        at,
                        $"{(open.Outer is null ? "the file" : $"'{YamlHints.Short(open.Name)}'")} needs the key '{key.Name}'",
                        key.Doc
                    )
                );
            }

            key.Property.SetValue(section, Placeholder(key.Shape, at));
            isUsable &= !key.Shape.Type.IsValueType;
        }

        CheckForm(map, open, at, hasForm: hasStrayKey || given.Any(key => key.IsAlternative));
        return isUsable || open.Outer is null ? section : null;
    }

    // A measure or a condition is one expression, or one list of parts.
    private void CheckForm(YamlMap map, OpenSection open, Location at, bool hasForm)
    {
        if (open.Shape.Shorthand is not { IsAlternative: true } usual)
        {
            return;
        }

        var name = YamlHints.Short(open.Name);
        if (!hasForm)
        {
            var others = open.Shape.Keys.Where(key => key.IsAlternative && key != usual).Select(key => $"`{key.Name}`");
            Report(
                Problem.Error(at, $"'{name}' needs the key '{usual.Name}'", $"{usual.Doc} Or give a list: {string.Join(", ", others)}.")
            );
        }

        var forms = map
            .Entries.Where(entry => open.Shape.Key(entry.Key.Text) is { IsAlternative: true })
            .Where(entry => entry.Value is not YamlScalar { IsTilde: true })
            .ToList();
        foreach (var (key, _) in forms.Skip(1))
        {
            var hint = "keep one; to combine them, make one an item of the other's list, or a measure of its own";
            Report(Problem.Error(key.At, $"'{key.Text}' cannot stand beside '{forms[0].Key.Text}'", hint));
        }

        foreach (var (key, value) in forms)
        {
            if (open.Shape.Key(key.Text)!.Shape.Item is { } item && (value is YamlList { Items: [] } || IsNone(value, item)))
            {
                Report(Problem.Error(key.At, $"the list under '{key.Text}' is empty", $"give it an item, or write `{usual.Name}` instead"));
            }
        }
    }

    private void Report(Problem problem)
    {
        if (++mistakes <= YamlLimits.Mistakes)
        {
            problems.Add(problem);
        }
        else if (problem.Severity == Severity.Error)
        {
            problems.Error(
                new Location(problem.At!.File),
                $"the file has more than {YamlLimits.Mistakes} mistakes, and the rest are not listed",
                "mend these first"
            );
        }
    }
}
