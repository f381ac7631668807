using System.Globalization;
using MethodologyEngine.Calculation;
using MethodologyEngine.Demo.World;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>Statistics of two figures, and the returns of an index.</summary>
public class BetaTests
{
    // From 26 to 29 February, M moves by +10%, -10%, +20% and 0%, and A by twice that. PUB is M, and so is the index OWN.
    // J's exchange is shut on the 27th, and at its other closes J is M too. The review of 1 March looks at these four days.
    private static readonly Lazy<Market> Market = new(() =>
    {
        string[] dates = ["02-21", "02-22", "02-23", "02-26", "02-27", "02-28", "02-29", "03-01"];
        double[] m = [100, 100, 100, 110, 99, 118.8, 118.8, 150];
        double[] a = [100, 100, 100, 120, 96, 134.4, 134.4, 110];
        return Tables(
            ("securities", "symbol,exchange,p,q;A,XNYS,1,2;J,XTKS,2,1;M,XNYS,3,6;N,XNYS,4,"),
            (
                "prices",
                "date,symbol,close,shares;"
                    + Rows(i => $"A,{a[i]},1")
                    + Rows(i => $"M,{m[i]},1")
                    + Rows(i => $"N,{7},1")
                    + Rows(i => $"J,{m[i]},1").Replace("2024-02-27,J,99,1;", "", StringComparison.Ordinal)
            ),
            ("actions", "date,symbol,action,amount;2024-02-29,M,dividend,11.88"),
            ("levels", "date,index,level;" + Rows(i => $"PUB,{m[i] * 10}") + "2024-01-31,ENDED,500;2024-02-28,LATE,500;2024-02-27,BEHIND,9")
        );

        string Rows(Func<int, FormattableString> row) =>
            string.Concat(dates.Select((date, i) => $"2024-{date},{row(i).ToString(CultureInfo.InvariantCulture)};"));
    });

    // M's returns lie 5%, -15%, 15% and -5% from their mean, so their sample variance is 0.05 / 3.
    [Theory]
    [InlineData("A", "Days(4).Beta(d => d.price_return, d => d.IndexReturn(PUB))", "2")]
    [InlineData("A", "Days(4).Beta(d => d.price_return, d => d.IndexReturn(OWN))", "2")]
    [InlineData("A", "Days(4).Beta(d => d.IndexReturn(OWN), d => d.price_return)", "0.5")]
    [InlineData("A", "Days(4).Covariance(d => d.price_return, d => d.IndexReturn(PUB)) * 3", "0.1")]
    [InlineData("A", "Days(4).Correlation(d => d.price_return, d => -d.IndexReturn(PUB))", "-1")]
    [InlineData("A", "Days(4).Where(d => d.IndexReturn(PUB) > 0).Beta(d => d.price_return, d => d.IndexReturn(PUB))", "2")]
    [InlineData("J", "Days(4).Beta(d => d.price_return, d => d.IndexReturn(PUB))", "1")]
    [InlineData("J", "Sessions(3).Beta(d => d.price_return, d => d.IndexReturn(OWN))", "1")]
    [InlineData("J", "DaysAgo(1).IndexReturn(PUB)", "8%")]
    [InlineData("N", "Days(4).Beta(d => d.price_return, d => d.IndexReturn(PUB))", "0")]
    [InlineData("N", "Days(4).Correlation(d => d.price_return, d => d.IndexReturn(PUB))", "unknown")]
    [InlineData("A", "Days(1).Covariance(d => d.price_return, d => d.close)", "unknown")]
    [InlineData("A", "IndexReturn(OWN)", "0%")]
    [InlineData("A", "IndexTotalReturn(OWN)", "10%")]
    [InlineData("A", "IndexReturn(ENDED)", "unknown")]
    [InlineData("A", "IndexReturn(BEHIND)", "unknown")]
    [InlineData("A", "Days(4).Beta(d => d.price_return, d => d.IndexReturn(LATE))", "unknown")]
    [InlineData("A", "Across().Covariance(o => o.p, o => o.q)", "2")]
    public void An_expression_has_its_value_at_the_cut_off(string symbol, string expression, string expected)
    {
        var settings = new RunSettings { From = Day("2024-03-01"), Detail = (_, asked) => asked == symbol };

        var result = Calculator.Run(Runs.Yaml(Methodology(expression)), Market.Value, settings);

        var checks = result.Traces.Single(trace => trace.Index == "X").Checks.Values.Single(ofSecurity => ofSecurity.Count > 0);
        Assert.Equal(expected, checks[0].Workings.Figures.Single(figure => figure.Name == "x").Shown);
    }

    [Fact]
    public void An_index_that_is_neither_calculated_nor_published_is_named()
    {
        var settings = new RunSettings { From = Day("2024-03-01"), Indices = Ids("X") };

        var failure = Assert.Throws<ProblemException>(() =>
            Calculator.Run(Runs.Yaml(Methodology("IndexReturn(PBU)")), Market.Value, settings)
        );

        Assert.Contains(
            "PBU is no index of this file, and the levels table has no price return",
            failure.Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_beta_against_a_calculated_index_does_not_depend_on_where_the_run_starts()
    {
        var market = WorldMarket.Create();
        var plan = Runs.Yaml(
            """
            name: Low beta
            currency: USD
            schedules: { review: { day: third Friday, months: [Mar, Sep], cutoff: 5 trading days before } }
            measures:
              beta: Sessions(250).Beta(d => d.price_return, d => d.IndexReturn(PARENT))
            indices:
              PARENT: { review: { ranking: close * shares * fx, select: 50 }, weighting: { weight: 1 }, base: 1000 }
              LOW: { review: { from: PARENT, ranking: { by: beta, order: smallest_first }, select: 10 }, base: 1000 }
            """
        );

        var whole = Calculator.Run(plan, market, new RunSettings { To = Day("2023-12-29") });
        var late = Calculator.Run(plan, market, new RunSettings { From = Day("2023-09-15"), To = Day("2023-12-29") });

        Assert.Empty(whole.Warnings.Concat(late.Warnings));
        Assert.Equal(Day("2021-09-17"), whole.From);
        Assert.Equal(10, late.Members("LOW", "2023-09-15").Length);
        Assert.Equal(whole.Members("LOW", "2023-09-15"), late.Members("LOW", "2023-09-15"));
    }

    [Fact]
    public void A_start_too_early_for_the_other_index_says_when_it_can_start()
    {
        var plan = Runs.Yaml(
            """
            name: Low beta
            currency: USD
            schedules: { review: { day: third Friday, months: [Mar, Sep], cutoff: 10 trading days before } }
            indices:
              PARENT: { review: {}, base: 1000 }
              LOW: { review: { ranking: 'Days(250).Beta(d => d.price_return, d => d.IndexReturn(PARENT))', select: 10 }, base: 1000 }
            """
        );
        var settings = new RunSettings { From = Day("2021-03-19"), Indices = Ids("LOW") };

        var failure = Assert.Throws<ProblemException>(() => Calculator.Run(plan, WorldMarket.Create(), settings));

        Assert.Contains("reads the returns of PARENT from 2020-03", failure.Message, StringComparison.Ordinal);
        Assert.Contains("it can start from 2021-09-17", failure.Message, StringComparison.Ordinal);
    }

    private static string Methodology(string expression) =>
        $$"""
            name: Test
            currency: USD
            fields: { p: number, q: number }
            schedules: { march: { day: first trading day, months: Mar } }
            universes: { just_m: { symbols: M } }
            measures:
              x: '{{expression}}'
            indices:
              OWN: { members: just_m, base: 100 }
              X: { review: { schedule: march, filters: Known(x) || true }, base: 1000 }
            """;
}
