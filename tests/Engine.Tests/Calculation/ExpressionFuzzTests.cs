using MethodologyEngine.Calculation;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>Random expressions and schedule phrases, on the market of <see cref="ExpressionTests"/>.</summary>
public class ExpressionFuzzTests
{
    [Fact]
    public void Any_expression_ends_in_a_value_or_a_located_error()
    {
        string[] figures =
        [
            "close",
            "volume",
            "score",
            "profit",
            "date",
            "listed",
            "sector",
            "symbol",
            "price_return",
            "0",
            "1",
            "2",
            "-3",
            "20%",
            "1e300",
            "\"one\"",
            "true",
            "all",
            "X",
            "review",
            "tax[country]",
        ];
        string[] operators = ["+", "-", "*", "/", "<", ">=", "==", "&&", "||", "??", "is"];
        string[] noise =
        [
            "(",
            ")",
            ".",
            ",",
            "%",
            "\"",
            "'",
            "\\",
            "=>",
            "?",
            ":",
            "!",
            "#",
            "//",
            "\n",
            "[",
            "{",
            "@",
            "$",
            "ก",
            "_",
            "e",
            "0x",
        ];
        var (random, values) = (new Random(6), 0);
        for (var i = 0; i < FuzzIterations; i++)
        {
            var text = Grow(random.Next(1, 4), "");
            text = i % 3 == 0 ? text.Insert(random.Next(text.Length + 1), Pick(noise)) : text;
            values += EndsWell(
                text,
                Base.Value with
                {
                    Measures = [new(new Scalar("x", Here), new MeasureDefinition { Value = new Formula(text, Here) })],
                }
            )
                ? 1
                : 0;
        }

        Assert.InRange(values, FuzzIterations / 50, FuzzIterations - 1);

        string Pick(string[] choices) => choices[random.Next(choices.Length)];

        string Grow(int depth, string item)
        {
            var word = Vocabulary.Words[random.Next(Vocabulary.Words.Count)];
            var arguments = () =>
                word.IsCalled
                    ? $"({string.Join(", ", Enumerable.Range(0, word.LeastArguments).Select(_ => word.Signature.Contains("=>", StringComparison.Ordinal) ? $"v => {Grow(depth - 1, "v.")}" : Grow(depth - 1, item)))})"
                    : "";
            return (depth <= 0 ? 0 : random.Next(5)) switch
            {
                0 => Pick(figures) is var figure && char.IsAsciiLetterLower(figure[0]) ? item + figure : figure,
                1 => $"({Grow(depth - 1, item)} {Pick(operators)} {Grow(depth - 1, item)})",
                _ => word.Receiver switch
                {
                    Receiver.Security => item,
                    Receiver.Series => Pick([
                        "Days(3).",
                        "Months(2).",
                        "Periods(2).",
                        "CalendarYears(9).",
                        "Across(all).",
                        "DaysAgo(400).Days(2).",
                        "MonthsAgo(2).Months(1).",
                    ]),
                    Receiver.Date => "date.",
                    _ => "sector.",
                }
                    + word.Name
                    + arguments(),
            };
        }
    }

    [Fact]
    public void Any_schedule_phrase_ends_in_dates_or_a_located_error()
    {
        string[] days =
        [
            "first trading day",
            "last Friday",
            "Monday after the third Friday",
            "31st",
            "first trading day after the 15th",
            "every Monday",
            "each published list",
        ];
        string[] cutoffs =
        [
            "3 trading days before",
            "28 days before the scheduled day",
            "last trading day 2 months before",
            "14 days before then 1 week before",
            "effective date",
        ];
        string[] words =
        [
            .. days.Concat(cutoffs).SelectMany(phrase => phrase.Split(' ')),
            "0",
            "1000",
            "99999999999",
            "-1",
            "50",
            "years",
            "th",
            "",
            "٣",
        ];
        var (random, values) = (new Random(7), 0);
        for (var i = 0; i < FuzzIterations; i++)
        {
            var (day, cutoff) = (Slip(days), Slip(cutoffs));
            values += EndsWell(
                $"{day} / {cutoff}",
                Base.Value with
                {
                    Schedules =
                    [
                        new(
                            new Scalar("review", Here),
                            new ScheduleDefinition
                            {
                                Day = day,
                                Cutoff = cutoff,
                                Months = [Month.Nov],
                                Roll = (Roll)(i % 2),
                            }
                        ),
                    ],
                }
            )
                ? 1
                : 0;
        }

        Assert.InRange(values, FuzzIterations / 50, FuzzIterations - 1);

        Scalar Slip(string[] phrases) =>
            new(
                string.Join(
                    ' ',
                    phrases[random.Next(phrases.Length)]
                        .Split(' ')
                        .Select(word => random.Next(6) == 0 ? words[random.Next(words.Length)] : word)
                ),
                Here
            );
    }

    private static int FuzzIterations => (int)Number(Environment.GetEnvironmentVariable("FUZZ_ITERATIONS") ?? "1500");

    private static Location Here { get; } = new("m.yaml", 1, 1);

    private static Lazy<MethodologyDefinition> Base { get; } =
        new(() => Runs.Yaml(ExpressionTests.Methodology("1")).Editions[0].Definition);

    private static bool EndsWell(string input, MethodologyDefinition definition)
    {
        var problems = new ProblemList();
        try
        {
            if (Plan.Check([definition], new PlanSettings(), problems) is { } plan)
            {
                return Calculator
                        .Run(plan, ExpressionTests.Market.Value, new RunSettings { Detail = (_, symbol) => symbol == "A" })
                        .Levels.Count > 0;
            }
        }
        catch (ProblemException)
        {
            return false;
        }
        catch (Exception fault)
        {
            Assert.Fail($"{input}\n{fault}");
        }

        Assert.True(problems.HasErrors && problems.All.All(problem => problem.At is { Line: > 0 }), input);
        return false;
    }
}
