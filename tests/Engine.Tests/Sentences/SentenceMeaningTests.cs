using Engine.Tests.Yaml;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Sentences;

/// <summary>Random expressions come with their own arithmetic, in which NaN is unknown. Few names, so that near twins are common.</summary>
public class SentenceMeaningTests
{
    private const int Days = 3;
    private static readonly string[] Columns = ["close", "shares"];
    private readonly Random random = new(17);

    /// <param name="figures">By day and column. Day 0 is the expression's own.</param>
    /// <param name="day">That of the innermost lambda.</param>
    private delegate double Meaning(double[][] figures, int day);

    [Fact]
    public void Expressions_that_differ_in_meaning_never_get_the_same_sentence()
    {
        var writer = new SentenceWriter(Reading.Valid(Reading.Head));
        double[] values = [0, 1, 2, 3, 7, double.NaN];
        double[] Day() => [.. Columns.Select(_ => values[random.Next(values.Length)])];
        var markets = Enumerable.Range(0, 60).Select(_ => Enumerable.Range(0, Days).Select(_ => Day()).ToArray()).ToList();
        Dictionary<string, (string Code, double[] Results)> seen = [];
        var twins = 0;
        for (var i = 0; i < 12_000; i++)
        {
            var (code, meaning) = i % 2 == 0 ? Condition(random.Next(1, 4), inLambda: false) : Figure(random.Next(1, 4), inLambda: false);
            var sentence = writer.Of(new Formula(code, new Location("test.yaml")));
            double[] results = [.. markets.Select(market => meaning(market, 0))];
            Assert.DoesNotMatch(ShippedSentenceTests.Code(), sentence.Text);
            foreach (var form in new[] { sentence.Text, Outline(sentence) }.Distinct())
            {
                if (!seen.TryAdd(form, (code, results)) && seen[form].Code != code)
                {
                    twins++;
                    Assert.True(seen[form].Results.SequenceEqual(results), $"{code}\n{seen[form].Code}\nboth read: {form}");
                }
            }
        }

        Assert.True(twins > 20, "too few expressions shared a sentence for the test to mean anything");
    }

    private static string Outline(Sentence sentence, int depth = 0) =>
        new string(' ', depth)
        + (
            sentence.Lead is null
                ? sentence.Text
                : string.Join('\n', sentence.Parts.Select(part => Outline(part, depth + 1)).Prepend(sentence.Lead))
        );

    private static double Compare(string symbol, double a, double b) =>
        double.IsNaN(a) || double.IsNaN(b) ? double.NaN
        : symbol switch
        {
            "<" => a < b,
            "<=" => a <= b,
            ">" => a > b,
            ">=" => a >= b,
            "==" => a == b,
            _ => a != b,
        }
            ? 1
        : 0;

    private static double And(double a, double b) => a == 0 || b == 0 ? 0 : a * b;

    private static double Or(double a, double b) => 1 - And(1 - a, 1 - b);

    private static (string, Meaning) Both(
        (string Code, Meaning Of) a,
        string symbol,
        (string Code, Meaning Of) b,
        Func<double, double, double> f
    ) => ($"({a.Code} {symbol} {b.Code})", (x, day) => f(a.Of(x, day), b.Of(x, day)));

    private static (string, Meaning) Choice((string Code, Meaning Of) when, (string Code, Meaning Of) a, (string Code, Meaning Of) b) =>
        ($"({when.Code} ? {a.Code} : {b.Code})", (x, day) =>
            when.Of(x, day) is var met && double.IsNaN(met) ? met : (met == 1 ? a : b).Of(x, day)
        );

    private static double Fallback(double a, double b) => double.IsNaN(a) ? b : a;

    private string Symbol() => random.GetItems(["<", "<=", ">", ">=", "==", "!="], 1)[0];

    private (string Code, Meaning Of) Figure(int depth, bool inLambda)
    {
        if (depth == 0 || random.Next(4) == 0)
        {
            var column = random.Next(Columns.Length);
            return random.Next(inLambda ? 5 : 3) switch
            {
                0 => ("2", (_, _) => 2),
                1 or 2 => (Columns[column], (x, _) => x[0][column]),
                _ => ($"d.{Columns[column]}", (x, day) => x[day][column]),
            };
        }

        var kind = random.Next(12);
        var (a, b) = (Figure(depth - 1, inLambda || kind == 10), Figure(depth - 1, inLambda));
        return kind switch
        {
            0 => Both(a, "+", b, (p, q) => p + q),
            1 => Both(a, "-", b, (p, q) => p - q),
            2 => Both(a, "*", b, (p, q) => p * q),
            3 => Both(a, "/", b, (p, q) => q == 0 ? double.NaN : p / q),
            4 => Both(a, "??", b, Fallback),
            5 => ($"(50% * {a.Code})", (x, day) => 0.5 * a.Of(x, day)),
            6 => ($"Sqrt({a.Code})", (x, day) => Math.Sqrt(a.Of(x, day))),
            7 => ($"Floor({a.Code})", (x, day) => Math.Floor(a.Of(x, day))),
            8 => ($"Min({a.Code}, {b.Code})", (x, day) => Math.Min(a.Of(x, day), b.Of(x, day))),
            9 => ($"(-{a.Code})", (x, day) => 0 - a.Of(x, day)),
            10 => ($"Days({Days}).Sum(d => {a.Code})", (x, _) => Enumerable.Range(0, Days).Sum(day => a.Of(x, day))),
            _ => Choice(Condition(depth - 1, inLambda), a, b),
        };
    }

    private (string Code, Meaning Of) Condition(int depth, bool inLambda)
    {
        var symbol = Symbol();
        if (depth == 0 || random.Next(4) == 0)
        {
            return Both(Figure(depth, inLambda), symbol, Figure(0, inLambda), (p, q) => Compare(symbol, p, q));
        }

        var kind = random.Next(11);
        var (a, b) = (Condition(depth - 1, inLambda || kind is 7 or 8 or 9), Condition(depth - 1, inLambda));
        IEnumerable<double> Each(double[][] x) => Enumerable.Range(0, Days).Select(day => a.Of(x, day));
        return kind switch
        {
            0 => Both(a, "&&", b, And),
            1 => Both(a, "||", b, Or),
            2 or 3 => ($"!({a.Code})", (x, day) => 1 - a.Of(x, day)),
            4 => Both(a, "??", ("false", (_, _) => 0), Fallback),
            5 => Both(a, "??", ("true", (_, _) => 1), Fallback),
            6 => Both(a, "??", b, Fallback),
            7 => ($"Days({Days}).Any(d => {a.Code})", (x, _) => Each(x).Aggregate(Or)),
            8 => ($"Days({Days}).All(d => {a.Code})", (x, _) => Each(x).Aggregate(And)),
            9 => ($"(Days({Days}).Count(d => {a.Code}) {symbol} 2)", (x, _) => Compare(symbol, Each(x).Sum(), 2)),
            _ => Choice(Condition(0, inLambda), a, b),
        };
    }
}
