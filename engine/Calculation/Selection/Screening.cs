using System.Buffers;
using System.Runtime.InteropServices;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Puts out of a review each security that fails a filter, or lacks a figure that the review needs.</summary>
internal sealed class Screening(VerdictColumns verdicts, SecurityAsOf cutoff, TradingDay today, EvaluationContext context, RunLog log)
{
    /// <summary>Every filter with its figures, for the securities that are to be explained.</summary>
    public Dictionary<int, List<RuleCheck>> Checks { get; } = [];

    /// <param name="isExplained">See <see cref="RunSettings.Detail"/>.</param>
    /// <returns>Those that pass, in the market's order.</returns>
    public int[] Run(Filter[] filters, Func<DateOnly, string, bool>? isExplained)
    {
        var filtersPassed = FiltersKnownToPass(filters);
        var candidates = Group.Everything.At(context, cutoff);
        foreach (var security in isExplained is null ? [] : candidates.Where(security => isExplained(today.Date, today.Symbol(security))))
        {
            Checks[security] = [];
        }

        TestInBulk(filters, candidates, filtersPassed);
        foreach (var security in candidates)
        {
            if (IsExplained(security))
            {
                TestAndRecord(filters, security);
                continue;
            }

            for (var i = filtersPassed[security]; i < filters.Length && !verdicts.Has(security); i++)
            {
                ExcludeIfFailed(security, filters[i], filters[i].Test(context, cutoff.For(security)));
            }
        }

        return StillIn(candidates);
    }

    /// <param name="take">Is given each known figure.</param>
    public int[] KeepKnown(RuleLabel rule, Node figure, int[] securities, Action<int, RuleValue>? take = null)
    {
        var column = new FigureColumn(rule, figure, cutoff, securities, context);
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

        return StillIn(securities);
    }

    public void ExcludeForNoData(int security, RuleLabel rule, string? missing)
    {
        missing ??= "a figure";
        log.Warnings.AddLeftOut(today.Symbol(security), rule, missing);
        verdicts.Give(security, Role.Out, Ground.NoData, rule);
        verdicts.Missing[security] = missing;
    }

    private bool IsExplained(int security) => Checks.Count > 0 && Checks.ContainsKey(security);

    /// <summary>
    /// For each security, how many of the first filters it passes. Indices share their wider universes, and so this work.
    /// </summary>
    private int[] FiltersKnownToPass(Filter[] filters)
    {
        var counts = new int[today.View.Count];
        for (var i = 0; i < filters.Length && filters[i].Owner is { Needs.ReadsCurrentLists: false } universe; i++)
        {
            var isLastOfUniverse = i + 1 == filters.Length || filters[i + 1].Owner != universe;
            foreach (var security in isLastOfUniverse ? universe.At(context, cutoff) : [])
            {
                counts[security] = i + 1;
            }
        }

        return counts;
    }

    /// <summary>Takes each security through the filters for as long as the outcome is sure, and raises no fault, gap or warning.</summary>
    private void TestInBulk(Filter[] filters, int[] candidates, int[] filtersPassed)
    {
        var due = new List<int>();
        for (var i = 0; i < filters.Length; i++)
        {
            due.Clear();
            foreach (var security in candidates)
            {
                if (filtersPassed[security] == i && !IsExplained(security))
                {
                    due.Add(security);
                }
            }

            var (outcomes, hasFailed) = (new double[due.Count], false);
            filters[i].FillOutcomes(context, cutoff, CollectionsMarshal.AsSpan(due), outcomes);
            for (var at = 0; at < outcomes.Length; at++)
            {
                if (outcomes[at] == 1)
                {
                    filtersPassed[due[at]]++;
                }
                else if (outcomes[at] == 0)
                {
                    verdicts.Give(due[at], Role.Out, Ground.FailedFilter, filters[i].Rule);
                    hasFailed = true;
                }
            }

            if (hasFailed)
            {
                log.NoteRuleApplied(filters[i].Rule);
            }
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

    private int[] StillIn(int[] securities)
    {
        var (kept, count) = (ArrayPool<int>.Shared.Rent(securities.Length), 0);
        foreach (var security in securities)
        {
            kept[count] = security;
            count += verdicts.Has(security) ? 0 : 1;
        }

        var found = count == securities.Length ? securities : kept[..count];
        ArrayPool<int>.Shared.Return(kept);
        return found;
    }
}
