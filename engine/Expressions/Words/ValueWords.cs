using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Functions of numbers, dates and texts.</summary>
internal static class ValueWords
{
    public static Word[] All() =>
        [
            Number("Min(a, b, ...)", "The smallest.", x => Fold(x, Math.Min), keepsType: true),
            Number("Max(a, b, ...)", "The largest.", x => Fold(x, Math.Max), keepsType: true),
            Number(
                "Clamp(x, low, high)",
                "x, but no less than low and no more than high.",
                x => Math.Min(Math.Max(x[0], x[1]), x[2]),
                keepsType: true
            ),
            Number("Abs(x)", "x without its sign.", x => Math.Abs(x[0]), keepsType: true),
            Number(
                "Round(x, [places])",
                "Rounded in decimal, halves away from zero.",
                x => x.Length > 1 && x[1] is < 0 or > 15 ? double.NaN : Decimals.Round(x[0], x.Length > 1 ? (int)x[1] : 0),
                keepsType: true
            ),
            Number("Floor(x)", "Rounded down to a whole number.", x => Math.Floor(Decimals.Clean(x[0]))),
            Number("Ceiling(x)", "Rounded up to a whole number.", x => Math.Ceiling(Decimals.Clean(x[0]))),
            Number("Sqrt(x)", "The square root.", x => Math.Sqrt(x[0])),
            // The last bit of these differs between platforms, and results must not.
            Number("Pow(x, y)", "x to the power y.", x => Decimals.Clean(Math.Pow(x[0], x[1]))),
            Number("Log(x)", "The natural logarithm.", x => Decimals.Clean(Math.Log(x[0]))),
            Number("Exp(x)", "e to the power x.", x => Decimals.Clean(Math.Exp(x[0]))),
            new(Receiver.Subject, "Numbers", "Known(x)", "Whether x has a value.", call =>
                call.Value(0) is { } value ? new FallbackNode(value, null) : null
            ),
            new(Receiver.Subject, "Dates", "Date(\"2020-01-31\")", "That date.", call => call.Text(0) is not { } text ? null
                : Dates.TryParseIso(text, out var date) ? new ConstantNode(date.DayNumber, FieldType.Date)
                : call.Fail($"'{text}' is not a date", "write it as year-month-day")),
            OfDate("AddDays(n)", FieldType.Date, "The date n calendar days later.", (date, n) =>
                date.DayNumber + n is >= 0 and < 3_650_000 and var day ? day : double.NaN
            ),
            OfDate("AddMonths(n)", FieldType.Date, "The date n months later; use a negative n for earlier.", AddMonths),
            OfDate("AddYears(n)", FieldType.Date, "The date n years later.", (date, n) => AddMonths(date, n * 12)),
            OfDate("StartOfWeek()", FieldType.Date, "The Monday of its week.", (date, _) =>
                date.DayNumber - (((int)date.DayOfWeek + 6) % 7)
            ),
            OfDate("StartOfMonth()", FieldType.Date, "The first day of its month.", (date, _) => date.DayNumber - date.Day + 1),
            OfDate("Year", FieldType.Number, "Its year.", (date, _) => date.Year),
            OfDate("Month", FieldType.Number, "Its month, from 1 to 12.", (date, _) => date.Month),
            OfText("Left(n)", FieldType.Number, FieldType.Text, "Its first n characters.", (text, n) =>
                TextCodes.Of(text[..(int)Math.Clamp(n, 0, text.Length)])
            ),
            OfText("StartsWith(text)", FieldType.Text, FieldType.Boolean, "Whether it starts with that.", (text, part) =>
                text.StartsWith(TextCodes.Text(part)!, StringComparison.Ordinal) ? 1 : 0
            ),
            OfText("Contains(text)", FieldType.Text, FieldType.Boolean, "Whether that is in it, in any case.", (text, part) =>
                text.Contains(TextCodes.Text(part)!, StringComparison.OrdinalIgnoreCase) ? 1 : 0
            ),
            OfText("ToLower()", FieldType.Text, FieldType.Text, "In small letters.", (text, _) => TextCodes.Of(text.ToLowerInvariant())),
        ];

    private static Word Number(string signature, string help, PureFunction function, bool keepsType = false) =>
        new(Receiver.Subject, "Numbers", signature, help, call =>
            call.Values(_ => FieldType.Number) is { } arguments
                ? new FunctionNode(keepsType ? arguments[0].Type : FieldType.Number, call.Name, function, arguments, call.At)
                : null
        );

    private static Word OfDate(string signature, FieldType type, string help, Func<DateOnly, double, double> function) =>
        new(Receiver.Date, "Dates", signature, help, call =>
            Method(call, FieldType.Number, type, x =>
                x[^1] == Math.Floor(x[^1]) ? function(DateOnly.FromDayNumber((int)x[0]), x[^1]) : double.NaN
            )
        );

    private static Word OfText(string signature, FieldType takes, FieldType type, string help, Func<string, double, double> function) =>
        new(Receiver.Text, "Texts", signature, help, call => Method(call, takes, type, x => function(TextCodes.Text(x[0])!, x[^1])));

    private static FunctionNode? Method(Call call, FieldType takes, FieldType type, PureFunction function) =>
        call.Values(_ => takes) is { } arguments
            ? new FunctionNode(type, call.Name, function, [(Node)call.Target, .. arguments], call.At)
            : null;

    private static double Fold(ReadOnlySpan<double> values, Func<double, double, double> pick)
    {
        var picked = values[0];
        foreach (var value in values[1..])
        {
            picked = pick(picked, value);
        }

        return picked;
    }

    private static double AddMonths(DateOnly date, double months) =>
        date.MonthNumber() + months is >= 12 and < 12 * 9999 ? date.AddMonths((int)months).DayNumber : double.NaN;
}

internal static class TextFunctions
{
    private const int LongestText = 1000;

    /// <summary>NaN past a length that no label needs, so that joining cannot fill the memory.</summary>
    public static double Join(double first, double second) =>
        TextCodes.Text(first) + TextCodes.Text(second) is { Length: <= LongestText } joined ? TextCodes.Of(joined) : double.NaN;
}
