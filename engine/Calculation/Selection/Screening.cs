using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Puts out of a review each security that fails a filter, or lacks a figure that the review needs.</summary>
internal sealed class Screening(VerdictColumns verdicts, SecurityAsOf cutoff, TradingDay today, EvaluationContext context, RunLog log)
{
    /// <summary>In place of a count of filters passed: such a security is taken through them all.</summary>
    private const int ToBeExplained = -1;

    /// <summary>Every filter with its figures, for the securities that are to be explained.</summary>
    public Dictionary<int, List<RuleCheck>> Checks { get; } = [];

    /// <param name="isExplained">See <see cref="RunSettings.Detail"/>.</param>
    /// <returns>Those that pass, in the market's order.</returns>
    public int[] Run(Filter[] filters, Func<DateOnly, string, bool>? isExplained)
    {
        using var counts = new Scratch<int>(today.View.Count);
        var filtersPassed = counts.Span;
        var narrowest = CountKnownPasses(filters, filtersPassed);
        var candidates = Group.Everything.At(context, cutoff);
        foreach (var security in isExplained is null ? [] : candidates.Where(security => isExplained(today.Date, today.Symbol(security))))
        {
            (Checks[security], filtersPassed[security]) = ([], ToBeExplained);
        }

        using var room = new Scratch<int>(candidates.Length);
        var inDoubt = InDoubt(candidates, filtersPassed, filters.Length, room.Span);
        for (var i = 0; i < filters.Length; i++)
        {
            TestInBulk(filters[i], i, inDoubt, filtersPassed);
        }

        foreach (var security in inDoubt)
        {
            if (filtersPassed[security] == ToBeExplained)
            {
                TestAndRecord(filters, security);
                continue;
            }

            for (var i = filtersPassed[security]; i < filters.Length && !verdicts.Has(security); i++)
            {
                ExcludeIfFailed(security, filters[i], filters[i].Test(context, cutoff.For(security)));
            }
        }

        return StillIn(candidates, likely: narrowest);
    }

    /// <param name="take">Is given each known figure.</param>
    public int[] KeepKnown(RuleLabel rule, Node figure, int[] securities, Action<int, RuleValue>? take = null)
    {
        using var column = new FigureColumn(rule, figure, cutoff, securities, context);
        for (var i = 0; i < securities.Length; i++)
        {
            var value = column.Read(i);
            if (value.IsUnknown)
            {
                ExcludeForNoData(securities[i], rule, value.Missing);
            }
            else
            {
                take?.Invoke(securities[i], value);
            }
        }

        return StillIn(securities, likely: securities);
    }

    public void ExcludeForNoData(int security, RuleLabel rule, string? missing)
    {
        missing ??= "a figure";
        log.Warnings.AddLeftOut(today.Symbol(security), rule, missing);
        verdicts.Give(security, Role.Out, Ground.NoData, rule);
        verdicts.Missing[security] = missing;
    }

    /// <summary>Those that are not known to pass every filter.</summary>
    private static Span<int> InDoubt(int[] candidates, ReadOnlySpan<int> filtersPassed, int filters, Span<int> room)
    {
        var count = 0;
        foreach (var security in candidates)
        {
            room[count] = security;
            count += filtersPassed[security] < filters ? 1 : 0;
        }

        return room[..count];
    }

    /// <summary>
    /// For each security, how many of the first filters it passes. Indices share their wider universes, and so this work.
    /// </summary>
    /// <returns>The securities of the narrowest such universe.</returns>
    private int[] CountKnownPasses(Filter[] filters, Span<int> counts)
    {
        counts.Clear();
        int[] narrowest = [];
        for (var i = 0; i < filters.Length && filters[i].Owner is { Needs.ReadsCurrentLists: false } universe; i++)
        {
            var isLastOfUniverse = i + 1 == filters.Length || filters[i + 1].Owner != universe;
            if (isLastOfUniverse)
            {
                narrowest = universe.At(context, cutoff);
                foreach (var security in narrowest)
                {
                    counts[security] = i + 1;
                }
            }
        }

        return narrowest;
    }

    /// <summary>Tests those that have come to a filter, where the outcome is sure. That raises no fault, gap or warning.</summary>
    private void TestInBulk(Filter filter, int position, ReadOnlySpan<int> inDoubt, Span<int> filtersPassed)
    {
        using var due = new Scratch<int>(inDoubt.Length);
        var count = 0;
        foreach (var security in inDoubt)
        {
            due.Array[count] = security;
            count += filtersPassed[security] == position ? 1 : 0;
        }

        using var outcomes = new Scratch<double>(count);
        filter.FillOutcomes(context, cutoff, due.Span[..count], outcomes.Span);
        for (var i = 0; i < count; i++)
        {
            if (outcomes.Array[i] == 1)
            {
                filtersPassed[due.Array[i]]++;
            }
            else if (outcomes.Array[i] == 0)
            {
                verdicts.Give(due.Array[i], Role.Out, Ground.FailedFilter, filter.Rule);
            }
        }

        if (outcomes.Span.Contains(0))
        {
            log.NoteRuleApplied(filter.Rule);
        }
    }

    /// <summary>Also runs the filters after one that fails, since an explanation shows them all.</summary>
    private void TestAndRecord(Filter[] filters, int security)
    {
        var (asOf, recorded) = (cutoff.For(security), Checks[security]);
        foreach (var filter in filters)
        {
            if (verdicts.Has(security))
            {
                recorded.Add(RuleChecks.ForInformation(filter, asOf, context));
                continue;
            }

            var recorder = new Recorder();
            var result = filter.Test(context with { Recorder = recorder }, asOf);
            recorded.Add(RuleChecks.Of(filter.Rule, filter.Keep, result.Outcome, recorder.Workings));
            ExcludeIfFailed(security, filter, result);
        }
    }

    private void ExcludeIfFailed(int security, Filter filter, FilterResult result)
    {
        if (result.Outcome == CheckOutcome.Failed)
        {
            log.NoteRuleApplied(filter.Rule);
            verdicts.Give(security, Role.Out, Ground.FailedFilter, filter.Rule);
        }
        else if (result.Outcome == CheckOutcome.NoData)
        {
            log.NoteRuleApplied(filter.Rule);
            ExcludeForNoData(security, filter.Rule, result.Missing);
        }
    }

    /// <param name="likely">Is given in place of a new array with the same securities.</param>
    private int[] StillIn(int[] securities, int[] likely)
    {
        using var kept = new Scratch<int>(securities.Length);
        var count = 0;
        foreach (var security in securities)
        {
            kept.Array[count] = security;
            count += verdicts.Has(security) ? 0 : 1;
        }

        return count == securities.Length ? securities
            : kept.Span[..count].SequenceEqual(likely) ? likely
            : kept.Array[..count];
    }
}
