using System.Text.RegularExpressions;
using MethodologyEngine.Expressions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Editing;

/// <summary>The smallest change to a file's text that gives a parameter a value. Comments and layout stay.</summary>
internal sealed partial record ParameterEdit(int From, int To, string Insert)
{
    private const string Part = "parameters";

    [GeneratedRegex(@"^[\w+.-]([\w+.%/ -]|:\w)*(?<! )\z")]
    private static partial Regex NeedsNoQuotes { get; }

    /// <summary>For a control, which changes a parameter's value and never its type.</summary>
    /// <exception cref="ProblemException">The value is not of the kind that the parameter has now.</exception>
    public static void CheckKind(Document document, string name, string value)
    {
        if (document.Declarations.FirstOrDefault(one => one.Kind == NameKind.Parameters && one.Name == name)?.Value is not { } now)
        {
            return;
        }

        var (type, given) = (Expressions.Literals.TypeOf(now), Expressions.Literals.TypeOf(value));
        if (string.IsNullOrWhiteSpace(value) || (type != FieldType.Text && !type.Matches(given)))
        {
            var fault = string.IsNullOrWhiteSpace(value) ? "has no value" : $"must be {type.InWords()}, and '{value}' is not";
            throw new ProblemException(null, $"{name} {fault}", $"write it like its value now, {now}");
        }

        if (type == FieldType.Fraction && given == FieldType.Number && Decimals.TryParse(value, out var number) && Math.Abs(number) >= 1)
        {
            throw new ProblemException(null, $"{name} is a percentage, and {value} would be {Decimals.Percent(number)}", $"write {value}%");
        }
    }

    /// <exception cref="ProblemException">
    /// It has no such parameter, or that is written in a way that only a person should change.
    /// </exception>
    public static ParameterEdit Of(Document document, string name, string value)
    {
        if (!document.Declarations.Any(one => one.Kind == NameKind.Parameters && one.Name == name))
        {
            throw new ProblemException(null, $"there is no parameter called '{name}'");
        }

        var written =
            NeedsNoQuotes.IsMatch(value) && value is not ("-" or "remove")
                ? value
                : $"'{value.ReplaceLineEndings(" ").Replace("'", "''", StringComparison.Ordinal)}'";
        var keys = document.Spots.Where(spot => spot is { Kind: SpotKind.Key, Path: [Part] }).ToList();
        if (keys.Exists(key => key.Unquoted == name))
        {
            return
                document
                    .Spots.Where(spot => spot is { Kind: not SpotKind.Key, Path: [Part, _] or [Part, _, "value"] } && spot.Path[1] == name)
                    .ToList()
                    is [var old]
                ? new(old.Start, old.End, written)
                : throw new ProblemException(null, $"the value of '{name}' is not on one line of this file", "change it in the text");
        }

        // It is inherited, so this file gains an override.
        var entry = $"{name}: {written}";
        if (document.Spots.FirstOrDefault(spot => spot is { Kind: SpotKind.Key, Path: [], Unquoted: Part }) is not { } part)
        {
            return new(document.Text.Length, document.Text.Length, $"{(document.Text.EndsWith('\n') ? "" : "\n")}\n{Part}:\n  {entry}\n");
        }

        var end = document.EndOfLine(part.End);
        var afterColon = document.Text[part.End..end].TrimStart(':', ' ');
        return afterColon.StartsWith('{')
                ? new(end - afterColon.Length + 1, end - afterColon.Length + 1, keys.Count == 0 ? $" {entry} " : $" {entry},")
            : keys is [var first, ..] && document.Text[first.Mapping] == '{' ? new(first.Start, first.Start, $"{entry}, ")
            : new(end, end, $"\n{new string(' ', keys.Count == 0 ? 2 : document.PositionOf(keys[0].Start).Character)}{entry}");
    }
}
