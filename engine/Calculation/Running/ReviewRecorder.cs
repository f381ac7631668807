using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Writes down a review as it takes effect: with what the events since its cut-off changed, and with its weights.</summary>
/// <param name="isExplained">See <see cref="RunSettings.Detail"/>.</param>
internal sealed class ReviewRecorder(Func<DateOnly, string, bool>? isExplained, RunLog log)
{
    /// <param name="writesRows">False for a review that has only a trace, such as the one before the start.</param>
    public void Record(
        IndexRun index,
        CalculatedIndex calculated,
        ReviewOutcome review,
        TradingDay today,
        EvaluationContext context,
        bool writesRows
    )
    {
        var verdicts = new VerdictList(review.Verdicts, [.. LaterVerdicts(index, calculated, review, today)]);
        var rebalance = calculated.LatestRebalance?.Day == today.Number ? calculated.LatestRebalance : null;
        if (writesRows)
        {
            var onEitherList = verdicts.OnEitherList();
            WriteRows(calculated, onEitherList, rebalance, today);
            if (index.Membership is null && ChangesMembers(onEitherList))
            {
                ShortNotice.Warn(log.Warnings, calculated.Id, "the list", today.Date, review.Announcement);
            }
        }

        foreach (var (security, checks) in review.Checks.Where(explained => calculated.Portfolio.Find(explained.Key) is not null))
        {
            checks.AddRange(index.Figures.All.Select(figure => figure.Explain(security, today, context)));
        }

        var calendar = today.View.Calendar;
        log.Traces.Add(
            new ReviewTrace
            {
                Date = today.Date,
                Index = calculated.Id,
                Cutoff = calendar[review.Cutoff.Day],
                DataDate = calendar[review.Cutoff.Last],
                Announcement = review.Announcement,
                IsGiven = review.IsGiven,
                Follows = index.Plan.Follows,
                Steps = review.Steps,
                Relaxations = review.Relaxations,
                Verdicts = verdicts,
                OneRuleShort = review.OneRuleShort,
                Checks = review.Checks.ToDictionary(explained => explained.Key, explained => (IReadOnlyList<RuleCheck>)explained.Value),
                BindingCaps = rebalance?.BindingRules ?? [],
                WeightsDate = rebalance?.PricedOn ?? calendar[today.PreviousClose.Last],
            }
        );
    }

    /// <summary>A first list changes none.</summary>
    private static bool ChangesMembers(List<Verdict> verdicts) =>
        verdicts.Exists(verdict => verdict.WasMember) && verdicts.Exists(verdict => verdict.WasMember != (verdict.Role == Role.Member));

    private void WriteRows(CalculatedIndex calculated, List<Verdict> verdicts, Rebalance? rebalance, TradingDay today)
    {
        var total = calculated.Portfolio.SumValues();
        foreach (var verdict in verdicts.Where(verdict => verdict.Role != Role.Out))
        {
            var holding = calculated.Portfolio.Find(verdict.Security);
            double? weight = holding is null
                ? null
                : rebalance?.Weights.GetValueOrDefault(verdict.Security, holding.Value / total) ?? holding.Value / total;
            int? rank = verdict.Rank > 0 ? verdict.Rank : null;
            log.Reviews.Add(
                new ReviewRow(
                    today.Date,
                    calculated.Id,
                    today.Symbol(verdict.Security),
                    verdict.Role == Role.Reserve,
                    rank,
                    weight,
                    holding?.Factor,
                    holding is null ? null : calculated.Spread?.FinalCappingOf(verdict.Security) ?? holding.Capping
                )
            );
        }
    }

    /// <summary>By security, where the list as it stands is not what the review itself gave.</summary>
    private List<Verdict> LaterVerdicts(IndexRun index, CalculatedIndex calculated, ReviewOutcome review, TradingDay today)
    {
        var (constituents, later) = (index.Constituents, new List<Verdict>());
        for (var security = 0; security < today.View.Count; security++)
        {
            var isConsidered = review.Verdicts.Has(security);
            if (
                constituents[security] == Role.Out
                && (isConsidered ? review.Verdicts.RoleOf(security) == Role.Out : !constituents.WasMember(security))
            )
            {
                continue;
            }

            var isElsewhereInFamily = constituents.IsMember(security) && !index.FallsUnder(calculated, security);
            var role = isElsewhereInFamily ? Role.Out : constituents[security];
            var wasMember = constituents.WasMember(security) && index.FallsUnder(calculated, security);
            if (role != review.Verdicts.RoleOf(security) || (wasMember && !isConsidered))
            {
                later.Add(LaterVerdict(index, review, security, role, wasMember, today));
            }
        }

        return later;
    }

    private Verdict LaterVerdict(IndexRun index, ReviewOutcome review, int security, Role role, bool wasMember, TradingDay today)
    {
        var (constituents, plan) = (index.Constituents, index.Plan);
        if (index.Membership is not null)
        {
            if (isExplained?.Invoke(today.Date, today.Symbol(security)) == true)
            {
                review.Checks.TryAdd(security, []);
            }

            var follows = RuleLabel.Of(plan.Definition, "") with { Name = $"Follows {string.Join(", ", plan.Follows)}" };
            return new Verdict(security, role, Ground.Given, wasMember, follows);
        }

        var cause = constituents.Causes.GetValueOrDefault(security)
            ?? new Cause(new RuleLabel("", "No longer listed", plan.Definition.At), "no longer listed");
        var changed = review.Verdicts[security] ?? new Verdict(security, role, Ground.Event, wasMember, null);
        return changed with { Role = role, Ground = Ground.Event, Rule = cause.Rule, Note = cause.Reason };
    }
}
