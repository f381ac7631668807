using System.Globalization;
using MethodologyEngine.Calculation;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Rolling;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Calculation;

/// <summary>Each way to evaluate in bulk gives the bits, the gaps and the warnings of evaluating one item at a time.</summary>
public class BulkEvaluationTests
{
    private static readonly string[] Windows =
    [
        "Days(1)",
        "Days(2)",
        "Days(21)",
        "Days(40)",
        "Sessions(10)",
        "Months(2).Days",
        "DaysAgo(3).Days(12)",
        "MonthsAgo(1).Days(9)",
        "MonthsAgo(1).Months(2).Days",
        "Days(15).Where(d => d.price_return < 0)",
        "Sessions(8).Where(d => d.volume > 0)",
    ];

    private static readonly string[] Figures =
    [
        "d.price_return",
        "d.total_return",
        "d.dividends",
        "d.volume",
        "d.volume * d.price_return",
        "d.close * d.shares * d.fx",
        "d.close / d.volume",
        "d.close - d.DaysAgo(1).close",
        "d.close * d.free_float",
        "d.volume > 0 ? d.fx : 0",
        "Max(d.volume, d.fx) + Sqrt(Abs(d.price_return))",
        "d.Days(3).Average(e => e.close * e.fx)",
        "d.Across().Average(x => x.price_return)",
    ];

    public static TheoryData<string> Statistics =>
        [
            "Sum(d => {0})",
            "Average(d => {0})",
            "StdDev(d => {0})",
            "Median(d => {0})",
            "Min(d => {0})",
            "Max(d => {0})",
            "Quantile(35%, d => {0})",
            "Count(d => ({0}) >= ({1}))",
            "Any(d => ({0}) < 0)",
            "All(d => ({0}) != 0)",
            "First(d => {0})",
            "Last(d => {0})",
            "CountDistinct(d => {0})",
            "Return()",
            "Covariance(d => {0}, d => {1})",
            "Correlation(d => {0}, d => {1})",
            "Beta(d => {0}, d => {1})",
        ];

    [Theory]
    [MemberData(nameof(Statistics))]
    public void A_rolling_statistic_equals_the_plain_one_on_any_schedule_start_and_number_of_threads(string statistic)
    {
        var random = new Random(statistic.Sum(letter => letter));
        var seed = random.Next();

        // Each has a market of its own, and so shares no cache with the other.
        var (view, plainView) = (MarketView.Of(RaggedMarket.Of(seed), "USD"), MarketView.Of(RaggedMarket.Of(seed), "USD"));
        var inBulk = 0;
        for (var trial = 0; trial < Figures.Length; trial++)
        {
            var call = string.Format(CultureInfo.InvariantCulture, statistic, Figures[trial], Figures[random.Next(Figures.Length)]);
            var (window, calendar) = (Windows[random.Next(Windows.Length)], random.Next(2) == 0 ? "" : "calendar: EAST");
            var moments = Moments(view, random);
            var (notesCarriedRates, threads) = (random.Next(3) == 0, random.Next(1, 4));

            // A condition on the days makes the statistic take them one by one.
            var dayByDay = $"{window}.Where(d => true).{call.Replace("Days(3)", "Days(3).Where(e => true)")}";
            var plain = new Subject(plainView, dayByDay, calendar, notesCarriedRates, rolling: null);
            var tables = new RollingTables(from => [.. moments.SkipWhile(moment => moment != from)], default)
            {
                LeastWork = 0,
                Threads = threads,
            };
            var fast = new Subject(view, $"{window}.{call}", calendar, notesCarriedRates, tables);
            foreach (var moment in moments)
            {
                inBulk += fast.AssertEquals(plain, moment);
            }

            // A fault ends a run, so what else was reported by then does not count.
            if (!plain.HasFailed)
            {
                Assert.Equal(plain.Reported.Distinct(), fast.Reported.Distinct());
            }
        }

        Assert.True(inBulk > 300, $"only {inBulk} values came in bulk");
    }

    [Fact]
    public void What_is_asked_for_on_two_days_in_a_row_is_worked_out_for_the_days_to_come()
    {
        var view = MarketView.Of(RaggedMarket.Of(1), "USD");
        var plain = new Subject(view, "Days(9).Where(d => true).Median(d => d.close)");
        var fast = new Subject(view, "Days(9).Median(d => d.close)", rolling: new RollingTables(_ => [], default) { LeastWork = 1 });

        var inBulk = Enumerable.Range(20, RaggedMarket.Days - 20).Select(day => fast.AssertEquals(plain, view.AtOpening(day))).ToList();

        Assert.Equal(0, inBulk[0]);
        Assert.All(inBulk.Skip(1), count => Assert.True(count >= 20));
    }

    [Fact]
    public void An_assumed_value_counts_in_a_rolling_statistic()
    {
        var view = MarketView.Of(Runs.Tables(("prices", "date,symbol,close;2024-01-02,A,1;2024-01-03,A,2")), "USD");
        var tables = new RollingTables(moment => [moment], default) { LeastWork = 0 };
        var assumed = new Dictionary<string, string> { ["currency"] = "USD", ["grade"] = "5" };
        var subject = new Subject(view, "Days(2).Sum(d => d.grade ?? 1)", rolling: tables, assumed: assumed);

        Assert.Equal(10, subject.Evaluate(view.AtClose(1).For(0)));
    }

    [Fact]
    public void A_condition_in_bulk_equals_the_plain_one()
    {
        var view = MarketView.Of(RaggedMarket.Of(2), "USD");
        var random = new Random(2);
        var assumed = new Dictionary<string, string> { ["grade"] = "5" };
        var inBulk = 0;

        for (var trial = 0; trial < 120; trial++)
        {
            var (condition, day) = ($"{Test()} {OneOf("&&", "||")} {Test()}", random.Next(1, RaggedMarket.Days));
            var moment = trial % 2 == 0 ? view.AtOpening(day) : view.AtClose(day);
            var (fast, plain) = (new Subject(view, condition, assumed: assumed), new Subject(view, condition, assumed: assumed));

            // The first time opens the fields.
            fast.AssertEquals(plain, moment);
            inBulk += fast.AssertEquals(plain, moment);
            Assert.Equal(plain.StandIns, fast.StandIns);
        }

        Assert.True(inBulk > 500, $"only {inBulk} values came in bulk");

        string OneOf(params string[] choices) => choices[random.Next(choices.Length)];
        string Number() =>
            OneOf(
                "close",
                "volume",
                "shares",
                "free_float",
                "(free_float ?? 1)",
                "size",
                "grade",
                "Log(volume)",
                "Min(close, volume)",
                "300",
                "0.5"
            );
        string Comparison() => $"{Number()} {OneOf("+", "-", "*", "/")} {Number()} {OneOf("<", "<=", "==", "!=", ">", ">=")} {Number()}";
        string Test() => random.Next(4) > 0 ? Comparison() : OneOf("sector == \"K0\"", "sector != \"K1\"", "has_traded", "!(volume > 0)");
    }

    [Theory]
    [InlineData("keep: close > 0 || junk > 0")]
    [InlineData("keep: close > 0 || grade > 0")]
    [InlineData("keep: close > 0 || Days(1).Sum(d => d.junk) > 0")]
    [InlineData("when: close < 0, keep: junk > 0 && grade > 0")]
    public void A_column_that_no_security_reaches_is_neither_checked_nor_assumed(string filter)
    {
        var plan = Runs.Yaml(
            $$"""
            name: Guarded
            currency: USD
            fields: { junk: number, grade: number }
            schedules: { daily: { day: every trading day } }
            indices:
              X:
                base: 100
                review: { schedule: daily, filters: [{ name: Guarded, {{filter}} }] }
            """
        );
        var market = Runs.Tables(
            ("securities", "symbol,junk;A,abc"),
            ("prices", "date,symbol,close,shares;2024-01-02,A,10,1;2024-01-03,A,10,1;2024-01-04,A,11,1")
        );

        var result = Calculator.Run(plan, market, new RunSettings { Assumed = new Dictionary<string, string> { ["grade"] = "1" } });

        Assert.Equal(110, result.Series("X").Rounded()[^1]);
        Assert.Empty(result.StandIns);
    }

    private static SecurityAsOf[] Moments(MarketView view, Random random)
    {
        var (every, isOpening) = (new[] { 1, 5, 21 }[random.Next(3)], random.Next(2) == 0);
        var days = Enumerable.Range(0, 16).Select(i => i * every);
        var start = random.Next(1, every == 1 ? RaggedMarket.Days - 16 : 70);
        return
        [
            .. days.Select(day => start + day)
                .Where(day => day < RaggedMarket.Days)
                .Select(day => isOpening ? view.AtOpening(day) : view.AtClose(day)),
        ];
    }

    private sealed class Subject
    {
        private readonly Evaluator evaluator;
        private readonly Node node;

        public Subject(
            MarketView view,
            string expression,
            string calendar = "",
            bool notesCarriedRates = false,
            RollingTables rolling = null,
            Dictionary<string, string> assumed = null
        )
        {
            var edition = Plan(expression, calendar).Editions[0];
            node = edition.Indices[0].Review.Ranking.Keys[0].By;
            var currencies = new CurrencyConverter(view, "USD", edition.Fields["currency"], warning => Reported.Add(warning.Message))
            {
                NoteCarriedRate = notesCarriedRates ? (from, to, day) => Reported.Add($"{from}/{to} {day}") : null,
            };
            evaluator = new Evaluator(view, state: null, new FieldReader(view, assumed ?? [], StandIns), currencies) { Rolling = rolling };
        }

        public List<string> Reported { get; } = [];

        public Dictionary<string, StandIn> StandIns { get; } = [];

        public bool HasFailed { get; private set; }

        public double Evaluate(SecurityAsOf asOf) => new EvaluationContext(evaluator, new GapLog()).Evaluate(node, asOf).Number;

        /// <returns>How many values came in bulk.</returns>
        public int AssertEquals(Subject plain, SecurityAsOf moment)
        {
            var securities = evaluator.View.PresentAt(moment);
            var numbers = new double[securities.Length];
            new EvaluationContext(evaluator, new GapLog()).FillSecurities(node, moment, securities, numbers);
            foreach (var (security, number) in securities.Zip(numbers))
            {
                var expected = plain.Outcome(moment.For(security));
                var actual = double.IsNaN(number) ? Outcome(moment.For(security)) : $"{number:R}";
                if (expected != actual)
                {
                    Assert.Fail($"{node.Text} of {moment.For(security)} is {actual}, not {expected}");
                }
            }

            return numbers.Count(double.IsFinite);
        }

        private static Plan Plan(string expression, string calendar) =>
            Runs.Yaml(
                $$"""
                name: Bulk
                currency: USD
                {{calendar}}
                fields: { grade: { type: number, optional: true }, free_float: { type: number } }
                schedules: { monthly: { day: first trading day } }
                measures: { size: close * shares }
                indices:
                  X:
                    base: 100
                    review: { schedule: monthly, ranking: { by: '{{expression}}' }, select: 1 }
                """
            );

        private string Outcome(SecurityAsOf asOf)
        {
            try
            {
                var context = new EvaluationContext(evaluator, new GapLog());
                var value = context.Evaluate(node, asOf);
                return context.HasGap ? "a gap" : $"{value.Number:R}";
            }
            catch (ProblemException fault)
            {
                HasFailed = true;
                return fault.Problems[0].Message;
            }
        }
    }
}
