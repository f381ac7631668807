using System.Globalization;
using MethodologyEngine.Markets;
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

    public static bool TryRead(string text, FieldType type, out double value)
    {
        switch (type)
        {
            case FieldType.Text:
                value = TextCodes.Of(text);
                return true;
            case FieldType.Boolean:
                var isFlag = bool.TryParse(text, out var flag);
                value = flag ? 1 : 0;
                return isFlag;
            case FieldType.Date:
                var isDate = Dates.TryParseIso(text, out var date);
                value = date.DayNumber;
                return isDate;
            default:
                return Decimals.TryParse(text, out value) && (type != FieldType.Fraction || value is >= 0 and <= 1);
        }
    }

    /// <summary>With nothing left out, so that it reads back as the same value.</summary>
    public static string Write(double value, FieldType type) =>
        type switch
        {
            FieldType.Number => Decimals.Text(value),
            FieldType.Fraction => Decimals.Text(value * 100) + "%",
            _ => Show(value, type),
        };

    public static string Show(double value, FieldType type) =>
        double.IsNaN(value)
            ? "unknown"
            : type switch
            {
                FieldType.Text => TextCodes.Text(value)!,
                FieldType.Boolean => value == 1 ? "true" : "false",
                FieldType.Date => DateOnly.FromDayNumber((int)value).Iso(),
                FieldType.Fraction => Decimals.Percent(value),
                _ => value.ToString(
                    Math.Abs(value) >= 100_000 ? "#,0"
                        : Math.Abs(value) >= 1 ? "#,0.####"
                        : "0.########",
                    CultureInfo.InvariantCulture
                ),
            };
}
