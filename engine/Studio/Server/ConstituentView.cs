using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Reporting.Factsheets;

namespace MethodologyEngine.Studio.Server;

/// <summary>Who is in an index and who is not: at one review, or at the last close of an index that has no reviews.</summary>
internal sealed class ConstituentView(CompletedRun run, IndexId index, ReviewTrace? review, IndexPerformance? levels)
{
    public string Basis =>
        review?.Date < run.Result.From && Weights.Count == 0
            ? $"{Source} This review is before the period, so it has no weights here. To see them, start on or before "
                + $"{Shown.Date(review.Date)} under Period."
            : Source;

    private string Source =>
        review switch
        {
            null => $"This index has no reviews. These are its members at the close of {Shown.Date(levels!.To)}.",
            { IsGiven: true } => "The list is the one in the members table.",
            { Follows.Count: > 0 } => $"The members are those of {string.Join(" and ", review.Follows)}.",
            _ => string.Join(
                ' ',
                review
                    .Relaxations.Where(relaxation => relaxation.Step > 0)
                    .Select(ReviewBlocks.Relaxed)
                    .Prepend($"Chosen on the data of {Shown.Date(review.DataDate)}.")
            ),
        };

    private VerdictList Verdicts =>
        field ??= review?.Verdicts
            ??
            [
                .. levels!
                    .Members.OrderBy(member => member.Security)
                    .Select(member => new Verdict(member.Security, Role.Member, Ground.Passed, false, null)),
            ];

    private Dictionary<string, double?> Weights =>
        field ??= review is null
            ? levels!.Members.ToDictionary(member => member.Symbol, member => (double?)member.Weight)
            : run
                .Result.Reviews.Where(row => row.Date == review.Date && row.Index == index)
                .DistinctBy(row => row.Symbol)
                .ToDictionary(row => row.Symbol, row => row.Weight);

    /// <summary>
    /// Every rule in its order, with how many it put out. A rule that put out none is there too, since an author may be tuning it.
    /// </summary>
    public List<FunnelStep> Funnel(ConstituentView? saved)
    {
        if (review is not { IsGiven: false, Follows.Count: 0 })
        {
            return [];
        }

        // The buffer and the reserves are part of the last step, the selection.
        var puttingOut = review
            .Verdicts.Where(verdict => verdict.Role != Role.Member)
            .Select(verdict =>
                verdict is { Rank: > 0, IsByPlace: true } && review.Steps is [.., var last]
                    ? last
                    : verdict.Rule ?? new("", "No longer listed", new(""))
            )
            .CountBy<RuleLabel, RuleLabel>(rule => rule, ReferenceEqualityComparer.Instance)
            .ToLookup(same => same.Key, same => same.Value);
        var left = review.Verdicts.Count;
        List<FunnelStep> steps = [new(new("", "Securities considered", null), 0, left, null)];
        steps.AddRange(
            review
                .Steps.Union(puttingOut.Select(same => same.Key))
                .Select(rule => new FunnelStep(Rule.Of(rule)!, puttingOut[rule].Sum(), left -= puttingOut[rule].Sum(), null))
        );

        // An edit can change a rule's name, as from "Top 50" to "Top 40", so funnels of one length pair off in order.
        var before = saved?.Funnel(null) ?? [];
        return
        [
            .. steps.Select(
                (step, at) =>
                    (
                        before.Count == steps.Count
                            ? before[at]
                            : before.Find(old => old.Rule with { Place = null } == step.Rule with { Place = null })
                    )
                        is { } old
                    && old.Left != step.Left
                        ? step with
                        {
                            SavedLeft = old.Left,
                        }
                        : step
            ),
        ];
    }

    public List<SecurityRow> Rows(ConstituentView? saved)
    {
        var (date, rules) = (review?.Date ?? levels!.To, new Dictionary<RuleLabel, Rule?>(ReferenceEqualityComparer.Instance));
        var rows = new List<SecurityRow>();
        for (var security = 0; security < run.Market.Securities.Count; security++)
        {
            var (own, before) = (Verdicts.Of(security), saved?.Verdicts.Of(security));
            if (own is null && before is null)
            {
                continue;
            }

            var (about, verdict) = (run.Market.Securities[security], own.GetValueOrDefault());
            var (symbol, savedRole) = (about.SymbolOn(date), saved is null ? verdict.Role : before.GetValueOrDefault().Role);
            rows.Add(
                new SecurityRow(
                    symbol,
                    about.Name,
                    verdict.Role.Word(),
                    savedRole == verdict.Role ? null : savedRole.Word(),
                    verdict.Rank > 0 ? verdict.Rank : null,
                    Weights.GetValueOrDefault(symbol),
                    saved?.Weights.GetValueOrDefault(symbol),
                    review is null || own is null ? "" : ReasonFor(verdict, review),
                    verdict.Rule is { } rule ? rules.GetValueOrDefault(rule) ?? (rules[rule] = Rule.Of(rule)) : null
                )
            );
        }

        return
        [
            .. rows.OrderByDescending(row => Math.Round(row.Weight ?? -1, 9))
                .ThenBy(row => row.Rank ?? int.MaxValue)
                .ThenBy(row => row.Symbol, StringComparer.Ordinal),
        ];
    }

    // The report words a buffer's verdict for joiners and leavers alone.
    private static string ReasonFor(Verdict verdict, ReviewTrace trace) =>
        verdict switch
        {
            { Ground: Ground.Rank, Placing: null } => $"Rank {Shown.Number(verdict.Rank)}",
            { Ground: Ground.Buffer } =>
                $"Rank {Shown.Number(verdict.Rank)}, {(verdict.Role == Role.Member ? "within" : "outside")} the buffer",
            _ => ReviewBlocks.Reason(trace, verdict with { WasMember = false }).Text,
        };
}
