using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>Puts a run's series beside its indices.</summary>
internal static class SeriesResults
{
    /// <summary>Leaves out the indices that were calculated only for a series to read. Their warnings stay.</summary>
    public static RunResult Only(RunResult result, Func<IndexId, bool> isWritten) =>
        result with
        {
            Levels = [.. result.Levels.Where(row => isWritten(row.Index))],
            Reviews = [.. result.Reviews.Where(row => isWritten(row.Index))],
            Changes = [.. result.Changes.Where(row => isWritten(row.Index))],
            Rebalances = [.. result.Rebalances.Where(row => isWritten(row.Index))],
            Reserves = [.. result.Reserves.Where(row => isWritten(row.Index))],
            Adjustments = [.. result.Adjustments.Where(row => isWritten(row.Index))],
            Weights = [.. result.Weights.Where(row => isWritten(row.Index))],
            Decisions = [.. result.Decisions.Where(row => isWritten(row.Index))],
            Figures = [.. result.Figures.Where(row => isWritten(row.Index))],
            Divisors = [.. result.Divisors.Where(row => isWritten(row.Index))],
            Alerts = [.. result.Alerts.Where(row => isWritten(row.Index))],
            Indices = [.. result.Indices.Where(index => isWritten(index.Id))],
        };

    /// <summary>A series that has no level is an error when the settings name it, or nothing is left.</summary>
    public static RunResult AddTo(RunResult result, Plan plan, RunSettings settings, SeriesChoice choice, SeriesCalculator calculator)
    {
        var wanted = choice.Wanted.ConvertAll(id => (Series: new SeriesEditions(plan, id), Outcome: calculator.Of(id)));
        var (skipped, stopped) = (result.Skipped.ToList(), result.Stopped.ToList());
        var (ofLost, others, errors) = (result.LostIndexWarnings.ToList(), new List<Problem>(), new List<Problem>());
        foreach (var (series, outcome) in wanted.Where(one => one.Outcome.Gap is not null))
        {
            var (own, gap) = (series.On(outcome.Shown is null ? DateOnly.MaxValue : outcome.EndsBefore).Plan, outcome.Gap!);
            var (id, at) = (own.Id, gap.Rule?.At ?? own.Definition.At);
            if (outcome.Shown is not null)
            {
                var message = $"{id} stops on {outcome.EndsBefore.Iso()}, and has no level from that day on: {gap.Reason}";
                stopped.Add(new StoppedIndex(id, outcome.EndsBefore, own.Definition.Rule, gap.Column, gap.Reason));
                ofLost.Add(Problem.Warning(at, message, gap.Hint));
                continue;
            }

            errors.Add(Problem.Error(at, $"{id} cannot be calculated: {gap.Reason}", gap.Hint));
            if (outcome.IsOutsideRun)
            {
                others.Add(Problem.Warning(at, $"{id} has no level in this run: {gap.Reason}", gap.Hint) with { IsAboutRules = true });
            }
            else
            {
                skipped.Add(new SkippedIndex(id, own.Definition.Rule, gap.Column, gap.Reason));
                ofLost.Add(Problem.Warning(at, $"{id} is skipped: {gap.Reason}", gap.Hint));
            }
        }

        var shown = wanted.FindAll(one => one.Outcome.Shown is not null);
        if (errors.Count > 0 && (settings.Indices.Count > 0 || shown.Count + result.Levels.Count == 0))
        {
            throw new ProblemException(errors);
        }

        var (levels, needed) = (shown.ConvertAll(one => one.Outcome.Shown!), choice.Needed.ConvertAll(calculator.Of));
        var lastLineage = result.Indices.Select(index => index.Lineage).DefaultIfEmpty().Max();
        var summaries = shown.Select((one, position) => Summary(one.Series, one.Outcome, lastLineage + position + 1));
        return result with
        {
            From = levels.Select(series => series.Dates[0]).Append(result.From).Min(),
            To = shown.Select(one => one.Outcome.RunDays!.To).Append(result.To).Max(),
            Levels = [.. result.Levels.Concat(levels).OrderBy(series => series.Index)],
            Figures =
            [
                .. result.Figures.Concat(shown.SelectMany(one => one.Outcome.Figures)).OrderBy(row => row.Date).ThenBy(row => row.Index),
            ],
            SeriesTraces = [.. needed.SelectMany(outcome => outcome.Traces).OrderBy(trace => trace.Date).ThenBy(trace => trace.Index)],
            Indices = [.. result.Indices.Concat(summaries).OrderBy(index => index.Id)],
            Skipped = [.. skipped.OrderBy(skip => skip.Index, StringComparer.Ordinal)],
            Stopped = [.. stopped.OrderBy(stop => stop.Index, StringComparer.Ordinal)],
            Warnings = [.. ofLost.Union(result.Warnings), .. others, .. needed.SelectMany(outcome => outcome.Warnings).Distinct()],
            Exercised = result.Exercised.Concat(needed.SelectMany(outcome => outcome.Exercised)).ToHashSet(),
        };
    }

    private static IndexSummary Summary(SeriesEditions series, SeriesOutcome outcome, int lineage)
    {
        var levels = outcome.Shown!;
        var latest = series.On(levels.Dates[^1]).Plan;
        return new IndexSummary(levels.Index, latest.Definition.Name ?? latest.Id, levels.Currency)
        {
            IsSeries = true,
            Lineage = lineage,
            InForce = new DateRange(levels.Dates[0], levels.Dates[^1]),
            RunDays = outcome.RunDays,
        };
    }
}
