using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>
/// Keeps an index equal to the universes or indices under its `members`. A security is tested again only when
/// something that its last test read may have changed.
/// </summary>
internal sealed class DailyMembership(IndexRegistry indices, RunLog log)
{
    /// <summary>Adds to a security's role today the rule that gave it, and takes down the figures of every filter.</summary>
    public static (Verdict Verdict, IReadOnlyList<RuleCheck> Checks) Explain(
        IndexRun index,
        Verdict verdict,
        TradingDay today,
        EvaluationContext context
    )
    {
        var (plan, asOf) = (index.Plan, today.Opening.For(verdict.Security));
        if (!today.View.IsPresent(asOf))
        {
            return (verdict, []);
        }

        var followsIndices = plan.Follows.Length > 0;
        var filters = followsIndices ? [] : plan.Source!.ScreenAt(context, asOf).Filters;
        var checks = Array.ConvertAll(filters, filter => RuleChecks.ForInformation(filter, asOf, context));
        if (index.Membership!.Forced.TryGetValue(verdict.Security, out var forced))
        {
            return (verdict with { Ground = Ground.Event, Rule = forced.Cause.Rule, Note = forced.Cause.Reason }, checks);
        }

        if (Array.Find(checks, check => check.Outcome is CheckOutcome.Failed or CheckOutcome.NoData) is { } failed)
        {
            var ground = failed.Outcome == CheckOutcome.Failed ? Ground.FailedFilter : Ground.NoData;
            return (verdict with { Ground = ground, Rule = failed.Rule }, checks);
        }

        if (followsIndices)
        {
            return (verdict, checks);
        }

        // One that passes every filter and is out has no value to place it in the family.
        var own = verdict with { Rule = RuleLabel.Of(plan.Definition, plan.Id) };
        return (
            verdict.Role == Role.Member
                ? own with
                {
                    Ground = Ground.Passed,
                }
                : own with
                {
                    Ground = Ground.NoData,
                    Note = plan.Family?.Text,
                },
            checks
        );
    }

    /// <summary>Passes on to every such index what has changed.</summary>
    public void RefreshAll(TradingDay today, EvaluationContext context)
    {
        foreach (var index in indices.InForce)
        {
            Refresh(index, today, context);
        }
    }

    /// <summary>Does nothing to an index that has lists of its own.</summary>
    public void Refresh(IndexRun index, TradingDay today, EvaluationContext context)
    {
        if (index.Membership is not { } state)
        {
            return;
        }

        today = today.On(index.Plan.Calendar);
        var version = VersionOfWhatItReads(index.Plan, context.State);
        var areAllDue = version != state.TestedVersion;
        if (!areAllDue && state.NextDue > today.Number)
        {
            return;
        }

        (state.TestedVersion, state.NextDue) = (version, int.MaxValue);
        var sources = index.Plan.Follows.Select(indices.Find).OfType<IndexRun>().ToArray();
        var stability = new Stability();
        var familyRule = index.Plan.Family is { } family ? RuleLabel.Of(index.Plan.Definition, family.Text) : null;
        var watched = context.For(index) with { Inputs = null, Stability = stability };
        for (var security = 0; security < state.DueOn.Length; security++)
        {
            if (areAllDue || state.DueOn[security] <= today.Number)
            {
                stability.Reset();
                stability.MayChangeOn(NextChangeOfListing(security, today));
                Test(index, sources, familyRule, security, today, watched);
                state.DueOn[security] = Math.Max(stability.Until, today.Number + 1);
            }

            state.NextDue = Math.Min(state.NextDue, state.DueOn[security]);
        }
    }

    /// <summary>The day on which it first has a previous close while listed; after that, the day on which it is delisted.</summary>
    private static int NextChangeOfListing(int security, TradingDay today)
    {
        var view = today.View;
        var firstClose = today.Sessions.OnOrAfter(view.FirstPriced[security]);

        // The first day of the prices stands in for the close before it.
        var isItsOwnPrevious = firstClose == today.Sessions.OnOrAfter(0);
        var arrival =
            firstClose == int.MaxValue ? int.MaxValue : Math.Max(view.ListedDay[security], firstClose + (isItsOwnPrevious ? 0 : 1));
        if (arrival > today.Number)
        {
            return arrival;
        }

        return today.IsDelisted(security) ? int.MaxValue : view.DelistedDay[security];
    }

    // The reserves of a single source are its follower's too.
    private static Role RoleIn(IndexRun[] sources, IndexPlan plan, int security)
    {
        foreach (var source in sources)
        {
            if (source.Constituents.IsMember(security))
            {
                return Role.Member;
            }
        }

        return sources is [var only] && !plan.IsFamily ? only.Constituents[security] : Role.Out;
    }

    private static Cause CauseOf(IndexPlan plan, IndexRun[] sources, int security, bool isMember, RuleLabel? failed, TradingDay today)
    {
        if (failed is not null)
        {
            return new Cause(failed, $"no longer passes: {failed.Name}");
        }

        if (sources.Select(source => source.CauseOfMove(security, isMember)).FirstOrDefault(cause => cause is not null) is { } passedOn)
        {
            return passedOn;
        }

        var isNew = today.Sessions.OnOrAfter(today.View.FirstPriced[security]) == today.FirstCovered - 1;
        var reason =
            !isMember ? "no longer listed"
            : isNew ? "new listing"
            : "now passes every filter";
        return new Cause(RuleLabel.Of(plan.Definition, plan.Id), reason);
    }

    /// <summary>Versions only grow, so their sum changes whenever one does.</summary>
    private long VersionOfWhatItReads(IndexPlan plan, IRunState run)
    {
        var readsRun = plan.Family?.Needs.ReadsState == true || (plan.Follows.Length == 0 && plan.Source!.Needs.ReadsState);
        long version = readsRun ? run.Version : 0;
        foreach (var source in plan.Follows)
        {
            version += indices.Find(source)?.Constituents.Version ?? 0;
        }

        return version;
    }

    private void Test(IndexRun index, IndexRun[] sources, RuleLabel? familyRule, int security, TradingDay today, EvaluationContext context)
    {
        var (plan, state) = (index.Plan, index.Membership!);
        var isPresent = today.View.IsPresent(today.Opening.For(security));
        var forced = isPresent ? state.Forced.GetValueOrDefault(security) : null;
        RuleLabel? failed = null;
        Role role;
        if (forced is not null)
        {
            role = forced.IsMember ? Role.Member : Role.Out;
        }
        else if (plan.Follows.Length > 0)
        {
            role = RoleIn(sources, plan, security);
        }
        else
        {
            failed = isPresent ? FirstFailedFilter(plan.Source!, security, today, context) : null;
            role = isPresent && failed is null ? Role.Member : Role.Out;
        }

        if (role == Role.Member && familyRule is not null && !PlaceInFamily(index, familyRule, security, today, context))
        {
            (role, failed) = (Role.Out, familyRule);
        }

        if (index.Constituents.Set(security, role))
        {
            state.Causes[security] = forced?.Cause ?? CauseOf(plan, sources, security, role == Role.Member, failed, today);
        }
    }

    /// <returns>False when the family's rule has no value for the security.</returns>
    private bool PlaceInFamily(IndexRun index, RuleLabel rule, int security, TradingDay today, EvaluationContext context)
    {
        var family = index.Plan.Family!;
        var value = context.Evaluate(rule, family, today.Opening.For(security));
        if (value.IsUnknown)
        {
            log.Warnings.AddLeftOut(today.Symbol(security), rule, value.Missing ?? family.Text);
            return false;
        }

        if (value.Text != index.Membership!.FamilyValues[security] || !index.Constituents.IsMember(security))
        {
            index.Membership.Causes[security] = new Cause(rule, $"{family.Text} is now {value.Text}");
            index.PlaceInFamily(security, value.Text, today);
        }

        return true;
    }

    private RuleLabel? FirstFailedFilter(Group universe, int security, TradingDay today, EvaluationContext context)
    {
        var asOf = today.Opening.For(security);
        foreach (var filter in universe.ScreenAt(context, asOf).Filters)
        {
            var result = filter.Test(context, asOf);
            if (result.Outcome == CheckOutcome.NoData)
            {
                log.Warnings.AddLeftOut(today.Symbol(security), filter.Rule, result.Missing ?? "a figure");
            }

            if (result.Excludes)
            {
                log.NoteRuleApplied(filter.Rule);
                return filter.Rule;
            }
        }

        return null;
    }
}
