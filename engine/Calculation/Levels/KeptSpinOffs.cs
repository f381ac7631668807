using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Gives an index the shares of the companies that its members spin off today, if it keeps them.</summary>
internal sealed class KeptSpinOffs(IndexRun index, CalculatedIndex calculated, TradingDay today, EvaluationContext context, RunLog log)
{
    private readonly Queue<Handout> due = [];

    private BetweenRebalancesDefinition Between => index.Plan.Definition.Weighting.BetweenRebalances;

    private RuleLabel Rule => new(Between.Rule ?? index.Plan.Definition.Weighting.Rule ?? "", Between.Name ?? "Spin-off", Between.At);

    private IndexPortfolio Portfolio => calculated.Portfolio;

    public static bool AreKeptBy(IndexRun index) =>
        index.Plan.Definition.Weighting.BetweenRebalances.SpinOff is SpinOffHolding.Keep or SpinOffHolding.KeepAtZero
        && index.Edition.Definition.Actions.SpinOff.Treatment == PayoutTreatment.Divisor;

    /// <summary>Whether one of the holdings hands a security out today, so that the index need not buy it.</summary>
    /// <param name="origins">The actions that name it as their other company.</param>
    public static bool ArrivesToday(
        int security,
        IEnumerable<CorporateAction> origins,
        IndexRun index,
        IndexPortfolio portfolio,
        TradingDay today
    )
    {
        if (!AreKeptBy(index))
        {
            return false;
        }

        foreach (var origin in origins)
        {
            if (portfolio.Find(origin.Security) is not { IsLocked: false } parent || parent.NextMoveDay > today.Number)
            {
                continue;
            }

            foreach (var move in today.View.Actions.Between(parent.Security, today.PreviousClose.Last, today.Number))
            {
                if (index.Constituents.IsMember(parent.Security) && Array.Exists(move.SpunOff, child => child.Security == security))
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>Lowers a parent's price by the companies that the index is to get.</summary>
    /// <returns>The value, for one share, of those that it cannot hold.</returns>
    public double TakeFrom(Holding parent, ShareMove move)
    {
        var leftOut = 0.0;
        foreach (var (child, ratio, value) in move.SpunOff)
        {
            if (child < 0 || today.IsDelisted(child))
            {
                var message = $"{calculated.Id} cannot keep what these members spin off, since it is no listed security";
                log.Warnings.AddForSecurity(today.Symbol(parent.Security), Rule.At, message);
                leftOut += value;
            }
            else if (parent.Held > 0)
            {
                parent.Price -= value;
                due.Enqueue(new Handout(parent, child, move.ExDay, parent.Held * ratio, parent.Held * value * parent.Rate));
            }
        }

        return leftOut;
    }

    /// <summary>Call it once every holding has had the day's actions.</summary>
    /// <param name="applyActions">Applies to a new holding what its company has done while its parent waited for a trade.</param>
    public void Deliver(Action<Holding> applyActions)
    {
        while (due.TryDequeue(out var handout))
        {
            if (Portfolio.Find(handout.Child) is { } held)
            {
                AddTo(held, handout);
                continue;
            }

            var child = NewHolding(handout);
            Portfolio.Receive(child);
            applyActions(child);
            Announce(handout);
        }
    }

    private Holding NewHolding(Handout handout)
    {
        var (view, parent, security) = (today.View, handout.Parent, handout.Child);
        var asOf = today.PreviousClose.For(security);
        var firstClose = view.FirstPriced[security];
        var (currencies, knownOn) = (context.Evaluator.Currencies, Math.Min(Math.Max(handout.ExDay, firstClose), today.Number));
        var rates = currencies.RatesOf(currencies.CurrencyOf(context, view.AtClose(knownOn).For(security)), context, asOf);
        var rate = rates is null ? 1 : currencies.RateOn(rates, asOf.Last);

        // A company that has traded has a price, and the close comes out the same either way.
        var isAtZero = Between.SpinOff == SpinOffHolding.KeepAtZero && firstClose >= today.Number;
        if (isAtZero)
        {
            GiveBack(handout);
        }

        if (isAtZero && firstClose > today.Number && today.Number <= today.Period.LastClosed)
        {
            var message = $"spun-off companies have no close on their first day in {calculated.Id}, and count as 0 until they have";
            log.Warnings.AddForSecurity(today.Symbol(security), Rule.At, message);
        }

        return new Holding(view, security, handout.ExDay)
        {
            // The company's own count may hold shares that its parent did not hand out.
            Kind = parent.Kind == ShareKind.InForce ? ShareKind.Fixed : parent.Kind,
            Shares = handout.Count / (parent.Factor * parent.Capping),
            Factor = parent.Factor,
            Capping = parent.Capping,
            UncappedFactor = parent.UncappedFactor,
            Price = isAtZero ? 0 : handout.Value / (handout.Count * rate),
            Rates = rates,
            Rate = rate,
        };
    }

    /// <summary>The shares are valued at the price that the index has for them, and the divisor takes up any difference.</summary>
    private void AddTo(Holding held, Handout handout)
    {
        var before = held.Value;

        // An index by market value counts all of a member's shares already.
        if (held.Kind != ShareKind.InForce && held.Held > 0)
        {
            held.ScaleCount(1 + (handout.Count / held.Held));
        }

        if (held.Price == 0)
        {
            GiveBack(handout);
        }
        else
        {
            Portfolio.AdjustFor(handout.Parent, "spin_off", held.Value - before - handout.Value);
        }

        log.NoteRuleApplied(Rule);
    }

    /// <summary>The parent's price was lowered only so that its other actions of the day start from the right one.</summary>
    private static void GiveBack(Handout handout) => handout.Parent.Price += handout.Value / (handout.Parent.Held * handout.Parent.Rate);

    private void Announce(Handout handout)
    {
        var cause = new Cause(Rule, $"spun off by {today.Symbol(handout.Parent.Security)}, and kept until the next rebalance");
        calculated.OffList.Hold(handout.Child, new Stay(cause, IsLeaving: false));
        calculated.Unpriced.Remove(handout.Child);
        log.NoteRuleApplied(Rule);
        if (!index.IsMemberOf(calculated, handout.Child))
        {
            OffListHoldings.Record(new ListMove(handout.Child, IsAddition: true, cause), calculated, today, log);
        }
    }

    /// <param name="Count">The new company's shares that count in the index.</param>
    /// <param name="Value">What they are worth at the action's price, in the index's currency.</param>
    private sealed record Handout(Holding Parent, int Child, int ExDay, double Count, double Value);
}
