using System.Runtime.InteropServices;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Applies a day's corporate actions and share changes to an index, as the edition treats them.</summary>
internal sealed class CorporateActions(IndexPortfolio portfolio, ActionsDefinition treatments, RunLog log)
{
    public static void Apply(IndexPortfolio portfolio, ActionsDefinition treatments, TradingDay today, RunLog log)
    {
        if (portfolio.NextMoveDay > today.Number)
        {
            return;
        }

        var (actions, nextMoveDay) = (new CorporateActions(portfolio, treatments, log), int.MaxValue);
        foreach (var holding in CollectionsMarshal.AsSpan(portfolio.Holdings))
        {
            while (holding.NextMoveDay <= today.Number)
            {
                actions.Apply(holding, holding.TakeMove());
            }

            nextMoveDay = Math.Min(nextMoveDay, holding.NextMoveDay);
        }

        portfolio.NextMoveDay = nextMoveDay;
    }

    private void Apply(Holding holding, ShareMove move)
    {
        Split(holding, move.SplitRatio);
        var dividend = move.Dividend;
        if (!holding.IsLocked)
        {
            dividend += HandOut(holding, "spin_off", move.SpinOff, treatments.SpinOff);
            dividend += HandOut(holding, "capital_repayment", move.Repayment, treatments.CapitalRepayment);
            dividend += HandOut(holding, "special_dividend", move.SpecialDividend, treatments.SpecialDividend);
            TakeUpRights(holding, move);
            TakeShareCount(holding, move);
        }

        if (dividend > 0)
        {
            portfolio.Payouts.Add(new Payout(holding, dividend * holding.Held));
        }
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
