using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Language.Checking;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Turns a finished simulation into its result, once: the adjustments move there.</summary>
internal static class ResultBuilder
{
    public static RunResult Build(Simulation simulation)
    {
        var (view, period) = (simulation.Today.View, simulation.Today.Period);
        var (log, choice, currency) = (simulation.Log, simulation.Choice, simulation.Edition.Definition.Currency);
        var series = new SeriesBuilder(view, period, choice, simulation.Context.Evaluator.Currencies, log.Warnings);
        var summaries = new IndexSummaries(view.Market, period, choice, simulation.Settings.Attribution);
        var (adjustments, lastWeights) = (new RowList<AdjustmentRow>(), new List<WeightRow>());
        foreach (var index in simulation.Indices.All.Where(simulation.HasPortfolio))
        {
            foreach (var calculated in index.Calculated)
            {
                var countBefore = series.Series.Count;
                var scale = series.Add(index, calculated);
                var levels = series.Series[countBefore..];
                summaries.Add(index, calculated, levels);
                MoveScaled(calculated.Portfolio.Adjustments, scale, choice, adjustments);
                lastWeights.AddRange(UnrecordedLastWeights(simulation, calculated, levels));
            }
        }

        lastWeights.ForEach(log.Weights.Add);
        RefuseEmptyFamilyIndex(simulation, summaries.All);
        RunWarnings.AddTo(log.Warnings, simulation, summaries.All, series.Series);
        var thinDays = Sorted(log.ThinDays, day => new(day.Date, new IndexId(day.Index)));
        PriceWarnings.AddTo(log.Warnings, thinDays, view.Market, period);
        List<UnconfirmedDate> unconfirmed = [.. UnconfirmedDates.In(simulation, period.End)];
        if (UnconfirmedDate.WarningOf(unconfirmed) is { } warning)
        {
            log.Warnings.Add(warning);
        }

        return new RunResult
        {
            From = view.Calendar[period.Start],
            To = view.Calendar[period.End],
            Levels =
            [
                .. series
                    .Series.OrderBy(levels => levels.Index)
                    .ThenBy(levels => levels.Variant)
                    .ThenBy(levels => levels.Currency != currency)
                    .ThenBy(levels => levels.Currency, StringComparer.Ordinal),
            ],
            Reviews = Sorted(log.Reviews, row => new(row.Date, row.Index, row.Symbol)),
            Changes = Sorted(log.Changes.Where(row => choice.IsWritten(row.Index)), row => new(row.Date, row.Index, row.Symbol)),
            Rebalances = Sorted(log.Rebalances.Where(row => choice.IsWritten(row.Index)), row => new(row.Date, row.Index)),
            Reserves = Sorted(log.Reserves, row => new(row.Date, row.Index)),
            Adjustments = RowSorter.Sorted(adjustments, row => new(row.Date, row.Index)),
            Weights = RowSorter.Sorted(log.Weights, row => new(row.Date, row.Index, row.Symbol)),
            Decisions = Sorted(log.Decisions, row => new(row.Date, row.Index, row.Symbol)),
            Figures = Sorted(log.Figures, row => new(row.Date, row.Index, row.Symbol)),
            Alerts = Sorted(log.Alerts, row => new(row.Date, row.Index, row.Group)),
            ThinDays = thinDays,
            UnconfirmedDates = unconfirmed,
            Traces = Sorted(log.Traces, trace => new(trace.Date, trace.Index)),
            LastDay = log.LastDay,
            DatedChecks = [.. log.Parts.Checks],
            LatestSteps = [.. LatestSteps(simulation)],
            Indices = [.. summaries.All.OrderBy(summary => summary.Id)],
            Skipped = [.. choice.Skipped],
            Warnings = [.. choice.Warnings, .. MisspellingCheck.In(simulation.Plan, view.Market), .. log.Warnings.All],
            StandIns = [.. log.StandIns.Values.OrderBy(standIn => standIn.Field, StringComparer.Ordinal)],
            Exercised = log.Exercised,
        };
    }

    /// <summary>A result with the lists and changes of the days that its simulation has opened since.</summary>
    /// <param name="before">The day at which its simulation broke off, if it did.</param>
    public static RunResult WithLaterLists(RunResult result, Simulation simulation, DateOnly? before = null)
    {
        var (log, choice) = (simulation.Log, simulation.Choice);
        return result with
        {
            Reviews = WithLater(result.Reviews, log.Reviews, row => new(row.Date, row.Index, row.Symbol)),
            Changes = WithLater(result.Changes, log.Changes, row => new(row.Date, row.Index, row.Symbol)),
            Rebalances = WithLater(result.Rebalances, log.Rebalances, row => new(row.Date, row.Index)),
            Reserves = WithLater(result.Reserves, log.Reserves, row => new(row.Date, row.Index)),
            Traces = WithLater(result.Traces, log.Traces, trace => new(trace.Date, trace.Index)),
        };

        List<T> WithLater<T>(IEnumerable<T> rows, List<T> logged, Func<T, RowKey> key) =>
            [.. rows, .. Sorted(logged.Where(row => IsLater(key(row).Date) && choice.IsWritten(key(row).Index)), key)];

        bool IsLater(DateOnly date) => date > result.To && date < (before ?? DateOnly.MaxValue);
    }

    // A copy, since a simulation that opens later days goes on adding to these lists. It closes none, and so adds no weights.
    private static IReadOnlyList<T> Sorted<T>(IEnumerable<T> rows, Func<T, RowKey> key) => RowSorter.Sorted(rows.ToArray(), key);

    private static IEnumerable<RebalanceTrace> LatestSteps(Simulation simulation) =>
        from calculated in simulation.Indices.InForce.SelectMany(index => index.Calculated)
        let latest = calculated.LatestRebalance
        where latest is { Trace.Count: > 0 }
        select new RebalanceTrace(calculated.Id, simulation.Today.View.Calendar[latest.Day], latest.PricedOn, latest.Trace);

    private static void MoveScaled(RowList<AdjustmentRow> rows, double scale, IndexChoice choice, RowList<AdjustmentRow> scaled)
    {
        var (id, isWritten) = (default(IndexId), false);
        scaled.MoveFrom(rows, IsWritten, row =>
            row with
            {
                DivisorBefore = row.DivisorBefore / scale,
                DivisorAfter = row.DivisorAfter / scale,
            }
        );

        // An index has one id for many rows.
        bool IsWritten(AdjustmentRow row)
        {
            if (!ReferenceEquals(row.Index, id))
            {
                (id, isWritten) = (row.Index, choice.IsWritten(row.Index));
            }

            return isWritten;
        }
    }

    /// <summary>The weights on the last day of each id whose levels end before the run does.</summary>
    private static IEnumerable<WeightRow> UnrecordedLastWeights(Simulation simulation, CalculatedIndex calculated, List<LevelSeries> levels)
    {
        var (view, log) = (simulation.Today.View, simulation.Log);

        // The first series of an id is its price in its own currency, which has every day.
        return levels
            .DistinctBy(series => series.Index)
            .Where(series => series.Dates[^1] < view.Calendar[simulation.Today.Period.LastClosed] && !simulation.Settings.DailyWeights)
            .Where(series => !log.Weights.Any(row => row.Date == series.Dates[^1] && row.Index == series.Index))
            .SelectMany(series => log.LastWeights.Of(calculated, series, view.Market));
    }

    private static void RefuseEmptyFamilyIndex(Simulation simulation, List<IndexSummary> summaries)
    {
        var asked = simulation.Settings.Indices.Where(id => id.IsOfFamily);
        if (asked.FirstOrDefault(id => !summaries.Exists(summary => summary.Id == id)) is { } empty)
        {
            var known = simulation.Indices.All.SelectMany(index => index.Calculated).Select(calculated => calculated.Id.ToString());
            var hint = Spelling.Hint(empty.ToString(), known, $"--index {empty.Declaration} gives the whole family");
            throw new ProblemException(null, $"no security falls under {empty} in this run", hint);
        }
    }
}
