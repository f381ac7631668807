using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>Who only just got in at a review, and who would be in but for one rule.</summary>
internal sealed class NearMisses(TraceReader reader, ReviewTrace trace)
{
    private const int Nearest = 5;
    private const int MostUnranked = 10;
    private const double WidestMargin = 0.5;

    /// <returns>Those just in, and then those just out.</returns>
    public List<NearMiss> Among(List<Verdict> candidates) =>
        [
            .. OneFilterShort(candidates)
                .Concat(AtTheLine(candidates))
                .Concat(JustPassing(candidates))
                .DistinctBy(miss => (miss.Symbol, miss.Rule))
                .OrderBy(miss => miss.Role != Role.Member),
        ];

    private IEnumerable<NearMiss> AtTheLine(List<Verdict> candidates)
    {
        var groups = candidates
            .Where(verdict => verdict.IsByPlace || verdict.Ground == Ground.GroupLimit)
            .OrderBy(verdict => verdict.Rank)
            .GroupBy(verdict => verdict.Placing?.Group)
            .OrderBy(group => group.Key, StringComparer.Ordinal)
            .ToList();

        // Each group has a line of its own, so each shows fewer.
        var shown = Math.Max(Nearest / Math.Max(groups.Count, 1), 1);
        return groups
            .Select(group => group.ToLookup(verdict => verdict.Role == Role.Member))
            .SelectMany(isMember => isMember[true].TakeLast(shown).Concat(isMember[false].Take(shown)))
            .Select(verdict => Miss(verdict, verdict.Rule, reader.Why(trace, verdict.Security).Reason));
    }

    private IEnumerable<NearMiss> JustPassing(List<Verdict> candidates) =>
        (
            from verdict in candidates
            where verdict.Role == Role.Member
            from check in trace.Checks.GetValueOrDefault(verdict.Security, [])
            where check.Outcome == CheckOutcome.Passed
            let margin = Margins.Of(check)
            where margin?.Share < WidestMargin
            orderby margin!.Share
            select Miss(verdict, check.Rule, $"just passes {check.Rule.Name}: {margin.Words}")
        ).Take(Nearest);

    private IEnumerable<NearMiss> OneFilterShort(List<Verdict> candidates)
    {
        var failingOnce = candidates
            .Where(verdict => verdict.Ground is Ground.FailedFilter or Ground.NoData && Failures(verdict).Count() == 1)
            .ToDictionary(verdict => verdict.Security);
        if (reader.PlanOf(trace.Index, trace.Date)?.Review?.Select is not null)
        {
            return trace
                .OneRuleShort.Where(trial => failingOnce.ContainsKey(trial.Security))
                .Select(trial => FailingOnly(failingOnce[trial.Security], $"would rank {trial.Rank}, and "));
        }

        // With no selection, every one of them would be in.
        return failingOnce
            .Values.OrderBy(verdict => Margins.Of(Failures(verdict).First())?.Share is >= 0 and var share ? share : double.MaxValue)
            .Take(MostUnranked)
            .Select(verdict => FailingOnly(verdict, ""));
    }

    private NearMiss FailingOnly(Verdict verdict, string opening)
    {
        var check = Failures(verdict).First();
        var detail =
            verdict.Ground == Ground.NoData ? $": no data for {verdict.Note}"
            : Margins.Of(check) is { } margin ? $": {margin.Words}"
            : "";
        return Miss(verdict, check.Rule, $"{opening}fails only {check.Rule.Name}{detail}");
    }

    private IEnumerable<RuleCheck> Failures(Verdict verdict) => TraceReader.Failures(trace, verdict.Security);

    private NearMiss Miss(Verdict verdict, RuleLabel? rule, string reason) =>
        new(
            reader.Market.Securities[verdict.Security].SymbolOn(trace.Date),
            verdict.Role,
            verdict.Rank > 0 ? verdict.Rank : null,
            rule,
            reason
        );
}
