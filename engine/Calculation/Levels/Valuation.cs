using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Calculation.Levels;

/// <summary>Prices an index at the close, and chains its levels.</summary>
/// <param name="attributes">Whether to record what each member and the caps did to the return.</param>
internal sealed class Valuation(MarketView view, IndexRegistry indices, bool attributes, RunLog log)
{
    private readonly DailyCloses closes = new(view);

    public void Close(IndexRun index, CalculatedIndex calculated, TradingDay today, EvaluationContext context)
    {
        var portfolio = calculated.Portfolio;
        var hasMembers = portfolio.Holdings.Count > 0;
        if (hasMembers)
        {
            Price(index, calculated, today, context);
            portfolio.ExitGains.Clear();
            calculated.Levels.KeepClose(today.Number, portfolio.Level);
        }
        else if (portfolio.Level != calculated.LastClose)
        {
            // Its last members left at an exit price.
            calculated.Levels.Compound(portfolio.Level / calculated.LastClose, portfolio.Level / calculated.LastClose);
        }

        calculated.LastClose = portfolio.Level;
        if (today.IsStart)
        {
            portfolio.ResetCoefficient();
        }

        if (today.IsWritten)
        {
            calculated.Levels.Record(today.Number - today.Period.Start, portfolio.Level, hasMembers ? portfolio.Divisor : 0);
        }
    }

    /// <summary>On its holiday an index has no level. The last one stands, for another index that starts from it.</summary>
    public static void Pass(CalculatedIndex calculated, TradingDay today)
    {
        if (today.IsWritten)
        {
            calculated.Levels.Record(today.Number - today.Period.Start, calculated.Portfolio.Level, divisor: 0);
        }
    }

    private void Price(IndexRun index, CalculatedIndex calculated, TradingDay today, EvaluationContext context)
    {
        var portfolio = calculated.Portfolio;
        var previousLevel = portfolio.Level;
        var attribution = attributes && today.IsWritten ? calculated.Levels.Attribution : null;
        attribution?.Open(portfolio);
        var value = TakeCloses(portfolio, today.Number, context.Evaluator.Currencies);
        if (PriceRules.MayApplyTo(index))
        {
            new PriceRules(index, portfolio, indices, today, log).Apply(view.AtClose(today.Number), context);
            value = portfolio.SumValues();
        }

        if (value is not (> 0 and < double.PositiveInfinity))
        {
            throw new ProblemException(
                index.Plan.Definition.At,
                $"{calculated.Id} has no market value on {today.Date.Iso()}",
                "check its members' share counts and factors"
            );
        }

        portfolio.Close(value, today);
        attribution?.Close(portfolio);
        ReinvestDividends(index.Plan, calculated, previousLevel, today, context);
    }

    /// <returns>The market value.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double TakeCloses(IndexPortfolio portfolio, int day, CurrencyConverter currencies)
    {
        var ofAll = closes.On(day, portfolio.Holdings.Count);
        var value = 0.0;
        portfolio.PricedOn = day;
        foreach (var holding in CollectionsMarshal.AsSpan(portfolio.Holdings))
        {
            holding.PreviousPrice = holding.Price + holding.PriceRemainder;
            if (holding.IsLocked)
            {
                holding.Price = holding.LockedAt ?? holding.Price;
            }
            else
            {
                // A spun-off company keeps the price at which it entered until its first close.
                var close = ofAll is null ? holding.CloseOn(day) : ofAll[holding.Security];
                holding.Price = double.IsNaN(close) ? holding.Price : close;
            }

            if (holding.Rates is { } rates)
            {
                holding.Rate = currencies.RateOn(rates, day);
            }

            value += holding.Value;
        }

        return value;
    }

    private void ReinvestDividends(
        IndexPlan plan,
        CalculatedIndex calculated,
        double previousLevel,
        TradingDay today,
        EvaluationContext context
    )
    {
        var portfolio = calculated.Portfolio;
        double gross = 0,
            afterTax = 0;
        var net = portfolio.Payouts.Count == 0 ? null : plan.Variants.FirstOrDefault(variant => variant.Withholding is not null);
        foreach (var (holding, amount) in portfolio.Payouts)
        {
            var paid = amount * holding.Rate;
            gross += paid;
            if (net is not null)
            {
                afterTax += paid * (1 - ShareWithheld(net, holding.Security, today, context));
            }
        }

        portfolio.Payouts.Clear();
        calculated.Levels.Compound(GrowthWith(gross), GrowthWith(afterTax));

        double GrowthWith(double dividends) => (portfolio.Level + (dividends / portfolio.Divisor)) / previousLevel;
    }

    private double ShareWithheld(VariantPlan net, int security, TradingDay today, EvaluationContext context)
    {
        var share = context.Require(net.Rule, net.Withholding!, today, security).Number;
        if (share is < 0 or > 1 && !context.HasGap)
        {
            var message =
                $"rule '{net.Rule}' withholds {Decimals.Percent(share)} "
                + $"of the dividend of {today.Symbol(security)} on {today.Date.Iso()}";
            throw new ProblemException(net.Rule.At, message, "give a share from 0 to 1, such as 10%");
        }

        log.NoteRuleApplied(net.Rule);
        return share;
    }
}
