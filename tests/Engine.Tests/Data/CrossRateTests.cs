using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace Engine.Tests.Data;

public class CrossRateTests
{
    private static readonly string[] Currencies = ["CHF", "EUR", "JPY", "THB", "USD"];

    [Fact]
    public void Each_rate_is_the_freshest_of_the_quoted_one_and_all_crosses() => Assert.All(Enumerable.Range(0, 40), seed =>
        {
            var random = new Random(seed);
            var dates = Enumerable.Range(0, 12).Select(new DateOnly(2019, 1, 1).AddDays).ToList();
            var rarity = random.Next(1, 20);
            var rows = (
                from date in dates
                from one in Currencies
                from other in Currencies
                where one != other && random.Next(rarity) == 0
                select new ExchangeRate(date, one, other, 1 + (random.NextDouble() / 300))
            ).ToList();
            using var data = new DataFolder()
                .With("prices.csv", "date,symbol,close\n" + string.Concat(dates.Select(date => $"{date.Iso()},AAA,5\n")))
                .With("fx.csv", "date,base,quote,rate\n" + string.Concat(rows.OrderBy(_ => random.Next()).Select(Line)));
            var market = data.Read();
            var rates = new ExchangeRates(market);

            Assert.Equal(rows, market.Rates);
            foreach (var (from, to) in Currencies.SelectMany(from => Currencies.Where(to => to != from).Select(to => (from, to))))
            {
                var series = rates.Between(from, to);
                Assert.Equal(dates.Select(date => Freshest(rows, from, to, date)), series.Rates.Zip(series.Ages));
            }
        });

    private static string Line(ExchangeRate row) => $"{row.Date.Iso()},{row.Base},{row.Quote},{MarketText.Figure(row.Rate)}\n";

    private static (double Rate, int Age) Freshest(List<ExchangeRate> rows, string from, string to, DateOnly date)
    {
        var crosses = Currencies
            .Except([from, to])
            .Select(bridge => (First: Latest(from, bridge), Second: Latest(bridge, to)))
            .Select(legs => (Rate: legs.First.Rate * legs.Second.Rate, Age: Math.Max(legs.First.Age, legs.Second.Age)));
        return crosses.Prepend(Latest(from, to)).MinBy(rate => rate.Age);

        (double Rate, int Age) Latest(string one, string other) =>
            rows.FindLast(row => row.Date <= date && ((row.Base, row.Quote) == (one, other) || (row.Base, row.Quote) == (other, one)))
                is { } last
                ? (last.Base == one ? last.Rate : 1 / last.Rate, date.DayNumber - last.Date.DayNumber)
                : (double.NaN, RateSeries.NoRateYet);
    }
}
