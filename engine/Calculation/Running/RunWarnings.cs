using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>The warnings that only a whole run can give.</summary>
internal static class RunWarnings
{
    private const int DaysInAQuarter = 63;

    public static void AddTo(WarningLog warnings, Simulation simulation, List<IndexSummary> summaries, List<LevelSeries> series)
    {
        var (lastDay, indices) = (simulation.Today, simulation.Indices.All);
        if (indices.Exists(index => !simulation.Dates.TakesLists(index.Plan) && index.Plan.Follows.Length == 0))
        {
            WarnOfUnpriced(warnings, lastDay);
        }

        if (simulation.Plan.PriceColumns.ContainsKey("shares"))
        {
            ShareConflicts.In(lastDay.View, lastDay.Number).ToList().ForEach(warnings.Add);
        }

        WarnOfDoubtfulColumns(warnings, simulation, lastDay.View.Market);
        simulation.Plan.CheckCalendars(lastDay.View.Market).ForEach(warnings.Add);
        lastDay.View.Currencies.Warnings.ToList().ForEach(warnings.Add);
        indices.ForEach(index => WarnOfLateSources(warnings, index, simulation));
        WarnOfUnknownSymbols(warnings, simulation.Edition.Definition, lastDay.View.Market);
        foreach (var index in indices.Where(index => simulation.Choice.IsWanted(index.Plan.Id) && index.EndDay > lastDay.Period.Start))
        {
            var hasStopped = simulation.Stops.DayOf(index.Plan.Id) <= lastDay.Number;
            if (!hasStopped && !summaries.Exists(summary => summary.Id.Declaration == index.Plan.Id))
            {
                warnings.Add(index.Plan.Definition.At, $"{index.Plan.Id} has no members on any day of the run, and so no levels");
            }
        }

        foreach (
            var name in simulation.Settings.Assumed.Keys.Where(name => simulation.Log.StandIns.GetValueOrDefault(name)?.IsAssumed != true)
        )
        {
            warnings.AboutRules.Add(
                null,
                $"--assume {name} was not used",
                "it stands in only for a column that the data lacks and a rule reads"
            );
        }

        var hasDividends = lastDay.View.Market.Actions.Any(action => action.Kind == ActionKind.Dividend && action.Date <= lastDay.Date);
        if (!hasDividends && lastDay.Period.DayCount > DaysInAQuarter && series.Exists(levels => levels.Variant != Variant.Price))
        {
            warnings.Add(
                null,
                "the data has no dividends, so total and net returns leave them out",
                "add them to the actions table, or use the price return"
            );
        }
    }

    private static void WarnOfDoubtfulColumns(WarningLog warnings, Simulation simulation, Market market)
    {
        // Every run reads the currency. Share counts are looked at where they are read.
        var fields = simulation.Plan.Fields.Where(read => read.Definition.Table is not (FieldTable.Prices or FieldTable.Financials));
        foreach (var name in fields.Select(read => read.Name).Append("currency").Distinct())
        {
            if ((market.Attributes.GetValueOrDefault(name)?.Doubt() ?? market.Facts.Columns.GetValueOrDefault(name)?.Doubt()) is { } doubt)
            {
                warnings.Add(doubt);
            }
        }
    }

    // An index that a new edition adds, or whose published lists begin later, has no members for another to read until then.
    private static void WarnOfLateSources(WarningLog warnings, IndexRun index, Simulation simulation)
    {
        var period = simulation.Today.Period;
        foreach (var ((_, edition, plan), first) in index.FirstReadings(simulation.Dates))
        {
            // A published list reads nothing, and an index that follows a single other is simply empty with it.
            var isGiven = first == index.FirstListDay && index.FirstReview is { IsGiven: true };
            var day = plan.Source is null ? first : Math.Max(first, period.Start);
            if (isGiven || plan.Follows.Length == 1 || day > period.End)
            {
                continue;
            }

            foreach (var source in simulation.Choice.Reads.SourcesOf(edition, plan))
            {
                var run = simulation.Indices.All.Find(other => other.Eras.Exists(era => era.Plan.Id == source.Id));
                if (run is { SittingList: null } && !(run.FirstListDay <= day))
                {
                    warnings.Add(
                        plan.Definition.At,
                        $"{plan.Id} reads {source.Id} on {simulation.Today.View.Calendar[day].Iso()}, before that index has members",
                        $"give {source.Id} an earlier list in the members table, or an earlier base date"
                    );
                }
            }
        }
    }

    private static void WarnOfUnpriced(WarningLog warnings, TradingDay lastDay)
    {
        var (view, period) = (lastDay.View, lastDay.Period);
        for (var security = 0; security < view.Count; security++)
        {
            var firstListed = Math.Max(view.ListedDay[security], period.FirstCalculated);
            var isListedInRun = firstListed < view.DelistedDay[security] && firstListed < period.Start + period.DayCount;
            if (isListedInRun && firstListed < view.FirstPriced[security] && !IsPricedOnFirstSession(view, security, firstListed))
            {
                warnings.AddForSecurity(lastDay.Symbol(security), null, "a listed security is left out until it has a price");
            }
        }
    }

    private static bool IsPricedOnFirstSession(MarketView view, int security, int listed) =>
        view.Market.Exchanges.Of(security).OnOrAfter(listed) == view.FirstPriced[security]
        && view.FirstPriced[security] - listed < Exchanges.LongestClosure;

    private static void WarnOfUnknownSymbols(WarningLog warnings, MethodologyDefinition edition, Market market)
    {
        var reviews = edition.Indices.Select(index => index.Value.Review).OfType<UniverseDefinition>();
        var named = edition.Universes.Select(universe => universe.Value).Concat(reviews).SelectMany(universe => universe.Symbols).ToList();
        var known = named.Count == 0 ? [] : market.Symbols.ToHashSet();
        foreach (var symbol in named.Where(symbol => !known.Contains(symbol.Text)))
        {
            warnings.Add(
                symbol.At,
                $"the data has no security called '{symbol}', so it is left out",
                Spelling.Hint(symbol.Text, known, "check the symbol")
            );
        }
    }
}
