using MethodologyEngine.Calculation;
using MethodologyEngine.Demo;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace Engine.Tests.Calculation;

/// <summary>Each starting point in methodologies/examples keeps what its comment promises, on the made-up market.</summary>
public class ExampleTests
{
    private const double Slack = 1e-9;
    private static readonly Market Market = DemoMarket.Create();
    private static readonly Dictionary<string, int> Positions = Market
        .Securities.SelectMany(
            (security, position) => security.Renames.Select(rename => (rename.Symbol, position)).Append((security.Symbol, position))
        )
        .ToDictionary();

    [Fact]
    public void The_theme_holds_green_companies_within_every_limit()
    {
        var reviews = Reviews(Run("thematic"), 30);

        Assert.All(reviews.SelectMany(review => review), seat =>
            Assert.True(Fact("green_revenue_share", FieldType.Fraction, seat) >= 0.25)
        );
        Assert.Equal(0.08, reviews.Max(review => review.Max(Weight)), Slack);
        Assert.Equal(0.01, reviews.Min(review => review.Min(Weight)), Slack);
        Assert.Equal(0.25, reviews.Max(review => Sums(review, "sector").Max()), Slack);
    }

    [Fact]
    public void The_basket_holds_its_ten_symbols_at_a_tenth_each() => Assert.All(Reviews(Run("equal-weight"), 10), review =>
        {
            Assert.Equal(
                "BASN BYLE GREZ HIMR LEGM MIFB MIRN NEBS SKAZ VYMN",
                string.Join(' ', review.Select(seat => seat.Symbol).Order(StringComparer.Ordinal))
            );
            Assert.All(review, seat => Assert.Equal(0.1, Weight(seat), Slack));
        });

    [Fact]
    public void Five_ten_forty_holds_where_plain_weights_would_break_it()
    {
        var capped = Reviews(Run("5-10-40"), 25).ConvertAll(review => Sums(review, "issuer"));
        var plain = Reviews(Run("5-10-40", ("issuer_cap", "100%"), ("large_issuers_cap", "100%")), 25)
            .ConvertAll(review => Sums(review, "issuer"));

        Assert.All(capped, issuers => Assert.True(issuers.Max() <= 0.1 + Slack && Large(issuers) <= 0.4 + Slack));
        Assert.Contains(plain, issuers => issuers.Max() > 0.1);
        Assert.Contains(plain, issuers => Large(issuers) > 0.4);

        static double Large(List<double> issuers) => issuers.Where(weight => weight > 0.05 + Slack).Sum();
    }

    [Fact]
    public void Low_volatility_weighs_each_member_by_the_inverse_of_its_own()
    {
        var review = Reviews(Run("low-volatility"), 30)[^1];
        var cutoff = Cutoff(review[0]);

        // Plain closes give the returns of a stock that had nothing but dividends, and traded every day.
        var products = review
            .Where(seat => Market.Actions.All(action => action.Security != Position(seat) || action.Kind == ActionKind.Dividend))
            .Select(seat =>
                Weight(seat)
                * Deviation([
                    .. Enumerable.Range(cutoff - 249, 250).Select(day => (Price("close", seat, day) / Price("close", seat, day - 1)) - 1),
                ])
            )
            .Where(double.IsFinite)
            .ToList();

        Assert.True(products.Count >= 10);
        Assert.All(products, product => Assert.Equal(1, product / products[0], Slack));
        Assert.Equal(review.OrderBy(seat => seat.Rank), review.OrderByDescending(Weight));

        static double Deviation(double[] returns) => Math.Sqrt(returns.Sum(one => one * one) - (returns.Sum() * returns.Average()));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(2)]
    public void The_score_takes_no_more_of_a_sector_than_allowed(int most)
    {
        var reviews = Reviews(Run("multi-factor", ("most_per_sector", $"{most}")), 30);

        Assert.Equal(most, reviews.Max(review => review.CountBy(seat => Label("sector", seat)).Max(sector => sector.Value)));
        Assert.Contains(reviews.SelectMany(review => review), seat => seat.Rank > 30);
    }

    [Fact]
    public void Members_in_three_currencies_are_weighed_in_dollars()
    {
        var result = Run("several-currencies");
        var last = result.Weights.Where(row => row.Date == result.To).ToList();
        var currencies = last.ConvertAll(row => Market.Attributes["currency"].Texts()[row.Security]);
        var dollars = last.Select((row, i) => row.Close * row.Shares * row.Factor * Dollars(currencies[i], result.To)).ToList();

        Assert.Equal(["EUR", "GBP", "USD"], currencies.Distinct().Order(StringComparer.Ordinal));
        Assert.All(last.Index(), row => Assert.Equal(dollars[row.Index] / dollars.Sum(), row.Item.Weight, Slack));
        Assert.Equal(3 * 4, result.Levels.Count);
        Assert.Equal(
            result.Series("ATLANTIC40", currency: "USD").Exact[^1] * Dollars("EUR", result.From) / Dollars("EUR", result.To),
            result.Series("ATLANTIC40", currency: "EUR").Exact[^1],
            1e-6
        );
    }

    [Fact]
    public void The_function_runs_only_when_scripts_are_allowed()
    {
        Assert.Contains("--allow-scripts", Cli.Run("review", PathOf("csharp-function"), "--date", "2025-07").Exits(2).Error);

        // Dividends that neither grow nor are discounted are worth 30 times this year's.
        var plan = Runs.Yaml(
            $$"""
            extends: '{{PathOf("csharp-function")}}'
            name: With the value as a factor
            parameters: { discount_rate: 0, first_growth: 0 }
            indices: { VALUE20: { weighting: { weight: ~, factor: dividend_value } } }
            """
        );
        var result = Calculator.Run(plan, Market, new RunSettings());

        Assert.Empty(result.Warnings);
        Assert.All(Reviews(result, 20)[^1], seat =>
            Assert.Equal(
                30,
                seat.Factor.Value
                    / (
                        Price("dividend_yield", seat, Cutoff(seat))
                        * Price("close", seat, Cutoff(seat))
                        * Price("shares", seat, Cutoff(seat))
                    ),
                Slack
            )
        );
    }

    private static string PathOf(string example) => Repository.PathTo($"methodologies/examples/{example}.yaml");

    private static RunResult Run(string example, params (string Name, string Value)[] set)
    {
        var (plan, problems) = Runs.Check(PathOf(example), new PlanSettings { Parameters = set.ToDictionary() });
        Assert.Empty(problems.All);
        var result = Calculator.Run(plan, Market, new RunSettings());
        Assert.Empty(result.Warnings);
        return result;
    }

    private static List<List<ReviewRow>> Reviews(RunResult result, int members)
    {
        var reviews = result.Reviews.GroupBy(seat => seat.Date).Select(review => review.ToList()).ToList();
        Assert.True(reviews.Count >= 4);
        Assert.All(reviews, review => Assert.Equal((members, 1), (review.Count, Math.Round(review.Sum(Weight), 9))));
        return reviews;
    }

    private static double Weight(ReviewRow seat) => seat.Weight.Value;

    private static int Cutoff(ReviewRow seat) => Market.Calendar.OnOrAfter(seat.Date) - 5;

    private static int Position(ReviewRow seat) => Positions[seat.Symbol];

    private static double Price(string column, ReviewRow seat, int day) =>
        Market.Prices.Columns[column][Position(seat)][day - Market.Prices.FirstDay[Position(seat)]];

    private static List<double> Sums(List<ReviewRow> review, string column) =>
        [.. review.GroupBy(seat => Label(column, seat)).Select(group => group.Sum(Weight))];

    private static string Label(string column, ReviewRow seat)
    {
        var (facts, security, cutoff) = (Market.Facts, Position(seat), Market.Calendar[Cutoff(seat)]);
        var dated = (facts.Columns.GetValueOrDefault(column)?.Texts() ?? []).Where(
            (text, row) => facts.Securities[row] == security && facts.Dates[row] <= cutoff && text is not null
        );
        return dated.LastOrDefault() ?? Market.Attributes[column].Texts()[security];
    }

    /// <summary>A column's value at the review's cut-off.</summary>
    private static double Fact(string column, FieldType type, ReviewRow seat)
    {
        var (facts, security, cutoff) = (Market.Facts, Position(seat), Market.Calendar[Cutoff(seat)]);
        var dated = (facts.Columns.GetValueOrDefault(column)?.Values(type) ?? [])
            .Where((value, row) => facts.Securities[row] == security && facts.Dates[row] <= cutoff && !double.IsNaN(value))
            .ToList();
        return dated.Count > 0 ? dated[^1] : Market.Attributes[column].Values(type)[security];
    }

    private static double Dollars(string currency, DateOnly date)
    {
        var rates = Market.Rates.Where(rate => rate.Date == date).ToList();
        return currency == "USD"
            ? 1
            : rates.Find(rate => (rate.Base, rate.Quote) == (currency, "USD"))?.Rate
                ?? 1 / rates.Find(rate => (rate.Base, rate.Quote) == ("USD", currency)).Rate;
    }
}
