using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Sums up each index of a finished run. One that an edition renamed has a summary under each id.</summary>
internal sealed class IndexSummaries(Market market, RunPeriod period, IndexChoice choice, bool hasAttribution)
{
    private readonly TradingCalendar calendar = market.Calendar;
    private int lineage;

    public List<IndexSummary> All { get; } = [];

    /// <param name="levels">Its written series, under every id.</param>
    public void Add(IndexRun index, CalculatedIndex calculated, List<LevelSeries> levels)
    {
        lineage++;
        var attribution = hasAttribution ? calculated.Levels.Attribution : null;
        var hasCaps = index.Eras.Exists(era => WeightingSteps.ReweightUnder(era.Plan)) || attribution?.CapsHadEffect == true;
        var sessions = index.Plan.Calendar.In(market);
        var emptyPeriods = EmptyPeriods(levels.Where(series => series.Variant == Variant.Price), sessions);
        var (first, last) = (sessions.OnOrAfter(period.FirstShown), sessions.OnOrBefore(period.End));
        foreach (var eras in index.Eras.GroupBy(era => calculated.IdUnder(era.Plan)))
        {
            var (id, latest) = (eras.Key, eras.Last());
            if (!choice.IsWritten(id) || (period.DayCount > 0 && !levels.Exists(series => series.Index == id)))
            {
                continue;
            }

            var name = latest.Plan.Definition.Name ?? latest.Plan.Id;
            var endDay = index.Eras.Find(era => era.FirstDay > latest.FirstDay)?.FirstDay ?? index.EndDay;
            All.Add(
                new IndexSummary(id, id.FamilyValue is null ? name : $"{name}: {id.FamilyValue}", latest.Edition.Definition.Currency)
                {
                    Lineage = lineage,
                    InForce = new(calendar[eras.First().FirstDay], calendar[Math.Min(endDay - 1, period.End)]),
                    RunDays = first <= last ? new DateRange(calendar[first], calendar[last]) : null,
                    EmptyPeriods = emptyPeriods,
                    Turnover = calculated.Portfolio.Turnover,
                    Contributions = attribution?.ReturnsBySecurity() ?? [],
                    UncappedGrowth = hasCaps ? attribution?.UncappedGrowth : null,
                }
            );
        }
    }

    private List<DateRange> EmptyPeriods(IEnumerable<LevelSeries> prices, SessionCalendar sessions)
    {
        var hasLevel = new bool[period.DayCount];
        foreach (var series in prices.DistinctBy(series => series.Index))
        {
            var position = 0;
            foreach (var date in series.Dates)
            {
                while (DateAt(position) < date)
                {
                    position++;
                }

                hasLevel[position] = true;
            }
        }

        var empty = new List<DateRange>();
        for (int previous = Array.IndexOf(hasLevel, true), next; previous >= 0; previous = next)
        {
            next = Array.IndexOf(hasLevel, true, previous + 1);
            var (from, to) = (sessions.After(period.Start + previous), sessions.Before(period.Start + next));
            if (from <= to)
            {
                empty.Add(new(calendar[from], calendar[to]));
            }
        }

        return empty;
    }

    private DateOnly DateAt(int position) => calendar[period.Start + position];
}
