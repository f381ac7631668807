using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Gives each index its list for the day: by review, from the members table, or by following others.</summary>
/// <param name="isExplained">See <see cref="RunSettings.Detail"/>.</param>
internal sealed class Reconstitution(
    RunDates dates,
    IndexRegistry indices,
    DailyMembership membership,
    Func<DateOnly, string, bool>? isExplained,
    RunLog log
)
{
    private readonly HashSet<IndexRun> seated = [];

    private PublishedLists Lists => dates.Lists;

    /// <summary>Before an index's first list, its sitting members are those of the latest published one.</summary>
    public void SeatSittingMembers(TradingDay today, EvaluationContext context)
    {
        var hasSeatedAny = false;
        foreach (var index in indices.InForce)
        {
            if (!index.HasStarted && seated.Add(index) && Lists.Latest(index.Plan.Id, DayOfFirstList(index.Plan, today) - 1) is { } list)
            {
                Seat(index.Constituents, list, today.View, listedOn: today.Number - 1);
                (index.SittingList, hasSeatedAny) = (list, true);
            }
        }

        if (hasSeatedAny)
        {
            membership.RefreshAll(today, context);
            indices.InForce.ForEach(index => index.Constituents.TakeAsFormer());
        }
    }

    public void Renew(IndexRun index, TradingDay today, EvaluationContext context)
    {
        if (index.Membership is not null)
        {
            membership.Refresh(index, today, context);
            TakeReviewDatesOfSources(index, today);
            return;
        }

        var plan = index.Plan;
        var scheduled = plan.Schedule is null ? null : dates.TimetableOf(plan.Schedule).On(today.Number);
        if (PublishedListFor(index, isScheduled: scheduled is not null, today) is { } list)
        {
            TakePublishedList(index, list, scheduled, today);
            CheckList(index, today, context);
        }
        else if (scheduled is not null && dates.TakesLists(plan) && index.Constituents is { HasStarted: true, Cutoff: null })
        {
            // The published list stands, and its figures are taken again.
            index.MarkReview(scheduled, plan.Schedule!.Cutoff, today);
            index.TodaysReview = AsGiven(index, plan.Schedule.AnnouncementOf(scheduled), today);
        }
        else if (scheduled is not null && dates.IsReviewed(plan) && (index.HasStarted || CanStartWith(scheduled, plan, today)))
        {
            RunReview(index, scheduled, today, context);
            CheckList(index, today, context);
        }
    }

    private static void Seat(ConstituentList constituents, PublishedList list, MarketView view, int listedOn)
    {
        foreach (var seat in list.Seats.Where(seat => view.DelistedDay[seat.Security] > listedOn))
        {
            constituents.Set(seat.Security, seat.IsReserve ? Role.Reserve : Role.Member);
        }
    }

    private static ReviewOutcome AsGiven(IndexRun index, Announcement announcement, TradingDay today)
    {
        var (constituents, view) = (index.Constituents, today.View);
        var rule = RuleLabel.Of(index.Plan.Definition, "") with { Name = "The published list" };
        var verdicts = constituents.NewVerdicts();
        for (var security = 0; security < verdicts.Length; security++)
        {
            if (constituents.WasMember(security) || constituents[security] != Role.Out || view.IsPresent(today.Opening.For(security)))
            {
                verdicts.Give(security, constituents[security], Ground.Given, rule);
            }
        }

        return new ReviewOutcome(index.Cutoff.MomentFor(view, index.LatestReview!), verdicts)
        {
            IsGiven = true,
            Announcement = announcement,
        };
    }

    /// <summary>A list with no date of announcement has its schedule's, if it falls on one of the schedule's days.</summary>
    private static Announcement AnnouncementOf(PublishedList list, IndexRun index, ScheduledDate? scheduled, TradingDay today)
    {
        var schedule = index.Plan.Schedule;
        var bySchedule = scheduled is null ? null : schedule!.AnnouncementOf(scheduled).Date;
        var notice = schedule?.Notice ?? index.Edition.Notice;
        return new(list.Announced ?? bySchedule, notice?.TermFor(list.Date, today.Sessions));
    }

    private bool CanStartWith(ScheduledDate review, IndexPlan plan, TradingDay today) =>
        today.Number >= DayOfFirstList(plan, today) && dates.HasHistoryFor(plan, review);

    /// <summary>The day of an index's first list in this run.</summary>
    private int DayOfFirstList(IndexPlan plan, TradingDay today)
    {
        var start = today.Period.NeededOn(plan.Id);
        if (dates.TakesLists(plan) && Lists.Latest(plan.Id, start) is { } list)
        {
            return Lists.DayOf(list);
        }

        var lastReview = plan.Schedule is null ? null : dates.TimetableOf(plan.Schedule).Latest(start);
        return Math.Max(lastReview?.Day ?? 0, today.Number);
    }

    /// <summary>The published list that takes effect today, if one does.</summary>
    private PublishedList? PublishedListFor(IndexRun index, bool isScheduled, TradingDay today)
    {
        if (dates.TakesLists(index.Plan))
        {
            var latest = Lists.Latest(index.Plan.Id, today.Number);
            if (latest is null || !index.HasStarted)
            {
                return latest;
            }

            var mayBeIgnored = index.Plan.Weighting.Rebalancing.ListsOnlyChangeMembers && !isScheduled;
            return Lists.DayOf(latest) != today.Number || (mayBeIgnored && Lists.RepeatsTheOneBefore(latest)) ? null : latest;
        }

        return today.IsAfterStart ? null : ListBeforeStart(index, isScheduled, today);
    }

    /// <summary>Up to the start, a published list stands in for the review before it.</summary>
    private PublishedList? ListBeforeStart(IndexRun index, bool isScheduled, TradingDay today)
    {
        var (plan, start) = (index.Plan, today.Period.Start);
        var neededOn = today.Period.NeededOn(plan.Id);
        var standing = dates.StandingList(plan, today.Number <= neededOn ? neededOn : start);

        // It is taken on that review's day too, for the other indices that the review reads.
        var isItsReview = isScheduled && (today.Number <= neededOn || dates.TimetableOf(plan.Schedule!).Latest(start)!.Day == today.Number);
        if (standing is not null && (Lists.DayOf(standing) == today.Number || isItsReview || !index.HasStarted))
        {
            return standing;
        }

        // An index that started early for another's sake still comes to its start with the latest published members.
        var isOnItsWay = today.Number >= neededOn && today.Number < start;
        return isOnItsWay && Lists.Latest(plan.Id, today.Number) is { } latest && Lists.DayOf(latest) == today.Number ? latest : null;
    }

    private void RunReview(IndexRun index, ScheduledDate scheduled, TradingDay today, EvaluationContext context)
    {
        var (schedule, constituents) = (index.Plan.Schedule!, index.Constituents);
        index.MarkReview(scheduled, schedule.Cutoff, today);
        var cutoff = schedule.Cutoff.MomentFor(today.View, scheduled);
        var reviews = new ReviewHistory(index, dates, today, context, log);
        var (previousRanks, tiers) = (reviews.PreviousRanks(), reviews.TiersDue());
        var standings = new Standings(cutoff.Day, previousRanks);
        index.TodaysReview = ReviewWith(standings, context, log, isExplained).Run(tiers) with
        {
            Announcement = schedule.AnnouncementOf(scheduled),
        };
        if (index.Plan.Review!.Select is not null && index.TodaysReview.IsWhollyExplained)
        {
            index.TodaysReview = index.TodaysReview with { OneRuleShort = NearMissTrials.Run(index.TodaysReview, SelectApart) };
        }

        constituents.Take(index.TodaysReview, standings.Candidates);
        log.NoteRuleApplied(schedule.At);

        Review ReviewWith(Standings ranks, EvaluationContext outer, RunLog notes, Func<DateOnly, string, bool>? detail = null) =>
            new(
                index.Plan,
                constituents.NewVerdicts(),
                ranks,
                cutoff,
                today,
                index.Plan.Review!.StandingWords.Length > 0 ? ranks.In(outer) : outer,
                notes,
                detail
            );

        VerdictColumns SelectApart(IEnumerable<int> passed) =>
            ReviewWith(new Standings(cutoff.Day, previousRanks), context with { Gaps = new GapLog() }, new RunLog())
                .SelectAmong(passed, tiers);
    }

    private void TakePublishedList(IndexRun index, PublishedList list, ScheduledDate? scheduled, TradingDay today)
    {
        var (constituents, plan) = (index.Constituents, index.Plan);
        var isFirst = !constituents.HasStarted;
        constituents.Renew();
        Seat(constituents, list, today.View, listedOn: today.Number);
        foreach (var seat in list.Seats.Where(seat => !seat.IsReserve))
        {
            constituents.Chosen.Add(seat.Security);
            if (seat.Capping is { } capping)
            {
                constituents.PublishedCapping[seat.Security] = capping;
            }

            if (constituents[seat.Security] == Role.Out && Lists.DayOf(list) == today.Number)
            {
                var message =
                    $"the list of {list.Index} for {list.Date.Iso()} has members that are no longer listed, and they are left out";
                log.Warnings.AddForSecurity(today.Symbol(seat.Security), list.At, message);
            }
        }

        // A list that only drops members between reviews leaves the others' figures as they are.
        var addsMembers = plan.IsGiven && constituents.With(Role.Member).Exists(member => !constituents.WasMember(member));
        var setsWeights = (plan.Schedule is null || addsMembers) && !plan.Weighting.Rebalancing.ListsOnlyChangeMembers;
        if (isFirst && !plan.IsGiven && plan.Schedule is { } schedule && dates.TimetableOf(schedule).Latest(today.Number) is { } lastReview)
        {
            index.MarkReview(lastReview, schedule.Cutoff, today);
        }
        else if (isFirst || scheduled is not null || setsWeights)
        {
            index.MarkReview(scheduled ?? today.AsScheduled, plan.Schedule?.Cutoff, today);
        }

        index.TodaysReview = AsGiven(index, AnnouncementOf(list, index, scheduled, today), today);
    }

    // An index that follows reviewed ones is reviewed with them. Any other keeps to its own schedule.
    private void TakeReviewDatesOfSources(IndexRun index, TradingDay today)
    {
        var plan = index.Plan;
        index.HasLists = false;
        foreach (var id in plan.Follows)
        {
            if (indices.Find(id) is not { HasLists: true } source)
            {
                continue;
            }

            index.HasLists = true;
            if (source.TodaysReview is { } outcome)
            {
                index.TodaysReview ??= new ReviewOutcome(outcome.Cutoff, VerdictColumns.None) { Announcement = outcome.Announcement };
            }

            if (source.LatestReview is { } review && (source.IsReviewDay || index.LatestReview is null))
            {
                index.MarkReview(review, source.Cutoff, today);
            }
        }

        var hasOwnWeights = !index.HasLists && WeightingSteps.HasOwnWeights(plan);
        var schedule = hasOwnWeights ? plan.Weighting.Rebalance ?? plan.Schedule : null;
        if (schedule is not null && dates.TimetableOf(schedule).Latest(today.Number) is { } latest && latest != index.LatestReview)
        {
            index.MarkReview(latest, schedule.Cutoff, today);
        }
        else if (index.LatestReview is null)
        {
            // Dated yesterday, since today is no review day.
            index.MarkReview(new ScheduledDate(today.FirstCovered - 1, today.Date, today.Sessions), cutoff: null, today);
        }
    }

    private void CheckList(IndexRun index, TradingDay today, EvaluationContext context)
    {
        foreach (var check in today.IsWritten ? index.Plan.Checks : [])
        {
            // A condition on the whole list is the same for every member, so one stands for all.
            var members = index.Constituents.With(Role.Member);
            foreach (var member in check.IsForEach ? members : members.Take(1))
            {
                var holds = context.Evaluate(check.Rule, check.Condition, today.Opening.For(member));
                if (!holds.IsTrue)
                {
                    var who = check.IsForEach ? $"{today.Symbol(member)} on the list" : "the list";
                    var why = holds.Missing is null ? "" : $": there is no data for {holds.Missing}";
                    var warnings = holds.IsUnknown ? log.Warnings : log.Warnings.AboutRules;
                    warnings.Add(check.Rule.At, $"{who} of {index.Plan.Id} from {today.Date.Iso()} breaches rule '{check.Rule}'{why}");
                    log.NoteRuleApplied(check.Rule);
                }
            }
        }
    }
}
