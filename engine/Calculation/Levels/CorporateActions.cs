using System.Runtime.InteropServices;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Applies a day's corporate actions and share changes to an index, as the edition treats them.</summary>
internal sealed class CorporateActions(IndexRun index, IndexPortfolio portfolio, TradingDay today, EvaluationContext context, RunLog log)
{
    private readonly ActionsDefinition treatments = index.Edition.Definition.Actions;

    public static void Apply(IndexRun index, IndexPortfolio portfolio, TradingDay today, EvaluationContext context, RunLog log)
    {
        if (portfolio.NextMoveDay > today.Number)
        {
            return;
        }

        var (actions, nextMoveDay) = (new CorporateActions(index, portfolio, today, context, log), int.MaxValue);
        foreach (var holding in CollectionsMarshal.AsSpan(portfolio.Holdings))
        {
            if (holding.NextMoveDay <= today.Number)
            {
                actions.ApplyAllDue(holding);
            }

            nextMoveDay = Math.Min(nextMoveDay, holding.NextMoveDay);
        }

        portfolio.NextMoveDay = nextMoveDay;
    }

    /// <summary>How many times a move lowers the price at which an index holds a share, under an edition's treatments.</summary>
    public static double FallInPrice(ShareMove move, ActionsDefinition treatments)
    {
        var price =
            (move.PriceBefore / move.SplitRatio)
            - TakenOff(move.SpinOff, treatments.SpinOff)
            - TakenOff(move.Repayment, treatments.CapitalRepayment)
            - TakenOff(move.SpecialDividend, treatments.SpecialDividend);
        var takesRights = treatments.Rights.Treatment != RightsTreatment.Ignore;
        return move.PriceBefore / (takesRights ? (price + move.RightsMoney) / (1 + move.RightsRatio) : price);

        static double TakenOff(double amount, PayoutDefinition rule) => rule.Treatment == PayoutTreatment.Divisor ? amount : 0;
    }

    /// <summary>Several moves are due when they have waited for a trade.</summary>
    private void ApplyAllDue(Holding holding)
    {
        // Each move starts from the price that the one before leaves, without its dividend.
        var (paid, paidEarlier) = (0.0, 0.0);
        while (holding.NextMoveDay <= today.Number)
        {
            var move = holding.TakeMove();
            if (LacksRate(move))
            {
                context.Report(new DataGap("rate", move.MissingRate!, "add the rate, or give the figure in the security's own currency"));
                return;
            }

            paidEarlier = paid * ChangeCurrency(holding, move);
            var dividend = Apply(holding, move);
            paid = paidEarlier + (dividend * holding.Held);
            if (holding.NextMoveDay <= today.Number)
            {
                holding.Price -= dividend;
            }
        }

        // The opening price has every dividend in it, since their fall belongs to the day's return.
        if (paidEarlier > 0)
        {
            holding.Price += paidEarlier / holding.Held;
        }

        if (paid > 0)
        {
            portfolio.Payouts.Add(new Payout(holding, paid));
        }
    }

    // A price index does without the dividends.
    private bool LacksRate(ShareMove move) =>
        move.MissingRate is not null
        && (
            double.IsNaN(move.Conversion * FallInPrice(move, treatments))
            || index.Plan.Variants.Any(variant => variant.Variant != Variant.Price)
        );

    /// <returns>The dividend to reinvest, for one share as the move leaves them.</returns>
    private double Apply(Holding holding, ShareMove move)
    {
        Split(holding, move.SplitRatio);

        // A locked price does not fall, so nothing comes out of it.
        if (holding.IsLocked)
        {
            return 0;
        }

        var dividend = move.Dividend;
        dividend += HandOut(holding, "spin_off", move.SpinOff, treatments.SpinOff);
        dividend += HandOut(holding, "capital_repayment", move.Repayment, treatments.CapitalRepayment);
        dividend += HandOut(holding, "special_dividend", move.SpecialDividend, treatments.SpecialDividend);
        TakeUpRights(holding, move);
        TakeShareCount(holding, move);

        // The rights' new shares get no dividend.
        var holdsNewShares = treatments.Rights.Treatment != RightsTreatment.Ignore || holding.Kind == ShareKind.InForce;
        return dividend > 0 ? dividend / (holdsNewShares ? 1 + move.RightsRatio : 1) : 0;
    }

    /// <summary>Leaves the holding's value as it is.</summary>
    /// <returns>What one unit of its old currency is in the new.</returns>
    private double ChangeCurrency(Holding holding, ShareMove move)
    {
        if (move.NewCurrency is null)
        {
            return 1;
        }

        var rates = context.Evaluator.Currencies.RatesOf(move.NewCurrency, context, today.View.AtClose(today.Number).For(holding.Security));
        var rate = rates is null ? 1 : today.View.Actions.Amounts.RateAtOpening(rates.From, rates.To, today.Number);
        var conversion = holding.Rate / rate;
        (holding.Rates, holding.Rate) = (rates, rate);
        holding.Price *= conversion;
        holding.LockedAt *= conversion;
        holding.PriceRemainder *= conversion;
        return conversion;
    }

    private void Split(Holding holding, double ratio)
    {
        if (ratio == 1)
        {
            return;
        }

        var before = holding.Value;
        holding.Price /= ratio;
        holding.LockedAt /= ratio;
        holding.PriceRemainder = 0;
        if (holding.Kind == ShareKind.Constant)
        {
            KeepLevel(holding, before, "split", treatments);
        }
        else
        {
            holding.Shares *= ratio;
        }
    }

    /// <returns>The part of the amount that counts as a dividend.</returns>
    private double HandOut(Holding holding, string cause, double amount, PayoutDefinition rule)
    {
        if (amount is not > 0)
        {
            return 0;
        }

        var before = holding.Value;
        if (rule.Treatment == PayoutTreatment.Divisor)
        {
            holding.Price -= amount;
        }

        KeepLevel(holding, before, cause, rule);
        return rule.Treatment == PayoutTreatment.Dividend ? amount : 0;
    }

    private void TakeUpRights(Holding holding, ShareMove move)
    {
        if (move.RightsRatio == 0)
        {
            return;
        }

        if (treatments.Rights.Treatment == RightsTreatment.Ignore)
        {
            log.NoteRuleApplied(treatments.Rights.At);
            return;
        }

        var (before, countsNewShares) = (holding.Value, holding.Kind == ShareKind.InForce);
        holding.Price = (holding.Price + move.RightsMoney) / (1 + move.RightsRatio);
        if (countsNewShares)
        {
            holding.Shares *= 1 + move.RightsRatio;
        }

        KeepLevel(
            holding,
            before,
            "rights",
            treatments.Rights,
            onExDate: countsNewShares && treatments.Rights.Treatment == RightsTreatment.ExDate
        );
    }

    /// <summary>Takes up what the day's other actions have not explained of the new count.</summary>
    private void TakeShareCount(Holding holding, ShareMove move)
    {
        if (holding.Kind != ShareKind.InForce)
        {
            return;
        }

        var (before, direction) = (holding.Value, Decimals.Compare(move.SharesAfter, holding.Shares));
        holding.Shares = move.SharesAfter;
        if (direction != 0)
        {
            var cause = move.Issue switch
            {
                ActionKind.Placement => "placement",
                ActionKind.Cancellation => "cancellation",
                _ => "shares",
            };
            KeepLevel(
                holding,
                before,
                cause,
                treatments.NewShares,
                onExDate: direction > 0 && treatments.NewShares.Treatment == NewSharesTreatment.ExDate
            );
        }
    }

    /// <summary>Keeps a change in a holding's value from the level: a target weight by its shares, any other by the divisor.</summary>
    private void KeepLevel(Holding holding, double valueBefore, string cause, Section rule, bool onExDate = false)
    {
        if (holding.Kind == ShareKind.Target && holding.Value > 0)
        {
            holding.Shares *= valueBefore / holding.Value;
        }
        else
        {
            portfolio.AdjustFor(holding, cause, holding.Value - valueBefore, onExDate);
        }

        log.NoteRuleApplied(rule.At);
    }
}
