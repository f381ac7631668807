using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Publication.Outlooks;

/// <summary>Takes down a run's last close, and then opens the coming days on its prices.</summary>
internal sealed class LookAhead
{
    private readonly Simulation simulation;
    private readonly MarketView view;
    private readonly SecurityLabels labels;
    private readonly RebalanceDays rebalances;
    private readonly ComingDays coming;
    private readonly int lastClose;
    private readonly Dictionary<CalculatedIndex, UpcomingEvents> upcoming = [];

    /// <summary>What turns each portfolio's own level into the published one.</summary>
    private readonly Dictionary<CalculatedIndex, double> scales = [];
    private readonly Dictionary<CalculatedIndex, HashSet<int>> heldAtClose = [];

    /// <summary>Those that have passed a rebalance which is not yet announced, and of which later days must give nothing away.</summary>
    private readonly HashSet<CalculatedIndex> pastUnannounced = [];

    private int changesTaken;

    /// <param name="simulation">At its last close.</param>
    /// <param name="levels">As published.</param>
    public LookAhead(Simulation simulation, IReadOnlyList<LevelSeries> levels, SecurityLabels labels)
    {
        (this.simulation, this.labels, view, lastClose) = (simulation, labels, simulation.Today.View, simulation.Today.Period.LastClosed);
        rebalances = new RebalanceDays(simulation);
        coming = new ComingDays(view);
        changesTaken = simulation.Log.Changes.Count;
        var byIndex = levels.Where(series => series is { Variant: Variant.Price, Dates.Length: > 0 }).ToLookup(series => series.Index);
        foreach (var index in simulation.Indices.InForce)
        {
            foreach (var calculated in index.Calculated.Where(calculated => IsShown(calculated, lastClose)))
            {
                var own = byIndex[calculated.Id].FirstOrDefault(series => series.Currency == index.Edition.Definition.Currency);
                TakeClose(index, calculated, own);
            }
        }
    }

    public SecurityLabels Labels => labels;

    public List<ConstituentRow> Constituents { get; } = [];

    public List<ConstituentRow> Opening { get; } = [];

    public List<ProFormaRow> ProForma { get; } = [];

    /// <summary>Members at the next opening that have had no price, and so have no row in it.</summary>
    public SortedSet<string> Unpriced { get; } = new(StringComparer.Ordinal);

    /// <summary>Those that have a row all the same, since a spin-off gives their price.</summary>
    public SortedSet<string> Estimated { get; } = new(StringComparer.Ordinal);

    public IEnumerable<UpcomingRow> Upcoming => upcoming.Values.SelectMany(events => events.Rows);

    /// <returns>The gap in the data that stopped it, on the simulation's day. Null when it reached its end.</returns>
    public DataGap? Run()
    {
        var nextOpenings = simulation.Indices.InForce.Select(index => index.Plan.Calendar.In(view.Market).After(lastClose));
        var end = nextOpenings.Append(coming.LastDay).Append(rebalances.FurthestAnnounced()).Max();
        while (simulation.Today.Number < end)
        {
            if (simulation.OpenNextDay(TakeOpening) is { } gap)
            {
                return gap;
            }
        }

        return null;
    }

    private bool IsShown(CalculatedIndex calculated, int day) =>
        simulation.Choice.IsAsked(calculated.Id)
        && simulation.Choice.IsWritten(calculated.Id)
        && simulation.Dates.FirstLevels.GetValueOrDefault(calculated.Id.Declaration) <= day;

    private void TakeClose(IndexRun index, CalculatedIndex calculated, LevelSeries? series)
    {
        var portfolio = calculated.Portfolio;
        heldAtClose[calculated] = [.. portfolio.Holdings.Select(holding => holding.Security)];
        if (series is null)
        {
            return;
        }

        var day = view.Calendar.OnOrBefore(series.Dates[^1]);
        scales[calculated] = series.Exact[^1] / calculated.Levels.Of(Variant.Price)[day - simulation.Today.Period.Start];
        if (portfolio.Holdings.Count > 0)
        {
            var rows = new ConstituentRows(index, portfolio, day, view, labels) { Divisor = series.Divisors[^1] };
            Constituents.AddRange(rows.Members().Concat(rows.Reserves()));
        }
    }

    private void TakeOpening(IndexRun index, CalculatedIndex calculated, TradingDay today, EvaluationContext context, RunLog log)
    {
        var changes = log.Changes[changesTaken..];
        changesTaken = log.Changes.Count;
        if (!IsShown(calculated, today.Number))
        {
            return;
        }

        if (!upcoming.TryGetValue(calculated, out var events))
        {
            upcoming[calculated] = events = new UpcomingEvents(coming, heldAtClose.GetValueOrDefault(calculated, []), labels);
        }

        var rebalance = AnnouncedRebalance(index, calculated, today);
        events.TakeMergers(calculated.Id, today);
        if (index.TodaysReview is null && coming.Has(today.Number))
        {
            changes.ForEach(change => events.TakeChange(change, today));
        }

        if (rebalance is not null)
        {
            events.TakeRebalance(rebalance, index, calculated, today);
        }
        else if (index.TodaysReview is not null)
        {
            events.PassUnannouncedList();
        }

        events.TakeOtherActions(calculated.Id, today);
        if (coming.IsNextDay(today) || rebalance is not null)
        {
            TakeHoldings(index, calculated, rebalance, today, context);
        }
    }

    /// <summary>One with no date of announcement is known as soon as all before it are. What acts at the next opening is known.</summary>
    private ComingRebalance? AnnouncedRebalance(IndexRun index, CalculatedIndex calculated, TradingDay today)
    {
        if (rebalances.On(today, index, calculated) is not { } rebalance)
        {
            return null;
        }

        var isAnnounced = rebalance.Announced is { } date
            ? date <= coming.Evening
            : coming.Has(today.Number) && !pastUnannounced.Contains(calculated);
        var givesListAway = index.TodaysReview is null && upcoming[calculated].HasUnannouncedList;
        if ((isAnnounced && !givesListAway) || coming.IsNextDay(today))
        {
            return rebalance;
        }

        pastUnannounced.Add(calculated);
        return null;
    }

    private void TakeHoldings(
        IndexRun index,
        CalculatedIndex calculated,
        ComingRebalance? rebalance,
        TradingDay today,
        EvaluationContext context
    )
    {
        var portfolio = ActionPreview.Of(index, calculated, today, context);
        var rows = new ConstituentRows(index, portfolio, today.Number, view, labels) { Divisor = DivisorOf(portfolio, calculated) };
        if (coming.IsNextDay(today))
        {
            Opening.AddRange(rows.Members());
            Unpriced.UnionWith(calculated.Unpriced.Where(security => portfolio.Find(security) is null).Select(today.Symbol));
            Estimated.UnionWith(calculated.Expected.Select(holding => today.Symbol(holding.Security)));
        }

        if (rebalance is not null)
        {
            var held = heldAtClose.GetValueOrDefault(calculated, []);
            var targets = rebalance.WeightsDate is null ? [] : calculated.LatestRebalance?.Weights ?? [];
            ProForma.AddRange(
                from row in rows.Members().Concat(rows.NotHeld(calculated.Unpriced, areReserves: false)).Concat(rows.Reserves())
                let security = row.Label.Security
                let target = targets.TryGetValue(security, out var weight) ? weight : (double?)null
                select new ProFormaRow(rebalance, row, target, IsNew: !row.IsReserve && !held.Contains(security))
            );
        }
    }

    /// <summary>Where the rules move the divisor at the close of an ex-date, this is the one that the opening prices would give.</summary>
    private double? DivisorOf(IndexPortfolio portfolio, CalculatedIndex calculated) =>
        portfolio.SumValues() is > 0 and var value && scales.TryGetValue(calculated, out var scale)
            ? value / (portfolio.LevelAt(value) * scale)
            : null;
}
