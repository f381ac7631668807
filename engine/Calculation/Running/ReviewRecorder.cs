using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Writes down a review as it takes effect: with what the events since its cut-off changed, and with its weights.</summary>
internal sealed class ReviewRecorder(RunSettings settings, RunLog log)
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
        if (writesRows && index.Membership is null && review.Announcement.IsLate && ChangesMembers(verdicts))
        {
            ShortNotice.Warn(log.Warnings, calculated.Id, "the list", today.Date, review.Announcement);
        }

        if (settings.Rows == RowsKept.LastWeights)
        {
            return;
        }

        var rebalance = calculated.LatestRebalance?.Day == today.Number ? calculated.LatestRebalance : null;
        if (writesRows)
        {
            WriteRows(calculated, verdicts, review.Verdicts, rebalance, today);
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
    private static bool ChangesMembers(VerdictList verdicts) =>
        !verdicts.AreOfFirstList && verdicts.OnEitherList().Exists(verdict => verdict.WasMember != (verdict.Role == Role.Member));

    private void WriteRows(CalculatedIndex calculated, VerdictList verdicts, VerdictColumns own, Rebalance? rebalance, TradingDay today)
    {
        var total = calculated.Portfolio.SumValues();
        var (listed, reserves) = (verdicts.With(Role.Member), verdicts.With(Role.Reserve));
        if (reserves.Count > 0)
        {
            listed.AddRange(reserves);
            listed.Sort();
        }

        foreach (var security in listed)
        {
            var holding = calculated.Portfolio.Find(security);
            double? weight = holding is null ? null : rebalance?.WeightOf(security) ?? holding.Value / total;
            log.Reviews.Add(
                new ReviewRow(
                    today.Date,
                    calculated.Id,
                    today.Symbol(security),
                    reserves.BinarySearch(security) >= 0,
                    own.RankOf(security) is > 0 and var rank ? rank : null,
                    weight,
                    holding?.Factor,
                    holding is null ? null : calculated.Spread?.FinalCappingOf(security) ?? holding.Capping
                )
            );
        }
    }

    /// <summary>By security, where the list as it stands is not what the review itself gave.</summary>
    private List<Verdict> LaterVerdicts(IndexRun index, CalculatedIndex calculated, ReviewOutcome review, TradingDay today)
    {
        var (constituents, own, count, later) = (index.Constituents, review.Verdicts, today.View.Count, new List<Verdict>());
        for (var security = 0; security < count; security++)
        {
            var isConsidered = own.Has(security);
            if (constituents[security] == own.RoleOf(security) && (isConsidered || !constituents.WasMember(security)))
            {
                continue;
            }

            var isElsewhereInFamily = constituents.IsMember(security) && !index.FallsUnder(calculated, security);
            var role = isElsewhereInFamily ? Role.Out : constituents[security];
            var wasMember = constituents.WasMember(security) && index.FallsUnder(calculated, security);
            if (role != own.RoleOf(security) || (wasMember && !isConsidered))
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
            if (settings.Detail?.Invoke(today.Date, today.Symbol(security)) == true)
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
