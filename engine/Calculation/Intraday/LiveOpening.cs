using MethodologyEngine.Calculation.Levels;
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
/// <param name="Scale">What its book's level is multiplied by: the start rules' scale, and the day's exchange rate.</param>
internal sealed record LiveQuote(LiveSeries Series, LiveBook IndexPortfolio, double Scale, Frequency Frequency);

/// <summary>A run brought to the opening of a day, with each series tied to its previous close.</summary>
internal sealed class LiveOpening
{
    private readonly ExchangeRates rates;
    private readonly List<Problem> warnings = [];

    public LiveOpening(Plan plan, Market market, RunSettings settings, DateOnly date)
    {
        var simulation = Calculator.Open(plan, market, settings, DayOf(market, settings, date));
        Run = simulation.Run;
        if (Run.DayCount == 0)
        {
            throw NoClose(date, $"the run starts on {market.Calendar[Run.Start].Iso()}");
        }

        Before = ResultBuilder.Build(simulation);
        rates = new ExchangeRates(market, Run.Today);
        foreach (var index in Run.Indices)
        {
            index
                .Accounts.FindAll(account => index.IsWritten(account.IndexPortfolio) && account.IndexPortfolio.Holdings.Count > 0)
                .ForEach(account => Add(index, account));
        }

        if (Quotes.Count == 0)
        {
            throw new ProblemException([
                .. Before.Warnings,
                Problem.Error(null, $"no index has members on {date.Iso()}", "check the ticks' date and --index"),
            ]);
        }

        var sorted = Quotes
            .OrderBy(quote => quote.Series.Index, StringComparer.Ordinal)
            .ThenBy(quote => quote.Series.Currency != Currency)
            .ThenBy(quote => quote.Series.Currency, StringComparer.Ordinal);
        Quotes = [.. sorted.Select((quote, position) => quote with { Series = quote.Series with { Position = position } })];
        if (Run.Today > market.Calendar.LastDay + 1)
        {
            warnings.Add(
                Problem.Warning(
                    null,
                    $"the prices end on {market.Calendar[market.Calendar.LastDay].Iso()}, so {date.Iso()} starts from that close",
                    "add the days between to the prices, or to the calendar table if they were holidays"
                )
            );
        }
    }

    public RunContext Run { get; }

    /// <summary>The run up to the previous close.</summary>
    public RunResult Before { get; }

    public List<LiveQuote> Quotes { get; } = [];

    public IReadOnlyList<Problem> Warnings => [.. Before.Warnings.Concat(warnings).Distinct()];

    private string Currency => Run.Edition.Definition.Currency;

    private static int DayOf(Market market, RunSettings settings, DateOnly date)
    {
        var calendar = market.Calendar;
        var day = calendar.OnOrAfter(date);
        return day <= 0 ? throw NoClose(date, $"the prices start on {calendar[0].Iso()}")
            : settings.From is { } from && calendar.OnOrAfter(from) >= day ? throw NoClose(date, $"--from is {from.Iso()}")
            : calendar[day] == date ? day
            : throw new ProblemException(
                null,
                $"the ticks are of {date.Iso()}, which is no trading day in {market.Source}",
                day <= calendar.LastDay ? "the prices go on after it and have no row for it; check the ticks' date"
                    : day > calendar.Horizon ? $"the prices end on {calendar[calendar.LastDay].Iso()}; check the ticks' year"
                    : "if the market is open then, say so in the calendar table"
            );
    }

    private static ProblemException NoClose(DateOnly date, string because) =>
        new(
            null,
            $"there is no close before {date.Iso()} to start from: {because}",
            "give prices and a --from that are earlier than the ticks' day"
        );

    private void Add(IndexRun index, Account account)
    {
        var (plan, intraday, unscaled) = (index.Plan, Run.Edition.Intraday, account.IndexPortfolio.Level);
        var book = new LiveBook(Run, account, holding => RateToday(holding.Rates!.Pair.Split('/')[0], Currency));
        var anchor = plan.Variants[0].Base;

        // An index whose first day this is starts from its base at the previous close.
        var last = LastClose(index, account, Currency);
        var parent = Before.Levels.FirstOrDefault(series => series.Index == anchor.LevelOf && series.Variant == Variant.Price);
        var own = last?.Exact[^1] ?? parent?.Exact[^1] ?? anchor.Value;
        Quote(Currency, own, intraday.Frequencies[plan.Id]);
        foreach (var (currency, baseRate) in plan.Currencies)
        {
            var (foreign, history) = (LastClose(index, account, currency), Run.View.Rates.Between(Currency, currency));
            var rateThen = history.On(foreign is null ? Run.PreviousClose.Last : Run.Calendar.OnOrAfter(foreign.Dates[^1]));
            if (foreign is not null || (last is null && !double.IsNaN(rateThen)))
            {
                var close = foreign?.Exact[^1] ?? (own * rateThen * baseRate) ?? anchor.Value;
                Quote(
                    currency,
                    close / rateThen * RateToday(Currency, currency),
                    intraday.OtherCurrencies ?? intraday.Frequencies[plan.Id]
                );
            }
        }

        WarnOfDailyFigures(plan);

        void Quote(string currency, double opening, Frequency frequency) =>
            Quotes.Add(
                new LiveQuote(
                    new LiveSeries(0, account.IndexPortfolio.Id, currency, Run.Edition.Definition.Rounding.Level),
                    book,
                    opening / unscaled,
                    frequency
                )
            );
    }

    // A new edition may have renamed the series today.
    private LevelSeries? LastClose(IndexRun index, Account account, string currency) =>
        Before
            .Levels.Where(series =>
                series.Variant == Variant.Price
                && series.Currency == currency
                && index.Eras.Exists(era => account.IdUnder(era.Plan) == series.Index)
            )
            .MaxBy(series => series.Dates[^1]);

    private double RateToday(string from, string to) => rates.Between(from, to).On(Run.Today);

    private void WarnOfDailyFigures(IndexPlan plan)
    {
        foreach (var rule in plan.PriceRules)
        {
            foreach (
                var name in rule
                    .When.Needs.With(rule.Use.Needs)
                    .Named(NeedKind.Field)
                    .Where(name => name is not ("close" or "shares") && Run.Edition.Fields[name].Definition.Table == FieldTable.Prices)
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
