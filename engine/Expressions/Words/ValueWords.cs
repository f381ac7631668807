using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>Functions of numbers, dates and texts.</summary>
internal static class ValueWords
{
    private const int LongestText = 1000;

    private delegate double NumberFunction(ReadOnlySpan<double> arguments);

    public static Word[] All() =>
        [
            OfNumbers("Min(a, b, ...)", "The smallest.", x => Pick(x, Math.Min), keepsType: true),
            OfNumbers("Max(a, b, ...)", "The largest.", x => Pick(x, Math.Max), keepsType: true),
            OfNumbers(
                "Clamp(x, low, high)",
                "x, but no less than low and no more than high.",
                x => Math.Min(Math.Max(x[0], x[1]), x[2]),
                keepsType: true
            ),
            OfNumbers("Abs(x)", "x without its sign.", x => Math.Abs(x[0]), keepsType: true),
            OfNumbers(
                "Round(x, [places])",
                "Rounded in decimal, halves away from zero.",
                x => Round(x[0], x.Length > 1 ? x[1] : 0),
                keepsType: true
            ),
            OfNumbers("Floor(x)", "Rounded down to a whole number.", x => Math.Floor(Decimals.Clean(x[0]))),
            OfNumbers("Ceiling(x)", "Rounded up to a whole number.", x => Math.Ceiling(Decimals.Clean(x[0]))),
            OfNumbers("Sqrt(x)", "The square root.", x => Math.Sqrt(x[0])),
            // The last bit of these differs between platforms, and results must not.
            OfNumbers("Pow(x, y)", "x to the power y.", x => Decimals.Clean(Math.Pow(x[0], x[1]))),
            OfNumbers("Log(x)", "The natural logarithm.", x => Decimals.Clean(Math.Log(x[0]))),
            OfNumbers("Exp(x)", "e to the power x.", x => Decimals.Clean(Math.Exp(x[0]))),
            new(Receiver.Security, "Numbers", "Known(x)", "Whether x has a value.", call =>
                call.Value(0) is { } value ? new KnownNode(value) : null
            ),
            new(Receiver.Security, "Dates", "Date(\"2020-01-31\")", "That date.", DateLiteral),
            OfDate("AddDays(n)", FieldType.Date, "The date n calendar days later.", AddDays),
            OfDate("AddMonths(n)", FieldType.Date, "The date n months later; use a negative n for earlier.", AddMonths),
            OfDate("AddYears(n)", FieldType.Date, "The date n years later.", (date, n) => AddMonths(date, n * 12)),
            OfDate("StartOfWeek()", FieldType.Date, "The Monday of its week.", (date, _) =>
                date.DayNumber - (((int)date.DayOfWeek + 6) % 7)
            ),
            OfDate("StartOfMonth()", FieldType.Date, "The first day of its month.", (date, _) => date.DayNumber - date.Day + 1),
            OfDate("Year", FieldType.Number, "Its year.", (date, _) => date.Year),
            OfDate("Month", FieldType.Number, "Its month, from 1 to 12.", (date, _) => date.Month),
            OfText("Left(n)", FieldType.Number, FieldType.Text, "Its first n characters.", (text, n) =>
                RuleValue.Of(text[..(int)Math.Clamp(n.Number, 0, text.Length)])
            ),
            OfText("StartsWith(text)", FieldType.Text, FieldType.Boolean, "Whether it starts with that.", (text, part) =>
                RuleValue.Of(text.StartsWith(part.Text, StringComparison.Ordinal))
            ),
            OfText("Contains(text)", FieldType.Text, FieldType.Boolean, "Whether that is in it, in any case.", (text, part) =>
                RuleValue.Of(text.Contains(part.Text, StringComparison.OrdinalIgnoreCase))
            ),
            OfText("ToLower()", FieldType.Text, FieldType.Text, "In small letters.", (text, _) => RuleValue.Of(text.ToLowerInvariant())),
        ];

    /// <summary>`a + b` of texts. It has no value past a length that no label needs, so that joining cannot fill the memory.</summary>
    public static RuleValue Join(string first, string second) =>
        first.Length + second.Length <= LongestText ? RuleValue.Of(first + second) : double.NaN;

    /// <param name="keepsType">Whether it gives a fraction when its first argument is one.</param>
    private static Word OfNumbers(string signature, string help, NumberFunction function, bool keepsType = false)
    {
        return new(Receiver.Security, "Numbers", signature, help, Bind);

        FunctionNode? Bind(Call call) =>
            call.Values(_ => FieldType.Number) is { } arguments
                ? new(keepsType ? arguments[0].Type : FieldType.Number, call.Name, Apply, arguments, call.At)
                : null;

        RuleValue Apply(ReadOnlySpan<RuleValue> arguments)
        {
            Span<double> numbers = stackalloc double[arguments.Length];
            for (var i = 0; i < numbers.Length; i++)
            {
                numbers[i] = arguments[i].Number;
            }

            return function(numbers);
        }
    }

    /// <param name="function">Is given the date, and the argument if the word has one. That must be a whole number.</param>
    private static Word OfDate(string signature, FieldType gives, string help, Func<DateOnly, double, double> function)
    {
        return new(Receiver.Date, "Dates", signature, help, call => Method(call, FieldType.Number, gives, Apply));

        RuleValue Apply(ReadOnlySpan<RuleValue> arguments)
        {
            var count = arguments[^1].Number;
            return count == Math.Floor(count) ? function(DateOnly.FromDayNumber((int)arguments[0].Number), count) : double.NaN;
        }
    }

    private static Word OfText(
        string signature,
        FieldType takes,
        FieldType gives,
        string help,
        Func<string, RuleValue, RuleValue> function
    ) =>
        new(Receiver.Text, "Texts", signature, help, call =>
            Method(call, takes, gives, arguments => function(arguments[0].Text, arguments[^1]))
        );

    /// <summary>A function whose first argument stands before the dot.</summary>
    private static FunctionNode? Method(Call call, FieldType takes, FieldType gives, PureFunction function) =>
        call.Values(_ => takes) is { } arguments
            ? new FunctionNode(gives, call.Name, function, [(Node)call.Target, .. arguments], call.At)
            : null;

    private static Node? DateLiteral(Call call)
    {
        if (call.Text(0) is not { } text)
        {
            return null;
        }

        return Dates.TryParseIso(text, out var date)
            ? new ConstantNode(date.DayNumber, FieldType.Date)
            : call.Fail($"'{text}' is not a date", "write it as year-month-day");
    }

    private static double Pick(ReadOnlySpan<double> values, Func<double, double, double> ofTwo)
    {
        var picked = values[0];
        foreach (var value in values[1..])
        {
            picked = ofTwo(picked, value);
        }

        return picked;
    }

    private static double Round(double value, double places) => places is < 0 or > 15 ? double.NaN : Decimals.Round(value, (int)places);

    private static double AddDays(DateOnly date, double days) =>
        date.DayNumber + days is >= 0 and < 3_650_000 ? date.DayNumber + days : double.NaN;

    private static double AddMonths(DateOnly date, double months) =>
        date.MonthNumber() + months is >= 12 and < 12 * 9999 ? date.AddMonths((int)months).DayNumber : double.NaN;
}
