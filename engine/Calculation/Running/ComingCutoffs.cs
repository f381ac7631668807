using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Calculation.Running;

/// <summary>The cut-offs of an edition's reviews and rebalances, so that statistics can be worked out for many of them at once.</summary>
/// <param name="end">The last date of the run. Null for that of the prices.</param>
internal sealed class ComingCutoffs(EditionPlan edition, MarketView view, DateOnly? end)
{
    /// <summary>Each schedule's, the one with the fewest first.</summary>
    private List<SecurityAsOf[]> BySchedule =>
        field ??= [
            .. edition
                .Indices.SelectMany(index => new[] { index.Schedule, index.Weighting.Rebalance })
                .OfType<Schedule>()
                .Distinct()
                .Select(CutoffsOf)
                .OrderBy(cutoffs => cutoffs.Length),
        ];

    /// <summary>A moment and its schedule's later cut-offs. Empty when it is no cut-off.</summary>
    public SecurityAsOf[] From(SecurityAsOf moment)
    {
        foreach (var cutoffs in BySchedule)
        {
            if (Array.FindIndex(cutoffs, cutoff => cutoff == moment) is >= 0 and var position)
            {
                return cutoffs[position..];
            }
        }

        return [];
    }

    private SecurityAsOf[] CutoffsOf(Schedule schedule)
    {
        var lastDay = end is { } date ? view.Calendar.OnOrBefore(date) : view.Calendar.LastDay;
        var dates = schedule.On(view.Market, listDates: []).All.Where(date => date.Day >= 0 && date.Day <= lastDay).ToList();
        var cutoffs = new SecurityAsOf[dates.Count];
        for (var i = 0; i < cutoffs.Length; i++)
        {
            cutoffs[i] = schedule.Cutoff.MomentFor(view, dates[i]);
        }

        return cutoffs;
    }
}
