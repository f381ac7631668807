using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>One review of one index: filter, rank, select, and name reserves. It gives verdicts, and changes no list.</summary>
/// <param name="sitting">Tells who was a member at the previous close.</param>
/// <param name="standings">Is filled in as the review goes on. The context leads expressions to it.</param>
internal sealed class Review(
    IndexPlan index,
    ConstituentList sitting,
    Standings standings,
    SecurityAsOf cutoff,
    TradingDay today,
    EvaluationContext context,
    RunLog log
)
{
    private readonly ReviewPlan plan = index.Review!;
    private readonly Verdict?[] verdicts = new Verdict?[today.View.Count];
    private readonly Dictionary<int, List<RuleCheck>> checks = [];

    /// <param name="isExplained">See <see cref="RunSettings.Detail"/>.</param>
    /// <param name="tiers">Those of the plan that count at this review.</param>
    public ReviewOutcome Run(IReadOnlyList<TierPlan> tiers, Func<DateOnly, string, bool>? isExplained)
    {
        var screen = plan.Candidates.ScreenAt(context, cutoff);
        NoteRelaxations(screen);
        var passed = Filter(screen, isExplained);
        if (plan.Ranking is { } ranking)
        {
            RankAndSelect(ranking, tiers, passed);
        }
        else
        {
            Array.ForEach(passed, security => Give(security, Role.Member, Ground.Passed, plan.Rule));
        }

        WarnIfShort(verdicts.Count(verdict => verdict?.Role == Role.Member));
        RuleLabel?[] steps = [.. screen.Filters.Select(filter => filter.Rule), plan.Ranking?.Rule, plan.Select?.Rule];
        return new ReviewOutcome(cutoff, verdicts)
        {
            Steps = [.. steps.OfType<RuleLabel>()],
            Relaxations = screen.Relaxations,
            Checks = checks,
        };
    }

    /// <summary>Only filters and ranks. The plan must have a ranking.</summary>
    public List<Candidate> Rank() => Rank(plan.Ranking!, Filter(plan.Candidates.ScreenAt(context, cutoff), isExplained: null));

    /// <summary>Only ranks and selects, as if just these had passed the filters. The plan must have a ranking.</summary>
    public Verdict?[] SelectAmong(IEnumerable<int> passed, IReadOnlyList<TierPlan> tiers)
    {
        RankAndSelect(plan.Ranking!, tiers, [.. passed.Order()]);
        return verdicts;
    }

    private int[] Filter(Screen screen, Func<DateOnly, string, bool>? isExplained)
    {
        var knownToPass = FiltersKnownToPass(screen.Filters);
        var candidates = Group.Everything.At(context, cutoff);
        foreach (var security in candidates)
        {
            if (isExplained?.Invoke(today.Date, today.Symbol(security)) == true)
            {
                checks[security] = TestAndRecord(screen.Filters, security);
            }
            else
            {
                Test(screen.Filters.AsSpan(knownToPass[security]), security);
            }
        }

        return Array.FindAll(candidates, security => verdicts[security] is null);
    }

    /// <summary>
    /// For each security, how many of the first filters it passes. Indices share their wider universes, and so this work.
    /// </summary>
    private int[] FiltersKnownToPass(Filter[] filters)
    {
        var counts = new int[today.View.Count];
        for (var i = 0; i < filters.Length && filters[i].Owner is { Needs.ReadsCurrentLists: false } universe; i++)
        {
            var isLastOfUniverse = i + 1 == filters.Length || filters[i + 1].Owner != universe;
            foreach (var security in isLastOfUniverse ? universe.At(context, cutoff) : [])
            {
                counts[security] = i + 1;
            }
        }

        return counts;
    }

    private void Test(ReadOnlySpan<Filter> filters, int security)
    {
        for (var i = 0; i < filters.Length && verdicts[security] is null; i++)
        {
            ExcludeIfFailed(security, filters[i], filters[i].Test(context, cutoff.For(security)));
        }
    }

    /// <summary>Also runs the filters after one that fails, since an explanation shows them all.</summary>
    private List<RuleCheck> TestAndRecord(Filter[] filters, int security)
    {
        var (asOf, recorded) = (cutoff.For(security), new List<RuleCheck>());
        foreach (var filter in filters)
        {
            if (verdicts[security] is not null)
            {
                recorded.Add(RuleChecks.ForInformation(filter, asOf, context));
                continue;
            }

            var recorder = new Recorder();
            var result = filter.Test(context with { Recorder = recorder }, asOf);
            recorded.Add(RuleChecks.Of(filter.Rule, filter.Keep, result.Outcome, recorder.Workings));
            ExcludeIfFailed(security, filter, result);
        }

        return recorded;
    }

    private void ExcludeIfFailed(int security, Filter filter, FilterResult result)
    {
        if (result.Outcome == CheckOutcome.Failed)
        {
            log.NoteRuleApplied(filter.Rule);
            Give(security, Role.Out, Ground.FailedFilter, filter.Rule);
        }
        else if (result.Outcome == CheckOutcome.NoData)
        {
            log.NoteRuleApplied(filter.Rule);
            ExcludeForNoData(security, filter.Rule, result.Missing);
        }
    }

    private List<Candidate> Rank(RankingPlan ranking, int[] passed)
    {
        WarnOfMixedCurrencies(ranking.Rule, ranking.Keys[0].By, passed);
        if (plan.Select is { Within: { } within })
        {
            passed = KeepKnown(plan.Select.Rule, within, passed);
        }

        if (plan.Select?.Coverage is { } coverage)
        {
            WarnOfMixedCurrencies(coverage.Rule, coverage.Of, passed);
            passed = KeepKnown(coverage.Rule, coverage.Of, passed);
        }

        var (ranked, unranked) = new Ranking(ranking, plan.Select?.Within, sitting, cutoff, context, log).Of(passed);
        foreach (var (security, missing) in unranked)
        {
            ExcludeForNoData(security, ranking.Rule, missing);
        }

        return ranked;
    }

    private int[] KeepKnown(RuleLabel rule, Node figure, int[] securities)
    {
        foreach (var security in securities)
        {
            if (context.Evaluate(rule, figure, cutoff.For(security)) is { IsUnknown: true } unknown)
            {
                ExcludeForNoData(security, rule, unknown.Missing);
            }
        }

        return Array.FindAll(securities, security => verdicts[security] is null);
    }

    private void RankAndSelect(RankingPlan ranking, IReadOnlyList<TierPlan> tiers, int[] passed)
    {
        var ranked = Rank(ranking, passed);
        if (plan.Select is { } select)
        {
            new SelectionGroups(select, cutoff, today, context, log).Form(ranked, standings);
            new MemberSelection(select, plan.Reserves, standings, cutoff, today, context, log).Decide(ranked, tiers);
        }
        else
        {
            ranked.ForEach(candidate => (candidate.Role, candidate.Ground, candidate.Rule) = (Role.Member, Ground.Passed, plan.Rule));
        }

        var placings = plan.Select is { IsPlain: false } ? new Placings(plan.Select, tiers, standings, cutoff, context) : null;
        foreach (var candidate in ranked)
        {
            foreach (var line in candidate.Lines)
            {
                verdicts[line] = VerdictOf(line, candidate.Role, candidate.Ground, candidate.Rule) with
                {
                    Rank = candidate.Rank,
                    Score = candidate.Score,
                    Note = candidate.TieBreak,
                    Placing = placings?.Of(candidate, line, isExplained: checks.ContainsKey(line)),
                };
            }
        }

        foreach (var (security, recorded) in checks)
        {
            recorded.Add(RuleChecks.ForInformation(ranking.Rule, ranking.Keys[0].By, cutoff.For(security), context));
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

    private void WarnIfShort(int members)
    {
        var shortfalls =
            members == 0
                ? ["has no members, and so no level,"]
                : standings
                    .Groups.Where(group => group.Members < group.FewestMembers)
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

    private void ExcludeForNoData(int security, RuleLabel rule, string? missing)
    {
        missing ??= "a figure";
        log.Warnings.AddLeftOut(today.Symbol(security), rule, missing);
        Give(security, Role.Out, Ground.NoData, rule, note: missing);
    }

    private void Give(int security, Role role, Ground ground, RuleLabel rule, string? note = null) =>
        verdicts[security] = VerdictOf(security, role, ground, rule) with { Note = note };

    private Verdict VerdictOf(int security, Role role, Ground ground, RuleLabel rule) =>
        new(security, role, ground, sitting.WasMember(security), rule);
}
