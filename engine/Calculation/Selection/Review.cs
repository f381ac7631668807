using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>One review of one index: filter, rank, select, and name reserves. It gives verdicts, and changes no list.</summary>
/// <param name="verdicts">Is filled in as the review goes on. It tells who was a member at the previous close.</param>
/// <param name="standings">Is filled in too. The context leads expressions to it.</param>
/// <param name="isExplained">See <see cref="RunSettings.Detail"/>.</param>
internal sealed class Review(
    IndexPlan index,
    VerdictColumns verdicts,
    Standings standings,
    SecurityAsOf cutoff,
    TradingDay today,
    EvaluationContext context,
    RunLog log,
    Func<DateOnly, string, bool>? isExplained = null
)
{
    private readonly ReviewPlan plan = index.Review!;
    private readonly Screening screening = new(verdicts, cutoff, today, context, log);

    /// <param name="tiers">Those of the plan that count at this review.</param>
    public ReviewOutcome Run(IReadOnlyList<TierPlan> tiers)
    {
        var screen = plan.Candidates.ScreenAt(context, cutoff);
        NoteRelaxations(screen);
        var passed = screening.Run(screen.Filters, isExplained);
        if (plan.Ranking is { } ranking)
        {
            RankAndSelect(ranking, tiers, passed);
        }
        else
        {
            TakeAll(passed);
        }

        WarnIfShort(hasMembers: verdicts.Roles.Contains(Role.Member));
        RuleLabel?[] steps = [.. screen.Filters.Select(filter => filter.Rule), plan.Ranking?.Rule, plan.Select?.Rule];
        return new ReviewOutcome(cutoff, verdicts)
        {
            Steps = [.. steps.OfType<RuleLabel>()],
            Relaxations = screen.Relaxations,
            Checks = screening.Checks,
        };
    }

    /// <summary>Only filters and ranks. The plan must have a ranking.</summary>
    /// <returns>The ranks, by security.</returns>
    public int[] Rank()
    {
        Rank(plan.Ranking!, screening.Run(plan.Candidates.ScreenAt(context, cutoff).Filters, isExplained: null));
        return verdicts.Ranks;
    }

    /// <summary>Only ranks and selects, as if just these had passed the filters. The plan must have a ranking.</summary>
    public VerdictColumns SelectAmong(IEnumerable<int> passed, IReadOnlyList<TierPlan> tiers)
    {
        RankAndSelect(plan.Ranking!, tiers, [.. passed.Order()]);
        return verdicts;
    }

    private Candidates Rank(RankingPlan rules, int[] passed)
    {
        WarnOfMixedCurrencies(rules.Rule, rules.Keys[0].By, passed);
        Partition? groups = null;
        if (plan.Select is { Within: { } within })
        {
            groups = new Partition(within, verdicts.Length);
            passed = screening.KeepKnown(plan.Select.Rule, within, passed, groups.Add);
        }

        if (plan.Select?.Coverage is { } coverage)
        {
            WarnOfMixedCurrencies(coverage.Rule, coverage.Of, passed);
            passed = screening.KeepKnown(coverage.Rule, coverage.Of, passed);
        }

        using var ranking = new Ranking(rules, groups, passed, cutoff, context, log);

        // Scores would be half of a long run's traces, and only an explanation or a word such as `ranking_figure` reads them.
        var candidates = ranking.Rank(verdicts, keepsScores: isExplained is not null || context.Inputs?.Standings is not null);
        foreach (var (security, missing) in ranking.Unranked)
        {
            screening.ExcludeForNoData(security, rules.Rule, missing);
        }

        return candidates;
    }

    private void RankAndSelect(RankingPlan ranking, IReadOnlyList<TierPlan> tiers, int[] passed)
    {
        var candidates = Rank(ranking, passed);
        if (plan.Select is { } select)
        {
            standings.Candidates = candidates;
            new SelectionGroups(select, candidates, cutoff, today, context, log).SetTargets();
            new MemberSelection(select, plan.Reserves, candidates, verdicts, standings, cutoff, today, context, log).Decide(tiers);
        }
        else
        {
            TakeAll(candidates.BestFirst);
        }

        candidates.ShareVerdicts();
        if (plan.Select is { IsPlain: false })
        {
            var placings = new Placings(plan.Select, tiers, candidates, standings);
            foreach (var line in screening.Checks.Keys.Where(candidates.IsRanked))
            {
                placings.Explain(line, verdicts.GroundOf(line), cutoff, context);
            }

            verdicts.PlacingOf = placings.Of;
        }

        foreach (var (security, recorded) in screening.Checks)
        {
            recorded.Add(RuleChecks.ForInformation(ranking.Rule, ranking.Keys[0].By, cutoff.For(security), context));
        }
    }

    private void TakeAll(int[] passed)
    {
        foreach (var security in passed)
        {
            verdicts.Give(security, Role.Member, Ground.Passed, plan.Rule);
        }
    }

    private void NoteRelaxations(Screen screen)
    {
        foreach (var step in screen.StepsTaken)
        {
            log.NoteRuleApplied(step);
        }

        foreach (var relaxation in screen.Relaxations.Where(relaxation => relaxation.Passed[0] < relaxation.Needed))
        {
            log.NoteRuleApplied(relaxation.Rule);
            if (relaxation.Passed[^1] < relaxation.Needed)
            {
                var message =
                    $"fewer than {relaxation.Needed} securities pass at the last step of rule '{relaxation.Rule}', "
                    + "so that setting stands";
                log.Warnings.AboutRules.AddForDay(today.Date, relaxation.Rule.At, message);
            }
        }
    }

    private void WarnOfMixedCurrencies(RuleLabel rule, Node figure, int[] passed)
    {
        var needs = figure.Needs;
        var readsMarketValue = needs.Named(NeedKind.Field).Contains("close") && needs.Named(NeedKind.Field).Contains("shares");
        var converts = needs.Named(NeedKind.Rates).Concat(needs.Named(NeedKind.Setting)).Contains("fx");
        if (!readsMarketValue || converts || !today.View.Currencies.MayConvert)
        {
            return;
        }

        var groups = passed.GroupBy(
            security => plan.Select is { Within: { } within } ? context.Evaluate(plan.Select.Rule, within, cutoff.For(security)) : default,
            security => context.Evaluator.Currencies.CurrencyOf(context, cutoff.For(security))
        );
        if (groups.Any(currencies => currencies.OfType<string>().Distinct().Skip(1).Any()))
        {
            log.Warnings.AboutRules.Add(
                rule.At,
                $"rule '{rule}' may compare market values in different currencies",
                "multiply by fx, or filter on currency"
            );
        }
    }

    private void WarnIfShort(bool hasMembers)
    {
        var shortfalls = !hasMembers
            ? ["has no members, and so no level,"]
            : (standings.Candidates?.Groups ?? [])
                .Where(group => group.Members < group.FewestMembers)
                .Select(group => $"has fewer than {group.FewestMembers} members{(group.Name is null ? "" : $" where {group.Name}")}");
        foreach (var what in shortfalls)
        {
            log.Warnings.AboutRules.AddForDay(
                today.Date,
                (plan.Select?.Rule ?? plan.Rule).At,
                $"{index.Id} {what} after its review",
                "`explain` shows how many each rule removed"
            );
        }
    }
}
