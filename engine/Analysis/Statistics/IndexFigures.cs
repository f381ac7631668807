using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation.Derived;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Statistics;

/// <summary>The figures of one factsheet. docs/report.md defines each.</summary>
internal sealed class IndexFigures(RunFigures all, IndexPerformance index, Benchmark? benchmark)
{
    public const double DefaultFundSize = 1e9;

    public CompletedRun Run => all.Run;

    public IndexPerformance Index => index;

    public Benchmark? Benchmark => benchmark;

    public RiskFreeRate RiskFree => all.RiskFree;

    /// <summary>As known at its last close.</summary>
    public SecurityFacts Facts => all.FactsOn(index.To);

    public double FundSize => Run.Statistics.FundSize ?? DefaultFundSize;

    public EditionPlan Edition => field ??= index.EditionIn(Run.Methodology.Plan);

    /// <summary>Null for a series.</summary>
    public IndexPlan? Plan => Edition.Index(index.Id.Declaration);

    /// <summary>Null for an index.</summary>
    public SeriesPlan? SeriesPlan => Edition.SeriesCalled(index.Id.Declaration);

    /// <summary>A series' own measures on its last day, by name.</summary>
    public Dictionary<string, double> LatestMeasures =>
        index.IsSeries
            ? Run
                .Result.Figures.Where(row => row.Date == index.To && row.Index == index.Id)
                .ToDictionary(row => row.Figure, row => row.Value)
            : [];

    /// <summary>Its levels and the benchmark's, on the dates that both have.</summary>
    public (DateOnly[] Dates, double[] Ours, double[] Theirs) Shared { get; } =
        Performance.OnCommonDates(index.Price.Dates, index.Price.Exact, benchmark?.Dates ?? [], benchmark?.Levels ?? []);

    public bool IsCompared => Shared.Dates.Length > 1;

    public IReadOnlyList<TrailingPeriod> Periods => field ??= TrailingPeriod.Of(index.From, index.To, EndsMonth);

    public Characteristics? Characteristics => field ??= Characteristics.Of(index.Members, Facts, index.Price.Currency);

    /// <summary>In the index's currency. Null unless the benchmark has weights of the same close.</summary>
    public Characteristics? BenchmarkCharacteristics => field ??= Characteristics.Of(BenchmarkMembers ?? [], Facts, index.Price.Currency);

    public WeightsByGroup? Groups => field ??= WeightsByGroup.Of(index.Members, BenchmarkMembers, Facts);

    /// <summary>Of the latest review that has taken effect, if the run calculated one.</summary>
    public ReviewTrace? LatestTrace =>
        Run.Result.Traces.Where(trace => index.Owns(trace.Index, trace.Date) && trace.Date <= index.To).MaxBy(trace => trace.Date);

    public DateOnly? LatestReview => LatestTrace?.Date;

    /// <summary>By the schedule that holds at its last close. Null for an index that has ended, or has no reviews.</summary>
    public DateOnly? NextReview => Plan is { Review: not null, Schedule: { } schedule } ? NextOf(schedule) : null;

    private IReadOnlyList<WeightRow>? BenchmarkMembers =>
        benchmark?.Index is { Members.Count: > 0 } other && other.To == index.To ? other.Members : null;

    private SessionCalendar Sessions =>
        field ??= index.IsSeries ? DaysOfSeries() : Run.Methodology.Plan.CalendarOf(index.Id.Declaration).In(Run.Market);

    private bool EndsMonth => Sessions[Sessions.OnOrAfter(index.To.AddDays(1))].MonthNumber() != index.To.MonthNumber();

    public List<PeriodFigures> Over(LevelSeries series) =>
        [
            .. Periods.Select(period =>
                PeriodFigures.Of(period, series.Dates, series.Exact, series.Dates[^1], all.RiskFreeIn(series.Currency))
            ),
        ];

    /// <summary>Over the index's periods. Empty without a benchmark.</summary>
    public List<PeriodFigures> OfBenchmark() => benchmark is null ? [] : Over(index.Price).ConvertAll(own => OfBenchmark(benchmark, own));

    private SessionCalendar DaysOfSeries()
    {
        var (plan, market) = (Run.Methodology.Plan, Run.Market);
        var days = new SeriesDays(plan, market, new PublishedSeries(market, all.Currency));
        return days.ViewOf(new SeriesEditions(plan, index.Id.Declaration))!.Calendar.EveryDay;
    }

    private DateOnly? NextOf(Schedule schedule)
    {
        var calendar = Run.Market.Calendar;
        return index.To == index.RunDays.To && schedule.On(Run.Market, []).After(calendar.OnOrBefore(index.To)) is { } next
            ? calendar[next.Day]
            : null;
    }

    private PeriodFigures OfBenchmark(Benchmark other, PeriodFigures own)
    {
        if (own.From is not { } from)
        {
            return own;
        }

        var riskFree = all.RiskFreeIn(other.Currency ?? index.Price.Currency);
        if (other.Index is { } calculated)
        {
            // Its calendar is known, so its last level holds over a holiday on which the run ends.
            var knownTo = other.Dates[^1] == calculated.RunDays.To ? Run.To : other.Dates[^1];
            return PeriodFigures.Of(own.Period with { From = from }, other.Dates, other.Levels, knownTo, riskFree);
        }

        // A published level that is missing may be a holiday or a hole, and weekly levels must not pass for daily ones.
        var (first, last) = (Array.BinarySearch(other.Dates, from), Array.BinarySearch(other.Dates, index.To));
        if (first < 0 || last < 0)
        {
            return PeriodFigures.Unknown(own.Period);
        }

        var figures = PeriodFigures.Of(own.Period with { From = from }, other.Dates, other.Levels, index.To, riskFree);
        var isDaily = last - first + 1 >= Benchmark.LeastShareOfDays * index.Price.Dates.Count(date => date >= from);
        return isDaily ? figures : figures with { Volatility = double.NaN, Sharpe = double.NaN };
    }
}
