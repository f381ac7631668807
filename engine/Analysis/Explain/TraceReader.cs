using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>Finds a run's traces, and puts their verdicts into words. It decides nothing.</summary>
internal sealed class TraceReader(Plan plan, Market market, RunResult result)
{
    private readonly ILookup<IndexId, ReviewTrace> reviews = result.Traces.ToLookup(trace => trace.Index);

    public Market Market => market;

    /// <summary>What put the traces into words, if they are.</summary>
    public TraceWords? Words { get; init; }

    public RunResult Result => result;

    public static Verdict? VerdictOf(ReviewTrace? trace, int security) => trace?.Verdicts.Of(security);

    public static IEnumerable<RuleCheck> Failures(ReviewTrace trace, int security) =>
        trace.Checks.GetValueOrDefault(security, []).Where(check => check.Outcome is CheckOutcome.Failed or CheckOutcome.NoData);

    public EditionPlan EditionOn(DateOnly date) => plan.EditionOn(date);

    /// <summary>The edition whose rules an index has on a day. It may run ahead of it.</summary>
    public EditionPlan EditionOf(IndexId id, DateOnly date) =>
        PlanOf(id, date) is { } index && EditionOn(date).Index(id.Declaration) is null
            ? plan.Editions.First(edition => ReferenceEquals(edition.Index(id.Declaration), index))
            : EditionOn(date);

    /// <summary>An expression of an index's own, as the trace has its others.</summary>
    public string Name(string code, IndexId id, DateOnly date) => Words?.For(id, date).Name(code) ?? code;

    public IndexPlan? PlanOf(IndexId id, DateOnly date) =>
        EditionOn(date).Index(id.Declaration)
        ?? plan.Editions.Where(edition => edition.Definition.InForce > date)
            .Select(edition => edition.Index(id.Declaration))
            .FirstOrDefault(early => early is { Definition.Continues: null });

    /// <summary>The indices whose own filters ran: at a review, or day by day.</summary>
    public IEnumerable<IndexPlan> ScreenedIndices =>
        result
            .Traces.Where(trace => !trace.IsGiven)
            .Select(trace => PlanOf(trace.Index, trace.Date))
            .Concat(result.Levels.Select(series => PlanOf(series.Index, result.To)).Where(index => index?.Source is not null))
            .OfType<IndexPlan>()
            .Distinct();

    /// <summary>An id, and those that the index had in earlier editions.</summary>
    public List<IndexId> IdsOf(IndexId id)
    {
        List<IndexId> ids = [id];
        foreach (var edition in plan.Editions.Reverse())
        {
            if (edition.Index(ids[^1].Declaration)?.Definition.Continues is { } earlier)
            {
                ids.Add(ids[^1].Under(earlier.Text));
            }
        }

        return ids;
    }

    /// <summary>Null for an index that is tested day by day.</summary>
    public ReviewTrace? LatestReview(IndexId id, DateOnly date) =>
        PlanOf(id, date) is { Source: not null, Follows: [] }
            ? null
            : IdsOf(id).SelectMany(known => reviews[known]).Where(trace => trace.Date <= date).MaxBy(trace => trace.Date);

    public ReviewTrace? LastDayOf(IndexId id) =>
        result.LastDay.FirstOrDefault(trace => trace.Index == id)
        ?? result.LastDay.FirstOrDefault(trace => trace.Index == id.WithoutFamilyValue);

    /// <summary>The indices whose lists a verdict rests on: those that its index follows, or that the deciding rule asks about.</summary>
    public List<IndexId> SourcesOf(ReviewTrace trace, int security)
    {
        if (trace.Follows.Count > 0)
        {
            var followed = trace.Follows.Select(name => new IndexId(name)).ToList();
            var holders = followed.Where(id => VerdictOf(TraceOf(id, trace.Date), security)?.Role == Role.Member).ToList();
            return holders.Count > 0 ? holders : followed;
        }

        return [.. (DecidingCheck(trace, security)?.IndicesAskedAbout ?? []).Select(name => new IndexId(name))];
    }

    /// <summary>
    /// Why a trace gives a security its role. Where that came from another index, the rule is the one that decided there.
    /// </summary>
    public Grounds Why(ReviewTrace trace, int security)
    {
        var verdict = VerdictOf(trace, security);
        var copies = trace.Follows.Count > 0 && verdict?.Ground != Ground.Event;

        if (!copies && !IsOutsideSourceIndex(trace, verdict, security))
        {
            return OwnGrounds(trace, verdict, security);
        }

        var sources = SourcesOf(trace, security).Select(id => TraceOf(id, trace.Date)).OfType<ReviewTrace>().ToList();
        var isMember = verdict?.Role == Role.Member;
        if (sources.Count == 0 || sources.Exists(source => VerdictOf(source, security)?.Role == Role.Member) != isMember)
        {
            return copies
                ? new Grounds(
                    OwnRule(trace),
                    $"follows {string.Join(", ", trace.Follows)}, but an event, "
                        + $"a decision or its family sets it {(isMember ? "inside" : "outside")} this index"
                )
                : OwnGrounds(trace, verdict, security);
        }

        var grounds = sources.Select(source => (source.Index, Grounds: Why(source, security))).ToList();
        var reasons = grounds
            .GroupBy(source => source.Grounds.Reason, source => source.Index)
            .Select(same => $"{(isMember ? "in" : "not in")} {string.Join(" or ", same)}: {same.Key}");
        return new Grounds(grounds[^1].Grounds.Rule, string.Join("; ", reasons));
    }

    /// <summary>Why no rule looked at a security on a day.</summary>
    public string Absence(int security, DateOnly date) =>
        market.Securities[security] switch
        {
            { Listed: { } listed } when listed > date => $"not listed until {listed.Iso()}",
            { Delisted: { } delisted } when delisted <= date => $"no longer listed from {delisted.Iso()}",
            _ => $"had no closing price yet on {date.Iso()}",
        };

    // A step that the engine wrote for `from` has no clause, and no grounds of its own.
    private static bool IsOutsideSourceIndex(ReviewTrace trace, Verdict? verdict, int security) =>
        verdict?.Rule is { Clause: "" } && DecidingCheck(trace, security) is { TestsMembershipFirst: true };

    private static string UnknownFigure(RuleCheck? check) =>
        check?.Workings.Figures.FirstOrDefault(figure => !figure.IsKnown)?.Name ?? "a figure";

    private static RuleCheck? DecidingCheck(ReviewTrace trace, int security) =>
        VerdictOf(trace, security) is { Ground: Ground.FailedFilter or Ground.NoData } verdict
            ? trace.Checks.GetValueOrDefault(security)?.FirstOrDefault(check => check.Rule == verdict.Rule)
            : null;

    private ReviewTrace? TraceOf(IndexId id, DateOnly date) =>
        LatestReview(id, date) ?? (LastDayOf(id) is { } today && today.Date == date ? today : null);

    private RuleLabel? OwnRule(ReviewTrace trace) =>
        PlanOf(trace.Index, trace.Date) is { } index ? RuleLabel.Of(index.Definition, index.Id) : null;

    private Grounds OwnGrounds(ReviewTrace trace, Verdict? found, int security)
    {
        if (found is not { Rule: { } rule } verdict)
        {
            return new Grounds(
                OwnRule(trace) is { } own ? own with { Name = "Listed and priced" } : null,
                Absence(security, trace.IsGiven ? trace.Date : trace.Cutoff)
            );
        }

        var check = DecidingCheck(trace, security);
        var select = PlanOf(trace.Index, trace.Date)?.Review?.Select;
        var rank = PlacingWords.Rank(verdict);
        var hasReserves = trace.Verdicts.Any(other => other.Role == Role.Reserve);
        var reason = (verdict.Ground, verdict.Role) switch
        {
            (Ground.Passed, _) => "passes every filter",
            (Ground.FailedFilter, _) => $"fails {rule}"
                + (
                    check is null ? ""
                    : PartBlocks.Culprit(check) is { } culprit ? $": {culprit}"
                    : Margins.Of(check) is { } margin ? $": {margin.Words}"
                    : Figures(check)
                ),
            (Ground.NoData, _) => $"{rule} has no data for {verdict.Note ?? UnknownFigure(check)}",
            _ when verdict is { IsByPlace: true, Ground: not Ground.Buffer, Placing: { } placing } => PlacingWords.Reason(verdict, placing),
            (Ground.Rank, Role.Member) => $"{rank}, and takes one of the {select?.Count} seats",
            (Ground.Rank, Role.Reserve) => $"{rank}, misses the {select?.Count} seats, and is a reserve",
            (Ground.Rank, _) => $"{rank}, and misses the {select?.Count} seats{(hasReserves ? " and the reserves" : "")}",
            (Ground.Buffer, Role.Member) =>
                $"{rank}, and stays because the buffer favours sitting members down to rank {select?.Buffer?.Stay}",
            (Ground.Buffer, _) => $"{rank}, but gives way to sitting members, which the buffer favours down to rank {select?.Buffer?.Stay}",
            (Ground.GroupLimit, _) => $"{rank}, but its group is full under {rule}",
            (Ground.Event, _) => rule.IsDecision ? $"the committee's decision: {verdict.Note}" : $"after the cut-off: {verdict.Note}",
            (_, Role.Out) => "not on the published list",
            (_, var role) => $"on the published list as a {role.Word()}",
        };
        var cited = verdict.Ground == Ground.Passed && rule.Clause.Length == 0 ? OwnRule(trace) ?? rule : rule;
        return new Grounds(cited, verdict is { IsByPlace: true, Note: { } tie } ? $"{reason} ({tie})" : reason);

        static string Figures(RuleCheck check) =>
            check.Workings.Figures.Count == 0 ? "" : ": " + string.Join(", ", check.Workings.Figures.Take(3));
    }
}
