using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Wording;

/// <summary>A parameter's meaning and values, as prose has them.</summary>
internal static class ParameterWords
{
    public static string Meaning(string id, ParameterDefinition parameter) =>
        English.Capital(parameter.Means?.Trim().TrimEnd('.') ?? SentenceWriter.NameOf(id, parameter));

    /// <summary>Such as "1%; 2% from 1 July 2026".</summary>
    public static string Values(ParameterDefinition parameter) =>
        string.Join(
            "; ",
            parameter
                .From.OrderBy(later => later.Id, StringComparer.Ordinal)
                .Select(later => $"{Value(later.Value.Text)} from {Value(later.Id)}")
                .Prepend(Value(parameter.Value.Text))
        );

    public static string Value(string text) =>
        bool.TryParse(text, out var isOn) ? (isOn ? "on" : "off")
        : Dates.TryParseIso(text, out var date) ? English.Date(date)
        : Figure(text) ?? text.Replace('_', ' ');

    /// <summary>A number as sentences have it, such as "80 million". Null for any other text.</summary>
    public static string? Figure(string text) =>
        !Decimals.TryParse(text, out var number) ? null
        : text.Contains('%', StringComparison.Ordinal) ? English.Percentage(number)
        : English.Number(number);
}
