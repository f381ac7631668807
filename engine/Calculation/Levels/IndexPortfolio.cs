using System.Runtime.InteropServices;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>
/// One index's holdings and divisor. Every change is made at the previous close and moves the divisor so that the
/// level of that close stands. Levels here start from 1; <see cref="SeriesBuilder"/> scales them afterwards.
/// </summary>
internal sealed class IndexPortfolio(RunContext run, string id)
{
    private readonly Holding?[] bySecurity = new Holding[run.View.Count];
    private readonly List<Change> changes = [];
    private readonly List<Change> exDateChanges = [];
    private double firstDivisor;
    private double departedValue;
    private bool isTraded;

    public string Id { get; set; } = id;

    /// <summary>The text code of the value that its members share; NaN outside a family.</summary>
    public double Family { get; init; }

    /// <summary>In the market's order, so that sums do not depend on history.</summary>
    public List<Holding> Holdings { get; } = [];

    /// <summary>The market value at the last close, and after <see cref="Settle"/> at the opening.</summary>
    public double Value { get; private set; }

    public double Divisor { get; private set; }

    public double Level { get; private set; } = 1;

    /// <summary>What is taken out of today's closing value before the level is found.</summary>
    public double ExDateValue => exDateChanges.Count == 0 ? 0 : exDateChanges.Sum(change => change.Amount);

    public List<AdjustmentRow> Adjustments { get; } = [];

    public List<(DateOnly Date, double OneWay)> Turnover { get; } = [];

    public int NextMoveDay { get; set; }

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

    public void Add(Holding holding, string cause)
    {
        BeginTrading();
        var position =
            Holdings.Count == 0 || Holdings[^1].Security < holding.Security
                ? Holdings.Count
                : Holdings.FindIndex(other => other.Security > holding.Security);
        Holdings.Insert(position, bySecurity[holding.Security] = holding);
        NextMoveDay = Math.Min(NextMoveDay, holding.NextMoveDay);
        holding.IsEntering = true;
        changes.Add(new Change(holding, cause, 0, IsEntry: true));
    }

    public void Remove(List<Holding> leavers, Func<Holding, string> cause)
    {
        foreach (var holding in leavers)
        {
            BeginTrading();
            bySecurity[holding.Security] = null;
            departedValue += holding.EarlierValue;
            Move(holding, cause(holding), -holding.Value);
        }

        Holdings.RemoveAll(holding => bySecurity[holding.Security] is null);
    }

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
        if (next != (holding.Shares, holding.Factor, holding.Capping, holding.Price))
        {
            BeginTrading();
            var before = holding.Value;
            (holding.Shares, holding.Factor, holding.Capping, holding.Price) = next;

            // A joiner enters once, at the figures that it ends up with.
            if (!holding.IsEntering)
            {
                Move(holding, cause, holding.Value - before);
            }
        }
    }

    /// <summary>Ends the changes of members and weights, before the day's corporate actions.</summary>
    public void EndTrading()
    {
        if (!isTraded)
        {
            return;
        }

        foreach (var change in changes)
        {
            (change.Amount, change.Holding.IsEntering) = (change.IsEntry ? change.Holding.Value : change.Amount, false);
        }

        if (SumValues() is > 0 and var after && Value > 0 && run.Today > run.Start)
        {
            var moved = 0.0;
            foreach (var holding in CollectionsMarshal.AsSpan(Holdings))
            {
                moved += Math.Abs((holding.Value / after) - (holding.EarlierValue / Value));
            }

            Turnover.Add((run.Date, (moved + (departedValue / Value)) / 2));
        }

        (isTraded, departedValue) = (false, 0);
    }

    /// <summary>Records a change in market value that must not reach the level.</summary>
    public void Move(Holding holding, string cause, double amount, bool onExDate = false)
    {
        if (amount != 0)
        {
            (onExDate ? exDateChanges : changes).Add(new Change(holding, cause, amount));
        }
    }

    /// <summary>Moves the divisor for the changes made at the previous close.</summary>
    public void Settle()
    {
        if (changes.Count == 0)
        {
            return;
        }

        var after = Holdings.Count == 0 ? 0 : SumValues() - ExDateValue;
        if (Value > 0 && after > 0)
        {
            Adjust(changes, Value, after);
        }
        else if (after > 0)
        {
            firstDivisor = Divisor = after / Level;
        }

        changes.Clear();
        Value = after;
    }

    /// <summary>Takes the day's closing market value.</summary>
    public void Close(double value)
    {
        if (exDateChanges.Count > 0)
        {
            Adjust(exDateChanges, value - ExDateValue, value);
            exDateChanges.Clear();
        }

        (Value, Level) = (value, value / Divisor);
    }

    /// <summary>The level if the day were to close at this market value.</summary>
    public double LevelAt(double value) => value / (exDateChanges.Count == 0 ? Divisor : MovedDivisor(value - ExDateValue, value));

    /// <summary>Starts the adjustment coefficient from 1.</summary>
    public void ResetCoefficient() => firstDivisor = Divisor;

    private void BeginTrading()
    {
        if (!isTraded)
        {
            isTraded = true;
            Holdings.ForEach(holding => holding.EarlierValue = holding.Value);
        }
    }

    private double MovedDivisor(double before, double after)
    {
        var moved = Divisor * after / before;
        return run.Edition.Definition.Rounding.Adjustment is { } places
            ? firstDivisor / Decimals.Round(firstDivisor / moved, places)
            : moved;
    }

    private void Adjust(List<Change> made, double before, double after)
    {
        var (opening, closing) = (Divisor, MovedDivisor(before, after));
        if (!(before > 0) || !double.IsFinite(closing))
        {
            throw new ProblemException(
                null,
                $"the changes to {Id} on {run.Date.Iso()} leave it no usable divisor",
                "check that day's actions and share counts, and `rounding.adjustment`"
            );
        }

        var value = before;
        for (var i = 0; i < made.Count && run.Today > run.Start; i++)
        {
            var next = i == made.Count - 1 ? after : value + made[i].Amount;
            var divisor = i == made.Count - 1 ? closing : opening * next / before;
            Adjustments.Add(
                new AdjustmentRow(run.Date, Id, run.Symbol(made[i].Holding.Security), made[i].Cause, value, next, Divisor, divisor)
            );
            (value, Divisor) = (next, divisor);
        }

        Divisor = closing;
    }

    private sealed record Change(Holding Holding, string Cause, double Amount, bool IsEntry = false)
    {
        public double Amount { get; set; } = Amount;
    }
}
