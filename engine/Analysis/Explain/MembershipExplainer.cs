using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>Reads where one security stands in an index on a run's last day, and why.</summary>
internal sealed class MembershipExplainer(TraceReader reader, int security)
{
    private RunResult Result => reader.Result;

    private Security Security => reader.Market.Securities[security];

    /// <param name="id">A family's own id stands for whichever of its indices holds the security.</param>
    /// <param name="path">The indices that led here, which are not explained again.</param>
    public IndexExplanation In(IndexId id, IReadOnlyList<IndexId> path)
    {
        var today = reader.LastDayOf(id)!;
        var (now, plan) = (TraceReader.VerdictOf(today, security)!.Value, reader.PlanOf(id, today.Date)!);

        // The index of the family that holds the security, if this is a family and one does.
        var home = now.Role == Role.Member ? today.FamilyIndices.GetValueOrDefault(security) : null;
        id = id.IsOfFamily ? id : home ?? id;
        var role = plan.Family is not null && home != id ? Role.Out : now.Role;
        var review = reader.LatestReview(id, today.Date);
        var trace = review ?? today;
        var verdict = TraceReader.VerdictOf(trace, security);
        var roleAtReview = review is null ? role : verdict?.Role ?? Role.Out;
        var events = new ListEvents(reader, id, review?.Date ?? DateOnly.MinValue).Of(
            Security,
            review is null ? Role.Out : roleAtReview,
            withOthers: review is not null
        );
        var decided =
            review is null && plan.Source is null ? new Grounds(null, "the index has had no list yet") : reader.Why(trace, security);
        var hasMovedSinceReview = role != roleAtReview || (review is not null && events.Exists(IsMove));
        var grounds = hasMovedSinceReview ? SinceReview(events, plan) : decided;
        if (now.Ground == Ground.Held)
        {
            grounds = new Grounds(now.Rule, now.Note!);
        }

        if (home is not null && home != id)
        {
            grounds = new Grounds(
                RuleLabel.Of(plan.Definition, plan.Id),
                $"its {reader.Name(plan.Family!.Text, id, today.Date)} puts it in {home}"
            );
        }

        var checks = trace.Checks.GetValueOrDefault(security) ?? [];
        return new IndexExplanation(id, plan.Definition.Name ?? plan.Id)
        {
            Review = review,
            Membership = new Membership(role, grounds)
            {
                RoleAtReview = roleAtReview,
                GroundsAtReview = review is null ? null : decided,
                Rules =
                [
                    .. checks
                        .Where(check => trace.Steps.Contains(check.Rule))
                        .Select(check => new RuleFinding(check, check.Rule == verdict?.Rule, Margins.Of(check))),
                ],
                RankPosition = review is not null && verdict is { Rank: > 0 } ranked ? RankPositionOf(review, ranked) : null,
                Weight = review is null ? null : WeightOf(review, [.. checks.Where(check => !trace.Steps.Contains(check.Rule))]),
                WeightHistory = WeightHistory.Of(Result, id, security),
                Holding = Result
                    .Weights.Where(row => row.Date == today.Date && row.Index == id && row.Security == security)
                    .Cast<WeightRow?>()
                    .FirstOrDefault(),
                Events = events,
            },
            Sources =
            [
                .. reader
                    .SourcesOf(trace, security)
                    .Where(source => source != id.WithoutFamilyValue && !path.Contains(source) && reader.LastDayOf(source) is not null)
                    .Select(source => In(source, [.. path, id.WithoutFamilyValue])),
            ],
        };
    }

    private bool IsMove(ListEvent item) => item.Symbol == Security.SymbolOn(item.Date) && item.Kind != ListEventKind.Decision;

    private Grounds SinceReview(List<ListEvent> events, IndexPlan plan) =>
        events.FindLast(IsMove) is { } last
            ? new Grounds(
                new RuleLabel(last.Rule, last.What, plan.Definition.At),
                $"{last.What} on {last.Date.Iso()}{(last.Reason.Length == 0 ? "" : $": {last.Reason}")}"
            )
            : new Grounds(
                null,
                $"its role changed after the review and before the run starts on {Result.From.Iso()}; an earlier --from shows how"
            );

    private RankPosition? RankPositionOf(ReviewTrace review, Verdict verdict) =>
        reader.PlanOf(review.Index, review.Date)?.Review is { Ranking: { } ranking } plan
            ? new RankPosition(
                verdict.Rank,
                verdict.Placing?.Ranked ?? review.Verdicts.Max(other => other.Rank),
                reader.Name(ranking.Keys[0].By.Text, review.Index, review.Date),
                verdict.Score,
                verdict.WasMember,
                verdict.Ground == Ground.Event ? null : verdict.Note
            )
            {
                Per = ranking.Per?.Text,
                Seats = verdict.Placing?.Seats ?? plan.Select?.Count,
                Placing = verdict.Placing,
                Reserves = review.Verdicts.Count(other => other.Role == Role.Reserve && other.Placing?.Group == verdict.Placing?.Group),
                Buffer = plan.Select?.Buffer is { } buffer ? (buffer.Rule, buffer.Enter, buffer.Stay) : null,
            }
            : null;

    // A weight is in proportion to value × factor × capping, so dividing these out of the written weights gives the earlier stages.
    private WeightSteps? WeightOf(ReviewTrace review, IReadOnlyList<RuleCheck> figures)
    {
        var rows = Result.Reviews.Where(row => row.Date == review.Date && row.Index == review.Index && row.Weight is not null).ToList();
        if (
            rows.Find(row => row.Symbol == Security.SymbolOn(review.Date)) is not { } own
            || TraceReader.VerdictOf(review, security)?.Role != Role.Member
        )
        {
            return null;
        }

        return new WeightSteps(
            review.WeightsDate,
            Share(row => row.Factor * row.Capping),
            own.Factor ?? 1,
            Share(row => row.Capping),
            own.Capping ?? 1,
            own.Weight!.Value,
            review.BindingCaps,
            figures
        );

        double Share(Func<ReviewRow, double?> divisor) =>
            (own.Weight / divisor(own) / rows.Sum(row => row.Weight / divisor(row))) ?? double.NaN;
    }
}
