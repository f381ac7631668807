using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>A review's verdicts, before the events of its day have had their say.</summary>
internal sealed record TraceDraft(SecurityAsOf Cutoff, Verdict?[] Verdicts)
{
    public bool IsGiven { get; init; }

    public IReadOnlyList<RuleLabel> Steps { get; init; } = [];

    public IReadOnlyList<RelaxationTrace> Relaxations { get; init; } = [];

    public Dictionary<int, List<RuleCheck>> Checks { get; init; } = [];
}

/// <summary>Gives each index its list for the day: by review, from the members table, or by following others.</summary>
internal sealed class Reconstitution(RunContext run)
{
    private readonly HashSet<IndexRun> seated = [];

    private RunOutline Outline => run.Outline;

    /// <summary>Before an index's first list, its sitting members are those of the latest published one.</summary>
    public void SeatSittingMembers()
    {
        var any = false;
        foreach (var index in run.Indices)
        {
            if (!index.HasStarted && seated.Add(index) && Outline.LatestList(index.Plan.Id, SeatingDay(index) - 1) is { } list)
            {
                Seat(index.ConstituentList, list, run.Today - 1);
                any = true;
            }
        }

        if (any)
        {
            run.RefreshFollowers();
            run.Indices.ForEach(index => index.ConstituentList.BeginDay());
        }
    }

    public void Renew(IndexRun index)
    {
        var plan = index.Plan;
        if (index.DailyMembership is { } follower)
        {
            follower.Refresh();
            MarkFollowed(index);
            return;
        }

        var scheduled = plan.Schedule is null ? null : run.TimetableOf(plan.Schedule).On(run.Today);
        if (ListForToday(index, scheduled) is { } list)
        {
            Take(index, list, scheduled);
        }
        else if (scheduled is not null && Outline.TakesLists(plan) && index.ConstituentList is { HasStarted: true, Cutoff: null })
        {
            // The list stands, and its figures are taken again.
            index.MarkReview(scheduled, plan.Schedule!.Cutoff);
            index.Draft = Given(index);
        }
        else if (
            scheduled is not null
            && Outline.Reviews(plan)
            && (index.HasStarted || (run.Today >= SeatingDay(index) && Outline.HasHistory(plan, scheduled)))
        )
        {
            index.MarkReview(scheduled, plan.Schedule!.Cutoff);
            index.Draft = new Review(run, index, plan.Review!, index.Cutoff.MomentFor(run.View, scheduled)).Run();
            run.Log.Exercise(plan.Schedule.At);
            Check(index);
        }
    }

    /// <summary>The day of an index's first list in this run.</summary>
    private int SeatingDay(IndexRun index) =>
        Outline.TakesLists(index.Plan) && Outline.LatestList(index.Plan.Id, run.Start) is { } list ? Outline.DayOf(list)
        : index.Plan.Schedule is { } schedule ? Math.Max(run.TimetableOf(schedule).Latest(run.Start)?.Day ?? 0, run.Today)
        : run.Today;

    private PublishedList? ListForToday(IndexRun index, ScheduledDate? scheduled)
    {
        if (Outline.TakesLists(index.Plan))
        {
            return Outline.LatestList(index.Plan.Id, run.Today) is { } list && (Outline.DayOf(list) == run.Today || !index.HasStarted)
                ? list
                : null;
        }

        // It is taken from the last review's day too, for the other indices that this review reads.
        return
            run.Today <= run.Start
            && Outline.StandingList(index.Plan, run.Start) is { } standing
            && (Outline.DayOf(standing) == run.Today || scheduled is not null || !index.HasStarted)
            ? standing
            : null;
    }

    private void Take(IndexRun index, PublishedList list, ScheduledDate? scheduled)
    {
        var (roster, schedule) = (index.ConstituentList, index.Plan.Schedule);
        var isFirst = !roster.HasStarted;
        roster.Reset(null);
        Seat(roster, list, run.Today);
        foreach (var seat in list.Seats.Where(seat => !seat.IsReserve))
        {
            if (seat.Capping is { } capping)
            {
                roster.PublishedCapping[seat.Security] = capping;
            }

            if (roster[seat.Security] == Role.Out && Outline.DayOf(list) == run.Today)
            {
                run.Log.WarnOf(
                    list.At,
                    $"the list of {list.Index} for {list.Date.Iso()} has members that are no longer listed, and they are left out",
                    seat.Security
                );
            }
        }

        // A list that only drops members between reviews leaves the others' figures as they are.
        if (isFirst && schedule is not null && !index.Plan.IsGiven && run.TimetableOf(schedule).Latest(run.Today) is { } last)
        {
            index.MarkReview(last, schedule.Cutoff);
        }
        else if (
            isFirst
            || scheduled is not null
            || schedule is null
            || (index.Plan.IsGiven && roster.With(Role.Member).Exists(member => roster.Former(member) != Role.Member))
        )
        {
            index.MarkReview(scheduled ?? new ScheduledDate(run.Today, run.Date), schedule?.Cutoff);
        }

        index.Draft = Given(index);
        Check(index);
    }

    private void Seat(ConstituentList roster, PublishedList list, int day)
    {
        foreach (var seat in list.Seats.Where(seat => run.View.DelistedDay[seat.Security] > day))
        {
            roster.Set(seat.Security, seat.IsReserve ? Role.Reserve : Role.Member);
        }
    }

    private TraceDraft Given(IndexRun index)
    {
        var verdicts = new Verdict?[run.View.Count];
        var rule = RuleLabel.Of(index.Plan.Definition, "") with { Name = "The published list" };
        for (var security = 0; security < verdicts.Length; security++)
        {
            var wasMember = index.ConstituentList.Former(security) == Role.Member;
            if (wasMember || index.ConstituentList[security] != Role.Out || run.View.IsPresent(run.Opening.For(security)))
            {
                verdicts[security] = new Verdict(security, index.ConstituentList[security], Ground.Given, wasMember, rule);
            }
        }

        return new TraceDraft(index.Cutoff.MomentFor(run.View, index.LatestReview!), verdicts) { IsGiven = true };
    }

    // An index that follows reviewed ones is reviewed with them. Any other keeps to its own schedule.
    private void MarkFollowed(IndexRun index)
    {
        var plan = index.Plan;
        var isListed = false;
        foreach (var id in plan.Follows)
        {
            if (run.Index(id) is { } source && source.HasLists)
            {
                isListed = true;
                index.Draft ??= source.Draft is { } draft ? new TraceDraft(draft.Cutoff, new Verdict?[run.View.Count]) : null;
                if (source.LatestReview is { } review && (source.IsReviewDay || index.LatestReview is null))
                {
                    index.MarkReview(review, source.Cutoff);
                }
            }
        }

        index.HasLists = isListed;
        var isWeighted = index.Figures.All.Length > 0 || plan.Weighting.Caps.Count > 0;
        if (
            !isListed
            && isWeighted
            && (plan.Weighting.Rebalance ?? plan.Schedule) is { } schedule
            && run.TimetableOf(schedule).Latest(run.Today) is { } latest
            && latest != index.LatestReview
        )
        {
            index.MarkReview(latest, schedule.Cutoff);
        }
        else if (index.LatestReview is null)
        {
            index.MarkReview(new ScheduledDate(run.Today - 1, run.Date), null);
        }
    }

    private void Check(IndexRun index)
    {
        foreach (var check in run.Today >= run.Start ? index.Plan.Checks : [])
        {
            var members = index.ConstituentList.With(Role.Member);
            foreach (
                var member in (check.IsForEach ? members : members.Take(1)).Where(member =>
                    run.EvaluationContext.Run(check.Rule, check.Condition, run.Opening.For(member)) != 1
                )
            )
            {
                var who = check.IsForEach ? $"{run.Symbol(member)} on the list" : "the list";
                run.Log.Warn(
                    check.Rule.At,
                    $"{who} of {index.Plan.Id} from {run.Date.Iso()} breaches rule '{check.Rule}'"
                        + (run.EvaluationContext.Unknown is { } unknown ? $": there is no data for {unknown}" : "")
                );
                run.Log.Exercise(check.Rule);
            }
        }
    }
}
