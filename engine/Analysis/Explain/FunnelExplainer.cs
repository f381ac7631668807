using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>Counts what each rule of a review removed, and lists who is in, who left and who came close.</summary>
internal sealed class FunnelExplainer(TraceReader reader)
{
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
            new NearMisses(reader, trace).Among(candidates),
            review is null ? [] : new ListEvents(reader, id, review.Date).All()
        );
        return new IndexExplanation(id, plan.Definition.Name ?? plan.Id)
        {
            Review = review,
            Funnel = funnel with { Seats = review is null ? [] : ReviewSeats.Of(reader, review) },
            Sources = [.. plan.Follows.Select(name => new IndexId(name)).Where(source => reader.LastDayOf(source) is not null).Select(Of)],
        };
    }

    // The rule that put a security out, if any. An event's verdict replaces the review's own, which the checks still show.
    private static (RuleLabel? Rule, bool ForWantOfData) ExitOf(ReviewTrace trace, Verdict verdict)
    {
        if (verdict.Ground != Ground.Event)
        {
            return (verdict.Role == Role.Member ? null : verdict.Rule, verdict.Ground == Ground.NoData);
        }

        var failure = TraceReader.Failures(trace, verdict.Security).FirstOrDefault();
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
}
