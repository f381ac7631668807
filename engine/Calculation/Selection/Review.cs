using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>One review of one index: filter, rank, select, and name reserves. It records each verdict as it gives it.</summary>
internal sealed class Review(RunContext run, IndexRun index, ReviewPlan plan, SecurityAsOf cutoff)
{
    private readonly Verdict?[] verdicts = new Verdict?[run.View.Count];
    private readonly Dictionary<int, List<RuleCheck>> checks = [];

    public TraceDraft Run()
    {
        var screen = plan.Candidates.ScreenAt(run.EvaluationContext, cutoff);
        Note(screen);
        var passed = Passing(screen);
        if (plan.Ranking is { } ranking)
        {
            WarnOfMixedCurrencies(ranking, passed);
            var seats = new Ranking(run, ranking, cutoff, index.ConstituentList).Of(passed, (security, rule) => NoData(security, rule));
            new MemberSelection(run, plan, cutoff, seats).Decide();
            foreach (var seat in seats)
            {
                foreach (var line in seat.Lines)
                {
                    Give(line, seat.Role, seat.Ground, seat.Rule, seat.Rank, seat.Score, seat.TieBreak);
                }
            }

            Explain(ranking);
        }
        else
        {
            Array.ForEach(passed, security => Give(security, Role.Member, Ground.Passed, plan.Rule));
        }

        var roster = index.ConstituentList;
        roster.Reset(cutoff);
        foreach (var verdict in verdicts)
        {
            if (verdict is { } given && (given.Role != Role.Out || given.Rank > 0))
            {
                roster.Set(given.Security, given.Role);
                roster.Ranks[given.Security] = given.Rank;
            }
        }

        WarnIfShort(roster.With(Role.Member).Count);
        RuleLabel?[] steps = [.. screen.Filters.Select(filter => filter.Rule), plan.Ranking?.Rule, plan.Select?.Rule];
        return new TraceDraft(cutoff, verdicts)
        {
            Steps = [.. steps.OfType<RuleLabel>()],
            Relaxations = screen.Relaxations,
            Checks = checks,
        };
    }

    private void Note(Screen screen)
    {
        foreach (var step in screen.StepsTaken)
        {
            run.Log.Exercise(step);
        }

        foreach (var relaxation in screen.Relaxations.Where(r => r.Passed[0] < r.Needed))
        {
            run.Log.Exercise(relaxation.Rule);
            if (relaxation.Passed[^1] < relaxation.Needed)
            {
                run.Log.WarnOn(
                    relaxation.Rule.At,
                    $"fewer than {relaxation.Needed} securities pass at the last step of rule '{relaxation.Rule}', so that setting stands"
                );
            }
        }
    }

    private void WarnOfMixedCurrencies(RankingPlan ranking, int[] passed)
    {
        var needs = ranking.Keys[0].By.Needs;
        if (
            run.View.Market.Rates.Count > 0
            && needs.Named(NeedKind.Field).Contains("close")
            && needs.Named(NeedKind.Field).Contains("shares")
            && !needs.Named(NeedKind.Rates).Concat(needs.Named(NeedKind.Setting)).Contains("fx")
            && passed
                .Select(security => run.EvaluationContext.ReadIfPresent(run.Edition.Fields["currency"], cutoff.For(security)))
                .Where(double.IsFinite)
                .Distinct()
                .Skip(1)
                .Any()
        )
        {
            run.Log.Warn(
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
            run.Log.WarnOn(
                (plan.Select?.Rule ?? plan.Rule).At,
                $"{index.Plan.Id} {what} after its review",
                "`explain` shows how many each rule removed"
            );
        }
    }

    private int[] Passing(Screen screen)
    {
        // Indices share their wider universes, and so the work of finding who passes those.
        var firstDoubt = new int[run.View.Count];
        for (var i = 0; i < screen.Filters.Length && screen.Filters[i].Owner is { Needs.ReadsPresent: false } universe; i++)
        {
            if (i + 1 < screen.Filters.Length && screen.Filters[i + 1].Owner == universe)
            {
                continue;
            }

            foreach (var security in universe.At(run.EvaluationContext, cutoff))
            {
                firstDoubt[security] = i + 1;
            }
        }

        return Array.FindAll(Group.Everything.At(run.EvaluationContext, cutoff), security =>
            Passes(screen, security, firstDoubt[security])
        );
    }

    /// <param name="firstDoubt">It is known to pass the filters before this one.</param>
    private bool Passes(Screen screen, int security, int firstDoubt)
    {
        var details = run.Settings.Detail?.Invoke(run.Date, run.Symbol(security)) == true ? checks[security] = [] : null;
        var subject = cutoff.For(security);
        for (
            var i = details is null ? firstDoubt : 0;
            i < screen.Filters.Length && (details is not null || verdicts[security] is null);
            i++
        )
        {
            var filter = screen.Filters[i];
            var outcome = details is null
                ? filter.Test(run.EvaluationContext, subject)
                : Record(run.EvaluationContext, details, filter, subject, isDeciding: verdicts[security] is null);
            if (verdicts[security] is null && outcome is CheckOutcome.Failed or CheckOutcome.NoData)
            {
                run.Log.Exercise(filter.Rule);
                _ =
                    outcome == CheckOutcome.Failed
                        ? Give(security, Role.Out, Ground.FailedFilter, filter.Rule)
                        : NoData(security, filter.Rule);
            }
        }

        return verdicts[security] is null;
    }

    private void Explain(RankingPlan ranking)
    {
        foreach (var (security, details) in checks)
        {
            Record(run.EvaluationContext, details, ranking.Rule, ranking.Keys[0].By.Text, isDeciding: false, () =>
                double.IsNaN(run.EvaluationContext.Run(ranking.Rule, ranking.Keys[0].By, cutoff.For(security)))
                    ? CheckOutcome.NoData
                    : CheckOutcome.Measured
            );
        }
    }

    /// <param name="isDeciding">False for a rule that the review itself would not have run, whose faults must not stop it.</param>
    public static CheckOutcome Record(
        EvaluationContext frame,
        List<RuleCheck> details,
        Filter filter,
        SecurityAsOf subject,
        bool isDeciding
    ) => Record(frame, details, filter.Rule, filter.Keep.Text, isDeciding, () => filter.Test(frame, subject));

    private static CheckOutcome Record(
        EvaluationContext frame,
        List<RuleCheck> details,
        RuleLabel rule,
        string expression,
        bool isDeciding,
        Func<CheckOutcome> test
    )
    {
        var recorder = frame.Recorder = new Recorder();
        var outcome = CheckOutcome.NoData;
        try
        {
            outcome = test();
        }
        catch (Exception fault) when (!isDeciding && fault is MissingDataException or ProblemException)
        {
            frame.Rule = null;
        }

        frame.Recorder = null;
        details.Add(new RuleCheck(rule, expression, outcome, recorder.Workings));
        return outcome;
    }

    private Verdict NoData(int security, RuleLabel rule)
    {
        var unknown = run.EvaluationContext.Unknown ?? "a figure";
        run.Log.NoData(rule, unknown, security);
        return Give(security, Role.Out, Ground.NoData, rule, note: unknown);
    }

    private Verdict Give(
        int security,
        Role role,
        Ground ground,
        RuleLabel rule,
        int rank = 0,
        double score = double.NaN,
        string? note = null
    ) =>
        (
            verdicts[security] = new Verdict(
                security,
                role,
                ground,
                index.ConstituentList.Former(security) == Role.Member,
                rule,
                rank,
                score,
                note
            )
        ).Value;
}
