using MethodologyEngine.Calculation.Events;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>A rule that would have remembered something, had the run started earlier.</summary>
internal sealed record MissedMemory(Location At, string Reason);

/// <summary>Finds what each index of a finished run would have carried in from a warm-up.</summary>
/// <param name="warmedUp">The days of the same run with a warm-up.</param>
internal sealed class MissedMemories(Simulation simulation, RunPeriod warmedUp)
{
    private MarketView View => simulation.Today.View;

    private RunPeriod Period => simulation.Today.Period;

    private RunDates Dates => simulation.Dates;

    private Dictionary<int, List<Occurrence>> Occurrences => field ??= Occurrence.ByDay(View, simulation.Plan);

    public IEnumerable<MissedMemory> Of(IndexRun index)
    {
        var ofOthers = OfFormerLists(index).Concat(index.Eras.SelectMany(era => OfStatesAndEvents(era.Edition, era.Plan)));
        if (!StartsLate(index))
        {
            return ofOthers;
        }

        MissedMemory?[] own =
        [
            OfBuffer(index),
            OfPreviousRanks(index),
            OfWeights(index),
            OfSpread(index),
            OfTurnover(index),
            OfDecisions(index),
        ];
        return [.. own.OfType<MissedMemory>(), .. ofOthers, .. OfWaitingEvents(index), .. OfFixedFigures(index), .. OfPriceRules(index)];
    }

    private static IndexEra FirstEra(IndexRun index) => index.Eras.FindLast(era => era.FirstDay <= index.FirstListDay) ?? index.Eras[0];

    private static IEnumerable<string> ListsIn(Needs? needs) => needs?.Named(NeedKind.Index).Union(needs.Named(NeedKind.FormerIndex)) ?? [];

    private string DateOf(int day) => View.Calendar[day].Iso();

    private bool HasDateFrom(Schedule? schedule, int first, int last) =>
        schedule is not null && Dates.TimetableOf(schedule).Latest(last)?.Day >= first;

    /// <summary>Whether a warm-up would have given it an earlier list.</summary>
    private bool StartsLate(IndexRun index)
    {
        if (index.FirstListDay is not { } first || first > Period.Start)
        {
            return false;
        }

        var plan = FirstEra(index).Plan;
        var editions = simulation.Plan.Editions.Where(edition =>
            (edition.Index(plan.Id) ?? edition.Index(plan.Definition.Continues?.Text ?? plan.Id)) is not null
        );
        var earliest = Math.Max(warmedUp.FirstCalculated, editions.Min(Dates.FirstDayOf));
        return plan.Source is not null ? earliest < first
            : warmedUp.Starts.TryGetValue(plan.Id, out var start) ? start.FirstDay < first
            : HasDateFrom(plan.Schedule, earliest, first - 1) || Dates.Lists.Latest(plan.Id, first - 1) is not null;
    }

    /// <summary>A list from before the previous review no longer shows who sits.</summary>
    private bool HasSittingMembers(IndexRun index) =>
        index.SittingList is { } list
        && (
            Dates.TakesLists(FirstEra(index).Plan)
            || !HasDateFrom(FirstEra(index).Plan.Schedule, Dates.Lists.DayOf(list) + 1, index.FirstListDay!.Value - 1)
        );

    private MissedMemory? OfBuffer(IndexRun index)
    {
        if (FirstEra(index).Plan.Review?.Select?.Buffer is not { } buffer || index.FirstReview is not { IsGiven: false } review)
        {
            return null;
        }

        var couldHaveStayed = Enumerable
            .Range(0, View.Count)
            .Any(security =>
                review.Verdicts.RankOf(security) is > 0 and var rank
                && rank <= buffer.Stay
                && review.Verdicts.RoleOf(security) != Role.Member
            );
        return (couldHaveStayed && index.SittingList is null) || (index.SittingList is not null && !HasSittingMembers(index))
            ? new(buffer.Rule.At, $"rule '{buffer.Rule}' did not know the sitting members on {DateOf(index.FirstListDay!.Value)}")
            : null;
    }

    /// <summary>With sitting members, the run has ranked the review before again, or has warned that it could not.</summary>
    private MissedMemory? OfPreviousRanks(IndexRun index) =>
        FirstEra(index).Plan is { Review.ReadsPreviousRank: true } plan && index is { FirstReview.IsGiven: false, SittingList: null }
            ? new(plan.Review.Rule.At, $"{plan.Id} did not know the ranks of the review before {DateOf(index.FirstListDay!.Value)}")
            : null;

    private IEnumerable<MissedMemory> OfFormerLists(IndexRun index)
    {
        foreach (var (era, day) in index.FirstReadings(Dates))
        {
            var (_, edition, plan) = era;
            var isGiven = day == index.FirstListDay && index.FirstReview is { IsGiven: true };
            var needs = isGiven ? Needs.Of(plan.Weighting.Terms) : simulation.Choice.Reads.OfRules(plan);

            // A universe is tested afresh each day, so only one that reads its own past carries a wrong first day on.
            var asked = needs
                .Named(NeedKind.FormerIndex)
                .Where(id => plan.Source is null || day == Period.Start || IsCircle(edition, plan, id));
            if (asked.Where(id => LacksListBefore(id, day)).ToList() is [_, ..] unknown)
            {
                yield return new(
                    plan.Definition.At,
                    $"{plan.Id} did not know who was in {string.Join(", ", unknown)} before {DateOf(day)}"
                );
            }
        }
    }

    private bool IsCircle(EditionPlan edition, IndexPlan plan, string other) =>
        other == plan.Id || (edition.Index(other) is { } read && simulation.Choice.Reads.Reaches(edition, read, plan.Id));

    private bool LacksListBefore(string id, int day)
    {
        if (simulation.Indices.All.Find(index => index.Eras.Exists(era => era.Plan.Id == id)) is not { } other)
        {
            return false;
        }

        return FirstEra(other).Plan.Follows is [_, ..] sources
            ? Array.Exists(sources, source => LacksListBefore(source, day))
            : other.FirstListDay >= day && StartsLate(other) && !HasSittingMembers(other);
    }

    // What rests on the data alone, or on published lists, is recalled by the run itself.
    private IEnumerable<MissedMemory> OfStatesAndEvents(EditionPlan edition, IndexPlan plan)
    {
        var needs = edition.NeedsOf(plan, simulation.Settings.GivenMembers);
        foreach (var state in edition.States.Where(state => needs.Named(NeedKind.State).Contains(state.Name)))
        {
            var lastMissed = LastDayUnknown(edition, ListsIn(state.Needs)) ?? LastDayOfOtherRules();
            if (HasDateFrom(state.Schedule, warmedUp.FirstCalculated, lastMissed))
            {
                yield return new(state.Rule.At, $"rule '{state.Rule}' remembers earlier tests, which the run could not repeat");
            }
        }

        foreach (var change in edition.Events.Where(change => needs.Named(NeedKind.Event).Contains(change.Definition.Name)))
        {
            var lastMissed = change.IsCascade
                ? Period.FirstCalculated - 1
                : LastDayUnknown(edition, ListsIn(change.If?.Needs)) ?? LastDayOfOtherRules();
            if (lastMissed >= warmedUp.FirstCalculated && (change.IsCascade || OccurrencesOf(change, 0, lastMissed).Any()))
            {
                yield return new(change.Rule.At, $"rule '{change.Rule}' may have applied earlier, and other rules ask whether it did");
            }
        }
    }

    /// <summary>The run recalls the earlier days by the rules of its first edition, so those under another are in doubt.</summary>
    private int LastDayOfOtherRules() =>
        Dates.EditionOn(Period.FirstCalculated).Definition.At == Dates.EditionOn(warmedUp.FirstCalculated).Definition.At
            ? int.MinValue
            : Dates.FirstDayOf(Dates.EditionOn(Period.FirstCalculated)) - 1;

    /// <summary>The last day on which neither the run nor the members table has some index's list. Null when there is none.</summary>
    private int? LastDayUnknown(EditionPlan edition, IEnumerable<string> ids) =>
        ids.Select(edition.Index)
            .OfType<IndexPlan>()
            .Select(plan =>
                Dates.Lists.Latest(plan.Id, Period.Start) is not null ? null
                : plan.Follows.Length > 0 ? LastDayUnknown(edition, plan.Follows)
                : plan.Source is { Needs.ReadsState: false } ? null
                : simulation.Indices.All.Find(index => FirstEra(index).Plan.Id == plan.Id) is { } run && StartsLate(run) ? run.FirstListDay
                : null
            )
            .Max();

    /// <summary>A first list catches up with the events since its cut-off, but not with older ones that were still to act.</summary>
    private IEnumerable<MissedMemory> OfWaitingEvents(IndexRun index)
    {
        if (index.FirstReview is not { } review)
        {
            yield break;
        }

        var ((_, edition, plan), first) = (FirstEra(index), index.FirstListDay!.Value);
        var firstSeen = review.IsGiven ? Period.FirstCalculated : Math.Min(review.Cutoff.Day + 1, first);
        var firstCounted = review.IsGiven ? first : firstSeen;
        foreach (var change in edition.Events.Where(change => !simulation.Settings.GivenMembers && change.Targets.Contains(plan.Id)))
        {
            var hasDelay = change.After is not null || change.HoldsFrom is not null || change.Definition.Tested != default;
            var wasWaiting = hasDelay && OccurrencesOf(change, 0, firstSeen - 1).Any(found => DueDay(change, found) >= firstCounted);
            var readOtherLists =
                index.SittingList is null && ListsIn(change.If?.Needs).Any() && OccurrencesOf(change, firstSeen, first - 1).Any();
            if (wasWaiting || readOtherLists)
            {
                yield return new(
                    change.Rule.At,
                    $"rule '{change.Rule}' may have been set off before {DateOf(first)}, to act on that day's list"
                );
            }
        }
    }

    private IEnumerable<Occurrence> OccurrencesOf(EventPlan change, int first, int last)
    {
        var scheduled = change.Schedule is { } schedule ? Dates.TimetableOf(schedule).All.Select(date => date.Day) : [];
        return Occurrences
            .Where(day => day.Key >= first && day.Key <= last)
            .SelectMany(day => day.Value)
            .Select(found => found.SetOff(change)?.Occurrence)
            .OfType<Occurrence>()
            .Concat(scheduled.Where(day => day >= first && day <= last).Select(day => new Occurrence(Trigger.Schedule, day, 0)));
    }

    private int DueDay(EventPlan change, Occurrence occurrence)
    {
        if (change.HoldsFrom is null)
        {
            return change.After?.After(change.Calendar.In(View.Market), occurrence.Day) ?? occurrence.Day + 1;
        }

        var context = occurrence.ContextFor(change, Apart());
        var date = context.Evaluate(change.Rule, change.HoldsFrom, View.AtOpening(occurrence.Day).For(occurrence.Security));
        return date.IsUnknown ? int.MinValue : View.Calendar.OnOrAfter(DateOnly.FromDayNumber((int)date.Number));
    }

    /// <summary>Weights drift from the day on which they were set, so a run must have seen that day.</summary>
    private MissedMemory? OfWeights(IndexRun index)
    {
        var (plan, first) = (FirstEra(index).Plan, index.FirstListDay!.Value);
        var drifts = plan.Weighting.Weight is not null || WeightingSteps.ReweightUnder(plan);
        var hasFigures = plan.Weighting.Figures.Any(figure =>
            figure.Value.Constant is null && !HasDateFrom(figure.Schedule, int.MinValue, first)
        );
        var isUnseen = plan.Source is not null
            ? (drifts || hasFigures) && !index.HasLists && !HasDateFrom(plan.Weighting.Rebalance ?? plan.Schedule, first, Period.Start)
            : StartingListBetweenReviews(index) is { } list
                && ((drifts && !IsWeightedAgain(plan, list, first)) || (hasFigures && plan.IsGiven));
        return isUnseen
            ? new(plan.Definition.At, $"the weights of {plan.Id} are set on {DateOf(first)}, and not when they last fell due")
            : null;
    }

    /// <summary>A run's first rebalance is made at once, where a longer run would have taken steps.</summary>
    private MissedMemory? OfSpread(IndexRun index) =>
        FirstEra(index).Plan.Weighting.Rebalancing.Spread is { Steps: > 1 } spread
            ? new(spread.Rule.At, $"its rebalance of {DateOf(index.FirstListDay!.Value)} is made at once, for want of the weights before")
            : null;

    private MissedMemory? OfTurnover(IndexRun index) =>
        FirstEra(index).Plan.Weighting.Optimise?.Constraints.FirstOrDefault(each => each.Kind == ConstraintKind.Turnover)
            is { Rule: var rule }
            ? new(rule.At, $"rule '{rule}' did not apply on {DateOf(index.FirstListDay!.Value)}, for want of the weights before")
            : null;

    /// <summary>The published list that it starts from, if a longer run would have kept the weights through that list.</summary>
    private PublishedList? StartingListBetweenReviews(IndexRun index)
    {
        var (plan, first) = (FirstEra(index).Plan, index.FirstListDay!.Value);
        var list = Dates.TakesLists(plan) ? Dates.Lists.Latest(plan.Id, first) : null;
        var setsWeights = plan.Schedule is null || (plan.IsGiven && MembersOf(list).Except(MembersOf(index.SittingList)).Any());
        var countsAsReview = setsWeights && !plan.Weighting.Rebalancing.ListsOnlyChangeMembers;
        return countsAsReview || HasDateFrom(plan.Schedule, first, Period.Start) ? null : list;

        static IEnumerable<int> MembersOf(PublishedList? list) =>
            list?.Seats.Where(seat => !seat.IsReserve).Select(seat => seat.Security) ?? [];
    }

    private bool IsWeightedAgain(IndexPlan plan, PublishedList list, int first) =>
        HasDateFrom(plan.Weighting.Rebalance, first, Period.Start)
        || (plan.Weighting.Weight is null && list.Seats.Any(seat => seat.Capping is not null));

    /// <summary>A figure from before the run is taken again from the data of its day, but with later lists.</summary>
    private IEnumerable<MissedMemory> OfFixedFigures(IndexRun index)
    {
        var first = index.FirstListDay!.Value;
        return from figure in FirstEra(index).Plan.Weighting.Figures
            where figure.Schedule is not null && !HasDateFrom(figure.Schedule, first, Period.Start)
            let takenOn = Dates.TimetableOf(figure.Schedule!).Latest(first)?.Day ?? first
            where
                ListsIn(figure.Value.Needs).Any()
                || (ListsIn(figure.Update?.If?.Needs).Any() && HasDateFrom(figure.Update!.Schedule, takenOn + 1, first - 1))
            select new MissedMemory(
                figure.Rule.At,
                $"rule '{figure.Rule}' fixed its figures from lists that are older than {DateOf(first)}"
            );
    }

    /// <summary>A price that is worked out from the day before's needs every day since the rule began to apply.</summary>
    private IEnumerable<MissedMemory> OfPriceRules(IndexRun index)
    {
        var first = index.FirstListDay!.Value;
        var context = Apart() with { Inputs = new RuleInputs() };
        return from rule in FirstEra(index).Plan.PriceRules
            where rule.Use.Needs.ReadsInputs
            where
                FirstMembers(index)
                    .Any(member => Applies(rule, member, first - 1) && Applies(rule, member, first) && Applies(rule, member, Period.Start))
            select new MissedMemory(rule.Rule.At, $"rule '{rule.Rule}' was already setting a member's price before {DateOf(first)}");

        bool Applies(PriceRulePlan rule, int member, int day)
        {
            var asOf = View.AtClose(Math.Clamp(day, 0, View.Calendar.LastDay)).For(member);
            return View.IsPresent(asOf) && context.Evaluate(rule.Rule, rule.When, asOf).IsTrue;
        }
    }

    /// <summary>A lock outlasts a review. Any other word on weights stands until the next, which some indices never have.</summary>
    private MissedMemory? OfDecisions(IndexRun index)
    {
        var (plan, first) = (FirstEra(index).Plan, index.FirstListDay!.Value);
        var own = View
            .Market.Decisions.Where(row =>
                row.Date < View.Calendar[Period.Start] && (row.Index is null || row.Index.Declaration == plan.Id)
            )
            .ToList();
        var isReviewed = (index.HasLists && index.FirstReview is not { IsGiven: true }) || HasDateFrom(plan.Schedule, first, Period.Start);
        var standing = own.Find(row =>
            row.Date < View.Calendar[first]
            && (row.Security < 0 || FirstMembers(index).Contains(row.Security))
            && row.Kind switch
            {
                DecisionKind.Lock => !own.Exists(later =>
                    later.Kind == DecisionKind.Unlock && later.Security == row.Security && later.Date >= row.Date
                ),
                DecisionKind.Factor or DecisionKind.Cap or DecisionKind.Capping => !isReviewed
                    && !HasDateFrom(plan.Schedule, View.Calendar.OnOrAfter(row.Date) + 1, first),
                _ => false,
            }
        );
        return standing is null ? null : new(standing.At ?? plan.Definition.At, $"the decision of {standing.Date.Iso()} may still stand");
    }

    /// <summary>For an index that follows others, any security may have been one.</summary>
    private IEnumerable<int> FirstMembers(IndexRun index) =>
        Enumerable
            .Range(0, View.Count)
            .Where(security => index.FirstReview is not { } review || review.Verdicts.RoleOf(security) == Role.Member);

    /// <summary>A context whose gaps are not the run's.</summary>
    private EvaluationContext Apart() => simulation.Context with { Gaps = new GapLog() };
}
