using System.Runtime.InteropServices;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Money that a holding pays today, in the security's currency.</summary>
internal sealed record Payout(Holding Holding, double Amount);

/// <summary>Applies a day's corporate actions and share changes to an index, as the edition treats them.</summary>
internal static class CorporateActions
{
    public static void Apply(RunContext run, IndexPortfolio book, List<Payout> payouts)
    {
        if (book.NextMoveDay > run.Today)
        {
            return;
        }

        var (today, next) = (run.Today, int.MaxValue);
        foreach (var holding in CollectionsMarshal.AsSpan(book.Holdings))
        {
            while (holding.NextMoveDay <= today)
            {
                Apply(run, book, holding, holding.TakeMove(), payouts);
            }

            next = Math.Min(next, holding.NextMoveDay);
        }

        book.NextMoveDay = next;
    }

    private static void Apply(RunContext run, IndexPortfolio book, Holding holding, ShareMove move, List<Payout> payouts)
    {
        var actions = run.Edition.Definition.Actions;
        var value = holding.Value;
        if (move.SplitRatio != 1)
        {
            (holding.Price, holding.LockedAt, holding.PriceRemainder) = (
                holding.Price / move.SplitRatio,
                holding.LockedAt / move.SplitRatio,
                0
            );
            holding.Shares *= holding.Kind == ShareKind.Constant ? 1 : move.SplitRatio;
            Account("split", actions, movesDivisor: holding.Kind == ShareKind.Constant);
        }

        var cash = move.Dividend;
        if (!holding.IsLocked)
        {
            HandOut("spin_off", move.SpinOff, actions.SpinOff);
            HandOut("capital_repayment", move.Repayment, actions.CapitalRepayment);
            HandOut("special_dividend", move.SpecialDividend, actions.SpecialDividend);
            if (move.RightsRatio > 0 && actions.Rights.Treatment != RightsTreatment.Ignore)
            {
                holding.Price = (holding.Price + move.RightsMoney) / (1 + move.RightsRatio);
                holding.Shares *= holding.Kind == ShareKind.InForce ? 1 + move.RightsRatio : 1;
                Account(
                    "rights",
                    actions.Rights,
                    onExDate: actions.Rights.Treatment == RightsTreatment.ExDate && holding.Kind == ShareKind.InForce
                );
            }
            else if (move.RightsRatio > 0)
            {
                run.Log.Exercise(actions.Rights.At);
            }

            if (holding.Kind == ShareKind.InForce)
            {
                var direction = Decimals.Compare(move.SharesAfter, holding.Shares);
                holding.Shares = move.SharesAfter;
                var cause = move.Issue switch
                {
                    ActionKind.Placement => "placement",
                    ActionKind.Cancellation => "cancellation",
                    _ => "shares",
                };
                Account(
                    cause,
                    actions.NewShares,
                    direction != 0,
                    direction > 0 && actions.NewShares.Treatment == NewSharesTreatment.ExDate
                );
            }
        }

        if (cash > 0)
        {
            payouts.Add(new Payout(holding, cash * holding.Held));
        }

        void HandOut(string cause, double amount, PayoutDefinition payout)
        {
            if (amount > 0)
            {
                cash += payout.Treatment == PayoutTreatment.Dividend ? amount : 0;
                holding.Price -= payout.Treatment == PayoutTreatment.Divisor ? amount : 0;
                Account(cause, payout);
            }
        }

        void Account(string cause, Section rule, bool movesDivisor = true, bool onExDate = false)
        {
            if (movesDivisor)
            {
                if (holding.Kind == ShareKind.Target && holding.Value > 0)
                {
                    holding.Shares *= value / holding.Value;
                }
                else
                {
                    book.Move(holding, cause, holding.Value - value, onExDate);
                }

                run.Log.Exercise(rule.At);
            }

            value = holding.Value;
        }
    }
}
