using MethodologyEngine.Expressions.Words;

namespace MethodologyEngine.Expressions.Sentences;

/// <summary>Arithmetic, comparisons and fallbacks.</summary>
internal static class Operators
{
    private static readonly Dictionary<string, (string OfFigures, string OfDates, string Opposite)> Comparisons = new()
    {
        ["=="] = ("", "", "!="),
        ["!="] = ("not", "not", "=="),
        [">="] = ("at least", "on or after", "<"),
        [">"] = ("more than", "after", "<="),
        ["<="] = ("at most", "on or before", ">"),
        ["<"] = ("less than", "before", ">="),
    };

    /// <summary>What stands between "is" and the figure that is compared with. Empty for equality.</summary>
    public static string Relation(string symbol, Sort sort) =>
        sort == Sort.Date ? Comparisons[symbol].OfDates : Comparisons[symbol].OfFigures;

    public static Phrase Prefix(string symbol, Phrase operand) =>
        (symbol, operand.Number) switch
        {
            ("!", _) => Logic.Not(Logic.AsCondition(operand)),
            ("-", { } number) => new(operand.IsPercentage ? English.Percentage(-number) : English.Number(-number)) { Number = -number },
            ("-", _) => new($"the negative of {operand.Noun(Grip.Open)}", Grip: Grip.Open) { NegativeOf = operand },
            _ => operand,
        };

    public static Phrase Binary(string symbol, Phrase left, Phrase right) =>
        symbol switch
        {
            "??" => Fallback(left, right),
            "-" when left.Sort == Sort.Date => new(
                $"the number of days from {right.Noun(Grip.Firm)} to {left.Noun(Grip.Open)}",
                Grip: Grip.Open
            ),
            "+" when left.Literal is not null || right.Literal is not null => Arithmetic("followed by", Grip.Sum, left, right),
            "*" when left.IsPercentage => new($"{left.Text} of {right.Noun(Grip.Open)}", Grip: Grip.Open) { ShareOf = (left, right) },
            "*" when right.IsPercentage && left.Grip == Grip.Firm => Binary(symbol, right, left),
            "+" => Arithmetic("+", Grip.Sum, left, right),
            "-" when Count(left) - Count(right) is >= 0 and var rest => new(English.Number(rest)) { Number = rest },
            "-" => Arithmetic("−", Grip.Sum, left, right),
            "*" => Arithmetic("×", Grip.Product, left, right),
            "/" => Arithmetic("÷", Grip.Product, left, right),
            _ when Comparisons.TryGetValue(symbol, out var comparison) => Compare(symbol, left, right) with
            {
                Negation = Compare(comparison.Opposite, left, right),
            },
            _ => Arithmetic(symbol, Grip.Loose, left, right),
        };

    private static double? Count(Phrase phrase) =>
        phrase is { Sort: Sort.Figure, IsPercentage: false, Number: { } number } && double.IsInteger(number) ? number : null;

    private static Phrase Arithmetic(string sign, Grip grip, Phrase left, Phrase right)
    {
        var first = left.EndsOpen || left.Grip == Grip.Open ? $"({left.Text})" : left.Noun(grip);
        return new($"{first} {sign} {right.Noun(grip - 1)}", Grip: grip)
        {
            EndsOpen = right.Grip < grip && (right.EndsOpen || right.Grip == Grip.Open),
        };
    }

    private static Phrase Compare(string symbol, Phrase left, Phrase right)
    {
        if (left.Sort == Sort.Condition && right.Sort == Sort.Condition)
        {
            return right.Number is { } truth ? (truth == 1 == (symbol == "==") ? left : Logic.Not(left))
                : symbol == "==" ? new($"({left.Text}) and ({right.Text}) are both true or both false", Sort.Condition)
                : new($"exactly one of ({left.Text}) and ({right.Text}) is true", Sort.Condition);
        }

        if (left.Compared?.Invoke(symbol, right) is { } idiom)
        {
            return idiom;
        }

        var relation = Relation(symbol, left.Sort == Sort.Date ? left.Sort : right.Sort);
        if (symbol is "==" or "!=" && right.Number is null && right.Literal is null)
        {
            relation = $"{relation} the same as".TrimStart();
        }

        return new($"{left.Noun(Grip.Sum)} {$"is {relation}".TrimEnd()} {right.Noun(Grip.Sum)}", Sort.Condition);
    }

    private static Phrase Fallback(Phrase first, Phrase second)
    {
        if (first.Sort == Sort.Condition && second is { Sort: Sort.Condition, Number: { } truth })
        {
            return Settled(first, truth == 1) with { Negation = Settled(Logic.Not(first), truth != 1) };
        }

        if (first.Sort == Sort.Condition)
        {
            return new($"{first.Clause} or, only if that is unknown, {second.Clause}", Sort.Condition, Grip.Loose)
            {
                Lead = second.Lead is null ? null : $"{first.Clause} or, only if that is unknown, {second.Lead}",
                Parts = second.Parts,
            };
        }

        return new($"{first.Noun(Grip.Open)} or, if that is unknown, {second.Noun(Grip.Open)}", first.Sort, Grip.Loose);
    }

    private static Phrase Settled(Phrase condition, bool isMet) =>
        new($"{condition.Clause} (taken as {(isMet ? "true" : "false")} if unknown)", Sort.Condition);
}
