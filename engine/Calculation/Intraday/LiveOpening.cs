using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Intraday;

/// <summary>A series that is given during the day.</summary>
/// <param name="Scale">What its portfolio's level is multiplied by: the start rules' scale, and the day's exchange rate.</param>
internal sealed record LiveQuote(LiveSeries Series, LivePortfolio Portfolio, double Scale, Frequency Frequency);

/// <summary>A run brought to the opening of a day, with each series tied to its previous close.</summary>
internal sealed class LiveOpening
{
    private readonly ExchangeRates todaysRates;
    private readonly List<Problem> warnings = [];

    public LiveOpening(Plan plan, Market market, RunSettings settings, DateOnly date)
    {
        var calendar = market.Calendar;
        (var simulation, Before) = Calculator.Open(plan, market, settings, DayOf(market, settings, date));
        (Today, Edition) = (simulation.Today, simulation.Edition);
        if (Today.Period.DayCount == 0)
        {
            throw NoClose(date, $"the run starts on {calendar[Today.Period.Start].Iso()}");
        }

        Trades = new IntradayTrades(Today);
        todaysRates = new ExchangeRates(market, Today.Number);
        var quotes = OpenIndices(simulation).SelectMany(index => QuotesOf(index, simulation)).ToList();
        if (quotes.Count == 0)
        {
            throw new ProblemException([
                .. Before.Warnings,
                Problem.Error(null, $"no index has members on {date.Iso()}", "check the ticks' date and --index"),
            ]);
        }

        var sorted = quotes
            .OrderBy(quote => quote.Series.Index)
            .ThenBy(quote => quote.Series.Currency != Currency)
            .ThenBy(quote => quote.Series.Currency, StringComparer.Ordinal);
        Quotes = [.. sorted.Select((quote, position) => quote with { Series = quote.Series with { Position = position } })];
        if (OpenIndices(simulation).Exists(index => Today.On(index.Plan.Calendar).PreviousClose.Day > calendar.LastDay))
        {
            warnings.Add(
                Problem.Warning(
                    null,
                    $"the prices end on {calendar[calendar.LastDay].Iso()}, so {date.Iso()} starts from that close",
                    "add the days between to the prices, or to the calendar table if they were holidays"
                )
            );
        }
    }

    public TradingDay Today { get; }

    public EditionPlan Edition { get; }

    public DateOnly Date => Today.Date;

    /// <summary>The methodology's own.</summary>
    public string Currency => Edition.Definition.Currency;

    /// <summary>The run up to the previous close.</summary>
    public RunResult Before { get; }

    public IntradayTrades Trades { get; }

    public List<LiveQuote> Quotes { get; }

    public IReadOnlyList<Problem> Warnings => [.. Before.Warnings.Concat(warnings).Distinct()];

    private static int DayOf(Market market, RunSettings settings, DateOnly date)
    {
        var calendar = market.Calendar;
        var day = calendar.OnOrAfter(date);
        if (day <= 0)
        {
            throw NoClose(date, $"the prices start on {calendar[0].Iso()}");
        }

        if (settings.From is { } from && calendar.OnOrAfter(from) >= day)
        {
            throw NoClose(date, $"--from is {from.Iso()}");
        }

        if (calendar[day] != date)
        {
            var hint =
                day <= calendar.LastDay ? "the prices go on after it and have no row for it; check the ticks' date"
                : day > calendar.Horizon ? $"the prices end on {calendar[calendar.LastDay].Iso()}; check the ticks' year"
                : "if the market is open then, say so in the calendar table";
            throw new ProblemException(null, $"the ticks are of {date.Iso()}, which is no trading day in {market.Source}", hint);
        }

        return day;
    }

    private static ProblemException NoClose(DateOnly date, string because) =>
        new(
            null,
            $"there is no close before {date.Iso()} to start from: {because}",
            "give prices and a --from that are earlier than the ticks' day"
        );

    /// <summary>An index has no level on its holiday. When none that is wanted has one, the ticks are of no use.</summary>
    private List<IndexRun> OpenIndices(Simulation simulation)
    {
        var wanted = simulation.Indices.InForce.FindAll(index => index.Calculated.Exists(one => simulation.Choice.IsWritten(one.Id)));
        var open = wanted.FindAll(index => Today.On(index.Plan.Calendar).IsOpen);
        return open.Count > 0 || wanted.Count == 0
            ? open
            : throw new ProblemException(
                null,
                $"the ticks are of {Date.Iso()}, which is no trading day of {wanted[0].Plan.Id} (calendar {wanted[0].Plan.Calendar})",
                "check the ticks' date, and that exchange's prices and rows of the calendar table"
            );
    }

    private IEnumerable<LiveQuote> QuotesOf(IndexRun index, Simulation simulation)
    {
        foreach (var calculated in index.Calculated.Where(one => simulation.Choice.IsWritten(one.Id) && one.Portfolio.Holdings.Count > 0))
        {
            WarnOfDailyFigures(index.Plan);
            var live = new LivePortfolio(
                index,
                calculated.Portfolio,
                simulation.Indices,
                Today.On(index.Plan.Calendar),
                todaysRates,
                Trades,
                simulation.Context.For(index),
                simulation.Log
            );
            foreach (var (currency, opening) in OpeningLevels(index, calculated))
            {
                var series = new LiveSeries(Position: 0, calculated.Id, currency, Edition.Definition.Rounding.Level);
                var frequency = (currency == Currency ? null : Edition.Intraday.OtherCurrencies)
                    ?? Edition.Intraday.Frequencies[index.Plan.Id];
                yield return new LiveQuote(series, live, opening / calculated.Portfolio.Level, frequency);
            }
        }
    }

    /// <summary>The previous close in each currency, at today's exchange rate.</summary>
    private IEnumerable<(string Currency, double Level)> OpeningLevels(IndexRun index, CalculatedIndex calculated)
    {
        // An index whose first day this is starts from its base.
        var anchor = index.Plan.Variants[0].Base;
        var own = PreviousSeries(index, calculated, Currency);
        var parent = Before.Levels.FirstOrDefault(series =>
            anchor.LevelOf is { } name && series.Index == new IndexId(name) && series.Variant == Variant.Price
        );
        var ownClose = own?.Exact[^1] ?? parent?.Exact[^1] ?? anchor.Value;
        yield return (Currency, ownClose);

        foreach (var (currency, baseRate) in index.Plan.Currencies)
        {
            var foreign = PreviousSeries(index, calculated, currency);
            var closeDay = foreign is null
                ? Today.On(index.Plan.Calendar).PreviousClose.Last
                : Today.View.Calendar.OnOrAfter(foreign.Dates[^1]);
            var rateAtClose = Today.View.Rates.Between(Currency, currency).On(closeDay);
            var startsToday = own is null && !double.IsNaN(rateAtClose);
            if (foreign is not null || startsToday)
            {
                var close = foreign?.Exact[^1] ?? (ownClose * rateAtClose * baseRate) ?? anchor.Value;
                yield return (currency, close / rateAtClose * todaysRates.Between(Currency, currency).On(Today.Number));
            }
        }
    }

    // A new edition may have renamed the series today.
    private LevelSeries? PreviousSeries(IndexRun index, CalculatedIndex calculated, string currency)
    {
        var ids = index.Eras.ConvertAll(era => calculated.IdUnder(era.Plan));
        return Before
            .Levels.Where(series => series.Variant == Variant.Price && series.Currency == currency && ids.Contains(series.Index))
            .MaxBy(series => series.Dates[^1]);
    }

    private void WarnOfDailyFigures(IndexPlan plan)
    {
        foreach (var rule in plan.PriceRules)
        {
            var read = rule.When.Needs.With(rule.Use.Needs).Named(NeedKind.Field);
            foreach (
                var name in read.Where(name =>
                    name is not ("close" or "shares") && Edition.Fields[name].Definition.Table == FieldTable.Prices
                )
            )
            {
                warnings.Add(
                    Problem.Warning(
                        rule.Rule.At,
                        $"rule '{rule.Rule}' reads {name}, which ticks do not give, so it has the previous day's",
                        "the day may end on another level than a run gives"
                    )
                );
            }
        }
    }
}
