using System.Globalization;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions;

/// <summary>Values as authors write them, and as explanations show them.</summary>
internal static class Literals
{
    public static bool IsNumeric(this FieldType type) => type is FieldType.Number or FieldType.Fraction;

    public static bool Matches(this FieldType type, FieldType other) => type == other || (type.IsNumeric() && other.IsNumeric());

    public static string InWords(this FieldType type) =>
        type switch
        {
            FieldType.Text => "a text",
            FieldType.Date => "a date",
            FieldType.Boolean => "true or false",
            _ => "a number",
        };

    public static FieldType TypeOf(string text) =>
        TryRead(text, FieldType.Boolean, out _) ? FieldType.Boolean
        : TryRead(text, FieldType.Date, out _) ? FieldType.Date
        : !Decimals.TryParse(text, out _) ? FieldType.Text
        : text.Contains('%') ? FieldType.Fraction
        : FieldType.Number;

    public static bool TryRead(string text, FieldType type, out RuleValue value)
    {
        switch (type)
        {
            case FieldType.Text:
                value = RuleValue.Of(text);
                return true;
            case FieldType.Boolean:
                var isFlag = bool.TryParse(text, out var flag);
                value = RuleValue.Of(flag);
                return isFlag;
            case FieldType.Date:
                var isDate = Dates.TryParseIso(text, out var date);
                value = date.DayNumber;
                return isDate;
            default:
                var isNumber = Decimals.TryParse(text, out var number);
                value = number;
                return isNumber && (type != FieldType.Fraction || number is >= 0 and <= 1);
        }
    }

    /// <summary>With nothing left out, so that it reads back as the same value.</summary>
    public static string Write(RuleValue value, FieldType type) =>
        type switch
        {
            FieldType.Number => Decimals.Text(value.Number),
            FieldType.Fraction => Decimals.Text(value.Number * 100) + "%",
            _ => Show(value, type),
        };

    public static string Show(RuleValue value, FieldType type) =>
        type switch
        {
            _ when value.IsUnknown => "unknown",
            FieldType.Text => value.Text,
            FieldType.Boolean => value.IsTrue ? "true" : "false",
            FieldType.Date => DateOnly.FromDayNumber((int)value.Number).Iso(),
            FieldType.Fraction => Decimals.Percent(value.Number),
            _ => value.Number.ToString(FormatFor(Math.Abs(value.Number)), CultureInfo.InvariantCulture),
        };

    private static string FormatFor(double size) =>
        size switch
        {
            >= 100_000 => "#,0",
            >= 1 => "#,0.####",
            _ => "0.########",
        };
}
