using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>
/// Keeps an index equal to the universes or indices under its `members`. A security is tested again only when
/// something that its last test read may have changed.
/// </summary>
internal sealed class DailyMembership(RunContext run, IndexRun index)
{
    private readonly int[] dueOn = new int[run.View.Count];
    private readonly Dictionary<int, Cause> causes = [];
    private readonly Dictionary<int, (bool IsIn, Cause Cause)> forced = [];
    private int nextDue;
    private long seenState = -1;

    /// <summary>For a family, the value that places each member.</summary>
    public double[] FamilyOf { get; } = new double[index.Plan.Family is null ? 0 : run.View.Count];

    public void Retest()
    {
        Array.Clear(dueOn);
        nextDue = 0;
    }

    /// <summary>The committee's word holds until it says otherwise.</summary>
    public void Force(int security, bool isIn, Cause cause)
    {
        forced[security] = (isIn, cause);
        dueOn[security] = nextDue = 0;
    }

    public Cause CauseOf(int security) => causes[security];

    public void Refresh()
    {
        var plan = index.Plan;
        var readsState = plan.Family?.Needs.ReadsState == true || (plan.Follows.Length == 0 && plan.Source!.Needs.ReadsState);
        var state = readsState ? run.Version : 0L;
        foreach (var source in plan.Follows)
        {
            state += run.Index(source)?.ConstituentList.Version ?? 0;
        }

        var isAllDue = state != seenState;
        if (!isAllDue && nextDue > run.Today)
        {
            return;
        }

        (seenState, nextDue) = (state, int.MaxValue);
        var sources = Array.ConvertAll(plan.Follows, run.Index).OfType<IndexRun>().ToArray();
        for (var security = 0; security < dueOn.Length; security++)
        {
            if (isAllDue || dueOn[security] <= run.Today)
            {
                run.EvaluationContext.StableUntil = int.MaxValue;
                Test(run.Opening.For(security), sources);
                dueOn[security] = Math.Max(run.EvaluationContext.StableUntil, run.Today + 1);
            }

            nextDue = Math.Min(nextDue, dueOn[security]);
        }
    }

    /// <summary>Adds to a security's role today the rule that gave it, and takes down the figures of every filter.</summary>
    public (Verdict Verdict, IReadOnlyList<RuleCheck> Checks) Explain(Verdict standing)
    {
        var (subject, checks) = (run.Opening.For(standing.Security), new List<RuleCheck>());
        if (!run.View.IsPresent(subject))
        {
            return (standing, checks);
        }

        foreach (var filter in index.Plan.Follows.Length == 0 ? index.Plan.Source!.ScreenAt(run.EvaluationContext, subject).Filters : [])
        {
            Review.Record(run.EvaluationContext, checks, filter, subject, isDeciding: false);
        }

        var failed = checks.Find(check => check.Outcome is CheckOutcome.Failed or CheckOutcome.NoData);
        var verdict =
            forced.TryGetValue(standing.Security, out var word)
                ? standing with
                {
                    Ground = Ground.Event,
                    Rule = word.Cause.Rule,
                    Note = word.Cause.Reason,
                }
            : failed is not null
                ? standing with
                {
                    Ground = failed.Outcome == CheckOutcome.Failed ? Ground.FailedFilter : Ground.NoData,
                    Rule = failed.Rule,
                }
            : index.Plan.Follows.Length > 0 ? standing
            : standing.Role == Role.Member
                ? standing with
                {
                    Ground = Ground.Passed,
                    Rule = RuleLabel.Of(index.Plan.Definition, index.Plan.Id),
                }
            : standing with
            {
                Ground = Ground.NoData,
                Rule = RuleLabel.Of(index.Plan.Definition, index.Plan.Id),
                Note = index.Plan.Family?.Text,
            };
        return (verdict, checks);
    }

    private void Test(SecurityAsOf subject, IndexRun[] sources)
    {
        var (security, roster, view) = (subject.Security, index.ConstituentList, run.View);
        var arrival = Math.Max(
            view.ListedDay[security],
            view.FirstPriced[security] == int.MaxValue ? int.MaxValue : view.FirstPriced[security] + 1
        );
        run.EvaluationContext.MayChangeOn(
            arrival > run.Today ? arrival
            : view.DelistedDay[security] > run.Today ? view.DelistedDay[security]
            : int.MaxValue
        );

        RuleLabel? failed = null;
        var isForced = forced.TryGetValue(security, out var word) && view.IsPresent(subject);
        var role =
            isForced ? (word.IsIn ? Role.Member : Role.Out)
            : index.Plan.Follows.Length > 0 ? RoleIn(sources, security)
            : view.IsPresent(subject) && (failed = FirstFailure(subject)) is null ? Role.Member
            : Role.Out;
        if (role == Role.Member && index.Plan.Family is { } family)
        {
            var rule = RuleLabel.Of(index.Plan.Definition, family.Text);
            var value = run.EvaluationContext.Run(rule, family, subject);
            if (double.IsNaN(value))
            {
                run.Log.NoData(failed = rule, run.EvaluationContext.Unknown ?? family.Text, security);
                role = Role.Out;
            }
            else if (value != FamilyOf[security] || roster[security] != Role.Member)
            {
                FamilyOf[security] = value;
                causes[security] = new Cause(rule, $"{family.Text} is now {TextCodes.Text(value)}");
                index.EnterFamily(value);
            }
        }

        if (roster.Set(security, role))
        {
            causes[security] = isForced ? word.Cause : Why(subject, role == Role.Member, failed, sources);
        }
    }

    // The reserves of a single source are its follower's too.
    private Role RoleIn(IndexRun[] sources, int security)
    {
        foreach (var source in sources)
        {
            if (source.ConstituentList[security] == Role.Member)
            {
                return Role.Member;
            }
        }

        return sources is [var only] && index.Plan.Family is null ? only.ConstituentList[security] : Role.Out;
    }

    private RuleLabel? FirstFailure(SecurityAsOf subject)
    {
        foreach (var filter in index.Plan.Source!.ScreenAt(run.EvaluationContext, subject).Filters)
        {
            if (filter.Test(run.EvaluationContext, subject) is (CheckOutcome.Failed or CheckOutcome.NoData) and var outcome)
            {
                run.Log.Exercise(filter.Rule);
                if (outcome == CheckOutcome.NoData)
                {
                    run.Log.NoData(filter.Rule, run.EvaluationContext.Unknown ?? "a figure", subject.Security);
                }

                return filter.Rule;
            }
        }

        return null;
    }

    private Cause Why(SecurityAsOf subject, bool isIn, RuleLabel? failed, IndexRun[] sources)
    {
        var (security, own) = (subject.Security, RuleLabel.Of(index.Plan.Definition, index.Plan.Id));
        if (failed is not null)
        {
            return new Cause(failed, $"no longer passes: {failed.Name}");
        }

        return sources.Select(source => source.LatestCause(security, isIn)).FirstOrDefault(cause => cause is not null)
            ?? new Cause(
                own,
                !isIn ? "no longer listed"
                    : run.View.FirstPriced[security] == run.Today - 1 ? "new listing"
                    : "now passes every filter"
            );
    }
}
