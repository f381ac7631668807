using System.Runtime.InteropServices;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Applies a day's corporate actions and share changes to an index, as the edition and its weighting treat them.</summary>
internal sealed class CorporateActions(IndexRun index, CalculatedIndex calculated, TradingDay today, EvaluationContext context, RunLog log)
{
    private readonly ActionsDefinition treatments = index.Edition.Definition.Actions;
    private readonly BetweenRebalancesDefinition between = index.Plan.Definition.Weighting.BetweenRebalances;
    private readonly IndexPortfolio portfolio = calculated.Portfolio;

    /// <summary>Null when the index leaves spun-off companies out.</summary>
    private readonly KeptSpinOffs? spinOffs = KeptSpinOffs.AreKeptBy(index) ? new(index, calculated, today, context, log) : null;

    public static void Apply(IndexRun index, CalculatedIndex calculated, TradingDay today, EvaluationContext context, RunLog log)
    {
        var portfolio = calculated.Portfolio;
        if (portfolio.NextMoveDay > today.Number)
        {
            return;
        }

        var (actions, nextMoveDay) = (new CorporateActions(index, calculated, today, context, log), int.MaxValue);
        foreach (var holding in CollectionsMarshal.AsSpan(portfolio.Holdings))
        {
            if (holding.NextMoveDay <= today.Number)
            {
                actions.ApplyAllDue(holding);
            }

            nextMoveDay = Math.Min(nextMoveDay, holding.NextMoveDay);
        }

        portfolio.NextMoveDay = nextMoveDay;
        actions.spinOffs?.Deliver(actions.ApplyAllDue);
    }

    /// <summary>
    /// How many times a move multiplies the count that stands for a target weight, between its cut-off and the day it takes effect.
    /// A company that is spun off meanwhile has no target, so its parent keeps its weight unless it is to keep its count.
    /// </summary>
    public static double GrowthOfTarget(ShareMove move, ActionsDefinition treatments, BetweenRebalancesDefinition between)
    {
        if (between is { SpinOff: null, Rights: null, SpecialDividend: null, CapitalRepayment: null })
        {
            return FallInPrice(move, treatments);
        }

        var (price, growth) = (move.PriceBefore / move.SplitRatio, move.SplitRatio);
        TakeOff(move.SpinOff, treatments.SpinOff, OfParent(between.SpinOff));
        TakeOff(move.Repayment, treatments.CapitalRepayment, between.CapitalRepayment);
        TakeOff(move.SpecialDividend, treatments.SpecialDividend, between.SpecialDividend);
        return between.Rights switch
        {
            _ when treatments.Rights.Treatment == RightsTreatment.Ignore => growth,
            RightsHolding.KeepCount => growth,
            RightsHolding.TakeUp => growth * (1 + move.RightsRatio),
            _ => growth * price * (1 + move.RightsRatio) / (price + move.RightsMoney),
        };

        void TakeOff(double amount, PayoutDefinition rule, PayoutHolding? keeps)
        {
            var lowered = rule.Treatment == PayoutTreatment.Divisor ? price - amount : price;
            growth *= keeps == PayoutHolding.KeepCount ? 1 : price / lowered;
            price = lowered;
        }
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

    private static PayoutHolding? OfParent(SpinOffHolding? spinOff) =>
        spinOff switch
        {
            SpinOffHolding.ParentKeepsWeight => PayoutHolding.KeepWeight,
            SpinOffHolding.ParentKeepsCount => PayoutHolding.KeepCount,
            _ => null,
        };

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
        var spunOff = spinOffs?.TakeFrom(holding, move) ?? move.SpinOff;
        dividend += HandOut(holding, "spin_off", spunOff, treatments.SpinOff, OfParent(between.SpinOff));
        dividend += HandOut(holding, "capital_repayment", move.Repayment, treatments.CapitalRepayment, between.CapitalRepayment);
        dividend += HandOut(holding, "special_dividend", move.SpecialDividend, treatments.SpecialDividend, between.SpecialDividend);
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
    private double HandOut(Holding holding, string cause, double amount, PayoutDefinition rule, PayoutHolding? keeps)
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

        KeepLevel(holding, before, cause, rule, keepsWeight: keeps is null ? null : keeps == PayoutHolding.KeepWeight);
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

        var takesUp = between.Rights is null ? countsNewShares : between.Rights == RightsHolding.TakeUp;
        if (takesUp != countsNewShares)
        {
            holding.ScaleCount(takesUp ? 1 + move.RightsRatio : 1 / (1 + move.RightsRatio));
        }

        KeepLevel(
            holding,
            before,
            "rights",
            treatments.Rights,
            onExDate: takesUp && treatments.Rights.Treatment == RightsTreatment.ExDate,
            keepsWeight: between.Rights is null ? null : between.Rights == RightsHolding.KeepWeight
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

    /// <summary>Keeps a change in a holding's value from the level: by its count if it is to keep its weight, or by the divisor.</summary>
    /// <param name="keepsWeight">Null when `between_rebalances` does not say. Then only a target weight is kept.</param>
    private void KeepLevel(Holding holding, double valueBefore, string cause, Section rule, bool onExDate = false, bool? keepsWeight = null)
    {
        if ((keepsWeight ?? holding.Kind == ShareKind.Target) && holding.Value > 0)
        {
            holding.ScaleCount(valueBefore / holding.Value);
        }
        else
        {
            portfolio.AdjustFor(holding, cause, holding.Value - valueBefore, onExDate);
        }

        log.NoteRuleApplied(rule.At);
        if (keepsWeight is not null)
        {
            log.NoteRuleApplied(between.At);
        }
    }
}
