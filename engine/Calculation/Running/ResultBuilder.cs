using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Language.Checking;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Turns a finished simulation into its result.</summary>
internal static class ResultBuilder
{
    private const int DaysInAQuarter = 63;

    public static RunResult Build(Simulation simulation)
    {
        var (run, outline) = (simulation.Run, simulation.Run.Outline);
        var (log, series) = (run.Log, new SeriesBuilder(run));
        var (adjustments, summaries) = (new List<AdjustmentRow>(), new List<IndexSummary>());
        foreach (var index in simulation.Indices)
        {
            foreach (var account in index.Accounts)
            {
                var scale = series.Add(index, account);
                var ids = index
                    .Eras.Where(era => outline.Choice.IsWritten(era.Plan.Id, account.IdUnder(era.Plan)))
                    .GroupBy(era => account.IdUnder(era.Plan))
                    .ToList();
                adjustments.AddRange(
                    account
                        .IndexPortfolio.Adjustments.Where(row => ids.Exists(id => id.Key == row.Index))
                        .Select(row => row with { DivisorBefore = row.DivisorBefore / scale, DivisorAfter = row.DivisorAfter / scale })
                );
                summaries.AddRange(
                    ids.Where(id => run.DayCount == 0 || series.Series.Exists(levels => levels.Index == id.Key))
                        .Select(id => Summary(run, account, id.Key, id.Last().Plan))
                );
            }
        }

        foreach (var id in run.Settings.Indices.Where(id => id.Contains(':') && !summaries.Exists(summary => summary.Id == id)))
        {
            throw new ProblemException(
                null,
                $"no security falls under {id} in this run",
                Spelling.Hint(
                    id,
                    simulation.Indices.SelectMany(index => index.Accounts).Select(account => account.IndexPortfolio.Id),
                    $"--index {id.Split(':')[0]} gives the whole family"
                )
            );
        }

        WarnOfGaps(simulation, summaries);
        if (
            run.DayCount > DaysInAQuarter
            && series.Series.Exists(levels => levels.Variant != Variant.Price)
            && !run.View.Market.Actions.Any(action => action.Kind == ActionKind.Dividend && action.Date <= run.Calendar[outline.End])
        )
        {
            log.Warn(
                null,
                "the data has no dividends, so total and net returns leave them out",
                "add them to the actions table, or use the price return"
            );
        }

        return new RunResult
        {
            From = run.Calendar[run.Start],
            To = run.Calendar[outline.End],
            Levels =
            [
                .. series
                    .Series.OrderBy(levels => levels.Index, StringComparer.Ordinal)
                    .ThenBy(levels => levels.Variant)
                    .ThenBy(levels => levels.Currency != run.Edition.Definition.Currency)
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
            Indices = [.. summaries.OrderBy(summary => summary.Id, StringComparer.Ordinal)],
            Skipped = [.. outline.Choice.Skipped],
            Warnings = [.. outline.Choice.Warnings, .. MisspellingCheck.In(run.Plan, run.View.Market), .. log.Warnings],
            StandIns = [.. log.StandIns.Values.OrderBy(standIn => standIn.Field, StringComparer.Ordinal)],
            Exercised = log.Exercised,
        };
    }

    // Stable, so that rows of one day, index and symbol keep the order in which they happened.
    private static List<T> Sorted<T>(List<T> rows, Func<T, DateOnly> date, Func<T, string> index, Func<T, string> symbol) =>
        [.. rows.OrderBy(row => date(row).DayNumber).ThenBy(index, StringComparer.Ordinal).ThenBy(symbol, StringComparer.Ordinal)];

    private static IndexSummary Summary(RunContext run, Account account, string id, IndexPlan plan)
    {
        var valuation = account.Valuation;
        var first = run.DayCount == 0 ? 1 : valuation.Levels[(int)Variant.Price][0];
        var name = (plan.Definition.Name ?? plan.Id) + (plan.Family is null ? "" : $": {TextCodes.Text(account.Family)}");
        return new IndexSummary(id, plan.Id, name, run.Edition.Definition.Currency)
        {
            Turnover = account.IndexPortfolio.Turnover,
            Contributions =
            [
                .. valuation.Contributions.Select((points, security) => (security, Return: points / first)).Where(part => part.Return != 0),
            ],
            UncappedGrowth = run.Settings.Attribution && plan.Weighting.Caps.Count > 0 ? valuation.UncappedGrowth : null,
        };
    }

    private static void WarnOfGaps(Simulation simulation, List<IndexSummary> summaries)
    {
        var (run, view) = (simulation.Run, simulation.Run.View);
        var choosesMembers = simulation.Indices.Exists(index => !run.Outline.TakesLists(index.Plan) && index.Plan.Follows.Length == 0);
        for (var security = 0; choosesMembers && security < view.Count; security++)
        {
            var from = Math.Max(view.ListedDay[security], run.Outline.Begin);
            if (from < view.FirstPriced[security] && from < view.DelistedDay[security] && from < run.Start + run.DayCount)
            {
                run.Log.WarnOf(null, "a listed security is left out until it has a price", security);
            }
        }

        var definition = run.Edition.Definition;
        var named = definition
            .Universes.Select(universe => universe.Value)
            .Concat(definition.Indices.Select(index => index.Value.Review).OfType<UniverseDefinition>())
            .SelectMany(universe => universe.Symbols)
            .ToList();
        var known = named.Count == 0 ? [] : view.Market.Symbols.ToHashSet();
        foreach (var symbol in named.Where(symbol => !known.Contains(symbol.Text)))
        {
            run.Log.Warn(
                symbol.At,
                $"the data has no security called '{symbol}', so it is left out",
                Spelling.Hint(symbol.Text, known, "check the symbol")
            );
        }

        foreach (
            var index in simulation.Indices.Where(index =>
                run.Outline.Choice.IsWanted(index.Plan.Id)
                && index.EndDay > run.Start
                && !summaries.Exists(summary => summary.Declaration == index.Plan.Id)
            )
        )
        {
            run.Log.Warn(index.Plan.Definition.At, $"{index.Plan.Id} has no members on any day of the run, and so no levels");
        }

        foreach (
            var name in run.Settings.Assumed.Keys.Where(name => !run.Log.StandIns.TryGetValue(name, out var standIn) || !standIn.IsAssumed)
        )
        {
            run.Log.Warn(null, $"--assume {name} was not used", "it stands in only for a column that the data lacks and a rule reads");
        }
    }
}
