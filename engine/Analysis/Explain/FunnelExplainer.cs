using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>Counts what each rule of a review removed, and finds who came closest on either side.</summary>
internal sealed class FunnelExplainer(TraceReader reader)
{
    private const int Nearest = 5;

    public IndexExplanation Of(IndexId id)
    {
        var today = reader.LastDayOf(id)!;
        var (plan, review) = (reader.PlanOf(id, today.Date)!, reader.LatestReview(id, today.Date));
        var trace = review ?? today;
        var verdicts = trace.Verdicts.Where(verdict => verdict.Rule is not null || verdict.Role != Role.Out).ToList();
        var isWholeList = review is not null || !id.IsOfFamily;
        var members = verdicts.Count(verdict =>
            verdict.Role == Role.Member && (isWholeList || today.FamilyIndices.GetValueOrDefault(verdict.Security) == id)
        );
        var isScreened = !trace.IsGiven && trace.Follows.Count == 0;

        // One that an event brought in from outside the review has no checks.
        var candidates = isScreened
            ? verdicts.FindAll(verdict => verdict.Ground != Ground.Event || trace.Checks.ContainsKey(verdict.Security))
            : [];
        var funnel = new ReviewFunnel(
            isScreened ? candidates.Count : members,
            isScreened ? Stages(trace, candidates, members) : [],
            members,
            verdicts.Count(verdict => verdict.Role == Role.Reserve),
            [.. NearMisses(trace, candidates).DistinctBy(miss => (miss.Symbol, miss.Rule)).OrderBy(miss => miss.Role != Role.Member)],
            review is null ? [] : new ListEvents(reader, id, review.Date).All()
        );
        return new IndexExplanation(id, plan.Definition.Name ?? plan.Id)
        {
            Review = review,
            Funnel = funnel,
            Sources = [.. plan.Follows.Select(name => new IndexId(name)).Where(source => reader.LastDayOf(source) is not null).Select(Of)],
        };
    }

    private static IEnumerable<RuleCheck> Failures(ReviewTrace trace, Verdict verdict) =>
        trace.Checks.GetValueOrDefault(verdict.Security, []).Where(check => check.Outcome is CheckOutcome.Failed or CheckOutcome.NoData);

    // The rule that put a security out, if any. An event's verdict replaces the review's own, which the checks still show.
    private static (RuleLabel? Rule, bool ForWantOfData) ExitOf(ReviewTrace trace, Verdict verdict)
    {
        if (verdict.Ground != Ground.Event)
        {
            return (verdict.Role == Role.Member ? null : verdict.Rule, verdict.Ground == Ground.NoData);
        }

        var failure = Failures(trace, verdict).FirstOrDefault();
        return (failure?.Rule, failure?.Outcome == CheckOutcome.NoData);
    }

    private static List<FunnelStage> Stages(ReviewTrace trace, List<Verdict> candidates, int members)
    {
        var exits = candidates
            .Select(verdict => ExitOf(trace, verdict))
            .Where(exit => exit.Rule is not null)
            .ToLookup(exit => exit.Rule!, exit => exit.ForWantOfData);
        var (stages, left) = (new List<FunnelStage>(), candidates.Count);
        foreach (var rule in trace.Steps.Union(exits.Select(exit => exit.Key)))
        {
            var removed = exits[rule].Count();
            left -= removed;
            stages.Add(new FunnelStage(rule.Clause, rule.Name, removed, exits[rule].Count(noData => noData), left));
        }

        if (left != members || trace.Verdicts.Any(verdict => verdict.Ground == Ground.Event))
        {
            stages.Add(new FunnelStage("", "Events, decisions and other changes, net", left - members, 0, members));
        }

        return stages;
    }

    private IEnumerable<NearMiss> NearMisses(ReviewTrace trace, List<Verdict> candidates)
    {
        var ranked = candidates
            .Where(verdict => verdict.IsByPlace || verdict.Ground == Ground.GroupLimit)
            .OrderBy(verdict => verdict.Rank)
            .GroupBy(verdict => verdict.Placing?.Group)
            .OrderBy(group => group.Key, StringComparer.Ordinal)
            .ToList();

        // Each group has a line of its own, so each shows fewer.
        var shown = Math.Max(Nearest / Math.Max(ranked.Count, 1), 1);
        var byRank = ranked
            .SelectMany(group =>
                group
                    .Where(verdict => verdict.Role == Role.Member)
                    .TakeLast(shown)
                    .Concat(group.Where(verdict => verdict.Role != Role.Member).Take(shown))
            )
            .Select(verdict => Miss(verdict, verdict.Rule, reader.Why(trace, verdict.Security).Reason));
        var justIn = Closest(
            candidates
                .Where(verdict => verdict.Role == Role.Member)
                .SelectMany(verdict =>
                    trace
                        .Checks.GetValueOrDefault(verdict.Security, [])
                        .Where(check => check.Outcome == CheckOutcome.Passed)
                        .Select(check => (verdict, check))
                )
        );
        var justOut = Closest(
            candidates
                .Where(verdict => verdict.Ground == Ground.FailedFilter && Failures(trace, verdict).Count() == 1)
                .Select(verdict => (verdict, Failures(trace, verdict).First()))
        );
        return byRank.Concat(justIn).Concat(justOut);

        IEnumerable<NearMiss> Closest(IEnumerable<(Verdict Verdict, RuleCheck Check)> checks) =>
            checks
                .Select(item => (item.Verdict, item.Check, Margin: Margins.Of(item.Check)))
                .Where(item => item.Margin?.Share < 0.5)
                .OrderBy(item => item.Margin!.Share)
                .Take(Nearest)
                .Select(item =>
                    Miss(
                        item.Verdict,
                        item.Check.Rule,
                        $"{(item.Check.Outcome == CheckOutcome.Passed ? "just passes" : "fails only")} {item.Check.Rule.Name}: "
                            + $"{item.Margin!.Words}"
                    )
                );

        NearMiss Miss(Verdict verdict, RuleLabel? rule, string reason) =>
            new(
                reader.Market.Securities[verdict.Security].SymbolOn(trace.Date),
                verdict.Role,
                verdict.Rank > 0 ? verdict.Rank : null,
                rule,
                reason
            );
    }
}
