using System.Diagnostics;
using System.Runtime.InteropServices;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Money that a holding pays today, in the security's currency.</summary>
internal sealed record Payout(Holding Holding, double Amount);

/// <summary>The gap between a leaver's exit price and its last close, in points of the level.</summary>
internal sealed record ExitGain(Holding Holding, double Points, double LastPrice);

/// <summary>
/// One index's holdings and divisor. Every change is made at the previous close and moves the divisor so that the
/// level of that close stands. Levels here start from 1; <see cref="SeriesBuilder"/> scales them afterwards.
/// </summary>
internal sealed class IndexPortfolio(IndexId id, int securities)
{
    private readonly Holding?[] bySecurity = new Holding[securities];

    /// <summary>Today's changes in market value that the divisor takes up at the opening.</summary>
    private readonly List<ValueChange> changes = [];

    /// <summary>Those that it takes up at the close.</summary>
    private readonly List<ValueChange> exDateChanges = [];

    private int? coefficientPlaces;
    private double firstDivisor;
    private double leaversValue;
    private bool isTrading;

    public IndexId Id { get; private set; } = id;

    /// <summary>In the market's order, so that sums do not depend on history.</summary>
    public List<Holding> Holdings { get; } = [];

    /// <summary>The market value at the last close, and after <see cref="Settle"/> at the opening.</summary>
    public double Value { get; private set; }

    public double Divisor { get; private set; }

    public double Level { get; private set; } = 1;

    /// <summary>The last day on which the holdings' opening prices were put aside as their previous ones.</summary>
    public int PricedOn { get; set; } = -1;

    /// <summary>Today's dividends, from the opening until the close.</summary>
    public List<Payout> Payouts { get; } = [];

    /// <summary>Unscaled. The result takes them over.</summary>
    public RowList<AdjustmentRow> Adjustments { get; } = [];

    public List<(DateOnly Date, double OneWay)> Turnover { get; } = [];

    /// <summary>What leavers' exit prices add to the level, until it is next priced.</summary>
    public List<ExitGain> ExitGains { get; } = [];

    /// <summary>No holding has a corporate action or a change of shares before this day.</summary>
    public int NextMoveDay { get; set; }

    /// <summary>Every holding has a close on each day before this one.</summary>
    public int NextGapDay { get; set; }

    /// <summary>What the ex-date treatments will take out of today's closing value.</summary>
    public IEnumerable<(Holding Holding, double Amount)> ExDateAmounts => exDateChanges.Select(change => (change.Holding, change.Amount));

    private double ExDateValue => exDateChanges.Count == 0 ? 0 : exDateChanges.Sum(change => change.Amount);

    /// <summary>Takes a new edition's id and rounding. Its price rules have not been tested on any holding yet.</summary>
    /// <param name="places">Those of the adjustment coefficient, which is the first divisor over the current one.</param>
    public void ChangeRules(IndexId newId, int? places)
    {
        (Id, coefficientPlaces) = (newId, places);
        Holdings.ForEach(holding => holding.PriceRulesFrom = 0);
    }

    /// <summary>One that can be changed apart from this, in the middle of an opening. It has none of this one's history.</summary>
    public IndexPortfolio Copy()
    {
        var copy = new IndexPortfolio(Id, bySecurity.Length)
        {
            Value = Value,
            Divisor = Divisor,
            Level = Level,
            coefficientPlaces = coefficientPlaces,
            firstDivisor = firstDivisor,
        };
        Holdings.ForEach(holding => copy.Receive(holding.Copy()));
        copy.changes.AddRange(changes);
        copy.ExitGains.AddRange(ExitGains);
        return copy;
    }

    public Holding? Find(int security) => security < 0 ? null : bySecurity[security];

    /// <summary>The market value at the holdings' present figures.</summary>
    public double SumValues()
    {
        var sum = 0.0;
        foreach (var holding in CollectionsMarshal.AsSpan(Holdings))
        {
            sum += holding.Value;
        }

        return sum;
    }

    /// <param name="joiners">In the market's order. <see cref="Find"/> has each one before the next is asked for.</param>
    public List<Holding> Add(IEnumerable<Holding> joiners, string cause)
    {
        var added = new List<Holding>();
        foreach (var joiner in joiners)
        {
            Debug.Assert(added.Count == 0 || added[^1].Security < joiner.Security, "The joiners are in the market's order.");
            BeginTrading();
            Register(joiner);
            joiner.IsEntering = true;
            changes.Add(new ValueChange(joiner, cause, Amount: 0, IsEntry: true));
            added.Add(joiner);
        }

        Merge(added);
        return added;
    }

    /// <summary>Takes a holding whose value has come out of another's, so that nothing is traded and the divisor stays.</summary>
    public void Receive(Holding holding)
    {
        Register(holding);
        Merge([holding]);
    }

    /// <summary>
    /// Values a leaver at its exit price. The divisor stays, so the gap reaches today's level. It must come before all other changes.
    /// </summary>
    public void Reprice(Holding leaver, double price, TradingDay today)
    {
        var (lastPrice, holdingBefore, valueBefore) = (leaver.Price, leaver.Value, Value);
        leaver.Price = price;
        var gap = leaver.Value - holdingBefore;
        Value += gap;
        ExitGains.Add(new ExitGain(leaver, gap / Divisor, lastPrice));
        if (gap != 0 && today.IsAfterStart)
        {
            Adjustments.Add(
                new AdjustmentRow(today.Date, Id, today.Symbol(leaver.Security), "exit_price", valueBefore, Value, Divisor, Divisor)
            );
        }
    }

    public void Remove(List<Holding> leavers, Func<Holding, string> causeOf)
    {
        foreach (var holding in leavers)
        {
            BeginTrading();
            bySecurity[holding.Security] = null;
            leaversValue += holding.ValueBeforeTrading;
            AdjustFor(holding, causeOf(holding), -holding.Value);
        }

        if (leavers.Count > 0)
        {
            Holdings.RemoveAll(holding => bySecurity[holding.Security] is null);
        }
    }

    /// <summary>Changes the figures that are given.</summary>
    public void Set(
        Holding holding,
        string cause,
        double? shares = null,
        double? factor = null,
        double? capping = null,
        double? price = null
    )
    {
        var next = (shares ?? holding.Shares, factor ?? holding.Factor, capping ?? holding.Capping, price ?? holding.Price);
        if (next == (holding.Shares, holding.Factor, holding.Capping, holding.Price))
        {
            return;
        }

        BeginTrading();
        var before = holding.Value;
        (holding.Shares, holding.Factor, holding.Capping, holding.Price) = next;
        if (!holding.IsEntering)
        {
            AdjustFor(holding, cause, holding.Value - before);
        }
    }

    /// <summary>Ends the changes of members and weights, before the day's corporate actions.</summary>
    public void EndTrading(TradingDay today)
    {
        if (!isTrading)
        {
            return;
        }

        // A joiner enters once, at the figures that it ends up with.
        for (var i = 0; i < changes.Count; i++)
        {
            if (changes[i] is { IsEntry: true, Holding: var joiner })
            {
                changes[i] = changes[i] with { Amount = joiner.Value };
                joiner.IsEntering = false;
            }
        }

        var valueAfter = SumValues();
        if (valueAfter > 0 && Value > 0 && today.IsAfterStart)
        {
            Turnover.Add((today.Date, OneWayTurnover(valueAfter)));
        }

        (isTrading, leaversValue) = (false, 0);
    }

    /// <summary>Notes a change in market value that must not reach the level.</summary>
    /// <param name="onExDate">Takes it out of today's closing value, in place of adding it to the previous one.</param>
    public void AdjustFor(Holding holding, string cause, double amount, bool onExDate = false)
    {
        if (amount != 0)
        {
            (onExDate ? exDateChanges : changes).Add(new ValueChange(holding, cause, amount));
        }
    }

    /// <summary>Moves the divisor for the changes made at the previous close.</summary>
    public void Settle(TradingDay today)
    {
        if (changes.Count == 0)
        {
            return;
        }

        var after = Holdings.Count == 0 ? 0 : SumValues() - ExDateValue;
        if (Value > 0 && after > 0)
        {
            MoveDivisor(changes, Value, after, today);
        }
        else if (after > 0)
        {
            // It was empty, and starts or resumes from its last level.
            firstDivisor = Divisor = after / Level;
        }
        else if (Value > 0 && ExitGains.Count > 0)
        {
            // It has no level while it is empty, and will resume from what its last members fetched.
            Level = Value / Divisor;
        }

        changes.Clear();
        Value = after;
    }

    /// <summary>Takes the day's closing market value.</summary>
    public void Close(double value, TradingDay today)
    {
        if (exDateChanges.Count > 0)
        {
            MoveDivisor(exDateChanges, value - ExDateValue, value, today);
            exDateChanges.Clear();
        }

        (Value, Level) = (value, value / Divisor);
    }

    /// <summary>The level if the day were to close at this market value.</summary>
    public double LevelAt(double value) => value / (exDateChanges.Count == 0 ? Divisor : DivisorAfter(value - ExDateValue, value));

    /// <summary>Starts the adjustment coefficient from 1.</summary>
    public void ResetCoefficient() => firstDivisor = Divisor;

    private void Register(Holding holding)
    {
        bySecurity[holding.Security] = holding;
        NextMoveDay = Math.Min(NextMoveDay, holding.NextMoveDay);
        NextGapDay = Math.Min(NextGapDay, holding.NextGapDay);
    }

    /// <summary>Puts some new holdings in their places, from the back, so that no other moves more than once.</summary>
    private void Merge(List<Holding> added)
    {
        var (old, next) = (Holdings.Count - 1, added.Count - 1);
        Holdings.AddRange(added);
        while (next >= 0)
        {
            var place = old + next + 1;
            Holdings[place] = old >= 0 && Holdings[old].Security > added[next].Security ? Holdings[old--] : added[next--];
        }
    }

    private void BeginTrading()
    {
        if (!isTrading)
        {
            isTrading = true;
            Holdings.ForEach(holding => holding.ValueBeforeTrading = holding.Value);
        }
    }

    private double OneWayTurnover(double valueAfter)
    {
        var moved = 0.0;
        foreach (var holding in CollectionsMarshal.AsSpan(Holdings))
        {
            moved += Math.Abs((holding.Value / valueAfter) - (holding.ValueBeforeTrading / Value));
        }

        return (moved + (leaversValue / Value)) / 2;
    }

    private double DivisorAfter(double valueBefore, double valueAfter)
    {
        var exact = Divisor * valueAfter / valueBefore;
        return coefficientPlaces is { } places ? firstDivisor / Decimals.Round(firstDivisor / exact, places) : exact;
    }

    private void MoveDivisor(List<ValueChange> causes, double valueBefore, double valueAfter, TradingDay today)
    {
        var divisorAfter = DivisorAfter(valueBefore, valueAfter);
        if (valueBefore is not > 0 || !double.IsFinite(divisorAfter))
        {
            throw new ProblemException(
                null,
                $"the changes to {Id} on {today.Date.Iso()} leave it no usable divisor",
                "check that day's actions and share counts, and `rounding.adjustment`"
            );
        }

        // The divisor moves once. Its rows show that move cause by cause, and the last takes up any rounding.
        var (value, divisor) = (valueBefore, Divisor);
        for (var i = 0; i < causes.Count && today.IsAfterStart; i++)
        {
            var isLast = i == causes.Count - 1;
            var nextValue = isLast ? valueAfter : value + causes[i].Amount;
            var nextDivisor = isLast ? divisorAfter : Divisor * nextValue / valueBefore;
            var symbol = today.Symbol(causes[i].Holding.Security);
            Adjustments.Add(new AdjustmentRow(today.Date, Id, symbol, causes[i].Cause, value, nextValue, divisor, nextDivisor));
            (value, divisor) = (nextValue, nextDivisor);
        }

        Divisor = divisorAfter;
    }

    private readonly record struct ValueChange(Holding Holding, string Cause, double Amount, bool IsEntry = false);
}
