using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Language.Checking;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Turns a finished simulation into its result.</summary>
internal static class ResultBuilder
{
    public static RunResult Build(Simulation simulation)
    {
        var (view, period) = (simulation.Today.View, simulation.Today.Period);
        var (log, choice, currency) = (simulation.Log, simulation.Choice, simulation.Edition.Definition.Currency);
        var series = new SeriesBuilder(view, period, choice, simulation.Context.Evaluator.Currencies, log.Warnings);
        var (adjustments, summaries) = (new List<AdjustmentRow>(), new List<IndexSummary>());
        foreach (var index in simulation.Indices.All)
        {
            foreach (var calculated in index.Calculated)
            {
                var scale = series.Add(index, calculated);

                // An index that an edition renamed has a summary under each id.
                var plansById = index
                    .Eras.Select(era => era.Plan)
                    .GroupBy(calculated.IdUnder)
                    .Where(plans => choice.IsWritten(plans.Key))
                    .ToList();
                adjustments.AddRange(
                    calculated
                        .Portfolio.Adjustments.Where(row => plansById.Exists(plans => plans.Key == row.Index))
                        .Select(row => Scaled(row, scale))
                );
                summaries.AddRange(
                    plansById
                        .Where(plans => period.DayCount == 0 || series.Has(plans.Key))
                        .Select(plans => Summary(calculated, plans.Last(), currency, simulation.Settings.Attribution))
                );
            }
        }

        RefuseEmptyFamilyIndex(simulation, summaries);
        RunWarnings.AddTo(log.Warnings, simulation, summaries, series.Series);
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
            Reviews = Sorted(log.Reviews, row => row.Date, row => row.Index, row => row.Symbol),
            Changes = Sorted(log.Changes, row => row.Date, row => row.Index, row => row.Symbol),
            Reserves = Sorted(log.Reserves, row => row.Date, row => row.Index, _ => ""),
            Adjustments = Sorted(adjustments, row => row.Date, row => row.Index, _ => ""),
            Weights = Sorted(log.Weights, row => row.Date, row => row.Index, row => row.Symbol),
            Decisions = Sorted(log.Decisions, row => row.Date, row => row.Index, row => row.Symbol),
            Figures = Sorted(log.Figures, row => row.Date, row => row.Index, row => row.Symbol),
            Alerts = Sorted(log.Alerts, row => row.Date, row => row.Index, row => row.Group),
            Traces = Sorted(log.Traces, trace => trace.Date, trace => trace.Index, _ => ""),
            LastDay = log.LastDay,
            Indices = [.. summaries.OrderBy(summary => summary.Id)],
            Skipped = [.. choice.Skipped],
            Warnings = [.. choice.Warnings, .. MisspellingCheck.In(simulation.Plan, view.Market), .. log.Warnings.All],
            StandIns = [.. log.StandIns.Values.OrderBy(standIn => standIn.Field, StringComparer.Ordinal)],
            Exercised = log.Exercised,
        };
    }

    // Stable, so that rows of one day, index and symbol keep the order in which they happened.
    private static List<T> Sorted<T>(List<T> rows, Func<T, DateOnly> date, Func<T, IndexId> index, Func<T, string> symbol) =>
        [.. rows.OrderBy(row => date(row).DayNumber).ThenBy(index).ThenBy(symbol, StringComparer.Ordinal)];

    private static AdjustmentRow Scaled(AdjustmentRow row, double scale) =>
        row with
        {
            DivisorBefore = row.DivisorBefore / scale,
            DivisorAfter = row.DivisorAfter / scale,
        };

    private static IndexSummary Summary(CalculatedIndex calculated, IndexPlan plan, string currency, bool hasAttribution)
    {
        var id = calculated.IdUnder(plan);
        var name = plan.Definition.Name ?? plan.Id;
        return new IndexSummary(id, id.FamilyValue is null ? name : $"{name}: {id.FamilyValue}", currency)
        {
            Turnover = calculated.Portfolio.Turnover,
            Contributions = hasAttribution ? calculated.Levels.Attribution.ReturnsBySecurity() : [],
            UncappedGrowth = hasAttribution && WeightingSteps.ReweightUnder(plan) ? calculated.Levels.Attribution.UncappedGrowth : null,
        };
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
