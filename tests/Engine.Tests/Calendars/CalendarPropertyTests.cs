using Engine.Tests.Calculation;
using Engine.Tests.Starts;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calendars;

/// <summary>To a methodology with a calendar, the days on which only other exchanges trade must be as a weekend is.</summary>
public class CalendarPropertyTests
{
    private const string AtHome = "calendar: HOME\n";

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 20)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Other_exchanges_days_change_nothing_for_random_rules(int seed) =>
        AssertSameResults(new RandomRules(seed).Load(), new RandomRules(seed) { Heading = AtHome }.Load(), seed);

    [Theory]
    [InlineData("set/2018-11", 1)]
    [InlineData("set/2025-01", 2)]
    [InlineData("set/2025-01", 3)]
    public void Nor_for_a_shipped_rulebook(string rulebook, int seed) =>
        AssertSameResults(
            Load(rulebook, RandomMarket.SmallIndices),
            Runs.Yaml($"extends: {rulebook}\n{AtHome}", RandomMarket.SmallIndices),
            seed
        );

    [Theory]
    [InlineData(1, "weight: close * shares, rebalance: review, late_delisting: scale_up, steps: [{ if_any: weight > 25%, limit: 22% }]")]
    [InlineData(2, "weight: 1, over: 3 trading days, between_rebalances: { joiner: leavers_weight }")]
    [InlineData(3, "weight: 1, also_when: { any: weight > 19%, after: 2 trading days }")]
    [InlineData(4, "weight: 'Weight(ALL) + (PreviousWeight(ALL) ?? 0)'")]
    [InlineData(5, "weight: 'Days(9).Average(d => d.value) * (2 + Months(2).Days.Max(d => d.price_return)) / DaysAgo(3).close'")]
    [InlineData(6, "weight: '1 + Abs(Sessions(8).Correlation(d => d.price_return, d => d.IndexReturn(ALL)) ?? 0)'")]
    public void Nor_for_any_way_of_weighting(int seed, string weighting)
    {
        var rules = $$"""
            name: Weighted
            currency: THB
            schedules:
              review: { day: after the close of the third Tuesday, months: [Mar, Jun, Sep, Dec], cutoff: second Friday }
            universes: { all: {} }
            indices:
              ALL: { members: all, base: 100 }
              TOP:
                review: { filters: [{ keep: Days(9).Count() == 9 }], ranking: close * shares, select: 6, reserves: 2 }
                weighting: { {{weighting}} }
                base: 100
            events: [{ when: vacancy, in: TOP, then: promote }]
            """;

        AssertSameResults(Runs.Yaml(rules), Runs.Yaml(AtHome + rules), seed);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Steps_along_a_calendar_agree_with_counting_day_by_day(int seed)
    {
        var random = new Random(seed);
        var isOpen = Enumerable.Range(-200, 400).Where(_ => random.Next(4) > 0).ToList();
        var sessions = new SessionCalendar(new TradingCalendar(Weekdays.All), day => day is < -200 or >= 200 || isOpen.Contains(day));

        for (var i = 0; i < 50; i++)
        {
            var (day, count) = (random.Next(-100, 100), random.Next(1, 30));
            Assert.Equal(isOpen.Contains(day), sessions.Has(day));
            Assert.Equal(isOpen.Where(open => open > day).ElementAt(count - 1), sessions.After(day, count));
            Assert.Equal(isOpen.Where(open => open < day).TakeLast(count).First(), sessions.Before(day, count));
            Assert.Equal(isOpen.Where(open => open <= day).TakeLast(count), sessions.Latest(day, count));
            Assert.Equal(isOpen.Count(open => open >= day && open <= day + count), sessions.CountFrom(day, day + count));
        }
    }

    private static void AssertSameResults(Plan plain, Plan withCalendar, int seed)
    {
        var data = new RandomMarket(seed, isStill: false);
        data.ListAtHome();
        var alone = data.Read();
        data.AddForeignDays(seed);
        var withOthers = data.Read();
        var start = Calculator.Run(plain, alone, new RunSettings()).From;
        var random = new Random(seed);
        RunSettings[] runs =
        [
            new() { DailyWeights = true, Attribution = true },
            new() { From = start.AddDays(random.Next(200)), To = data.Days[^1].AddDays(-random.Next(60)) },
            new() { From = start.AddDays(random.Next(200)), WarmUp = true },
        ];
        foreach (var settings in runs)
        {
            var (expected, actual) = (Calculator.Run(plain, alone, settings), Calculator.Run(withCalendar, withOthers, settings));

            Assert.Equal(expected.From, actual.From);
            Assert.Equal(Rows(expected), Rows(actual));
        }
    }

    // The foreign security comes first in the market's order, so rows are compared by symbol and not by position.
    private static List<object> Rows(RunResult run) =>
        [
            .. run.Reviews.Select(row => (row.Date, row.Index, row.Symbol, row.IsReserve)),
            .. run.Traces.Select(trace => (trace.Date, trace.Index, trace.Cutoff)),
            .. run.Changes,
            .. run.Adjustments,
            .. run.Alerts,
            .. run.Weights.Select(row => (row.Date, row.Index, row.Symbol, row.Weight)),
            .. run.Levels.SelectMany(series => series.Dates.Select((date, i) => (series.Index, series.Variant, date, series.Exact[i]))),
            .. run.Indices.SelectMany(index => index.EmptyPeriods),
            .. run.Indices.SelectMany(index => index.Turnover),
        ];
}
