using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Publication.Outlooks;

/// <summary>Says of the days after the last close which of them rebalance an index, and when each is announced.</summary>
internal sealed class RebalanceDays(Simulation simulation)
{
    private readonly RunDates dates = simulation.Dates;
    private readonly Market market = simulation.Today.View.Market;
    private readonly int lastClose = simulation.Today.Period.LastClosed;

    /// <summary>The furthest effective day of what has been announced by the last close.</summary>
    public int FurthestAnnounced()
    {
        var ofSchedules =
            from edition in simulation.Plan.Editions.SkipWhile(edition => edition != simulation.Edition)
            from index in simulation.Choice.Under(edition)
            from schedule in new[] { index.Schedule, index.Weighting.Rebalance }.OfType<Schedule>()
            from date in AnnouncedDates(schedule)
            where dates.EditionOn(date.Day) == edition
            select date.Day;
        var ofLists = market.Lists.Where(list => list.Announced <= market.Calendar[lastClose]).Select(dates.Lists.DayOf);
        return ofSchedules.Concat(ofLists).Append(lastClose).Where(day => day <= market.Calendar.Horizon).Max();
    }

    /// <summary>Null when the day only carries the index on. Call it once the day's changes are made.</summary>
    public ComingRebalance? On(TradingDay today, IndexRun index, CalculatedIndex calculated)
    {
        var setsWeights = calculated.WeightsSetOn == today.Number;
        if (!setsWeights && index.TodaysReview is null)
        {
            return null;
        }

        var (schedule, calendar) = (index.Plan.Weighting.Rebalance, today.View.Calendar);
        var scheduled = schedule is null ? null : dates.TimetableOf(schedule).On(today.Number);
        var pricingDay = (schedule?.Cutoff ?? Offset.PreviousClose).DayFor(scheduled ?? today.AsScheduled);
        var hasOwnWeights = index.Plan.Weighting.Weight is not null || WeightingSteps.ReweightUnder(index.Plan);
        var waitsForPrices = setsWeights && hasOwnWeights && IsAhead(pricingDay);
        var waitsForCutoff = index.IsReviewDay && IsAhead(index.Cutoff.DayFor(index.LatestReview!));
        var weightsDate = setsWeights ? calculated.LatestRebalance?.PricedOn : null;
        return new(today.Date, calculated.Id, KindOf(index), Announced(), weightsDate, IsProvisional: waitsForPrices || waitsForCutoff);

        // A cut-off on the effective date has the prices of the close before.
        bool IsAhead(int day) => Math.Min(day, today.PreviousClose.Day) > lastClose;

        DateOnly? Announced() =>
            index.TodaysReview is { } review ? review.Announcement.Date
            : scheduled is not null ? calendar[schedule!.AnnouncementDay(scheduled)]
            : index.Plan.Schedule is { } own && dates.TimetableOf(own).On(today.Number) is { } date ? calendar[own.AnnouncementDay(date)]
            : null;
    }

    private static RebalanceKind KindOf(IndexRun index) =>
        index.TodaysReview is { } review ? (review.IsGiven ? RebalanceKind.PublishedList : RebalanceKind.Review)
        : index.Plan.Weighting is { Weight: null, Caps.Count: > 0 } ? RebalanceKind.Capping
        : RebalanceKind.Rebalance;

    private IEnumerable<ScheduledDate> AnnouncedDates(Schedule schedule) =>
        dates
            .TimetableOf(schedule)
            .All.SkipWhile(date => date.Day <= lastClose)
            .TakeWhile(date => schedule.AnnouncementDay(date) <= lastClose);
}
