using MethodologyEngine.Calculation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

public class ExpressionTests
{
    // Every weekday from June to November 2023. A closes at the month's number, and splits two for one on 1 November.
    internal static readonly Lazy<Market> Market = new(() =>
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

    internal static string Methodology(string expression) =>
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

    private static Problem Refusal(string yaml) =>
        Assert
            .Throws<ProblemException>(() => Runs.Yaml(yaml))
            .Problems.First(problem => problem.At.Line > 1 && problem.Severity == Severity.Error);
}
