using System.Globalization;
using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Derived;

/// <summary>On random markets of two exchanges, with a review on each month end, and rates and bonds missing on some days.</summary>
public class SeriesPropertyTests
{
    private static readonly DateOnly First = new(2023, 1, 2);
    private static readonly DateOnly Last = new(2023, 9, 13);

    private static readonly Lazy<Plan> Plan = new(() =>
        Runs.Yaml(
            """
            name: Test
            currency: USD
            schedules:
              review: { day: after the close of the last trading day }
              month_end: { day: last trading day }
            measures:
              interest: days / 360 * DaysAgo(1).Rate(CASH)
              growth: Level(W) / At(month_end).Level(W)
            indices:
              W: { review: { ranking: close, select: 3 }, weighting: { weight: 1, rebalance: review }, base: 1000 }
            series:
              POINTS: { level: previous * (1 + Return(W)) - 300 * days / 365, base: { date: 2023-03-15, value: 1000 } }
              TARGET:
                level: previous * (1 + exposure * Return(W) + (1 - exposure) * interest)
                measures:
                  variance: 90% * (DaysAgo(1).variance ?? 0.0001) + 10% * Pow(Return(W), 2)
                  exposure: 1% / Max(Sqrt(DaysAgo(2).variance), DaysAgo(2).Days(20).StdDev(d => d.Return(W)))
                base: 100
              BLEND:
                level: At(month_end).level * (growth + Level(BONDS) / At(month_end).Level(BONDS)) / 2
                base: { date: 2010-01-04, value: 100 }
              HEDGED:
                level: At(month_end).level * (growth + Currencies(W, month_end).Sum(c => c.gain))
                measures:
                  gain: weight * (At(month_end).forward - spot - (forward - spot) * left) / At(month_end).spot
                  left: (NextDate(month_end) - date) / (NextDate(month_end) - PreviousDate(month_end))
                base: { date: 2023-02-28, value: 100 }
              ON_TOP: { level: At(month_end).level * (Level(TARGET) / At(month_end).Level(TARGET) + Return(HEDGED)), base: 100 }
            """
        )
    );

    public static TheoryData<int> Seeds() => [.. Enumerable.Range(1, 8)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Later_data_changes_nothing(int seed)
    {
        var cut = new DateOnly(2023, 5, 1).AddDays(new Random(seed).Next(120));
        var (whole, shorter) = (Run(MarketOf(seed, Last), null), Run(MarketOf(seed, cut), null));

        Assert.Equal(6, shorter.Levels.Count);
        Assert.All(shorter.Levels.Zip(whole.Levels), both => Assert.Equal(both.Second.Exact[..both.First.Exact.Length], both.First.Exact));
        Assert.Equal(whole.Figures.Where(row => row.Date <= cut), shorter.Figures);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_first_day_of_a_run_changes_no_growth(int seed)
    {
        var (market, from) = (MarketOf(seed, Last), new DateOnly(2023, 4, 3).AddDays(new Random(seed).Next(150)));
        var (whole, later) = (Run(market, null), Run(market, from));

        Assert.Equal(6, later.Levels.Count);
        Assert.All(later.Levels.Zip(whole.Levels), both =>
        {
            var (own, all) = (both.First.Exact, both.Second.Exact[^both.First.Exact.Length..]);
            Assert.Equal(both.Second.Dates.Where(date => date >= from), both.First.Dates);
            Assert.All(own.Zip(all), pair => Assert.Equal(pair.Second / all[0], pair.First / own[0], 1e-11));
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_hedge_equals_a_longhand_one_on_the_weights_before_each_review(int seed)
    {
        var market = MarketOf(seed, Last);
        var result = Calculator.Run(Plan.Value, market, new RunSettings { DailyWeights = true });
        var (index, hedged) = (result.Series("W"), result.Derived("HEDGED"));
        var (parent, expected) = (
            index.Dates.Zip(index.Exact).ToDictionary(),
            new Dictionary<DateOnly, double> { [hedged.Dates[0]] = 100 }
        );
        var (spot, forward) = (
            market.Rates.ToDictionary(row => row.Date, row => row.Rate),
            market.Forwards.ToDictionary(row => row.Date, row => row.Rate)
        );

        foreach (var (date, level) in hedged.Dates.Zip(hedged.Exact).Skip(1))
        {
            var start = index.Dates.Last(day => day.Month < date.Month);
            var end = date.Month == Last.Month ? Day("2023-09-29") : index.Dates.Last(day => day.Month == date.Month);
            var pounds = result.Weights.Where(row => row.Date == start && row.Symbol[0] == 'L').Sum(row => row.Weight);
            var marked = spot[date] + ((forward[date] - spot[date]) * (end.DayNumber - date.DayNumber) / (end.DayNumber - start.DayNumber));
            expected[date] = expected[start] * ((parent[date] / parent[start]) + (pounds * (forward[start] - marked) / spot[start]));
            Assert.Equal(expected[date], level, 1e-9);
        }

        Assert.Equal(Last, hedged.Dates[^1]);
    }

    private static RunResult Run(Market market, DateOnly? from)
    {
        var result = Calculator.Run(Plan.Value, market, new RunSettings { From = from });
        Assert.Equal("", result.Said());
        return result;
    }

    /// <summary>The same seed gives the same rows, up to any last day. New York and London never shut together.</summary>
    private static Market MarketOf(int seed, DateOnly last)
    {
        var random = new Random(seed);
        string[] symbols = ["L1", "L2", "L3", "N1", "N2", "N3"];
        var (closes, pound, bonds) = (Array.ConvertAll(symbols, _ => 100.0), 1.25, 200.0);
        var (prices, fx, rates, levels) = (
            "date,symbol,close,shares",
            "date,base,quote,rate,forward",
            "date,name,value",
            "date,index,level"
        );
        for (var date = First; date <= last; date = date.AddDays(1))
        {
            if (!TradingCalendar.IsWeekday(date))
            {
                continue;
            }

            var isLate = date.Day > 27;
            var shut = date > First && random.Next(isLate ? 2 : 15) == 0 ? "LN"[random.Next(2)] : ' ';
            foreach (var (i, symbol) in symbols.Index().Where(one => one.Item[0] != shut))
            {
                prices += Row(date, $"{symbol},{closes[i] *= Move(0.02)},1000");
            }

            fx += Row(date, $"GBP,USD,{pound *= Move(0.01)},{pound * Move(0.003)}");
            rates += date == First || random.Next(6) > 0 ? Row(date, $"CASH,{0.04 * Move(0.2)}") : "";
            levels += date == First || random.Next(6) > 0 ? Row(date, $"BONDS,{bonds *= Move(0.005)}") : "";
        }

        var securities = string.Concat(symbols.Select(symbol => symbol[0] == 'L' ? $";{symbol},GBP,XLON" : $";{symbol},USD,XNYS"));
        return Tables(
            ("securities", "symbol,currency,exchange" + securities),
            ("prices", prices),
            ("fx", fx),
            ("rates", rates),
            ("calendar", "date,open;2023-09-29,true"),
            ("levels", levels)
        );

        double Move(double most) => 1 + (most * ((2 * random.NextDouble()) - 1));

        static string Row(DateOnly date, FormattableString cells) => $";{date.Iso()},{cells.ToString(CultureInfo.InvariantCulture)}";
    }
}
