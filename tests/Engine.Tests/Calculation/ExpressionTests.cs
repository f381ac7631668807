using MethodologyEngine.Calculation;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

public class ExpressionTests
{
    // Every weekday from June to November 2023. A closes at the month's number, and splits two for one on 1 November.
    private static readonly Lazy<Market> Market = new(() =>
        Tables(
            (
                "securities",
                "symbol,issuer,sector,country,listed,score;A,X,one,TH,2020-01-02,30;B,X,one,SG,2020-01-02,10;C,,two,TH,2023-10-16,35;D,,two,TH,2020-01-02,"
            ),
            (
                "prices",
                "date,symbol,close,volume,shares;"
                    + string.Concat(
                        from day in Enumerable.Range(0, 184).Select(new DateOnly(2023, 6, 1).AddDays)
                        where day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)
                        from symbol in "ABCD"
                        where symbol != 'C' || day >= Day("2023-10-16")
                        select $"{day.Iso()},{symbol},{(symbol == 'A' ? day.Month : 10)},{(day == Day("2023-08-31") ? 1_000_000 : 1)},{(symbol == 'A' && day.Month >= 11 ? 200 : 100)};"
                    )
            ),
            ("actions", "date,symbol,action,ratio,amount;2023-11-01,A,split,2,;2023-11-15,A,dividend,,1.1"),
            ("statuses", "symbol,status,from,to;A,suspended,2023-11-27,2023-12-05;A,surveillance,2023-09-29,2023-10-02"),
            (
                "financials",
                "date,symbol,period,profit;2023-05-15,A,2023Q1,1.0;2023-08-15,A,2023Q2,2.0;2023-09-15,A,2023Q1,0.5;2023-12-01,A,2023Q3,9"
            )
        )
    );

    private static string Methodology(string expression) =>
        $$"""
            name: Test
            currency: THB
            fields: { score: number, profit: { table: financials, type: number } }
            lookups: { tax: { values: { TH: 10% } } }
            schedules: { review: { day: first trading day, months: Dec } }
            universes: { all: {} }
            measures:
              x: '{{expression.Replace("'", "''", StringComparison.Ordinal)}}'
            indices: { X: { review: { filters: Known(x) || true }, base: 1000 } }
            """;

    [Theory]
    [InlineData("Months(3).Sum(m => m.volume)", "65")]
    [InlineData("Months(3).Days.First(d => d.date)", "2023-09-01")]
    [InlineData("Months(3).Days.Last(d => d.date)", "2023-11-30")]
    [InlineData("Months(4).Max(m => m.volume)", "1,000,022")]
    [InlineData("Months(4).Median(m => m.close)", "9.5")]
    [InlineData("Months(5).Quantile(25%, m => m.close)", "8")]
    [InlineData("Months(3).StdDev(m => m.close)", "1")]
    [InlineData("Months(3).Where(m => m.close > 9).Average(m => m.shares)", "150")]
    [InlineData("Months(1).Return()", "120%")]
    [InlineData("Months(1).Last(m => m.total_return)", "142%")]
    [InlineData("MonthsAgo(1).Months(2).Return()", "25%")]
    [InlineData("DaysAgo(22).close", "10")]
    [InlineData("Months(3).Count(m => m.HasStatus(\"surveillance\"))", "2")]
    [InlineData("DaysUnder(\"suspended\")", "4")]
    [InlineData("StatusLength(\"suspended\")", "7")]
    [InlineData("StatusSince(\"suspended\").AddMonths(3)", "2024-02-27")]
    [InlineData("profit", "2")]
    [InlineData("period_end", "2023-06-30")]
    [InlineData("Quarters(2).Sum(p => p.profit)", "2.5")]
    [InlineData("MonthsAgo(3).Periods(2).Sum(p => p.profit)", "3")]
    [InlineData("Years(2).Count()", "0")]
    [InlineData("Across(all).Sum(o => o.score)", "75")]
    [InlineData("Across(all, sector).Average(o => o.score)", "20")]
    [InlineData("Across().CountDistinct(o => o.issuer)", "3")]
    [InlineData("Months(3).Sum(m => m.Across(all).Count())", "11")]
    [InlineData("Rank(score, all)", "2")]
    [InlineData("Rank(score, all, sector)", "1")]
    [InlineData("GroupRank(score, all, issuer)", "1")]
    [InlineData("Coverage(score, all)", "86.6667%")]
    [InlineData("GroupCoverage(score, all, issuer)", "53.3333%")]
    [InlineData("Percentile(score, all)", "66.6667%")]
    [InlineData("ZScore(score, all, sector)", "1")]
    [InlineData("Across(all).Sum(o => tax[o.country] ?? 50%)", "80%")]
    [InlineData("Round(14.5%, 2)", "15%")]
    [InlineData("0.25 - 0.20 >= 5%", "true")]
    [InlineData("1000.25 - 1000.2 == 0.05", "true")]
    [InlineData("Ceiling(0.07 * 100)", "7")]
    [InlineData("Clamp(close, 1, 5) + Pow(2, 3) + Sqrt(9) + Abs(-1) + Log(Exp(2))", "19")]
    [InlineData("sector is not (\"two\" or \"three\") && close is > 10 and <= 11", "true")]
    [InlineData("(country + \"-\" + sector).Left(4).ToLower()", "th-o")]
    [InlineData("NextDate(review) - date.StartOfWeek()", "4")]
    [InlineData("TradingDayFrom(Date(\"2023-07-01\"))", "2023-07-03")]
    [InlineData("delisted > date", "unknown")]
    [InlineData("delisted > date || close > 0", "true")]
    [InlineData("delisted > date && close < 0", "false")]
    [InlineData("Months(2).Count(m => m.delisted > date)", "unknown")]
    public void An_expression_has_its_value_at_the_cut_off(string expression, string expected)
    {
        var result = Calculator.Run(
            Runs.Yaml(Methodology(expression)),
            Market.Value,
            new RunSettings { Detail = (_, symbol) => symbol == "A" }
        );

        Assert.Equal(expected, result.Traces[0].Checks[0][0].Workings.Figures.Single(figure => figure.Name == "x").Shown);
    }

    [Theory]
    [InlineData("System.IO.File.ReadAllText(\"x\")")]
    [InlineData("System.Diagnostics.Process.Start(\"x\")")]
    [InlineData("new System.Net.Http.HttpClient()")]
    [InlineData("global::System.Environment.ProcessId")]
    [InlineData("close.GetType()")]
    [InlineData("sector.GetType().Assembly")]
    [InlineData("typeof(string)")]
    [InlineData("string.Empty")]
    [InlineData("nameof(close)")]
    [InlineData("default(int)")]
    [InlineData("(dynamic)close")]
    [InlineData("close as object")]
    [InlineData("this")]
    [InlineData("await close")]
    [InlineData("$\"{close}\"")]
    [InlineData("stackalloc int[9]")]
    [InlineData("[1, 2]")]
    [InlineData("*close")]
    [InlineData("close->x")]
    [InlineData("close?.x")]
    [InlineData("close = 1")]
    [InlineData("close++")]
    [InlineData("throw null")]
    [InlineData("Min<int>(1, 2)")]
    [InlineData("Min(out close, 2)")]
    [InlineData("close switch { _ => 1 }")]
    [InlineData("from d in Days(2) select d")]
    [InlineData("delegate { while (true) { } }")]
    [InlineData("Days(2).Sum(d => { while (true) { } })")]
    [InlineData("(f => f(f))(f => f(f))")]
    [InlineData("close; while (true) { }")]
    [InlineData("x + 1")]
    public void Nothing_outside_the_vocabulary_binds(string expression) => Assert.Equal(8, Refusal(Methodology(expression)).At.Line);

    [Fact]
    public void Each_limit_refuses_what_is_past_it()
    {
        var doubling =
            "name: T\ncurrency: THB\nmeasures:\n  m0: close\n"
            + string.Concat(Enumerable.Range(1, 35).Select(i => $"  m{i}: m{i - 1} + m{i - 1}\n"));
        var chain =
            "name: T\ncurrency: THB\nmeasures:\n"
            + string.Concat(Enumerable.Range(0, 60).Select(i => $"  m{i}: m{i + 1}\n"))
            + "  m60: close";
        var steps =
            "name: T\ncurrency: THB\nparameters: { p: 1 }\nuniverses: { u: { filters: close > p, relax: { until: 5, steps: { parameter: p, to: 0, by: 1e-9 } } } }";
        var lambdas = Enumerable.Range(0, 8).Aggregate("v0.close", (inner, i) => $"v{i + 1}.Days(1).Sum(v{i} => {inner})")[3..];
        foreach (
            var (yaml, message) in new[]
            {
                (Methodology("1" + new string(' ', 4000) + "+ 1"), "longer than 4000 characters"),
                (Methodology(new string('(', 41) + "1" + new string(')', 41)), "nests more than 40"),
                (Methodology(string.Join('+', Enumerable.Repeat("1", 200))), "too many parts"),
                (Methodology(new string('!', 3900) + "true"), ""),
                (Methodology(lambdas), "nest too deeply"),
                (Methodology("Days(10001).Count()"), "this is 10001"),
                (Methodology("Days(9000).Sum(a => a.Days(9000).Sum(b => b.close))"), "too long to work out"),
                (doubling, "too long to work out"),
                (chain, "more than 40 measures"),
                (steps, "more than 1000 steps"),
            }
        )
        {
            Assert.Contains(message, Refusal(yaml).Message, StringComparison.Ordinal);
        }
    }

    [Theory]
    [InlineData("DaysAgo(-1).close", "'DaysAgo' needs a whole number from 1 to 10000, but this is -1")]
    [InlineData("Days(2.5).Count()", "'Days' needs a whole number from 1 to 10000, but this is 2.5")]
    [InlineData("SizeAtRank(0, close, all)", "'SizeAtRank' needs a whole number of 1 or more, but this is 0")]
    [InlineData("MonthsAgo(close).close", "'MonthsAgo' needs a value that is the same for every security")]
    public void A_wrong_count_is_told_in_the_first_line(string expression, string message) =>
        Assert.Equal(message, Refusal(Methodology(expression)).Message);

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

    private static Lazy<MethodologyDefinition> Base { get; } = new(() => Runs.Yaml(Methodology("1")).Editions[0].Definition);

    private static bool EndsWell(string input, MethodologyDefinition definition)
    {
        var problems = new ProblemList();
        try
        {
            if (Plan.Check([definition], new PlanSettings(), problems) is { } plan)
            {
                return Calculator.Run(plan, Market.Value, new RunSettings { Detail = (_, symbol) => symbol == "A" }).Levels.Count > 0;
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

    private static Problem Refusal(string yaml) =>
        Assert
            .Throws<ProblemException>(() => Runs.Yaml(yaml))
            .Problems.First(problem => problem.At.Line > 1 && problem.Severity == Severity.Error);
}
