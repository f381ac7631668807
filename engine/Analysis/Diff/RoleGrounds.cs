using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Reads from one side's traces why it gave each differing security its role.</summary>
/// <param name="reader">Of a run that recorded the figures of those securities.</param>
internal sealed class RoleGrounds(TraceReader reader)
{
    private readonly ILookup<string, int> bearers = reader
        .Market.Securities.Index()
        .SelectMany(item => item.Item.Symbols.Select(symbol => (symbol, item.Index)))
        .ToLookup(item => item.symbol, item => item.Index);

    /// <param name="otherRole">Its role on the other side.</param>
    public Grounds Of(DateOnly date, IndexId index, string symbol, Role role, Role otherRole)
    {
        var securities = reader.Market.Securities;
        var named = bearers[symbol]
            .Where(security => securities[security].SymbolOn(date) == symbol)
            .OrderBy(security => securities[security].Listed > date || securities[security].Delisted <= date)
            .ToList();
        if (named is not [var security, ..])
        {
            return new Grounds(null, "the data has no such security");
        }

        if (reader.LatestReview(index, date) is not { } review)
        {
            return new Grounds(null, "the index has no review by then");
        }

        var verdict = TraceReader.VerdictOf(review, security);
        if (review.Date < date && (verdict?.Role ?? Role.Out) != role)
        {
            var last = new ListEvents(reader, index, review.Date)
                .Of(securities[security], verdict?.Role ?? Role.Out, withOthers: false)
                .FindLast(item => item.Date <= date);
            return last is null
                ? new Grounds(null, "no review that day; its role changed since the last")
                : new Grounds(
                    new RuleLabel(last.Rule, last.Reason, new Location("")),
                    $"no review that day; {last.What} on {last.Date.Iso()}: {last.Reason}"
                );
        }

        var grounds = reader.Why(review, security);
        var plan = reader.PlanOf(index, review.Date);
        if (review.Date < date)
        {
            return new Grounds(ScheduleOf(plan) ?? grounds.Rule, $"no review that day; at that of {review.Date.Iso()}, {grounds.Reason}");
        }

        var failed = review
            .Checks.GetValueOrDefault(security)
            ?.FirstOrDefault(check => check.Rule == verdict?.Rule && check.Outcome == CheckOutcome.Failed);
        grounds = grounds with
        {
            Verdict = verdict,
            Margin = failed is null ? null : Margins.Of(failed),
            Relaxed = [.. review.Relaxations.Where(relaxation => relaxation.Step > 0).SelectMany(relaxation => relaxation.Settings)],
            Sources = reader.SourcesOf(review, security),
        };

        // Between reserve and out, the size of the reserve list decides, and not the selection.
        var isAboutReserves = verdict is { IsByPlace: true, Ground: not Ground.Buffer } && role != Role.Member && otherRole != Role.Member;
        return isAboutReserves && plan?.Review?.Reserves is { } reserves ? grounds with { Rule = reserves.Rule } : grounds;

        RuleLabel? ScheduleOf(IndexPlan? own) =>
            reader.EditionOn(date).Definition.Schedules.FirstOrDefault(schedule => schedule.Value.At == own?.Schedule?.At) is { } found
                ? RuleLabel.Of(found.Value, $"Schedule {found.Id}")
                : null;
    }
}
