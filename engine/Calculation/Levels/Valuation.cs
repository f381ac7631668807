using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Prices one index at each close, and keeps its unscaled levels.</summary>
internal sealed class Valuation(RunContext run, IndexRun index, IndexPortfolio book)
{
    private readonly HashSet<(AlertPlan Alert, double Group)> raised = [];
    private double total = 1;
    private double net = 1;

    /// <summary>Today's dividends, from the opening until the close.</summary>
    public List<Payout> Payouts { get; } = [];

    /// <summary>For each variant, the level on each day of the run. It stands still while the index is empty.</summary>
    public double[][] Levels { get; } = [Ones(run.DayCount), Ones(run.DayCount), Ones(run.DayCount)];

    /// <summary>The divisor of the price variant on each day; 0 while the index is empty.</summary>
    public double[] Divisors { get; } = new double[run.DayCount];

    /// <summary>In unscaled index points.</summary>
    public double[] Contributions { get; } = new double[run.Settings.Attribution ? run.View.Count : 0];

    public double UncappedGrowth { get; private set; } = 1;

    /// <summary>Whether a price rule or rounding can make a holding's price differ from the market's.</summary>
    public bool AdjustsPrices => index.Plan.PriceRules.Length > 0 || run.Edition.Definition.Rounding.Price is not null;

    public void Close()
    {
        if (book.Holdings.Count > 0)
        {
            var (previous, attributes) = (book.Level, run.Settings.Attribution && run.Today > run.Start);
            if (attributes)
            {
                book.Holdings.ForEach(holding => holding.EarlierValue = holding.Value);
            }

            var value = TakeCloses(run.Today);
            if (AdjustsPrices)
            {
                value = ApplyPriceRules(run.View.AtClose(run.Today));
            }

            if (!(value > 0))
            {
                throw new ProblemException(
                    index.Plan.Definition.At,
                    $"{book.Id} has no market value on {run.Date.Iso()}",
                    "check its members' share counts and factors"
                );
            }

            if (attributes)
            {
                Attribute();
            }

            book.Close(value);
            Reinvest(previous);
            RaiseAlerts();
        }

        if (run.Today == run.Start)
        {
            book.ResetCoefficient();
        }

        if (run.Today - run.Start is >= 0 and var position)
        {
            (Levels[(int)Variant.Price][position], Levels[(int)Variant.Total][position], Levels[(int)Variant.Net][position]) = (
                book.Level,
                total,
                net
            );
            Divisors[position] = book.Holdings.Count > 0 ? book.Divisor : 0;
        }
    }

    /// <summary>Replaces the prices that a rule or rounding changes, and gives the market value.</summary>
    public double ApplyPriceRules(SecurityAsOf close)
    {
        var frame = run.EvaluationContext;
        var replaced = new List<(Holding Holding, double Price)>();
        var readsState = Array.Exists(index.Plan.PriceRules, rule => rule.When.Needs.ReadsState);
        run.Pricing = book;
        foreach (var holding in book.Holdings.Where(holding => holding.PriceRulesFrom <= run.Today && !holding.IsLocked))
        {
            // Nothing says ahead of time when a list, a state or an event will change.
            frame.StableUntil = readsState ? 0 : int.MaxValue;
            if (index.Plan.PriceRules.FirstOrDefault(rule => frame.Run(rule.Rule, rule.When, close.For(holding.Security)) == 1) is { } rule)
            {
                var price = frame.Run(rule.Rule, rule.Use, close.For(holding.Security));
                replaced.Add(
                    (
                        holding,
                        price > 0
                            ? price
                            : throw new ProblemException(
                                rule.Rule.At,
                                $"rule '{rule.Rule}' gives {run.Symbol(holding.Security)} no usable price on {run.Date.Iso()}",
                                double.IsNaN(price) ? $"there is no data for {frame.Unknown}" : "a price must be above 0"
                            )
                    )
                );
                run.Log.Exercise(rule.Rule);
                frame.MayChangeDaily();
            }

            holding.PriceRulesFrom = frame.StableUntil;
        }

        replaced.ForEach(change => change.Holding.Price = change.Price);
        foreach (var holding in book.Holdings)
        {
            var rounded = run.Edition.Definition.Rounding.Price is { } places ? Decimals.Round(holding.Price, places) : holding.Price;
            (holding.Price, holding.PriceRemainder) = (rounded, holding.Price - rounded);
        }

        return book.SumValues();
    }

    private static double[] Ones(int count)
    {
        var ones = new double[count];
        Array.Fill(ones, 1);
        return ones;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double TakeCloses(int day)
    {
        var (value, closes) = (0.0, run.Closes.On(day, book.Holdings.Count));
        foreach (var holding in CollectionsMarshal.AsSpan(book.Holdings))
        {
            holding.PreviousPrice = holding.Price + holding.PriceRemainder;
            holding.Price =
                holding.IsLocked ? holding.LockedAt ?? holding.Price
                : closes is null ? holding.CloseOn(day)
                : closes[holding.Security];
            if (holding.Rates is { } rates)
            {
                holding.Rate = run.RateOn(rates, day);
            }

            value += holding.Value;
        }

        return value;
    }

    private void Reinvest(double previousLevel)
    {
        double gross = 0,
            afterTax = 0;
        foreach (var (holding, amount) in Payouts)
        {
            gross += amount * holding.Rate;
            afterTax += index.Plan.Variants[^1] is { Withholding: { } withholding } variant
                ? amount * holding.Rate * (1 - Withheld(variant.Rule, withholding, holding))
                : 0;
        }

        Payouts.Clear();
        total *= (book.Level + (gross / book.Divisor)) / previousLevel;
        net *= (book.Level + (afterTax / book.Divisor)) / previousLevel;
    }

    private double Withheld(RuleLabel rule, Node withholding, Holding holding)
    {
        var share = run.Require(rule, withholding, holding.Security);
        run.Log.Exercise(rule);
        return share is >= 0 and <= 1
            ? share
            : throw new ProblemException(
                rule.At,
                $"rule '{rule}' withholds {Decimals.Percent(share)} of the dividend of {run.Symbol(holding.Security)} on {run.Date.Iso()}",
                "give a share from 0 to 1, such as 10%"
            );
    }

    private void Attribute()
    {
        double opening = 0,
            closing = 0;
        foreach (var holding in book.Holdings)
        {
            Contributions[holding.Security] += (holding.Value - holding.EarlierValue) / book.Divisor;
            var uncapped = holding.Capping > 0 ? holding.UncappedFactor / holding.Capping : 0;
            opening += holding.EarlierValue * uncapped;
            closing += holding.Value * uncapped;
        }

        UncappedGrowth *= closing / opening;
    }

    private void RaiseAlerts()
    {
        for (var i = 0; i < index.Plan.Alerts.Length && run.Today >= run.Start; i++)
        {
            var alert = index.Plan.Alerts[i];
            if (alert.On == AlertDays.ReviewDay && !index.IsReviewDay)
            {
                continue;
            }

            var above = book
                .Holdings.GroupBy(holding =>
                    alert.Per is null ? TextCodes.Of(run.Symbol(holding.Security)) : run.Require(alert.Rule, alert.Per, holding.Security)
                )
                .Select(group => (group.Key, Weight: group.Sum(holding => holding.Value) / book.Value))
                .Where(group => Decimals.Compare(group.Weight, alert.Above) > 0)
                .ToList();
            raised.RemoveWhere(known =>
                known.Alert == alert && (alert.On == AlertDays.ReviewDay || !above.Exists(group => group.Key == known.Group))
            );
            foreach (var (group, weight) in above.Where(group => raised.Add((alert, group.Key))))
            {
                run.Log.Exercise(alert.Rule);
                if (index.IsWritten(book))
                {
                    run.Log.Alerts.Add(
                        new AlertRow(
                            run.Date,
                            book.Id,
                            Literals.Show(group, alert.Per?.Type ?? FieldType.Text),
                            weight,
                            alert.Above,
                            alert.Rule.Clause,
                            alert.Rule.Name
                        )
                    );
                }
            }
        }
    }
}
