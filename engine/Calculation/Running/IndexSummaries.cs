using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Sums up each index of a finished run. One that an edition renamed has a summary under each id.</summary>
internal sealed class IndexSummaries(TradingCalendar calendar, RunPeriod period, IndexChoice choice, bool hasAttribution)
{
    private int lineage;

    public List<IndexSummary> All { get; } = [];

    /// <param name="levels">Its written series, under every id.</param>
    public void Add(IndexRun index, CalculatedIndex calculated, List<LevelSeries> levels)
    {
        lineage++;
        var attribution = hasAttribution ? calculated.Levels.Attribution : null;
        var hasCaps = index.Eras.Exists(era => WeightingSteps.ReweightUnder(era.Plan)) || attribution?.CapsHadEffect == true;
        var emptyPeriods = EmptyPeriods(levels.Where(series => series.Variant == Variant.Price));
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
                    EmptyPeriods = emptyPeriods,
                    Turnover = calculated.Portfolio.Turnover,
                    Contributions = attribution?.ReturnsBySecurity() ?? [],
                    UncappedGrowth = hasCaps ? attribution?.UncappedGrowth : null,
                }
            );
        }
    }

    private List<DateRange> EmptyPeriods(IEnumerable<LevelSeries> prices)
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
            if (next > previous + 1)
            {
                empty.Add(new(DateAt(previous + 1), DateAt(next - 1)));
            }
        }

        return empty;
    }

    private DateOnly DateAt(int position) => calendar[period.Start + position];
}
