using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>One review of one index: filter, rank, select, and name reserves. It gives verdicts, and changes no list.</summary>
/// <param name="sitting">Tells who was a member at the previous close.</param>
internal sealed class Review(
    IndexPlan index,
    ConstituentList sitting,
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
    public ReviewOutcome Run(Func<DateOnly, string, bool>? isExplained)
    {
        var screen = plan.Candidates.ScreenAt(context, cutoff);
        NoteRelaxations(screen);
        var passed = Filter(screen, isExplained);
        if (plan.Ranking is { } ranking)
        {
            RankAndSelect(ranking, passed);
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

    private void RankAndSelect(RankingPlan ranking, int[] passed)
    {
        WarnOfMixedCurrencies(ranking, passed);
        var (ranked, unranked) = new Ranking(ranking, sitting, cutoff, context, log).Of(passed);
        foreach (var (security, missing) in unranked)
        {
            ExcludeForNoData(security, ranking.Rule, missing);
        }

        new MemberSelection(plan, cutoff, today, context, log).Decide(ranked);
        foreach (var candidate in ranked)
        {
            foreach (var line in candidate.Lines)
            {
                Give(line, candidate.Role, candidate.Ground, candidate.Rule, candidate.Rank, candidate.Score, candidate.TieBreak);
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

    private void WarnOfMixedCurrencies(RankingPlan ranking, int[] passed)
    {
        var needs = ranking.Keys[0].By.Needs;
        var readsMarketValue = needs.Named(NeedKind.Field).Contains("close") && needs.Named(NeedKind.Field).Contains("shares");
        var converts = needs.Named(NeedKind.Rates).Concat(needs.Named(NeedKind.Setting)).Contains("fx");
        if (!readsMarketValue || converts || today.View.Market.Rates.Count == 0)
        {
            return;
        }

        var currencies = passed.Select(security => context.Evaluator.Currencies.CurrencyOf(context, cutoff.For(security)));
        if (currencies.OfType<string>().Distinct().Skip(1).Any())
        {
            log.Warnings.AboutRules.Add(
                ranking.Rule.At,
                $"rule '{ranking.Rule}' may compare market values in different currencies",
                "multiply by fx, or filter on currency"
            );
        }
    }

    private void WarnIfShort(int members)
    {
        if (members == 0 || members < plan.Select?.Count)
        {
            var what = members == 0 ? "has no members, and so no level," : $"has fewer than {plan.Select!.Count} members";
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

    private void Give(
        int security,
        Role role,
        Ground ground,
        RuleLabel rule,
        int rank = 0,
        double score = double.NaN,
        string? note = null
    ) => verdicts[security] = new Verdict(security, role, ground, sitting.WasMember(security), rule, rank, score, note);
}
