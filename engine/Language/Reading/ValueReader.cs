using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Reading;

/// <summary>Reads one written value as the type that its key asks for.</summary>
internal static class ValueReader
{
    /// <summary>Null, or a best guess, after an error.</summary>
    public static object? Read(YamlScalar scalar, Shape shape, string key, Action<Problem> report)
    {
        var (text, at) = (scalar.Text, scalar.At);
        if (Mistyped(scalar, shape.Kind) is { } problem)
        {
            report(problem);
            if (problem.Severity == Severity.Error)
            {
                return null;
            }
        }

        switch (shape.Kind)
        {
            case ShapeKind.Text:
                return text.TrimEnd('\n');
            case ShapeKind.Scalar:
                return new Scalar(text.TrimEnd('\n'), at);
            case ShapeKind.Formula:
                return new Formula(text.TrimEnd(), at) { Pieces = scalar.Pieces };
            case ShapeKind.Number when Decimals.TryParse(text, out var number):
                return number;
            case ShapeKind.WholeNumber
                when Decimals.TryParse(text, out var number) && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue:
                return (int)number;
            case ShapeKind.YesOrNo when YesOrNo(text) is { } answer:
                return answer;
            case ShapeKind.Date when Dates.TryParseIso(text, out var date):
                return date;
            case ShapeKind.Choice when shape.Choice(text) is { } choice:
                return choice.Value;
            case ShapeKind.Choice:
                var names = shape.Choices.Select(choice => choice.Name).ToList();
                var closest = Spelling.Closest(text, shape.Choices.SelectMany(Shape.Spellings));
                report(
                    Problem.Error(
                        at,
                        $"'{key}' cannot be '{YamlHints.Short(text)}'",
                        closest is null ? $"use one of: {string.Join(", ", names)}" : $"did you mean '{closest}'?"
                    )
                );
                return closest is null ? null : shape.Choice(closest)!.Value;
            default:
                report(Problem.Error(at, $"'{key}' must be {Describe(shape)}, not '{YamlHints.Short(text)}'", Example(shape)));
                return null;
        }
    }

    public static bool? YesOrNo(string text) =>
        text.ToUpperInvariant() switch
        {
            "TRUE" or "YES" => true,
            "FALSE" or "NO" => false,
            _ => null,
        };

    public static string Describe(Shape shape) =>
        shape.Kind switch
        {
            ShapeKind.WholeNumber => "a whole number",
            ShapeKind.Number => "a number",
            ShapeKind.YesOrNo => "true or false",
            ShapeKind.Date => "a date",
            ShapeKind.Choice => "one word",
            ShapeKind.Formula => "an expression",
            ShapeKind.List => "a list",
            ShapeKind.Named => "a set of 'name: value' lines",
            ShapeKind.Section => "a section with keys",
            _ => "a text",
        };

    public static string Example(Shape shape) =>
        shape.Kind switch
        {
            ShapeKind.WholeNumber => "write it in digits, such as 2",
            ShapeKind.Number => "write it as 0.15, 15% or 5e9",
            ShapeKind.YesOrNo => "write true or false",
            ShapeKind.Date => "write a day that exists as year-month-day, such as 2025-01-31",
            ShapeKind.Choice => $"use one of: {string.Join(", ", shape.Choices.Select(choice => choice.Name))}",
            ShapeKind.List => "write its items below it, each after '- ', or [] for none",
            ShapeKind.Named => "write each entry below it as 'name: value', indented and with no dash",
            ShapeKind.Section => $"write its keys below it, indented and with no dash: {FirstKeys(shape)}",
            _ => "write it after the colon",
        };

    // A section's own keys come before those that every rule has.
    private static string FirstKeys(Shape shape)
    {
        var ownFirst = shape.Keys.OrderBy(key => key.Property.DeclaringType == typeof(Cited));
        return string.Join(", ", ownFirst.Take(8).Select(key => key.Name));
    }

    private static Problem? Mistyped(YamlScalar scalar, ShapeKind kind)
    {
        var (text, at) = (scalar.Text, scalar.At);
        var curly =
            kind == ShapeKind.Formula ? CurlyQuoteOutsideText(text)
            : scalar.IsPlain && YamlHints.IsCurlyQuote(text[0]) && YamlHints.IsCurlyQuote(text[^1]) ? 0
            : -1;
        if (curly >= 0)
        {
            return YamlHints.CurlyQuotes(new Formula(text, at) { Pieces = scalar.Pieces }.Locate(curly, 1));
        }

        if (
            kind != ShapeKind.Text
            && (scalar.IsPlain || kind != ShapeKind.Scalar)
            && text.Contains(',')
            && YamlHints.IsNumberWithComma(text)
        )
        {
            return YamlHints.CommaInNumber(text, at);
        }

        if (
            kind is ShapeKind.Formula or ShapeKind.Scalar
            && string.IsNullOrWhiteSpace(text)
            && (kind == ShapeKind.Formula || text.Length == 0)
        )
        {
            // The checker takes an empty text for one whose mistake is reported.
            return Problem.Error(at, "this value is empty", "write one, or leave the key out");
        }

        if (scalar.Comment is { } comment)
        {
            var message = $"YAML takes the rest of this line, from ' #', for a comment, and reads only '{YamlHints.Short(text)}'";
            if (kind == ShapeKind.Formula && text.AsSpan().Count('"') % 2 == 1)
            {
                return Problem.Error(at, message, YamlHints.Quote);
            }

            if (kind is ShapeKind.Formula or ShapeKind.Text or ShapeKind.Scalar && comment is ['#', not (' ' or '#'), ..])
            {
                return Problem.Warning(at, message, YamlHints.Quote + ", or a space after the # if it is a comment");
            }
        }

        return null;
    }

    private static int CurlyQuoteOutsideText(string text)
    {
        var isInText = false;
        for (var i = 0; i < text.Length; i++)
        {
            isInText ^= text[i] == '"';
            if (!isInText && YamlHints.IsCurlyQuote(text[i]))
            {
                return i;
            }
        }

        return -1;
    }
}
